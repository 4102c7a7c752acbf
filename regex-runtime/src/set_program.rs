//! A compiled set of patterns: one scanner, whose accepting states name their patterns.

use crate::alphabet::Alphabet;
use crate::engine::scanner::{Scanner, Shortest};

/// A compiled set of patterns.
pub struct SetProgram {
    patterns: &'static [&'static str],
    alphabet: &'static Alphabet,
    scanner: &'static Scanner,
    shortest: Shortest,
    collect: fn(&Scanner, &[u8], usize, &mut [u64]),
}

impl SetProgram {
    /// Picks the routines for `scanner`.
    #[inline]
    pub const fn new(patterns: &'static [&'static str], scanner: &'static Scanner) -> Self {
        let (alphabet, collect) = (scanner.alphabet(), scanner.routines().collect);
        Self { patterns, alphabet, scanner, shortest: Shortest::new(scanner), collect }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn patterns(&self) -> &'static [&'static str] {
        self.patterns
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        at <= text.len() && self.shortest.end(text, self.alphabet.align(text, at)).is_some()
    }

    /// Sets bit `i` of `found` if pattern `i` matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn matches(&self, text: &[u8], at: usize, found: &mut [u64]) {
        if at <= text.len() {
            (self.collect)(self.scanner, text, self.alphabet.align(text, at), found);
        }
    }
}
