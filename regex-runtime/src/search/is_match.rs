//! Whether there is a match, and where the earliest one ends.

use super::candidates::Fallback;
use super::screen::rejects;
use crate::engine::Outcome;
use crate::format::{IsMatch, Shortcut, UNOPTIMIZED_SCAN};
use crate::simd::UNOPTIMIZED;
use crate::span::Span;

impl IsMatch {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        if at > text.len() || rejects(self.screen, text, at) {
            return false;
        }
        if UNOPTIMIZED && text.len() - at <= UNOPTIMIZED_SCAN && self.scanner.is_full_dfa() {
            if let Shortcut::Prefilter { prefiltered, .. } = &self.shortcut
                && prefiltered.cascade.rejects_line(text, at)
            {
                return false;
            }
            return self.scanner.end(text, self.alphabet.align(text, at)).is_some();
        }
        if let (Some(dfa), 0) = (self.byte_dfa, at)
            && !UNOPTIMIZED
            && let Some(answer) = dfa.is_match(text)
        {
            return answer;
        }
        let at = self.alphabet.align(text, at);
        match &self.shortcut {
            Shortcut::None => {}
            Shortcut::Direct { longest: Some(longest), .. } if text.len() > *longest => {}
            Shortcut::Direct { engine, .. } => match engine.run(text, at, &mut []) {
                Outcome::Abandon(_) => {}
                outcome => return outcome.end().is_some(),
            },
            Shortcut::Reverse(reverse) => return reverse.first_start(text, at, text.len(), true).is_some(),
            Shortcut::Prefilter { least, .. } if text.len() - at < *least => {}
            Shortcut::Prefilter { .. } => return self.first_candidate(text, at).is_some(),
        }
        self.scanner.end(text, at).is_some()
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn shortest_match(&self, text: &[u8], at: usize) -> Option<usize> {
        text.get(at..)?;
        let mut at = self.alphabet.align(text, at);
        if let Shortcut::Prefilter { .. } = self.shortcut {
            at = self.first_candidate(text, at)?.start;
        }
        self.scanner.end(text, at)
    }

    /// An offset from `at` on before which no match starts, and the end of some match from there on.
    #[cfg_attr(folded, inline(always))]
    pub(super) fn first_candidate(&self, text: &[u8], at: usize) -> Option<Span> {
        match &self.shortcut {
            Shortcut::Prefilter { prefiltered, .. } => {
                prefiltered.first(self, text, self.alphabet.align(text, at))
            }
            _ => Some(Span { start: at, end: text.len() }),
        }
    }
}

impl Fallback for IsMatch {
    const EARLIEST: bool = true;

    fn search(&self, text: &[u8], at: usize) -> Option<Span> {
        Some(Span { start: at, end: self.scanner.end(text, at)? })
    }
}
