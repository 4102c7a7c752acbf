//! Tries one start for a match, and charges a failure to the budgets.

use core::ops::ControlFlow;

use super::{Candidates, Fallback, LOOK_AHEAD};
use crate::budget::Allowance;
use crate::engine::Outcome;
use crate::format::cells::{bit, byte};
use crate::format::{BLAMED_BYTES, Cascade, Form, LONG_ATTEMPT, Prefiltered, SINGLE_SCAN_BYTES};
use crate::reads;
use crate::span::Span;
use crate::text::utf8::is_continuation;

/// A cascade, and the way to try its candidates.
pub(in crate::search) trait Verified {
    fn cascade(&self) -> &'static Cascade;

    fn attempt(&self, text: &[u8], start: usize) -> Outcome;
}

impl Verified for Prefiltered {
    #[inline(always)]
    fn cascade(&self) -> &'static Cascade {
        self.cascade
    }

    /// Gives up at the horizon.
    #[inline(always)]
    fn attempt(&self, text: &[u8], start: usize) -> Outcome {
        let Some(visible) = self.horizon.and_then(|horizon| text.get(..start + horizon)) else {
            return self.verifier.run(text, start, &mut []);
        };
        match self.verifier.run(visible, start, &mut []) {
            Outcome::Match(at) | Outcome::Overrun { end: at, .. } | Outcome::Fail(at)
                if at + 2 * LOOK_AHEAD >= visible.len() =>
            {
                Outcome::GiveUp
            }
            outcome => outcome,
        }
    }
}

impl Candidates {
    /// Tries for a match at `start`, and otherwise gives the next offset at which one may start. With `again`,
    /// another start has already failed for the same mark.
    #[inline(always)]
    pub(super) fn try_start(
        &mut self,
        prefiltered: &impl Verified,
        fallback: &impl Fallback,
        text: &[u8],
        start: usize,
        again: bool,
    ) -> ControlFlow<Result<Option<Span>, usize>, usize> {
        let cascade = prefiltered.cascade();
        if cascade.alphabet.form == Form::Chars
            && is_continuation(byte(text, start))
            && !self.meaning.may_be_empty()
        {
            return ControlFlow::Continue(start + 1);
        }
        if let Some(dfa) = cascade.overlapping.filter(|_| again || self.overlaps) {
            let Outcome::Fail(idle) = dfa.run(text, start, &mut []) else {
                self.overlaps = false;
                return ControlFlow::Break(Ok(fallback.search(text, start)));
            };
            self.overlaps = idle > start + LONG_ATTEMPT;
            self.budget.charge_attempt(start, start);
            return ControlFlow::Continue(text.len().min(idle + 1));
        }
        let read_to = match prefiltered.attempt(text, start) {
            Outcome::Match(end) => return ControlFlow::Break(Ok(Some(Span { start, end }))),
            outcome @ Outcome::Overrun { end, .. } => {
                fallback.charge(outcome.overread());
                return ControlFlow::Break(Ok(Some(Span { start, end })));
            }
            Outcome::Fail(read_to) => read_to,
            Outcome::Abandon(read_to) => {
                fallback.charge(read_to.saturating_sub(start));
                return ControlFlow::Break(Err(start));
            }
            Outcome::GiveUp => return ControlFlow::Break(Err(start)),
        };
        // More false candidates are likely, so a whole window of them is of use.
        self.window.wants_one &= start < self.began + SINGLE_SCAN_BYTES;
        self.budget.charge_attempt(start, read_to.min(start + BLAMED_BYTES));
        if read_to > start + BLAMED_BYTES {
            self.overlaps = read_to > start + LONG_ATTEMPT;
            self.rereads.charge(read_to - start);
            if self.rereads.is_spent(start, Allowance::DFA) {
                fallback.charge(read_to - start);
                return ControlFlow::Break(Err(start));
            }
        }
        if cascade.leading.is_empty() {
            return ControlFlow::Continue(start + 1);
        }
        let rest = text.get(start..).unwrap_or_default().iter();
        let run = rest.take_while(|&&byte| bit(cascade.leading, byte.into())).count();
        reads::count(run);
        ControlFlow::Continue(text.len().min(start + run + 1))
    }
}
