//! Which patterns of a set match.

use crate::format::SetProgram;

impl SetProgram {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        at <= text.len() && self.is_match.end(text, self.alphabet.align(text, at)).is_some()
    }

    /// Sets bit `i` of `found` if pattern `i` matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn matches(&self, text: &[u8], at: usize, found: &mut [u64]) {
        if at <= text.len() {
            self.matches.collect(text, self.alphabet.align(text, at), found);
        }
    }
}
