//! The text that the tracker need not step through.

use crate::budget::Budget;
use crate::format::cells::bit;
use crate::format::{NEAR_BARRIER, Tracking};
use crate::simd::VECTORS;
use crate::simd::window::{Scanned, Window};
use crate::text::run;

/// The bytes that the first probe of all states reads.
const FIRST_PROBE: usize = 32;

impl Tracking {
    /// An offset past `floor` such that whatever starts before it is decided within `text`, if the greatest length
    /// of a match or a barrier near the end tells one.
    pub(super) fn near_horizon(&self, text: &[u8], floor: usize) -> Option<usize> {
        let reach = self.bounds.max_len.map_or(NEAR_BARRIER, |len| len.saturating_add(1));
        self.bounded_horizon(text, floor.max(text.len().saturating_sub(reach)))
    }

    /// The same at greater cost, from any barrier or from text that no attempt outlives.
    pub(super) fn far_horizon(&self, text: &[u8], floor: usize) -> Option<usize> {
        let probed = self.all_states.filter(|_| VECTORS).and_then(|states| {
            let lens = core::iter::successors(Some(FIRST_PROBE), |len| len.checked_mul(4));
            lens.map_while(|len| text.len().checked_sub(len).filter(|&at| at > floor))
                .map(|at| self.nfa.alphabet.align(text, at))
                .find(|&at| states.die(text, at))
        });
        probed.or_else(|| self.bounded_horizon(text, floor))
    }

    fn bounded_horizon(&self, text: &[u8], floor: usize) -> Option<usize> {
        (self.bounds.max_len.is_some() || self.bounds.barriers != [0; _]).then_some(())?;
        let horizon = self.bounds.earliest_start(text, floor, text.len());
        (horizon > floor).then(|| self.nfa.alphabet.align(text, horizon))
    }
}

/// Finds the offsets at which a thread may start.
pub(super) struct Starts<'a> {
    plan: &'a Tracking,
    text: &'a [u8],
    /// The prefilter's marks, and the offset that was last asked for.
    marks: Option<(Window, usize)>,
}

impl<'a> Starts<'a> {
    #[inline]
    pub fn new(plan: &'a Tracking, text: &'a [u8]) -> Self {
        Self { plan, text, marks: None }
    }

    /// The first one from `at` on, or the end of the text.
    pub fn next(&mut self, at: usize) -> usize {
        if self.plan.at_start && at > 0 {
            return self.text.len();
        }
        if self.plan.first_bytes.is_empty() {
            return at;
        }
        let at = if VECTORS { self.next_mark(at) } else { at };
        let skipped =
            run::bytewise(self.text, at, usize::MAX, |byte| !bit(self.plan.first_bytes, byte.into()));
        self.plan.nfa.alphabet.align(self.text, at + skipped)
    }

    /// The prefilter says nothing of the last offsets, where the bytes that it tests have yet to arrive.
    fn next_mark(&mut self, at: usize) -> usize {
        let Some(filter) = &self.plan.starts else { return at };
        let end = self.text.len().saturating_sub(filter.reach);
        if at >= end {
            return at;
        }
        // The tracker goes back if it runs out of memory.
        self.marks.take_if(|(_, last)| at < *last);
        let (window, last) = self.marks.get_or_insert_with(|| (Window::new(at, false), at));
        *last = at;
        loop {
            if let Some(mark) = window.next_mark(at) {
                return mark.min(end);
            }
            let from = window.end.max(at);
            if from >= end {
                return end;
            }
            match filter.prefilter.scan(self.text, from, window, &mut { Budget::NEW }) {
                Scanned::Marks => {}
                Scanned::Nothing => return end,
                Scanned::Unsuited => {
                    self.marks = None;
                    return from;
                }
            }
        }
    }
}
