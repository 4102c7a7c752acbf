//! Prefix and suffix automata (Yamamoto): Glushkov's, with the states of equal labels merged.
//!
//! A position's prefix label stands for the strings that lead to it, and its suffix label for those
//! that lead from it to a match. An assertion counts as a letter. Merging keeps the language and
//! loses preferences and groups, so it serves only the scanners that find ends.
//!
//! Positions with equal prefix labels have predecessors with equal ones, and likewise for suffixes
//! and successors. So a merged state's other label is the union of its members', and a second pass
//! can merge the states whose unions are equal.

mod labels;
mod quotient;

pub use quotient::{BlockId, Quotient};

use super::glushkov::Glushkov;
use super::intern::Interner;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use labels::Labels;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    Pre,
    /// Antimirov's equation automaton.
    Suf,
    PreSuf,
    SufPre,
}

#[derive(Clone, Copy)]
enum Side {
    Prefix,
    Suffix,
}

impl Reduction {
    pub const ALL: [Self; 4] = [Self::Pre, Self::Suf, Self::PreSuf, Self::SufPre];

    pub fn name(self) -> &'static str {
        match self {
            Self::Pre => "PreEA",
            Self::Suf => "SufEA",
            Self::PreSuf => "PreSufEA",
            Self::SufPre => "SufPreEA",
        }
    }

    fn passes(self) -> &'static [Side] {
        match self {
            Self::Pre => &[Side::Prefix],
            Self::Suf => &[Side::Suffix],
            Self::PreSuf => &[Side::Prefix, Side::Suffix],
            Self::SufPre => &[Side::Suffix, Side::Prefix],
        }
    }
}

/// A partition of the positions. Blocks are in the order of their first members, which keeps most
/// edges from a position to the next.
struct Blocks {
    of_position: Vec<BlockId>,
    count: usize,
}

impl Blocks {
    fn apart(positions: usize) -> Self {
        Self { of_position: (0..positions as u32).map(BlockId).collect(), count: positions }
    }

    /// Joins the blocks that have the same set of labels, and with `by_letter` the same letter.
    fn merge(&self, labels: &Labels, side: Side, by_letter: bool) -> Self {
        let mut unions = vec![Vec::new(); self.count];
        for (block, (label, letter)) in
            self.of_position.iter().zip(labels.of(side).iter().zip(&labels.letters))
        {
            let union = &mut unions[block.0 as usize];
            if union.is_empty() {
                union.push(if by_letter { letter.0 } else { 0 });
            }
            union.push(label.0);
        }
        let mut keys = Interner::new();
        let number = |union: &mut Vec<u32>| {
            if union.len() > 2 {
                let mut members = union.split_off(1);
                members.sort();
                members.dedup();
                union.extend(members);
            }
            // Number 0 is the empty list's.
            BlockId(keys.intern(union) - 1)
        };
        let merged: Vec<_> = unions.iter_mut().map(number).collect();
        let of_position = self.of_position.iter().map(|block| merged[block.0 as usize]).collect();
        Self { of_position, count: keys.len() - 1 }
    }
}

/// Reduces one Glushkov automaton in any of the four ways.
pub struct Reducer<'a> {
    source: &'a Glushkov,
    labels: Labels,
}

impl<'a> Reducer<'a> {
    /// `source` is the automaton of `patterns`.
    pub fn new(source: &'a Glushkov, patterns: &[Expr<ClassSet>]) -> Self {
        Self { source, labels: Labels::new(patterns) }
    }

    fn blocks(&self, reduction: Reduction, by_letter: bool) -> Blocks {
        let apart = Blocks::apart(self.source.labels.len());
        reduction.passes().iter().fold(apart, |blocks, &side| blocks.merge(&self.labels, side, by_letter))
    }

    /// The automaton as published, where the edges into a state may carry different labels.
    pub fn published(&self, reduction: Reduction) -> Quotient {
        self.blocks(reduction, false).quotient(self.source)
    }

    /// Merges only positions with the same label, as `T[D] & B[c]` needs.
    pub fn restricted(&self, reduction: Reduction) -> Glushkov {
        self.blocks(reduction, true).positions(self.source)
    }

    /// The restricted automaton with the fewest states, unless none merges any.
    pub fn smallest(&self) -> Option<(Reduction, Glushkov)> {
        let apart = Blocks::apart(self.source.labels.len());
        let merge = |blocks: &Blocks, side| blocks.merge(&self.labels, side, true);
        let (pre, suf) = (merge(&apart, Side::Prefix), merge(&apart, Side::Suffix));
        // After a first pass that merges nothing, the second is the other side's first.
        let then =
            |first: &Blocks, side, name| (first.count < apart.count).then(|| (name, merge(first, side)));
        let both = [then(&pre, Side::Suffix, Reduction::PreSuf), then(&suf, Side::Prefix, Reduction::SufPre)];
        let all =
            [(Reduction::Pre, pre), (Reduction::Suf, suf)].into_iter().chain(both.into_iter().flatten());
        let (reduction, blocks) = all.min_by_key(|(_, blocks)| blocks.count)?;
        (blocks.count < apart.count).then(|| (reduction, blocks.positions(self.source)))
    }
}
