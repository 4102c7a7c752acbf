//! `ere`, which like static-regex needs its patterns at build time.

#![allow(dead_code, reason = "a suite may have no row for either operation")]

use bench_workloads::{Answer, Input, Job, Workload};
use ere::Regex;

type Pass = fn(&Input<'_>) -> Answer;

#[allow(warnings, clippy::all, reason = "the expansions are ere's")]
const ROWS: &[(&str, Pass)] = include!(concat!(env!("OUT_DIR"), "/ere.rs"));

pub fn job(workload: &Workload) -> Option<Job> {
    let &(_, pass) = ROWS.iter().find(|(name, _)| *name == workload.name)?;
    Some(Box::new(pass))
}

#[inline(always)]
fn validate<const N: usize>(re: &Regex<N>, input: &Input<'_>) -> Answer {
    Answer::of_lines(input, |line| re.test(line))
}

#[inline(always)]
fn extract<const N: usize>(re: &Regex<N>, input: &Input<'_>) -> Answer {
    let mut answer = Answer::default();
    for line in &input.lines {
        let span = |group: &str| {
            let start = group.as_ptr().addr() - line.as_ptr().addr();
            (start, start + group.len())
        };
        let groups = re.exec(line);
        answer.add_groups(groups.as_ref().map(|all| all.iter().map(|group| group.map(span))));
    }
    answer
}
