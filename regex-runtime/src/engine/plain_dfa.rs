//! The plain DFA, whose step is a class, a transition and a test.
//!
//! It takes small DFAs over bytes that know of a match at its last byte, as for `(OK|ERROR)\r\n` but not `OK\b`.
//! It needs no code for UTF-8 or assertions.

use crate::format::PlainDfa;
use crate::format::cells::byte;
use crate::reads;

/// Twice the number of a state, plus one if it accepts.
#[derive(Clone, Copy)]
pub(crate) struct PlainState(pub u8);

impl PlainState {
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    pub fn accepts(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub fn number(self) -> usize {
        usize::from(self.0 / 2)
    }
}

impl PlainDfa {
    #[inline(always)]
    pub(crate) fn next(&self, state: PlainState, value: u8) -> PlainState {
        reads::count(1);
        let class = usize::from(byte(self.by_byte, value.into()));
        PlainState(byte(self.cells, state.number() * self.classes + class))
    }

    /// Whether a match can end after one more byte or later. In a minimal DFA, only the dead state leads to none.
    pub(crate) fn goes_on(&self, state: PlainState) -> bool {
        self.cells.iter().skip(state.number() * self.classes).take(self.classes).any(|&cell| cell != 0)
    }

    /// How many of `bytes` the longest match takes.
    #[inline(always)]
    pub(crate) fn longest<'t>(self, mut bytes: impl ExactSizeIterator<Item = &'t u8>) -> Option<usize> {
        let (mut state, len, mut left) = (PlainState(self.start), bytes.len(), usize::MAX);
        loop {
            if state.accepts() {
                left = bytes.len();
            }
            let (1.., Some(&value)) = (state.0, bytes.next()) else { return len.checked_sub(left) };
            state = self.next(state, value);
        }
    }
}
