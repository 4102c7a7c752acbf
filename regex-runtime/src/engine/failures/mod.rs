//! Searches that remember their failures, which keeps an iteration linear where searches overrun their matches.
//!
//! Whatever is alive one unit after the end of the reported match leads to no match, or that would have been
//! preferred. These states are carried into the next search and stepped beside it, and it drops any state of its own
//! that meets one. So an offset is read again only in a state that is new there. Forgetting a failure costs time, but
//! never changes an answer.

mod dfa;
mod nfa;

use crate::cursor::Cursor;
use crate::format::{FAILURE_CELLS, Link, Pruner};

/// The states that lead to no match from an offset on.
#[derive(Clone)]
pub struct Failures {
    /// Where the next search starts, or one unit later.
    at: usize,
    /// The cells that are in use. None are if no state has failed.
    len: usize,
    /// A list of a DFA's states, or a bitmap of a Thompson automaton's.
    cells: [u32; FAILURE_CELLS],
}

impl Failures {
    pub(crate) const NONE: Self = Self { at: 0, len: 0, cells: [0; _] };

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline(always)]
    fn cells(&self) -> &[u32] {
        self.cells.get(..self.len).unwrap_or_default()
    }

    /// Becomes a copy of `other`, at the cost of the cells that are in use.
    #[inline(always)]
    fn copy(&mut self, other: &Self) {
        (self.at, self.len) = (other.at, other.len);
        let (to, from) = (self.cells.iter_mut(), other.cells());
        // One cell is the common case, and not worth a call of `memcpy`.
        match from {
            [] => {}
            &[only] => self.cells[0] = only,
            _ => to.zip(from).for_each(|(to, from)| *to = *from),
        }
    }
}

/// A [`Pruner`] with the one function that runs it.
#[derive(Clone, Copy)]
pub struct LinkedPruner {
    pruner: Pruner,
    find: fn(&Pruner, &[u8], &mut Cursor, &mut Failures),
}

impl Link for Pruner {
    type Linked = LinkedPruner;
}

impl Pruner {
    /// Links this engine and not the other.
    pub const fn link(self) -> LinkedPruner {
        let find = match self {
            Self::Dfa { .. } => dfa::find,
            Self::Nfa { .. } => nfa::find,
        };
        LinkedPruner { pruner: self, find }
    }
}

impl LinkedPruner {
    /// Searches from `cursor` at least once, and adds the matches to its batch. `known` moves on to one unit after
    /// the end of the last.
    #[inline]
    pub(crate) fn find(&self, text: &[u8], cursor: &mut Cursor, known: &mut Failures) {
        (self.find)(&self.pruner, text, cursor, known);
    }
}
