//! The right answers, from the simplest engine of the `regex` crate.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Input, MatchKind};

pub type Groups = Vec<Option<Range<usize>>>;

pub struct Oracle {
    first: PikeVM,
    /// Goes on after a match, so it reports the last end in the range searched.
    last: PikeVM,
}

impl Oracle {
    pub fn new(pattern: &str) -> Self {
        let first = PikeVM::new(pattern).unwrap();
        let last = PikeVM::builder()
            .configure(PikeVM::config().match_kind(MatchKind::All))
            .build_from_nfa(first.get_nfa().clone())
            .unwrap();
        Self { first, last }
    }

    pub fn matches(&self, text: &str) -> Vec<Groups> {
        self.first
            .captures_iter(&mut self.first.create_cache(), text)
            .map(|groups| groups.iter().map(|span| Some(span?.range())).collect())
            .collect()
    }

    pub fn ends(&self, text: &str) -> Vec<usize> {
        let mut cache = self.last.create_cache();
        let mut is_end = |end| {
            let found = self.last.find(&mut cache, Input::new(text).range(..end));
            found.is_some_and(|found| found.end() == end)
        };
        (0..=text.len()).filter(|&end| text.is_char_boundary(end) && is_end(end)).collect()
    }
}
