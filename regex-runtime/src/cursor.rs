//! Where an iteration stands, and the matches that it has found ahead.
//!
//! Where matches are short and many, entering an engine costs more than its search. Such an engine finds a batch of
//! them. Each batch may be twice as long as the last, so a caller that stops early pays for few that it does not take.

use crate::format::Alphabet;
use crate::span::Span;

/// The most matches that an iterator finds ahead. Small targets are short of RAM.
pub(crate) const BATCHED_MATCHES: usize = if usize::BITS >= 64 { 16 } else { 1 };

#[derive(Clone)]
pub struct Cursor {
    /// Where the next search starts, or past the text once there are no more matches.
    pub(crate) from: usize,
    /// Whether a match ends there.
    matched: bool,
    given: u8,
    len: u8,
    /// The most that `len` may come to.
    wanted: u8,
    batch: Option<[Span; BATCHED_MATCHES]>,
}

impl Cursor {
    #[inline(always)]
    pub(crate) const fn new(from: usize, matched: bool) -> Self {
        Self { from, matched, given: 0, len: 0, wanted: 0, batch: None }
    }

    /// Moves on by what a search from here has found. Gives that, unless it is no match of the iteration.
    #[inline(always)]
    pub(crate) fn advance(&mut self, found: Option<Span>, alphabet: &Alphabet, text: &[u8]) -> Option<Span> {
        let Some(span) = found else {
            self.from = usize::MAX;
            return None;
        };
        // An empty match may not touch the match before it.
        if span.end == self.from && self.matched {
            (self.from, self.matched) = (alphabet.align(text, self.from + 1), false);
            return None;
        }
        (self.from, self.matched) = (span.end, true);
        Some(span)
    }

    /// Begins the next batch, once all of the last has been given.
    #[inline(always)]
    pub(crate) fn begin_batch(&mut self) {
        (self.given, self.len, self.wanted) = (0, 0, (2 * self.wanted).clamp(1, BATCHED_MATCHES as u8));
    }

    /// As [`Self::advance`], but keeps the match in the batch. Tells whether that wants another search.
    #[inline(always)]
    #[allow(clippy::unnecessary_lazy_evaluations, reason = "filling the array is not free")]
    pub(crate) fn push(&mut self, found: Option<Span>, alphabet: &Alphabet, text: &[u8]) -> bool {
        let Some(span) = self.advance(found, alphabet, text) else { return self.from <= text.len() };
        self.batch.get_or_insert_with(|| [span; _])[usize::from(self.len) % BATCHED_MATCHES] = span;
        self.len += 1;
        self.len < self.wanted
    }

    /// Begins a batch with the matches that `next` gives in turn. Tells whether there were any.
    #[inline(always)]
    #[allow(clippy::unnecessary_lazy_evaluations, reason = "filling the array is not free")]
    pub(crate) fn fill_batch(&mut self, mut next: impl FnMut() -> Option<Span>) -> bool {
        let (mut len, mut from) = (0, self.from);
        // With one call, `next` is inlined.
        while len < BATCHED_MATCHES
            && let Some(span) = next()
        {
            self.batch.get_or_insert_with(|| [span; _])[len] = span;
            (len, from) = (len + 1, span.end);
        }
        if len > 0 {
            (self.from, self.matched, self.given, self.len) = (from, true, 0, len as u8);
        }
        len > 0
    }

    /// The offset at which an empty match would touch the match before it, and so not count.
    #[inline(always)]
    pub(crate) fn last_end(&self) -> Option<usize> {
        self.matched.then_some(self.from)
    }

    /// Whether a match has yet to be given.
    #[inline(always)]
    pub(crate) fn holds_some(&self) -> bool {
        self.given < self.len
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<Span> {
        let span =
            self.batch.as_ref().filter(|_| self.holds_some())?[usize::from(self.given) % BATCHED_MATCHES];
        self.given += 1;
        Some(span)
    }
}
