//! `regex-filtered`, a port of RE2's `FilteredRE2`: Aho-Corasick picks the members that `regex` then tries.

use bench_workloads::{Answer, Group, Job, Workload};
use regex_filtered::Builder;

pub fn job(workload: &Workload) -> Option<Job> {
    let compile = || Builder::new().push_all(&workload.patterns).ok()?.build().ok();
    match workload.group {
        Group::Set => {
            let set = compile()?;
            Some(Box::new(move |input| {
                Answer::of_haystacks(&input.lines, |line, answer| {
                    set.matching(line).for_each(|(index, _)| answer.add_member(index))
                })
            }))
        }
        Group::SetAny => {
            let set = compile()?;
            Some(Box::new(move |input| Answer::of_lines(input, |line| set.is_match(line))))
        }
        _ => None,
    }
}
