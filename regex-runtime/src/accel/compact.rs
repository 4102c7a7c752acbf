//! A small DFA over bytes that only tells whether there is a match, with no branch on the text.
//!
//! It takes patterns whose minimal DFA is small, so not `\w{300}`. Its first states
//! never lead anywhere else, so a step need not test for them. With up to ten states, a byte's
//! row fits a word and a step is one shift; otherwise one load steps over two bytes.

use core::hint::select_unpredictable;

use crate::accel_format::Compacted;
use crate::reads;
use crate::table::{Header, bit};

/// The bytes between two tests for a state that settles the answer.
const STRIDE: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Compact {
    /// A longer text is better served by the pattern's other fast paths.
    longest: usize,
    start: u8,
    /// A bitmap of the states that accept at the end of the text.
    accepts: &'static [u8],
    /// The states in which there is a match, and in which there is a character that the table does
    /// not cover. They come right after the dead state 0, and either may be missing.
    matched: Option<usize>,
    undecided: Option<usize>,
    rows: Rows,
}

#[derive(Clone, Copy)]
enum Rows {
    /// A state is the place in a row of the six bits that hold the next state.
    Shifts(&'static [[u8; 8]; 256]),
    /// There is a row of cells for each pair of bytes, and for each byte alone.
    Loads {
        /// What a byte adds to the offset of a row, as the first of a pair and as the second. Alone,
        /// it counts as the first.
        offsets: &'static [[[u8; 2]; 2]; 256],
        cells: &'static [u8],
    },
}

impl Compact {
    pub const fn read(table: &'static [u8]) -> Option<Self> {
        let mut header = Header::new(table);
        let longest = match header.optional() {
            Some(longest) => longest,
            None => usize::MAX,
        };
        let (layout, start, accepts) = (header.number(), header.number() as u8, header.bytes());
        let (matched, undecided, by_byte) = (header.optional(), header.optional(), header.bytes());
        let rows = if layout == Compacted::Shifts as usize {
            let Some(words) = by_byte.as_chunks().0.first_chunk() else { return None };
            Rows::Shifts(words)
        } else {
            let Some(offsets) = by_byte.as_chunks().0.as_chunks().0.first_chunk() else { return None };
            Rows::Loads { offsets, cells: header.bytes() }
        };
        Some(Self { longest, start, accepts, matched, undecided, rows })
    }

    /// None if the text is too long, or has a character that needs a full DFA.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_match(&self, mut text: &[u8]) -> Option<bool> {
        if text.len() > self.longest {
            return None;
        }
        let mut state = usize::from(self.start);
        while self.longest > STRIDE
            && let Some((stretch, rest)) = text.split_at_checked(STRIDE)
        {
            (state, text) = (self.rows.walk(state, stretch), rest);
            if state <= self.matched.max(self.undecided).unwrap_or(0) {
                text = &[];
            }
        }
        state = self.rows.walk(state, text);
        (Some(state) != self.undecided).then(|| bit(self.accepts, state))
    }
}

impl Rows {
    /// Goes two bytes at a time, after one that an odd length leaves over. That one takes no branch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(self, state: usize, text: &[u8]) -> usize {
        let Some(&first) = text.first() else { return state };
        reads::count(text.len());
        let (odd, pairs) = text.as_rchunks::<2>();
        match self {
            Self::Shifts(words) => {
                let step = |state: u64, byte: u8| {
                    u64::from_le_bytes(words[usize::from(byte)]).wrapping_shr(state as u32)
                };
                let mut state = select_unpredictable(odd.is_empty(), state as u64, step(state as u64, first));
                for &[first, second] in pairs {
                    state = step(step(state, first), second);
                }
                state as usize % 64
            }
            Self::Loads { offsets, cells } => {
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
