//! Runs the tokenizer across token boundaries, and notes only where they lie. No branch depends on them.

use core::hint::select_unpredictable;

use super::{Cell, Column, StateId};
use crate::format::{Alphabet, CELL_BYTES, CharClasses, TRIE_INDEX, Tokenizer};
use crate::reads;

/// The bytes of the unrolled loop.
const STRIDE: usize = 8;

const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; STRIDE]);

impl Tokenizer {
    /// Sets a bit in `words` for `from` and for the end of each token from there on, up to one that must back up or the
    /// last of the text. Gives how many words it has written, and the offset that it has read to.
    #[inline]
    pub(crate) fn boundaries(&self, text: &[u8], from: usize, words: &mut [u64]) -> (usize, usize) {
        let (mut state, mut at, mut count) = (self.start(text, from), from, 0);
        let (narrow, column_bytes) = (Narrow::of(self.alphabet), self.states * CELL_BYTES);
        for word in words {
            let (base, mut ends) = (from + 64 * count, u64::from(count == 0));
            while at < base + 64 && state != StateId::DEAD {
                let stride = text.get(at..).and_then(<[u8]>::first_chunk::<STRIDE>);
                if let Some(bytes) = stride
                    .filter(|&&bytes| u64::from_ne_bytes(bytes) & HIGH_BITS == 0 && at + STRIDE <= base + 64)
                {
                    // The dead state leads to itself and ends no token.
                    let mut own = 0;
                    for (index, &byte) in bytes.iter().enumerate() {
                        let Some(Cell { next, action }) = self.ascii_cell(state, byte) else {
                            return (count, at);
                        };
                        (state, own) = (next, own | u64::from(action.ends()) << index);
                    }
                    reads::count(STRIDE);
                    (ends, at) = (ends | own << (at - base), at + STRIDE);
                    continue;
                }
                while at < base + 64 && state != StateId::DEAD {
                    let (column, len) = narrow
                        .and_then(|narrow| narrow.class(text, at))
                        .map(|(class, len)| (Column(class * column_bytes), len))
                        .unwrap_or_else(|| self.column(text, at));
                    let Some(Cell { next, action }) = self.cell(state, column).filter(|_| len > 0) else {
                        state = StateId::DEAD;
                        break;
                    };
                    (state, ends, at) = (next, ends | u64::from(action.ends()) << (at - base), at + len);
                }
            }
            (*word, count) = (ends, count + 1);
            if state == StateId::DEAD {
                break;
            }
        }
        (count, at)
    }
}

/// The classes of the characters of one or two bytes.
#[derive(Clone, Copy)]
struct Narrow {
    ascii: &'static [u8; 128],
    index: &'static [[u8; 2]; TRIE_INDEX],
    leaves: &'static [u8],
    chars: &'static CharClasses,
}

impl Narrow {
    #[inline(always)]
    fn of(alphabet: &Alphabet) -> Option<Self> {
        let (index, leaves) = alphabet.trie()?;
        Some(Self { ascii: alphabet.by_byte.first_chunk()?, index, leaves, chars: alphabet.chars() })
    }

    /// The class and the length of such a character at `at`, with no branch on which length it has.
    #[inline(always)]
    fn class(self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let &[lead, last] = text.get(at..)?.first_chunk()?;
        let is_pair = (lead.wrapping_sub(0xC2) < 0x1E) & (last & 0xC0 == 0x80);
        select_unpredictable(lead.is_ascii(), true, is_pair).then_some(())?;
        reads::count(1);
        let leaf = usize::from(u16::from_le_bytes(self.index[usize::from(lead & 31)]));
        let of_pair = self.chars.of_category(*self.leaves.get(leaf + usize::from(last & 63))?);
        let class = select_unpredictable(lead.is_ascii(), self.ascii[usize::from(lead & 0x7F)], of_pair);
        Some((class.into(), 1 + usize::from(lead >> 7)))
    }
}
