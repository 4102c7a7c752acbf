//! A deterministic automaton over classes.

use super::PatternId;

/// States are numbers, and 0 is the dead one. Raw, because every pass indexes with them.
#[derive(Clone)]
pub struct Dfa {
    pub classes: usize,
    /// How many kinds of unit can be ahead.
    pub aheads: usize,
    /// By the kind behind.
    pub starts: Vec<u32>,
    /// By state and class.
    pub next: Vec<u32>,
    /// By state and the kind ahead, a place in `matches`.
    pub accepts: Vec<u32>,
    /// The lists of patterns that match together. The first is empty.
    pub matches: Vec<Vec<PatternId>>,
}

impl Dfa {
    pub fn states(&self) -> usize {
        self.accepts.len() / self.aheads
    }

    pub fn row(&self, state: usize) -> &[u32] {
        &self.next[state * self.classes..][..self.classes]
    }

    pub fn accept_row(&self, state: usize) -> &[u32] {
        &self.accepts[state * self.aheads..][..self.aheads]
    }

    /// Whether a text that ends in `state` matches.
    pub fn accepts_at_end(&self, state: usize) -> bool {
        self.accepts[state * self.aheads] != 0
    }

    /// For each state, whether a match can end after one unit or more.
    pub fn later(&self) -> Vec<bool> {
        let mut live: Vec<_> =
            self.accepts.chunks(self.aheads).map(|row| row.iter().any(|&accept| accept != 0)).collect();
        let mut later = vec![false; live.len()];
        let mut changed = true;
        // States are numbered breadth first, so going backwards settles in a few rounds.
        while std::mem::take(&mut changed) {
            for state in (1..live.len()).rev() {
                if !later[state] && self.row(state).iter().any(|&next| live[next as usize]) {
                    (later[state], live[state], changed) = (true, true, true);
                }
            }
        }
        later
    }
}
