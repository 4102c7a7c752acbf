//! All matches in turn.
//!
//! A caller's loop only takes matches from the cursor's batch. All searching is behind one call.

use core::cell::Cell;
use core::iter::FusedIterator;

use super::around::Iteration;
use super::candidates::{Candidates, Fallback};
use super::overrun::Metered;
use super::screen::rejects;
use crate::cursor::Cursor;
use crate::engine::around::{LooksAround, Memory};
use crate::engine::failures::Failures;
use crate::format::{BATCHED_MATCHES, Find, Overrun, Program};
use crate::span::Span;

/// The parts of a program that iterating uses. A constant program leaves no other to link.
#[derive(Clone, Copy)]
pub struct SpanPlan {
    pub(super) find: &'static Find,
    pub(super) overrun: Option<&'static Overrun>,
}

impl SpanPlan {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn of(program: &Program) -> Self {
        Self { find: program.find, overrun: program.overrun }
    }
}

/// The matches that do not overlap, from left to right.
#[derive(Clone)]
pub struct Spans<'h> {
    plan: SpanPlan,
    text: &'h [u8],
    cursor: Cursor,
    /// Made by the first search that a prefilter takes part in.
    progress: Progress,
    memory: Memory,
    /// The bytes that searches have read in vain.
    overread: usize,
}

/// What one search leaves to the next. The pruner tries no marks, so the two share their room.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
pub(super) enum Progress {
    Nothing,
    Filtering(Candidates),
    Pruning(Failures),
}

impl Progress {
    #[inline(always)]
    pub fn candidates(&mut self, text: &[u8], at: usize) -> &mut Candidates {
        loop {
            match self {
                Self::Filtering(candidates) => return candidates,
                _ => *self = Self::Filtering(Candidates::new(text, at)),
            }
        }
    }

    /// The failures, if the pruner is to search: because some are left, or the overruns have `spent` their budget.
    #[inline(always)]
    pub fn failures(&mut self, spent: bool) -> Option<&mut Failures> {
        match self {
            Self::Pruning(known) if known.is_empty() && !spent => *self = Self::Nothing,
            Self::Nothing | Self::Filtering(_) if spent => *self = Self::Pruning(Failures::NONE),
            _ => {}
        }
        if let Self::Pruning(known) = self { Some(known) } else { None }
    }
}

impl<'h> Spans<'h> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn new(plan: SpanPlan, text: &'h [u8]) -> Self {
        let at = if rejects(plan.find.screen, text, 0) { usize::MAX } else { 0 };
        Self::resume(plan, text, at, false)
    }

    /// The matches from `at` on. With `matched`, one has just ended there.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn resume(plan: SpanPlan, text: &'h [u8], at: usize, matched: bool) -> Self {
        let cursor = Cursor::new(at, matched);
        Self { plan, text, cursor, progress: Progress::Nothing, memory: Memory::new(), overread: 0 }
    }

    pub(crate) fn text(&self) -> &'h [u8] {
        self.text
    }

    /// The engine of a pattern that needs oracles, and what those have learnt so far.
    #[inline(always)]
    pub(super) fn around(&mut self) -> Option<(&'static dyn LooksAround, &mut Memory)> {
        Some((self.plan.find.around()? as _, &mut self.memory))
    }

    pub(super) fn can_overrun(&self) -> bool {
        self.plan.overrun.is_some()
    }

    /// The next match, by the ordinary engines.
    #[inline(always)]
    fn first(&mut self) -> Option<Span> {
        let (SpanPlan { find, overrun }, text, from) = (self.plan, self.text, self.cursor.from);
        let method = Metered { locator: &find.method, overrun, overread: Cell::from_mut(&mut self.overread) };
        let Some(prefiltered) = find.prefilter.as_ref().filter(|_| !find.is_quicker_unfiltered(text)) else {
            return method.search(text, from);
        };
        let is_first = matches!(self.progress, Progress::Nothing);
        let candidates = self.progress.candidates(text, from);
        let found = if is_first {
            candidates.begin(prefiltered, &method, text, from)
        } else {
            candidates.go_on(prefiltered, &method, text, from)
        }?;
        candidates.pass(found.end);
        Some(found)
    }

    /// Fills the batch with the matches that the window has marked already.
    #[inline(always)]
    fn take_marked(&mut self) {
        let Self { plan: SpanPlan { find, overrun }, text, cursor, progress, overread, .. } = self;
        let (Some(prefiltered), Progress::Filtering(candidates)) = (&find.prefilter, progress) else {
            return;
        };
        cursor.fill_batch(|from| {
            let affords = |bytes| {
                *overread = overread.saturating_add(bytes);
                overrun.is_none_or(|overrun| !overrun.is_spent(*overread, text, from))
            };
            candidates.next_if_marked(prefiltered.verifier, text, from, affords)
        });
    }

    fn search(&mut self) -> Option<Span> {
        if BATCHED_MATCHES > 1 {
            self.take_marked();
        }
        while !self.cursor.holds_some() && self.cursor.from <= self.text.len() {
            let Self { plan, text, cursor, memory, progress, overread } = self;
            if let Some(overrun) = plan.overrun
                && let Some(known) = progress.failures(overrun.is_spent(*overread, text, cursor.from))
            {
                cursor.begin_batch();
                overrun.pruner.find(text, cursor, known);
            } else if let Some(engine) = plan.find.around() {
                cursor.begin_batch();
                engine.find(text, memory, Iteration { cursor, progress, overread });
            } else {
                let found = self.first();
                if let Some(span) = self.cursor.advance(found, self.plan.find.alphabet, self.text) {
                    return Some(span);
                }
            }
        }
        self.cursor.pop()
    }
}

impl Iterator for Spans<'_> {
    type Item = Span;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Span> {
        if BATCHED_MATCHES > 1 && self.cursor.holds_some() {
            return self.cursor.pop();
        }
        if self.cursor.from > self.text.len() { None } else { self.search() }
    }
}

impl FusedIterator for Spans<'_> {}
