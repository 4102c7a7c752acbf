//! re2c, whose C the build script generates in several variants for each row. The fastest is timed.

#![allow(unsafe_code, reason = "calls generated C")]
#![allow(dead_code, unused_macros, reason = "a suite may have no row for either operation")]

use std::hint::black_box;
use std::ptr::null;
use std::time::{Duration, Instant};

use bench_workloads::{Answer, Input, Job, Workload};

/// How many times each variant runs before one is chosen.
const TRIAL_ROUNDS: usize = 5;

type Pass = fn(&Input<'_>) -> Answer;
type Variants = Result<&'static [Pass], &'static str>;
/// Reads a line up to its newline. For `extract`, it writes the start and end of each group.
type Search = unsafe extern "C" fn(line: *const u8, groups: *mut [*const u8; 2]) -> i32;

macro_rules! pass {
    ($operation:ident, $function:ident, $groups:literal) => {{
        unsafe extern "C" {
            fn $function(line: *const u8, groups: *mut [*const u8; 2]) -> i32;
        }
        |input| $operation::<$groups>($function, input)
    }};
}

/// Each row's variants, or the reason that it has none.
const ROWS: &[(&str, Variants)] = include!(concat!(env!("OUT_DIR"), "/re2c.rs"));

/// The job's first pass chooses the variant.
pub fn job(workload: &Workload) -> Option<Job> {
    let variants = variants(workload)?.ok()?;
    let mut chosen = None;
    Some(Box::new(move |input| chosen.get_or_insert_with(|| fastest(variants, input))(input)))
}

pub fn refusal(workload: &Workload) -> Option<&'static str> {
    variants(workload)?.err()
}

fn variants(workload: &Workload) -> Option<Variants> {
    ROWS.iter().find(|(name, _)| *name == workload.name).map(|&(_, variants)| variants)
}

fn fastest(variants: &[Pass], input: &Input<'_>) -> Pass {
    let mut best = (Duration::MAX, variants[0]);
    for _ in 0..TRIAL_ROUNDS {
        for &pass in variants {
            let start = Instant::now();
            black_box(pass(input));
            best = std::cmp::min_by_key(best, (start.elapsed(), pass), |&(time, _)| time);
        }
    }
    best.1
}

#[inline(always)]
fn validate<const N: usize>(search: Search, input: &Input<'_>) -> Answer {
    let mut searcher = Searcher::<N>::new(search, input);
    Answer::of_lines(input, |line| searcher.is_match(line))
}

#[inline(always)]
fn extract<const N: usize>(search: Search, input: &Input<'_>) -> Answer {
    let mut searcher = Searcher::<N>::new(search, input);
    let mut answer = Answer::default();
    for line in &input.lines {
        let offset = |at: *const u8| at.addr() - line.as_ptr().addr();
        let span = |&[start, end]: &[*const u8; 2]| (!start.is_null()).then(|| (offset(start), offset(end)));
        answer.add_groups(searcher.is_match(line).then(|| searcher.groups.iter().map(span)));
    }
    answer
}

/// A function for a pattern of `N` groups, and a text in which every line has its sentinel.
struct Searcher<'t, const N: usize> {
    search: Search,
    text: &'t str,
    groups: [[*const u8; 2]; N],
}

impl<'t, const N: usize> Searcher<'t, N> {
    #[inline(always)]
    fn new(search: Search, input: &Input<'t>) -> Self {
        assert!(input.text.ends_with('\n'), "re2c needs a newline after the last line");
        Self { search, text: input.text, groups: [[null(); 2]; N] }
    }

    /// `line` is one of the input's lines.
    #[inline(always)]
    fn is_match(&mut self, line: &str) -> bool {
        // The function reads the newline, which is part of the text but not of `line`.
        let start = self.text.as_ptr().with_addr(line.as_ptr().addr());
        // SAFETY: an input's lines lie in its text, which ends in a newline, and no rule reads past one.
        // The function writes at most `N` groups.
        unsafe { (self.search)(start, self.groups.as_mut_ptr()) != 0 }
    }
}
