//! The oracle for lexers.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

/// A token's rule and range.
pub type Found = (usize, Range<usize>);

/// Gives the token at an offset, by trying every rule. A character that begins none gets the rule after the last.
pub fn longest_match<'t>(patterns: &[impl AsRef<str>], text: &'t str) -> Box<dyn FnMut(usize) -> Found + 't> {
    let config = PikeVM::config().match_kind(MatchKind::All);
    let build = |pattern: &str| PikeVM::builder().configure(config.clone()).build(pattern).unwrap();
    let mut rules: Vec<_> =
        patterns.iter().map(|pattern| build(pattern.as_ref())).map(|vm| (vm.create_cache(), vm)).collect();
    Box::new(move |at| {
        let input = Input::new(text).range(at..).anchored(Anchored::Yes);
        best(
            rules.iter_mut().map(|(cache, vm)| vm.find(cache, input.clone()).map(|found| found.end())),
            text,
            at,
        )
    })
}

/// The token at `at`, given the end of each rule's longest match there.
pub fn best(ends: impl ExactSizeIterator<Item = Option<usize>>, text: &str, at: usize) -> Found {
    let stray = (ends.len(), after_chars(text, at, 1));
    let matches = ends.enumerate().filter_map(|(rule, end)| Some((rule, end?)));
    let (rule, end) = matches.min_by_key(|&(_, end)| std::cmp::Reverse(end)).unwrap_or(stray);
    (rule, at..end)
}

/// The offset `count` characters after `at`, or the end of the text.
pub fn after_chars(text: &str, at: usize, count: usize) -> usize {
    at + text[at..].chars().take(count).map(char::len_utf8).sum::<usize>()
}

/// The tokens of `text` that `token_at` finds, where so many characters as `bumped` says are passed after each.
pub fn tokens(
    text: &str,
    mut token_at: impl FnMut(usize) -> Found,
    bumped: impl Fn(&Found) -> usize,
) -> Vec<Found> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let token = token_at(at);
        at = after_chars(text, token.1.end, bumped(&token));
        tokens.push(token);
    }
    tokens
}
