//! All matches in turn.

use core::cell::Cell;
use core::iter::FusedIterator;

use super::around::Iteration;
use super::candidates::{Candidates, Fallback};
use super::overrun::Metered;
use super::screen::rejects;
use crate::cursor::Cursor;
use crate::engine::around::{LooksAround, Memory};
use crate::engine::failures::Failures;
use crate::format::{BATCHED_MATCHES, Find, Overrun};
use crate::span::Span;

/// The matches that do not overlap, from left to right.
#[derive(Clone)]
pub struct Spans<'h> {
    find: &'static Find,
    text: &'h [u8],
    cursor: Cursor,
    candidates: Candidates,
    memory: Memory,
    overrun: Option<&'static Overrun>,
    /// The bytes that searches have read in vain.
    overread: usize,
    /// Some while the pruner does the searches.
    failures: Option<Failures>,
}

impl<'h> Spans<'h> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn new(find: &'static Find, overrun: Option<&'static Overrun>, text: &'h [u8]) -> Self {
        let at = if rejects(find.screen, text, 0) { usize::MAX } else { 0 };
        Self {
            find,
            text,
            cursor: Cursor::new(at, false),
            candidates: Candidates::new(text, 0),
            memory: Memory::new(),
            overrun,
            overread: 0,
            failures: None,
        }
    }

    /// The matches from `at` on. With `matched`, one has just ended there.
    #[inline]
    pub(super) fn resume(
        find: &'static Find,
        overrun: Option<&'static Overrun>,
        text: &'h [u8],
        at: usize,
        matched: bool,
    ) -> Self {
        let at = find.alphabet.align(text, at);
        let mut spans = Self::new(find, overrun, text);
        (spans.cursor, spans.candidates) =
            (Cursor::new(spans.cursor.from.max(at), matched), Candidates::new(text, at));
        spans
    }

    pub(crate) fn text(&self) -> &'h [u8] {
        self.text
    }

    /// The engine of a pattern that needs oracles, and what those have learnt so far.
    #[inline(always)]
    pub(super) fn around(&mut self) -> Option<(&'static dyn LooksAround, &mut Memory)> {
        Some((self.find.around()? as _, &mut self.memory))
    }

    pub(super) fn can_overrun(&self) -> bool {
        self.overrun.is_some()
    }

    /// Has the pruner find a batch, if the overruns so far call for it.
    #[inline(always)]
    fn prune(&mut self, overrun: &Overrun) -> bool {
        if self.failures.as_ref().is_none_or(Failures::is_empty) {
            if !overrun.is_spent(self.overread, self.text, self.cursor.from) {
                self.failures = None;
                return false;
            }
            if self.failures.is_none() {
                self.start_pruning();
            }
        }
        if let Some(known) = &mut self.failures {
            self.cursor.begin_batch();
            overrun.pruner.find(self.text, &mut self.cursor, known);
        }
        true
    }

    /// Also drops the marks, so that none is tried while the pruner searches.
    #[cold]
    fn start_pruning(&mut self) {
        (self.failures, self.candidates) =
            (Some(Failures::NONE), Candidates::new(self.text, self.cursor.from));
    }

    /// The next match, by the ordinary engines.
    #[inline(always)]
    fn first(&mut self) -> Option<Span> {
        let (overread, from) = (Cell::from_mut(&mut self.overread), self.cursor.from);
        let method = Metered { locator: &self.find.method, overrun: self.overrun, overread };
        match &self.find.prefilter {
            Some(prefiltered) if !self.find.is_quicker_unfiltered(self.text) => {
                self.candidates.search(prefiltered, &method, self.text, from)
            }
            _ => method.search(self.text, from),
        }
    }

    fn search(&mut self) -> Option<Span> {
        while self.cursor.from <= self.text.len() {
            let next = if self.overrun.is_some_and(|overrun| self.prune(overrun)) {
                self.cursor.pop()
            } else if let Some(engine) = self.find.around() {
                let Self { text, cursor, memory, candidates, overread, failures, .. } = self;
                cursor.begin_batch();
                engine.find(text, memory, Iteration { cursor, candidates, overread, failures });
                cursor.pop()
            } else {
                let found = self.first();
                let next = self.cursor.advance(found, self.find.alphabet, self.text);
                self.candidates.pass(self.cursor.from);
                next
            };
            if next.is_some() {
                return next;
            }
        }
        None
    }
}

impl Iterator for Spans<'_> {
    type Item = Span;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Span> {
        let from = self.cursor.from;
        let affords = |bytes| {
            self.overread = self.overread.saturating_add(bytes);
            self.overrun.is_none_or(|overrun| !overrun.is_spent(self.overread, self.text, from))
        };
        if let Some(prefiltered) = &self.find.prefilter
            && let Some(span) = self.candidates.next_if_marked(prefiltered.verifier, self.text, from, affords)
        {
            self.cursor.from = span.end;
            return Some(span);
        }
        if BATCHED_MATCHES > 1 && self.cursor.holds_some() {
            return self.cursor.pop();
        }
        self.search()
    }
}

impl FusedIterator for Spans<'_> {}
