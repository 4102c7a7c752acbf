//! The `regex` crate, whose answers every other engine must give.

use bench_workloads::{Answer, Error, Group, Job, REPLACEMENT, Workload};
use regex::{CaptureLocations, Regex, RegexBuilder};
use regex_automata::hybrid::dfa::{DFA, OverlappingState};
use regex_automata::{Input, MatchKind};

use crate::iterate::Progress;

/// `\w{100}` is past the default limit.
pub const SIZE_LIMIT: usize = 1 << 28;
/// The lazy DFA's cache. With the default, `regex` gives it up on most large patterns.
pub const CACHE_BYTES: usize = 64 << 20;

/// How much memory `regex` may use.
#[derive(Clone, Copy)]
pub enum Limits {
    /// Those of `Regex::new`.
    Default,
    /// With room for large patterns.
    Raised,
}

/// Compiles a workload of one pattern for `regex`.
pub fn job(workload: &Workload, limits: Limits) -> Result<Job, Error> {
    let mut builder = RegexBuilder::new(&workload.pattern());
    if let Limits::Raised = limits {
        builder.size_limit(SIZE_LIMIT).dfa_size_limit(CACHE_BYTES);
    }
    job_of(builder.build()?, workload.group)
}

/// The work of `group`, done by a pattern that is compiled already.
pub fn job_of(re: Regex, group: Group) -> Result<Job, Error> {
    Ok(match group {
        Group::Scan => {
            Box::new(move |input| Answer::of_spans(re.find_iter(input.text).map(|m| (m.start(), m.end()))))
        }
        Group::ScanEach => Box::new(move |input| {
            Answer::of_haystacks(&input.lines, |line, answer| {
                answer.add_spans(re.find_iter(line).map(|m| (m.start(), m.end())))
            })
        }),
        Group::ValidateAll => Box::new(move |input| Answer::of_verdict(re.is_match(input.text))),
        Group::Ends => ends(re.as_str())?,
        Group::Validate => Box::new(move |input| Answer::of_lines(input, |line| re.is_match(line))),
        Group::ReplaceEach => Box::new(move |input| {
            Answer::of_replacements(input, |line| re.replace_all(line, REPLACEMENT).len())
        }),
        Group::Extract => {
            let mut groups = re.capture_locations();
            Box::new(move |input| {
                let mut answer = Answer::default();
                for line in &input.lines {
                    let found = re.captures_read(&mut groups, line);
                    answer.add_groups(found.map(|_| (0..groups.len()).map(|i| groups.get(i))));
                }
                answer
            })
        }
        Group::ExtractEach | Group::ExtractAll => {
            let mut groups = re.capture_locations();
            Box::new(move |input| {
                Answer::of_haystacks(input.haystacks(group), |text, answer| {
                    add_captures(&re, &mut groups, text, answer)
                })
            })
        }
        Group::Set | Group::SetAny | Group::SetScan => {
            return Err(format!("`{}` needs a set", group.name()).into());
        }
    })
}

/// The matches of `captures_iter`, without its allocation for each one.
fn add_captures(re: &Regex, groups: &mut CaptureLocations, text: &str, answer: &mut Answer) {
    let mut progress = Progress::new(text);
    while let Some(at) = progress.next_start()
        && let Some(found) = re.captures_read_at(groups, text, at)
    {
        if progress.accept(found.start(), found.end()) {
            answer.add_groups(Some((0..groups.len()).map(|i| groups.get(i))));
        }
    }
}

/// `regex` has no such operation, so this is the overlapping search of its lazy DFA.
fn ends(pattern: &str) -> Result<Job, Error> {
    let config = DFA::config().match_kind(MatchKind::All).skip_cache_capacity_check(true);
    let dfa = DFA::builder().configure(config).build(pattern)?;
    let mut cache = dfa.create_cache();
    Ok(Box::new(move |input| {
        let input = Input::new(input.text);
        let mut state = OverlappingState::start();
        let mut answer = Answer::default();
        while dfa.try_search_overlapping_fwd(&mut cache, &input, &mut state).is_ok()
            && let Some(end) = state.get_match()
        {
            answer.add_end(end.offset());
        }
        answer
    }))
}
