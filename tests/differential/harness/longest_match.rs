//! The oracle for lexers.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

/// A token's rule and range.
pub type Found = (usize, Range<usize>);

/// Tries every rule at the start of every token. A character that begins none gets the rule after the last.
pub fn brute_force(patterns: &[impl AsRef<str>], text: &str) -> Vec<Found> {
    let config = PikeVM::config().match_kind(MatchKind::All);
    let build = |pattern: &str| PikeVM::builder().configure(config.clone()).build(pattern).unwrap();
    let mut rules: Vec<_> =
        patterns.iter().map(|pattern| build(pattern.as_ref())).map(|vm| (vm.create_cache(), vm)).collect();
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(char) = text[at..].chars().next() {
        let input = Input::new(text).range(at..).anchored(Anchored::Yes);
        let ends = rules.iter_mut().map(|(cache, vm)| vm.find(cache, input.clone()).map(|found| found.end()));
        let matches = ends.enumerate().filter_map(|(rule, end)| Some((rule, end?)));
        let best = matches.min_by_key(|&(_, end)| std::cmp::Reverse(end));
        let (rule, end) = best.unwrap_or((patterns.len(), at + char.len_utf8()));
        found.push((rule, at..end));
        at = end;
    }
    found
}
