//! The leftmost-first match.

use super::candidates::{Candidates, Wanted};
use super::screen::rejects;
use crate::context::Search;
use crate::format::{Find, Prefiltered};
use crate::span::Span;

impl Find {
    /// The prefilters, unless the method is done with `text` before they have got going.
    #[inline(always)]
    pub(super) fn prefilter_for(&self, text: &[u8]) -> Option<&Prefiltered> {
        self.prefilter.as_ref().filter(|prefiltered| text.len() >= prefiltered.least_text)
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        if at > search.text.len() || rejects(self.screen, search.text, at) {
            return None;
        }
        let at = self.alphabet.align(search.text, at);
        if let Some(prefiltered) = &self.prefilter {
            if let found @ Some(_) = prefiltered.at_once(search, at) {
                return found;
            }
            let first = prefiltered.first_marks(search.text, at, Wanted::OneMatch);
            if first.are_none() {
                return None;
            }
            if search.text.len() >= prefiltered.least_text {
                return Candidates::search_once(
                    prefiltered,
                    self.method,
                    search,
                    at,
                    Wanted::OneMatch,
                    first,
                );
            }
        }
        self.method.find(search, at)
    }
}
