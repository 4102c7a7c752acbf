//! Tries one start for a match, and charges a failure to the budgets.

use core::ops::ControlFlow;

use super::{Candidates, Finder, LOOK_AHEAD, Unfiltered};
use crate::budget::Allowance;
use crate::context::{GaveUp, Outcome, Search};
use crate::format::cells::bit;
use crate::format::{Prefiltered, SINGLE_SCAN_BYTES};
use crate::span::Span;
use crate::text::run;

/// The bytes of a failed attempt that count against its prefilter. A stricter one would not have spared the rest.
pub(super) const BLAMED_BYTES: usize = 16;

/// After a failed attempt that has read this much, the next ones are likely to overlap it.
const LONG_ATTEMPT: usize = 128;

impl Prefiltered {
    /// Runs the verifier from `start`, over at most `horizon` bytes. Gives up if it stops so near that limit that more text
    /// could change its answer.
    #[inline(always)]
    pub(super) fn attempt(&self, search: &mut Search<'_>, start: usize) -> Result<Outcome, GaveUp> {
        let limit = start.saturating_add(self.horizon.unwrap_or(usize::MAX)).min(search.text.len());
        let outcome = search.up_to(limit, |search| self.verifier.run(search, start))?;
        let (Outcome::Match(at) | Outcome::Fail(at)) = outcome;
        if limit < search.text.len() && at + 2 * LOOK_AHEAD >= limit { Err(GaveUp) } else { Ok(outcome) }
    }
}

impl Candidates {
    /// Tries for a match at `start`, and otherwise gives the next offset at which one may start. With `again`, another
    /// start has already failed for the same mark.
    #[inline(always)]
    pub(super) fn try_start(
        &mut self,
        prefiltered: &Prefiltered,
        finder: &dyn Finder,
        search: &mut Search<'_>,
        start: usize,
        again: bool,
    ) -> ControlFlow<Result<Option<Span>, Unfiltered>, usize> {
        let (cascade, text) = (prefiltered.cascade, search.text);
        if cascade.alphabet.align(text, start) != start {
            return ControlFlow::Continue(start + 1);
        }
        if let Some(dfa) = cascade.overlapping.filter(|_| again || self.overlaps) {
            let Outcome::Fail(idle) = dfa.run(search, start, &mut []) else {
                self.overlaps = false;
                return ControlFlow::Break(Ok(finder.find(search, start)));
            };
            self.overlaps = idle > start + LONG_ATTEMPT;
            self.false_candidates.charge_attempt(0);
            return ControlFlow::Continue(text.len().min(idle + 1));
        }
        // One long failure costs nothing more unless another mark follows it.
        let progress = start.saturating_sub(self.pause.resume);
        if self.rereads.is_spent(progress, Allowance::DFA) {
            return ControlFlow::Break(Err(Unfiltered(start)));
        }
        let read = match prefiltered.attempt(search, start) {
            Ok(Outcome::Match(end)) => return ControlFlow::Break(Ok(Some(Span { start, end }))),
            // Once look-arounds are swept, each further attempt might sweep the text again.
            Ok(Outcome::Fail(read_to)) if search.wasted.sweep_cells == 0 => read_to.saturating_sub(start),
            _ => return ControlFlow::Break(Err(Unfiltered(start))),
        };
        // More false candidates are likely, so a whole window of them is of use.
        self.window.wants_one &= progress < SINGLE_SCAN_BYTES;
        self.false_candidates.charge_attempt(read.min(BLAMED_BYTES));
        if read > BLAMED_BYTES {
            self.overlaps = read > LONG_ATTEMPT;
            self.rereads.charge(read);
            if self.rereads.is_spent(progress, Allowance::DFA) {
                search.wasted.overruns.charge(read);
            }
        }
        let run = run::bytewise(text, start, usize::MAX, |byte| bit(&cascade.leading, byte.into()));
        ControlFlow::Continue(if run == 0 { start + 1 } else { text.len().min(start + run + 1) })
    }
}
