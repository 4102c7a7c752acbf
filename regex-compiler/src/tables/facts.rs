//! What holds for every match of a pattern.

use super::writer::Writer;
use crate::expr::{Expr, Lengths};
use crate::look::Look;
use crate::set::ByteSet;
use crate::syntax::{Atom, Parsed};

pub struct Facts {
    pub at_start: bool,
    pub at_end: bool,
    pub groups: usize,
    static_groups: Option<usize>,
    /// In bytes.
    pub lengths: Lengths,
    /// The ASCII bytes that no match contains. Others could lie inside a character.
    barriers: ByteSet,
}

impl Facts {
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
            static_groups: parsed.static_groups,
            lengths: parsed.expr.lengths(&Atom::lengths),
            barriers: !used & ByteSet::ASCII,
        }
    }

    pub fn write(&self, with_barriers: bool) -> Vec<u8> {
        Writer::default()
            .flag(self.at_start)
            .flag(self.at_end)
            .number(self.groups)
            .optional(self.static_groups)
            .number(self.lengths.min)
            .optional(self.lengths.max)
            .bytes(&self.barriers.bitmap()[..if with_barriers { 16 } else { 0 }])
            .finish()
    }
}
