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

#[cfg(test)]
mod tests {
    use super::{Choice, DFA_CYCLES, SHORT_SCAN_BYTES, Stage};
    use crate::format::{Candidate, PrefilterTable};

    const LONG: &[u8] = &[b'a'; SHORT_SCAN_BYTES];

    /// Ever dearer stages, which cost the same on any text.
    const STAGES: [Stage; 3] = [stage(10), stage(40), stage(100)];
    const PAUSE: usize = STAGES.len();

    const fn stage(cycles: usize) -> Stage {
        Stage {
            prefilter: PrefilterTable::Everywhere.link(),
            cycles,
            allowance: 80,
            starts_slowly: false,
            suits_lines: false,
            candidate: Candidate::Start,
        }
    }

    /// Starts at the first stage, and has each that is taken waste the next of `wastes`. Gives the stage after that.
    fn after_wasting(wastes: &[usize]) -> (Choice, usize) {
        let mut choice = Choice::OPEN;
        let stage = wastes.iter().fold(0, |stage, &waste| choice.after(&STAGES, stage, waste, LONG, 0));
        (choice, stage)
    }

    fn is_open(choice: Choice) -> bool {
        choice.best.is_none() && usize::from(choice.to_beat) == DFA_CYCLES && !choice.is_settled
    }

    #[test]
    fn the_next_stage_is_tried_while_it_may_be_cheaper() {
        assert_eq!(after_wasting(&[200]).1, 1);
        assert_eq!(after_wasting(&[200, 200]).1, 2);
    }

    #[test]
    fn a_stage_whose_scan_alone_is_no_cheaper_is_not_tried() {
        assert_eq!(after_wasting(&[30]).1, 0);
        assert_eq!(after_wasting(&[31]).1, 1);
    }

    #[test]
    fn the_trials_settle_on_the_cheapest_stage() {
        for (wastes, cheapest) in [([150, 200, 200], 0), ([200, 100, 200], 1), ([200, 200, 50], 2)] {
            let (choice, stage) = after_wasting(&wastes);
            assert_eq!((stage, choice.is_settled), (cheapest, true), "{wastes:?}");
        }
    }

    #[test]
    fn the_search_pauses_if_no_stage_beats_a_dfa() {
        let as_dear_as_a_dfa = STAGES.map(|stage| DFA_CYCLES - stage.cycles);
        assert_eq!(after_wasting(&as_dear_as_a_dfa).1, PAUSE);
        assert_eq!(after_wasting(&[usize::MAX; 3]).1, PAUSE);
    }

    #[test]
    fn a_settled_stage_that_spends_its_budget_forgets_the_earlier_trials() {
        assert_eq!(after_wasting(&[30, DFA_CYCLES]).1, 1);
        assert_eq!(after_wasting(&[30, DFA_CYCLES, DFA_CYCLES, DFA_CYCLES]).1, PAUSE);
    }

    #[test]
    fn a_short_rest_takes_the_last_later_stage_that_suits_lines() {
        let cases = [([false, true, true], 2), ([false, true, false], 1), ([true, false, false], PAUSE)];
        for (suits, expected) in cases {
            let stages = suits.map(|suits_lines| Stage { suits_lines, ..stage(10) });
            let (mut choice, _) = after_wasting(&[30]);
            assert_eq!(choice.after(&stages, 0, 0, LONG, 1), expected, "{suits:?}");
            assert!(is_open(choice));
        }
    }

    #[test]
    fn a_stage_on_trial_may_waste_only_what_keeps_it_the_cheapest() {
        let allowance = |wastes| after_wasting(wastes).0.allowance(&STAGES[1]).0;
        assert_eq!(allowance(&[]), STAGES[1].allowance);
        assert_eq!(allowance(&[300]), STAGES[1].allowance);
        assert_eq!(allowance(&[50]), 10 + 50 - 40);
    }

    #[test]
    fn a_settled_stage_may_grow_dearer_by_half_but_not_beyond_a_dfa() {
        let cost = |wastes| STAGES[0].cycles + after_wasting(wastes).0.allowance(&STAGES[0]).0;
        assert_eq!(cost(&[30]), 60);
        assert_eq!(cost(&[DFA_CYCLES - 20, DFA_CYCLES, DFA_CYCLES]), DFA_CYCLES);
    }

    #[test]
    fn only_dropping_the_best_stage_reopens_the_trials() {
        let (mut choice, best) = after_wasting(&[200, 100, 200]);
        choice.drop_stage(best + 1);
        assert!(choice.is_settled);
        choice.drop_stage(best);
        assert!(is_open(choice));
    }
}
