//! A directly coded DFA, which the macro writes as a block of code for each state: a tagged DFA, or a tokenizer.

use std::collections::BTreeSet;

use super::ClassId;
use super::backtracker::{BlockId, ByteRanges};
pub use crate::tree::bitset::ByteSet;

#[derive(Clone, Debug)]
pub struct CodedDfa {
    /// By the kind behind. There is one if that makes no difference.
    pub starts: Vec<BlockId>,
    /// A state comes after those that lead to it, unless it is in a cycle with them.
    pub states: Vec<State>,
    pub slots: usize,
    pub locals: usize,
    /// Whether it can read on past a match and then return to it, by [`Place::End`].
    pub falls_back: bool,
}

#[derive(Clone, Debug)]
pub struct State {
    /// Disjoint, in the order to test them.
    pub bytes: Vec<(ByteSet, Way)>,
    /// For a byte beyond ASCII, by the class of its character. Empty if `bytes` decides those too.
    pub classes: Vec<(Vec<ClassId>, Way)>,
    /// For any other byte or class.
    pub otherwise: Way,
    pub at_end: Way,
    /// The first of `bytes`, if it leads back here and a vector is to pass the rest of such a run.
    pub run: Option<Run>,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub set: ByteRanges,
    pub pair: Option<Pair>,
}

/// Two bytes that only lead out of a run and back into it, as ` x` does in `.*? \{`.
#[derive(Clone, Debug)]
pub struct Pair {
    pub first: ByteRanges,
    pub second: ByteRanges,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Way {
    /// Targets and sources, in order.
    pub copies: Vec<(Place, Place)>,
    pub then: Then,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// Consumes the unit.
    Goto(BlockId),
    /// Leaves the unit to a state that does the same with it.
    Defer(BlockId),
    /// The match ends here.
    Accept,
    /// The match is the one that was recorded last, if any.
    Stop,
}

/// Where an offset is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Now,
    Slot(usize),
    Local(usize),
    /// The end of the recorded match.
    End,
    /// No offset, but the number of a tokenizer's rule.
    Rule(usize),
}

impl Way {
    pub fn stays_in(&self, block: BlockId) -> bool {
        self.copies.is_empty() && self.then == Then::Goto(block)
    }
}

impl State {
    pub fn ways(&self) -> impl Iterator<Item = &Way> {
        let (bytes, classes) = (self.bytes.iter().map(|arm| &arm.1), self.classes.iter().map(|arm| &arm.1));
        bytes.chain(classes).chain([&self.otherwise, &self.at_end])
    }
}

impl CodedDfa {
    /// The states that some way leads to from a start.
    pub fn reachable(&self) -> BTreeSet<BlockId> {
        let (mut reached, mut pending) = (BTreeSet::new(), self.starts.clone());
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                pending.extend(self.states[id.0 as usize].ways().filter_map(|way| match way.then {
                    Then::Goto(to) | Then::Defer(to) => Some(to),
                    Then::Accept | Then::Stop => None,
                }));
            }
        }
        reached
    }
    /// By state, how many ways lead to it from other states or from outside.
    pub fn entries(&self) -> Vec<usize> {
        let mut entries = vec![0; self.states.len()];
        self.starts.iter().for_each(|start| entries[start.0 as usize] += 1);
        for (from, state) in (0..).map(BlockId).zip(&self.states) {
            for way in state.ways() {
                if let Then::Goto(to) | Then::Defer(to) = way.then
                    && to != from
                {
                    entries[to.0 as usize] += 1;
                }
            }
        }
        entries
    }

    /// Whether the code needs the alphabet.
    pub fn reads_classes(&self) -> bool {
        self.starts.len() > 1 || self.states.iter().any(|state| !state.classes.is_empty())
    }
}
