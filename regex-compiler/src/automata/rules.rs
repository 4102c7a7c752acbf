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

    /// The first of the first `rules` rules that never wins a token. The DFA must list all the rules that match.
    pub fn first_loser(&self, rules: usize) -> Option<Loser> {
        let can_fail = self.can_fail();
        let contests = (1..self.dfa.states()).flat_map(|state| {
            // Under an assertion, a rule may match only before some units, which a longer match may always take.
            let accepts = self.dfa.accept_row(state);
            let units =
                if accepts.iter().any(|&accept| accept != accepts[0]) { self.dfa.row(state) } else { &[] };
            let can_fail = &can_fail;
            let before_units = units.iter().enumerate().map(move |(class, &next)| {
                let longer = self.winner_at_end(next as usize).filter(|_| !can_fail[next as usize]);
                (&self.dfa.matches[self.accept(state, class)][..], longer)
            });
            [(self.matches_at_end(state), None)].into_iter().chain(before_units)
        });
        first_loser(rules, contests)
    }

    /// The same where a rule must match a whole text.
    pub fn first_loser_of_whole_texts(&self, rules: usize) -> Option<Loser> {
        // The other start states are for an offset within a text.
        let (mut seen, mut reached) = (vec![false; self.dfa.states()], vec![self.dfa.starts[0] as usize]);
        let mut done = 0;
        while let Some(&state) = reached.get(done) {
            let next = self.dfa.row(state).iter().map(|&next| next as usize);
            reached.extend(next.filter(|&next| !std::mem::replace(&mut seen[next], true)));
            done += 1;
        }
        first_loser(rules, reached.into_iter().map(|state| (self.matches_at_end(state), None)))
    }
}

/// Each of the `contests` is the rules that match some text together, and any rule that always has a longer match there.
fn first_loser<'a>(
    rules: usize,
    contests: impl Iterator<Item = (&'a [PatternId], Option<PatternId>)>,
) -> Option<Loser> {
    let (mut wins, mut beaten_by) = (vec![false; rules], vec![None; rules]);
    for (matches, longer) in contests {
        let Some(winner) = longer.or(matches.first().copied()) else { continue };
        for &rule in matches.iter().filter(|rule| (rule.0 as usize) < rules) {
            wins[rule.0 as usize] |= longer.is_none() && rule == winner;
            beaten_by[rule.0 as usize].get_or_insert(winner);
        }
    }
    let rule = wins.iter().position(|&wins| !wins)?;
    Some(Loser { rule: PatternId(rule as u32), to: beaten_by[rule] })
}
