//! The automaton whose states are blocks of positions.

use super::Blocks;
use crate::automata::PatternId;
use crate::automata::glushkov::{Glushkov, Label, Position};
use crate::automata::thompson::{Nfa, State};
use crate::tree::bitset::ClassSet;

/// A block of positions. The start is in block 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BlockId(pub u32);

/// Its labels are on its edges, since those into one state may differ.
pub struct Quotient {
    /// By state, ascending.
    pub moves: Vec<Vec<(Label, BlockId)>>,
    pub accepting: Vec<(BlockId, PatternId)>,
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items.dedup();
    items
}

impl Blocks {
    pub(super) fn quotient(&self, source: &Glushkov) -> Quotient {
        let mut moves = vec![Vec::new(); self.count];
        for (from, follow) in self.of_position.iter().zip(&source.follow) {
            let edge = |to: &Position| (source.labels[to.index()], self.of_position[to.index()]);
            moves[from.0 as usize].extend(follow.iter().map(edge));
        }
        let accepting = source.last.iter().map(|&(last, pattern)| (self.of_position[last.index()], pattern));
        Quotient { moves: moves.into_iter().map(sorted).collect(), accepting: sorted(accepting.collect()) }
    }

    /// The quotient in Glushkov's form. Each block must have one label.
    pub(super) fn positions(&self, source: &Glushkov) -> Glushkov {
        let merged = |position: &Position| Position(self.of_position[position.index()].0);
        let mut labels = vec![Label::Class(ClassSet::EMPTY); self.count];
        let mut follow = vec![Vec::new(); self.count];
        for (position, block) in self.of_position.iter().enumerate() {
            labels[block.0 as usize] = source.labels[position];
            follow[block.0 as usize].extend(source.follow[position].iter().map(merged));
        }
        let last = source.last.iter().map(|(last, pattern)| (merged(last), *pattern)).collect();
        Glushkov { labels, follow: follow.into_iter().map(sorted).collect(), last: sorted(last) }
    }
}

impl Quotient {
    /// `source` with nothing merged.
    pub fn of(source: &Glushkov) -> Self {
        Blocks::apart(source.labels.len()).quotient(source)
    }

    pub fn states(&self) -> usize {
        self.moves.len()
    }

    pub fn edges(&self) -> usize {
        self.moves.iter().map(Vec::len).sum()
    }

    /// Whether no state has an assertion, or two edges that take the same class.
    pub fn is_deterministic(&self) -> bool {
        self.moves.iter().all(|moves| {
            let add = |taken: ClassSet, (label, _): &(Label, BlockId)| match *label {
                Label::Class(classes) if !taken.meets(classes) => Some(taken | classes),
                _ => None,
            };
            moves.iter().try_fold(ClassSet::EMPTY, add).is_some()
        })
    }

    /// The strings of one pattern, in the form that the algebra compares.
    pub fn nfa(&self, pattern: PatternId) -> Nfa {
        let mut nfa = Nfa::empty();
        let states: Vec<_> = self.moves.iter().map(|_| nfa.reserve()).collect();
        for (block, moves) in (0..).map(BlockId).zip(&self.moves) {
            let way = |&(label, to): &(Label, BlockId)| match label {
                Label::Class(classes) => nfa.class(classes, states[to.0 as usize]),
                Label::Look(look) => nfa.add(State::Look(look, states[to.0 as usize])),
            };
            let mut ways: Vec<_> = moves.iter().map(way).collect();
            ways.extend(self.accepting.binary_search(&(block, pattern)).is_ok().then_some(Nfa::MATCH));
            nfa.settle(states[block.0 as usize], &ways);
        }
        nfa.start = states[0];
        nfa
    }
}
