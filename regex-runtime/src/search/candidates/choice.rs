//! Which stage of a cascade to go on with, by what the stages have cost on this text.
//!
//! A later stage is stricter on the text that it was made for, but may do worse on another. So the stages are
//! tried in turn while one may yet beat the best so far, and then the search settles on the best.

use crate::budget::Allowance;
use crate::format::{DFA_CYCLES, SHORT_SCAN_BYTES, Stage};

/// What a round of trials has shown. Costs are in cycles for 64 bytes.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    /// The cheapest stage so far, if one has beaten a DFA.
    best: Option<u8>,
    /// Its cost, or that of a DFA.
    to_beat: u16,
    is_settled: bool,
}

impl Choice {
    pub const OPEN: Self = Self { best: None, to_beat: DFA_CYCLES as u16, is_settled: false };

    /// What the false candidates of `stage` may cost.
    #[inline(always)]
    pub fn allowance(self, stage: &Stage) -> Allowance {
        Allowance(match self.best {
            None => stage.allowance,
            Some(_) if self.is_settled => {
                DFA_CYCLES.min(usize::from(self.to_beat) * 3 / 2).saturating_sub(stage.cycles)
            }
            Some(_) => stage.allowance.min(usize::from(self.to_beat).saturating_sub(stage.cycles)),
        })
    }

    /// The stage to take at `at` now that `spent` has wasted `waste`, or one past the last for a pause.
    pub fn after(&mut self, stages: &[Stage], spent: usize, waste: usize, text: &[u8], at: usize) -> usize {
        if text.len().saturating_sub(at) < SHORT_SCAN_BYTES {
            // There is no time for trials.
            let suited = (spent + 1..stages.len())
                .rfind(|&later| stages.get(later).is_some_and(|stage| stage.suits_lines));
            *self = Self::OPEN;
            return suited.unwrap_or(stages.len());
        }
        if self.is_settled {
            // The text has changed.
            *self = Self::OPEN;
        }
        let cycles = |stage: &Stage| stage.cycles + stage.prefilter.price(text, at).cycles;
        let cost = stages.get(spent).map_or(usize::MAX, |stage| cycles(stage).saturating_add(waste));
        if cost < self.to_beat.into() {
            (self.best, self.to_beat) = (Some(spent as u8), cost as u16);
        }
        match (stages.get(spent + 1), self.best) {
            (Some(next), Some(_)) if cycles(next) < self.to_beat.into() => spent + 1,
            (_, None) => spent + 1,
            (_, Some(best)) => {
                self.is_settled = true;
                best.into()
            }
        }
    }

    /// Forgets `stage`, which cannot take the text that is left.
    #[inline]
    pub fn drop_stage(&mut self, stage: usize) {
        if self.best.is_some_and(|best| usize::from(best) == stage) {
            *self = Self::OPEN;
        }
    }
}
