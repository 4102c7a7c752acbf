//! Whether a leftmost-first DFA can read on without bound after a match, and find no other.

use super::dfa::Dfa;
use crate::alphabet::Contexts;

impl Dfa {
    /// Whether some step with a match leads to a cycle of steps without one.
    pub fn runs_away(&self, contexts: &Contexts) -> bool {
        // By state, where its steps without a match lead. `pending` starts with where those with a match do.
        let (mut quiet, mut pending) = (vec![Vec::new(); self.states()], Vec::new());
        for (state, quiet) in quiet.iter_mut().enumerate().skip(1) {
            let (row, accepts, sides) = (self.row(state), self.accept_row(state), &contexts.sides[..]);
            let mut class = 0;
            while class < row.len() {
                if row[class] != 0 {
                    let matches = accepts[sides[class].ahead.0 as usize] != 0;
                    if matches { &mut pending } else { &mut *quiet }.push(row[class] as usize);
                }
                class += 1;
            }
        }
        // A depth-first search, which has found a cycle when it comes to a state on its own path.
        let (mut entered, mut left) = (vec![false; quiet.len()], vec![false; quiet.len()]);
        let mut path: Vec<usize> = Vec::new();
        loop {
            let next = match path.last() {
                Some(&state) => quiet[state].pop(),
                None => pending.pop(),
            };
            match next {
                Some(state) if left[state] => {}
                Some(state) if entered[state] => return true,
                Some(state) => {
                    entered[state] = true;
                    path.push(state);
                }
                None => match path.pop() {
                    Some(state) => left[state] = true,
                    None => return false,
                },
            }
        }
    }
}
