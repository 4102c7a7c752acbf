//! Whether there is a match, and where the earliest one ends.

use super::candidates::{Candidates, Wanted};
use super::finder::Finder;
use super::screen::rejects;
use crate::context::Search;
use crate::format::{Earliest, IsMatch, Linked, Shortcut};
use crate::simd::window::Marks;
use crate::span::Span;

impl IsMatch {
    #[cfg_attr(optimized_caller, inline(always))]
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
            Shortcut::Always => return true,
            Shortcut::Direct { longest: Some(longest), .. } if text.len() > *longest => {}
            Shortcut::Direct { engine, .. } => {
                if let Ok(outcome) = engine.run(&mut Search::new(text), at) {
                    return outcome.end().is_some();
                }
            }
            Shortcut::Reverse(method) => return method.search(&mut Search::new(text), at, true).is_some(),
            Shortcut::Prefilter(prefiltered) => {
                let first = prefiltered.first_marks(text, at, Wanted::AnyEnd);
                if first.are_none() {
                    return false;
                }
                if text.len() - at >= prefiltered.least_text {
                    let search = &mut Search::new(text);
                    return Candidates::search_once(
                        prefiltered,
                        &self.scanner,
                        search,
                        at,
                        Wanted::AnyEnd,
                        first,
                    )
                    .is_some();
                }
            }
        }
        self.scanner.end(text, at).is_some()
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn shortest_match(&self, text: &[u8], at: usize) -> Option<usize> {
        text.get(at..)?;
        let mut at = self.alphabet.align(text, at);
        if let Shortcut::Prefilter(prefiltered) = &self.shortcut {
            let search = &mut Search::new(text);
            at = Candidates::search_once(
                prefiltered,
                &self.scanner,
                search,
                at,
                Wanted::AnyEnd,
                Marks::UNKNOWN,
            )?
            .start;
        }
        self.scanner.end(text, at)
    }
}

/// For [`Wanted::AnyEnd`]: the earliest end, from the offset that the search began at.
impl Finder for Linked<Earliest> {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        Some(Span { start: at, end: self.end(search.visible(), at)? })
    }
}
