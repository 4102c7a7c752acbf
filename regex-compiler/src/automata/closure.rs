//! The ε-closure of a Thompson automaton, in order of preference. Every construction uses this one.

use super::thompson::{Nfa, State, StateId};

/// What to do at a state that consumes, asserts or matches.
pub enum Then {
    /// Go on from this state, as past an assertion that holds.
    Follow(StateId),
    /// Take the next way.
    Turn,
    /// Take no other way.
    Stop,
}

pub struct Closure<'a> {
    states: &'a [State],
    /// By state, the last round that met it.
    seen: Vec<u32>,
    /// Counts the calls of [`Self::clear`].
    pub round: u32,
    /// The ways still to take: a state, and how many of `saves` lie on the way to it.
    stack: Vec<(u32, u32)>,
    saves: Vec<usize>,
    /// How many states have been visited in all.
    pub visits: usize,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        let (states, len) = (&nfa.states[..], nfa.states.len());
        Self {
            states,
            seen: vec![0; len],
            round: 1,
            stack: vec![(0, 0); len + 2],
            saves: Vec::new(),
            visits: 0,
        }
    }

    /// Forgets the visited states.
    pub fn clear(&mut self) {
        self.round += 1;
    }

    /// Marks `id` as visited, and tells whether it was new.
    pub fn visit(&mut self, id: StateId) -> bool {
        std::mem::replace(&mut self.seen[id.0 as usize], self.round) != self.round
    }

    /// Follows the empty moves from each of `roots`, past the states that have been visited. `reach` gets
    /// the root's place, each state that it comes to, and the slots that were written on the way.
    pub fn follow(&mut self, roots: &[u32], mut reach: impl FnMut(usize, StateId, State, &[usize]) -> Then) {
        let (states, seen, stack, round) = (self.states, &mut self.seen[..], &mut self.stack[..], self.round);
        let (mut root, mut saves) = (0, std::mem::take(&mut self.saves));
        'roots: while root < roots.len() {
            stack[0] = (roots[root], 0);
            let mut depth = 1;
            while depth > 0 {
                depth -= 1;
                let (mut id, mut saved) = stack[depth];
                while seen[id as usize] != round {
                    seen[id as usize] = round;
                    self.visits += 1;
                    id = match states[id as usize] {
                        State::Split(first, second) => {
                            stack[depth] = (second.0, saved);
                            depth += 1;
                            first.0
                        }
                        State::Save(slot, next) => {
                            saves.truncate(saved as usize);
                            saves.push(slot);
                            saved += 1;
                            next.0
                        }
                        state => {
                            let written = if saved == 0 { &[] } else { &saves[..saved as usize] };
                            match reach(root, StateId(id), state, written) {
                                Then::Follow(next) => next.0,
                                Then::Turn => break,
                                Then::Stop => break 'roots,
                            }
                        }
                    };
                }
            }
            root += 1;
        }
        self.saves = saves;
    }
}
