//! The `regex` crate, whose answers every other engine must give.

use bench_workloads::{Answer, Error, Group, Job, Workload};
use regex::RegexBuilder;
use regex_automata::hybrid::dfa::{DFA, OverlappingState};
use regex_automata::{Input, MatchKind};

/// `\w{100}` is past the default limit.
const SIZE_LIMIT: usize = 1 << 28;

/// Compiles a workload for `regex`.
pub fn job(workload: &Workload) -> Result<Job, Error> {
    let re = RegexBuilder::new(&workload.pattern).size_limit(SIZE_LIMIT).build()?;
    Ok(match workload.group {
        Group::Scan => {
            Box::new(move |input| Answer::of_spans(re.find_iter(input.text).map(|m| (m.start(), m.end()))))
        }
        Group::Ends => ends(&workload.pattern)?,
        Group::Validate => Box::new(move |input| Answer::of_lines(input, |line| re.is_match(line))),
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
    })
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
