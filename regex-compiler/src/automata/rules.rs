//! What the DFA of several rules tells about them: which wins where, and how far a scan can read in vain.

use super::PatternId;
use super::dfa::Dfa;
use crate::alphabet::Contexts;

/// An anchored DFA in which the first of the rules that match together wins.
#[derive(Clone, Copy)]
pub struct RuleDfa<'a> {
    pub dfa: &'a Dfa,
    pub contexts: &'a Contexts,
}

/// A rule that never gives the longest match.
pub struct Loser {
    pub rule: PatternId,
    /// A rule that takes some of its text. None if it matches nothing.
    pub to: Option<PatternId>,
}

impl<'a> RuleDfa<'a> {
    /// The place in [`Dfa::matches`] of the rules that match in `state` before a unit of `class`.
    fn accept(&self, state: usize, class: usize) -> usize {
        self.dfa.accepts[state * self.dfa.aheads + self.contexts.sides[class].ahead.0 as usize] as usize
    }

    fn matches_at_end(&self, state: usize) -> &'a [PatternId] {
        &self.dfa.matches[self.dfa.accept_row(state)[0] as usize]
    }

    /// The rule that wins in `state` before a unit of `class`.
    pub fn winner(&self, state: usize, class: usize) -> Option<PatternId> {
        self.dfa.matches[self.accept(state, class)].first().copied()
    }

    pub fn winner_at_end(&self, state: usize) -> Option<PatternId> {
        self.matches_at_end(state).first().copied()
    }

    /// Whether a unit before which no rule matches leads from `state` to one of `targets`.
    fn leads_unmatched(&self, state: usize, targets: &[bool]) -> bool {
        self.dfa.accept_row(state).contains(&0)
            && (self.dfa.row(state).iter().enumerate())
                .any(|(class, &next)| targets[next as usize] && self.accept(state, class) == 0)
    }

    /// By state, whether a scan can read on from it for ever and find no further match.
    pub fn runaways(&self) -> Vec<bool> {
        let states = self.dfa.states();
        let mut endless: Vec<_> = (0..states).map(|state| state != 0).collect();
        let mut changed = true;
        // States are numbered breadth first, so going backwards settles in a few rounds.
        while std::mem::take(&mut changed) {
            for state in (1..states).rev() {
                if endless[state] && !self.leads_unmatched(state, &endless) {
                    (endless[state], changed) = (false, true);
                }
            }
        }
        // A match in the state itself is no further one.
        (0..states).map(|state| self.dfa.row(state).iter().any(|&next| endless[next as usize])).collect()
    }

    /// By state, whether some rest of the text gives no match from there on.
    fn can_fail(&self) -> Vec<bool> {
        let mut fails: Vec<_> = (0..self.dfa.states()).map(|state| !self.dfa.accepts_at_end(state)).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for state in (1..fails.len()).rev() {
                if !fails[state] && self.leads_unmatched(state, &fails) {
                    (fails[state], changed) = (true, true);
                }
            }
        }
        fails
    }

    /// The first of the first `rules` rules that never wins. The DFA must list all the rules that match.
    pub fn first_loser(&self, rules: usize) -> Option<Loser> {
        let (mut wins, mut beaten_by) = (vec![false; rules], vec![None; rules]);
        let mut note = |matches: &[PatternId], longer: Option<PatternId>| {
            let Some(winner) = longer.or(matches.first().copied()) else { return };
            for &rule in matches.iter().filter(|rule| (rule.0 as usize) < rules) {
                wins[rule.0 as usize] |= longer.is_none() && rule == winner;
                beaten_by[rule.0 as usize].get_or_insert(winner);
            }
        };
        let can_fail = self.can_fail();
        for state in 1..self.dfa.states() {
            note(self.matches_at_end(state), None);
            // Under an assertion, a rule may match only before some units, which a longer match may always take.
            let accepts = self.dfa.accept_row(state);
            if accepts.iter().any(|&accept| accept != accepts[0]) {
                for (class, &next) in self.dfa.row(state).iter().enumerate() {
                    let longer = self.winner_at_end(next as usize).filter(|_| !can_fail[next as usize]);
                    note(&self.dfa.matches[self.accept(state, class)], longer);
                }
            }
        }
        let rule = wins.iter().position(|&wins| !wins)?;
        Some(Loser { rule: PatternId(rule as u32), to: beaten_by[rule] })
    }
}
