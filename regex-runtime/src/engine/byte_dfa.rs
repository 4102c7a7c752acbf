//! A small DFA over bytes that only tells whether there is a match, with no branch on the text.
//!
//! It takes patterns whose minimal DFA is small, so not `\w{300}`. Its first states
//! never lead anywhere else, so a step need not test for them. With up to ten states it is a shift
//! DFA: a byte's row fits a word, and a step is one shift. Otherwise one load steps over two bytes.

use core::hint::select_unpredictable;

use crate::format::cells::bit;
use crate::format::{ByteDfa, ByteRows};
use crate::reads;

impl ByteDfa {
    /// None if the text is too long, or has a character that needs a full DFA.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn is_match(&self, text: &[u8]) -> Option<bool> {
        if self.longest.is_some_and(|longest| text.len() > longest) { None } else { self.decide(text) }
    }

    #[cfg_attr(optimized_caller, inline(always))]
    fn decide(&self, mut text: &[u8]) -> Option<bool> {
        let mut state = usize::from(self.start);
        let settled = self.matched.max(self.undecided).unwrap_or(0);
        while let Some((stretch, rest)) = text.split_at_checked(self.stride.max(1)) {
            state = self.rows.walk(state, stretch);
            text = if state <= settled { &[] } else { rest };
        }
        state = self.rows.walk(state, text);
        (Some(state) != self.undecided).then(|| bit(self.accepts, state))
    }
}

impl ByteRows {
    /// Goes two bytes at a time, after one that an odd length leaves over. That one takes no branch.
    #[cfg_attr(optimized, inline(always))]
    fn walk(self, state: usize, text: &[u8]) -> usize {
        let Some(&first) = text.first() else { return state };
        reads::count(text.len());
        let (odd, pairs) = text.as_rchunks::<2>();
        match self {
            Self::Shifts(words) => {
                let Some(words) = words.as_chunks().0.first_chunk::<256>() else { return 0 };
                let step = |state: u64, byte: u8| {
                    u64::from_le_bytes(words[usize::from(byte)]).wrapping_shr(state as u32)
                };
                let mut state = select_unpredictable(odd.is_empty(), state as u64, step(state as u64, first));
                for &[first, second] in pairs {
                    state = step(step(state, first), second);
                }
                state as usize % 64
            }
            Self::Pairs { offsets, cells } => {
                let Some(offsets) = offsets.as_chunks().0.as_chunks::<2>().0.first_chunk::<256>() else {
                    return 0;
                };
                let offset = |byte: u8, place: usize| {
                    usize::from(u16::from_le_bytes(offsets[usize::from(byte)][place]))
                };
                let step = |state: u8, row: usize| {
                    cells.get(row..row + 256).map_or(0, |row| row[usize::from(state)])
                };
                let mut state =
                    select_unpredictable(odd.is_empty(), state as u8, step(state as u8, offset(first, 0)));
                for &[first, second] in pairs {
                    state = step(state, offset(first, 0) + offset(second, 1));
                }
                state.into()
            }
        }
    }
}
