//! The memo of failures, after Reps, which keeps an iteration or a lexer linear where searches overrun their matches.
//!
//! Whatever is alive one unit after the end of the reported match leads to no match, or that would have been preferred.
//! These states are carried into the next search and stepped beside it, and it drops any state of its own that meets
//! one. So an offset is read again only in a state that is new there. Forgetting a failure costs time, but never
//! changes an answer. A search that does so is called a *pruner*.

pub(crate) mod dfa;
pub(super) mod nfa;

use core::panic::RefUnwindSafe;

use crate::context::Search;
use crate::cursor::Cursor;
use crate::format::{Link, Pruner};

/// The states that lead to no match from an offset on.
#[derive(Clone)]
pub struct Failures<Cells: ?Sized = [u32]> {
    /// Where the next search starts, or one unit later. In a lexer whose offset has been moved on, it may be earlier.
    at: usize,
    /// The cells that are in use. None are if no state has failed.
    len: usize,
    /// A list of a DFA's states, or a bitmap of a Thompson automaton's.
    cells: Cells,
}

impl Failures {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Their offset, and the cells that are in use.
    #[inline]
    pub(crate) fn saved(&self) -> (usize, &[u32]) {
        (self.at, self.cells())
    }

    /// Takes back what [`Self::saved`] gave, or the first of its cells.
    #[inline]
    pub(crate) fn restore(&mut self, at: usize, cells: &[u32]) {
        copy(cells, &mut self.cells);
        (self.at, self.len) = (at, cells.len().min(self.cells.len()));
    }

    #[inline(always)]
    fn cells(&self) -> &[u32] {
        self.cells.get(..self.len).unwrap_or_default()
    }
}

/// All that searches of one text must remember to stay linear: cells for failures, and for the sweeps of look-arounds.
#[derive(Clone)]
pub struct LinearMemory<const FAILURES: usize, const SPARE: usize> {
    pub(crate) failures: Failures<[u32; FAILURES]>,
    /// For the sweeps. A lexer without any steps its failures here.
    pub(crate) spare: [u32; SPARE],
}

impl<const FAILURES: usize, const SPARE: usize> LinearMemory<FAILURES, SPARE> {
    pub(crate) const EMPTY: Self =
        Self { failures: Failures { at: 0, len: 0, cells: [0; _] }, spare: [0; _] };
}

/// A search that remembers its failures.
pub trait Prunes: Sync + RefUnwindSafe {
    /// Searches from `cursor` at least once, and adds the matches to its batch. `known` moves on to one unit after the
    /// end of the last.
    fn find(&self, search: &mut Search<'_>, cursor: &mut Cursor, known: &mut Failures);
}

impl Link for Pruner {
    type Linked = &'static dyn Prunes;
}

impl Pruner {
    /// Links this engine and no other.
    #[inline]
    pub const fn link(self) -> &'static dyn Prunes {
        match self {
            Self::Dfa(dfas) => dfas,
            Self::Nfa(nfa) => nfa,
            Self::LookNfa(nfa) => nfa,
        }
    }
}

/// `copy_from_slice` would link a panic, and call `memcpy` for what is mostly one cell.
#[inline(always)]
fn copy(from: &[u32], to: &mut [u32]) {
    match (from, to) {
        (&[only], [first, ..]) => *first = only,
        (from, to) => to.iter_mut().zip(from).for_each(|(to, from)| *to = *from),
    }
}
