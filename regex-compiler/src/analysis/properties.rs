//! What holds for every match of a pattern.

use crate::format::MatchBounds;
use crate::syntax::{Atom, Parsed};
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Expr, Lengths};
use crate::tree::look::Look;

pub struct Properties {
    pub at_start: bool,
    pub at_end: bool,
    /// Whether each branch is anchored at one end or the other, as in `^\s+|\s+$`.
    pub at_edges: bool,
    pub groups: usize,
    /// In bytes.
    pub lengths: Lengths,
    /// The ASCII bytes that no match contains. Others could lie inside a character.
    barriers: ByteSet,
}

fn is_at_edges(expr: &Expr<Atom>) -> bool {
    match expr {
        Expr::Alt(branches) => branches.iter().all(is_at_edges),
        Expr::Group(_, sub) => is_at_edges(sub),
        _ => expr.is_anchored(Look::START) || expr.is_anchored(Look::END),
    }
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
            at_edges: is_at_edges(&parsed.expr),
            groups: parsed.groups,
            lengths: parsed.expr.lengths(&Atom::lengths),
            barriers: !used & ByteSet::ASCII,
        }
    }

    pub fn bounds(&self) -> MatchBounds {
        MatchBounds { max_len: self.lengths.max, barriers: self.barriers.first_bits() }
    }
}
