//! The `regex` crate's answers for sets.

use bench_workloads::{Answer, Error, Group, Job, Workload};
use regex::{RegexSet, RegexSetBuilder};
use regex_automata::meta;
use regex_syntax::hir::Look;

use crate::oracle::{CACHE_BYTES, Limits, SIZE_LIMIT};

/// With more members than this, the states of `regex`'s lazy DFA outgrow its cache, and a row can take
/// many minutes. An answer is still needed, so such a set is searched in parts.
const MAX_WHOLE_SET: usize = 2500;
const PART: usize = 100;

/// Whether `regex` is given this set in parts. One that is anchored at the start has small states, and is not.
pub fn is_searched_in_parts(workload: &Workload) -> bool {
    let is_anchored = |member: &String| {
        regex_syntax::parse(member).is_ok_and(|hir| hir.properties().look_set_prefix().contains(Look::Start))
    };
    workload.group != Group::SetScan
        && workload.patterns.len() > MAX_WHOLE_SET
        && !workload.patterns.iter().all(is_anchored)
}

pub fn job(workload: &Workload, limits: Limits) -> Result<Job, Error> {
    if workload.group == Group::SetScan {
        return scan(&workload.patterns, limits);
    }
    if !is_searched_in_parts(workload) {
        return job_of(build(&workload.patterns, limits)?, workload.group);
    }
    let parts = workload.patterns.chunks(PART).map(|part| build(part, limits));
    let parts: Vec<RegexSet> = parts.collect::<Result<_, _>>()?;
    Ok(if workload.group == Group::SetAny {
        Box::new(move |input| Answer::of_lines(input, |line| parts.iter().any(|part| part.is_match(line))))
    } else {
        Box::new(move |input| {
            Answer::of_haystacks(&input.lines, |line, answer| {
                for (number, part) in parts.iter().enumerate() {
                    part.matches(line).iter().for_each(|index| answer.add_member(number * PART + index));
                }
            })
        })
    })
}

/// The work of `group`, done by a set that is compiled already.
pub fn job_of(set: RegexSet, group: Group) -> Result<Job, Error> {
    Ok(match group {
        Group::Set => Box::new(move |input| {
            Answer::of_haystacks(&input.lines, |line, answer| {
                set.matches(line).iter().for_each(|index| answer.add_member(index))
            })
        }),
        Group::SetAny => Box::new(move |input| Answer::of_lines(input, |line| set.is_match(line))),
        _ => return Err(format!("`regex::RegexSet` cannot do `{}`", group.name()).into()),
    })
}

/// `RegexSet` gives no offsets, so this is the engine beneath it.
fn scan(members: &[String], limits: Limits) -> Result<Job, Error> {
    let mut config = meta::Config::new();
    if let Limits::Raised = limits {
        config = config.nfa_size_limit(Some(SIZE_LIMIT)).hybrid_cache_capacity(CACHE_BYTES);
    }
    let re = meta::Builder::new().configure(config).build_many(members)?;
    Ok(Box::new(move |input| {
        Answer::of_member_spans(
            re.find_iter(input.text).map(|m| (m.pattern().as_usize(), (m.start(), m.end()))),
        )
    }))
}

fn build(members: &[String], limits: Limits) -> Result<RegexSet, Error> {
    let mut builder = RegexSetBuilder::new(members);
    if let Limits::Raised = limits {
        builder.size_limit(SIZE_LIMIT).dfa_size_limit(CACHE_BYTES);
    }
    Ok(builder.build()?)
}
