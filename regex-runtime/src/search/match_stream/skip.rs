//! The text that no automaton need step through.

use crate::budget::Budget;
use crate::format::cells::bit;
use crate::format::{NEAR_BARRIER, StartFilter, Tracking};
use crate::simd::VECTORS;
use crate::simd::window::{Scanned, Window};
use crate::text::run;

impl Tracking {
    /// An offset past `floor` such that whatever starts before it is decided within `text`, if the greatest length
    /// of a match or a barrier near the end tells one.
    pub(super) fn near_horizon(&self, text: &[u8], floor: usize) -> Option<usize> {
        let reach = self.bounds.max_len.map_or(NEAR_BARRIER, |len| len.saturating_add(1));
        self.bounded_horizon(text, floor.max(text.len().saturating_sub(reach)))
    }

    /// The same at greater cost, from a barrier anywhere past `floor`.
    pub(super) fn bounded_horizon(&self, text: &[u8], floor: usize) -> Option<usize> {
        (self.bounds.max_len.is_some() || self.bounds.barriers != [0; _]).then_some(())?;
        let horizon = self.bounds.earliest_start(text, floor, text.len());
        (horizon > floor).then(|| self.nfa.alphabet.align(text, horizon))
    }
}

/// Finds the offsets at which a thread may start.
pub(super) struct Starts<'a> {
    plan: &'a Tracking,
    text: &'a [u8],
    marks: StartMarks,
}

impl<'a> Starts<'a> {
    #[inline]
    pub fn new(plan: &'a Tracking, text: &'a [u8]) -> Self {
        Self { plan, text, marks: StartMarks::NONE }
    }

    /// The first one from `at` on, or the end of the text.
    pub fn next(&mut self, at: usize) -> usize {
        if self.plan.at_start && at > 0 {
            return self.text.len();
        }
        if self.plan.first_bytes.is_empty() {
            return at;
        }
        let at = match &self.plan.starts {
            Some(filter) if VECTORS => self.marks.next(filter, self.text, at),
            _ => at,
        };
        let skipped =
            run::bytewise(self.text, at, usize::MAX, |byte| !bit(self.plan.first_bytes, byte.into()));
        self.plan.nfa.alphabet.align(self.text, at + skipped)
    }
}

/// What a [`StartFilter`] has marked in one text, and the offset that was last asked for.
pub(super) struct StartMarks(Option<(Window, usize)>);

impl StartMarks {
    pub const NONE: Self = Self(None);

    /// The prefilter says nothing of the last offsets, where the bytes that it tests have yet to arrive.
    pub fn next(&mut self, filter: &StartFilter, text: &[u8], at: usize) -> usize {
        let end = text.len().saturating_sub(filter.reach);
        if at >= end {
            return at;
        }
        // The tracker goes back if it runs out of memory, and the DFA after a match.
        self.0.take_if(|(_, last)| at < *last);
        let (window, last) = self.0.get_or_insert_with(|| (Window::new(at, false), at));
        *last = at;
        loop {
            if let Some(mark) = window.next_mark(at) {
                return mark.min(end);
            }
            let from = window.end.max(at);
            if from >= end {
                return end;
            }
            match filter.prefilter.scan(text, from, window, &mut { Budget::NEW }) {
                Scanned::Marks => {}
                Scanned::Nothing => return end,
                Scanned::Unsuited => {
                    self.0 = None;
                    return from;
                }
            }
        }
    }
}
