//! What holds for every match of a pattern.

use crate::format::MatchBounds;
use crate::syntax::{Atom, Parsed};
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Expr, Lengths};
use crate::tree::look::Look;

pub struct Properties {
    pub at_start: bool,
    pub at_end: bool,
    pub groups: usize,
    /// In bytes.
    pub lengths: Lengths,
    /// The ASCII bytes that no match contains. Others could lie inside a character.
    barriers: ByteSet,
}

impl Properties {
    pub fn of(parsed: &Parsed) -> Self {
        let mut used = ByteSet::EMPTY;
        parsed.expr.walk(&mut |node| {
            if let Expr::Leaf(atom) = node {
                used |= atom.bytes();
            }
        });
        Self {
            at_start: parsed.expr.is_anchored(Look::START),
            at_end: parsed.expr.is_anchored(Look::END),
            groups: parsed.groups,
            lengths: parsed.expr.lengths(&Atom::lengths),
            barriers: !used & ByteSet::ASCII,
        }
    }

    pub fn bounds(&self) -> MatchBounds {
        MatchBounds { max_len: self.lengths.max, barriers: self.barriers.first_bits() }
    }
}
