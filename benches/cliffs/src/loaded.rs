//! A pattern compiled by static-regex inside this process, with no macro and no rustc.
//!
//! The engines are the real ones, with two differences: a compiled backtracker is interpreted, and the
//! optimiser cannot see the tables. Both make a search slower than it is in a user's program.

use bench_runner::Work;
use bench_workloads::{Group, Job};
use static_regex::__private::{format::Program, regex};
use static_regex_compiler::{Error, Options, compile};

/// The largest capacity that is instantiated.
pub const MAX_GROUPS: usize = 127;

pub struct Loaded {
    program: &'static Program,
    pub reasons: Vec<String>,
    pub table_bytes: usize,
}

impl Loaded {
    pub fn new(pattern: &str) -> Result<Self, Error> {
        let plan = compile(pattern, &Options::default())?;
        Ok(Self { program: plan.load(), table_bytes: plan.table_bytes(), reasons: plan.reasons })
    }

    /// `Captures` grows with the capacity, so this takes a small one that holds the pattern's `groups`.
    pub fn job(&self, group: Group, groups: usize) -> Job {
        match groups {
            0..=15 => self.job_of::<15>(group),
            16..=40 => self.job_of::<40>(group),
            _ => self.job_of::<MAX_GROUPS>(group),
        }
    }

    fn job_of<const N: usize>(&self, group: Group) -> Job {
        let re = regex::<N>(self.program);
        match group {
            Group::Scan => Box::new(move |input| re.scan(input)),
            Group::ScanEach => Box::new(move |input| re.scan_each(input)),
            Group::Ends => Box::new(move |input| re.ends(input)),
            Group::Validate => Box::new(move |input| re.validate(input)),
            Group::ValidateAll => Box::new(move |input| re.validate_all(input)),
            Group::Extract => Box::new(move |input| re.extract(input)),
            Group::ExtractEach => Box::new(move |input| re.extract_each(input)),
            Group::ExtractAll => Box::new(move |input| re.extract_all(input)),
        }
    }
}
