//! A pattern or a set compiled by static-regex inside this process, with no macro and no rustc.
//!
//! The engines are the real ones, with two differences: a compiled backtracker is interpreted, and the
//! optimiser cannot see the tables. Both make a search slower than it is in a user's program.

use bench_runner::{SetWork, Work};
use bench_workloads::{Group, Job};
use static_regex::__private::{format::Program, regex, regex_set};
use static_regex::RegexSet;
use static_regex_compiler::{Error, Options, compile, compile_set};

/// The largest capacity that is instantiated.
pub const MAX_GROUPS: usize = 127;
/// The most members of a set.
pub const MAX_MEMBERS: usize = 500;
const SET_WORDS: usize = MAX_MEMBERS.div_ceil(64);

enum Searcher {
    Pattern(&'static Program),
    Set(RegexSet<SET_WORDS>),
}

pub struct Loaded {
    searcher: Searcher,
    pub reasons: Vec<String>,
    pub table_bytes: usize,
}

impl Loaded {
    pub fn pattern(pattern: &str) -> Result<Self, Error> {
        let plan = compile(pattern, &Options::default())?;
        Ok(Self {
            searcher: Searcher::Pattern(plan.load()),
            table_bytes: plan.table_bytes(),
            reasons: plan.reasons,
        })
    }

    pub fn set(members: &[String]) -> Result<Self, Error> {
        let plan = compile_set(&Vec::from_iter(members.iter().map(String::as_str)), &Options::default())?;
        let searcher = Searcher::Set(regex_set(plan.load()));
        Ok(Self { searcher, table_bytes: plan.table_bytes(), reasons: Vec::new() })
    }

    /// `None` if a pattern is asked for the work of a set, or a set for that of a pattern.
    ///
    /// `Captures` grows with the capacity, so this takes a small one that holds the pattern's `groups`.
    pub fn job(&self, group: Group, groups: usize) -> Option<Job> {
        match (&self.searcher, groups) {
            (Searcher::Pattern(program), 0..=15) => pattern_job::<15>(program, group),
            (Searcher::Pattern(program), 16..=40) => pattern_job::<40>(program, group),
            (Searcher::Pattern(program), _) => pattern_job::<MAX_GROUPS>(program, group),
            (&Searcher::Set(set), _) => set_job(set, group),
        }
    }
}

fn pattern_job<const N: usize>(program: &'static Program, group: Group) -> Option<Job> {
    let re = regex::<N>(program);
    Some(match group {
        Group::Scan => Box::new(move |input| re.scan(input)),
        Group::ScanEach => Box::new(move |input| re.scan_each(input)),
        Group::Ends => Box::new(move |input| re.ends(input)),
        Group::Validate => Box::new(move |input| re.validate(input)),
        Group::ValidateAll => Box::new(move |input| re.validate_all(input)),
        Group::Extract => Box::new(move |input| re.extract(input)),
        Group::ExtractEach => Box::new(move |input| re.extract_each(input)),
        Group::ExtractAll => Box::new(move |input| re.extract_all(input)),
        Group::Set | Group::SetAny | Group::SetScan => return None,
    })
}

fn set_job(set: RegexSet<SET_WORDS>, group: Group) -> Option<Job> {
    match group {
        Group::Set => Some(Box::new(move |input| set.set(input))),
        Group::SetAny => Some(Box::new(move |input| set.set_any(input))),
        _ => None,
    }
}
