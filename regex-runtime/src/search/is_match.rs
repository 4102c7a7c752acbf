//! Whether there is a match, and where the earliest one ends.

use super::candidates::Fallback;
use super::screen::rejects;
use crate::engine::Outcome;
use crate::format::{IsMatch, Shortcut};
use crate::span::Span;

impl IsMatch {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        if at > text.len() || rejects(self.screen, text, at) {
            return false;
        }
        if let (Some(dfa), 0) = (self.byte_dfa, at)
            && let Some(answer) = dfa.is_match(text)
        {
            return answer;
        }
        let at = self.alphabet.align(text, at);
        match &self.shortcut {
            Shortcut::None => {}
            Shortcut::Backtrack(backtracker) => match backtracker.run(text, at, &mut []) {
                Outcome::GiveUp => {}
                outcome => return outcome.end().is_some(),
            },
            Shortcut::Reverse(reverse) => return reverse.first_start(text, at, text.len()).is_some(),
            Shortcut::Prefilter(prefiltered) => return prefiltered.first(self, text, at).is_some(),
        }
        self.scanner.end(text, at).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shortest_match(&self, text: &[u8], at: usize) -> Option<usize> {
        text.get(at..)?;
        let mut at = self.alphabet.align(text, at);
        if let Shortcut::Prefilter(prefiltered) = &self.shortcut {
            at = prefiltered.first(self, text, at)?.start;
        }
        self.scanner.end(text, at)
    }
}

impl Fallback for IsMatch {
    const EARLIEST: bool = true;

    fn search(&self, text: &[u8], at: usize) -> Option<Span> {
        Some(Span { start: at, end: self.scanner.end(text, at)? })
    }
}
