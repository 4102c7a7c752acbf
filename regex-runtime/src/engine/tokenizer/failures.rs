//! Keeps tokenizing linear where scans read far past their tokens, as `a` and `a*b` do in `aaaa…`.
//!
//! The state in which a token ends is known to lead to no later match. The set of such states is carried
//! from token to token and stepped beside each scan, which stops when it meets one of them. So an offset is
//! read again only in a state that is new there. Only runaway states are kept: a scan in any other soon dies
//! or matches.

use super::{Column, StateId, Token};
use crate::format::{CELL_BYTES, Tokenizer};

/// The states that lead to no match after the start of the next token, as a bitmap.
pub struct Failures<'a> {
    known: &'a mut [u32],
    /// The same states at the offset that a scan has reached.
    ahead: &'a mut [u32],
    spare: &'a mut [u32],
}

impl<'a> Failures<'a> {
    /// `words` holds three bitmaps of the runaway states. They start as zeros, and last from token to token.
    #[inline]
    pub(crate) fn new(words: &'a mut [u32]) -> Self {
        let len = words.len() / 3;
        let (known, rest) = words.split_at_mut(len);
        let (ahead, spare) = rest.split_at_mut(len);
        Self { known, ahead, spare }
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.known.iter().all(|&word| word == 0)
    }

    /// The token at `start`. The set moves on to its end.
    #[cold]
    pub(crate) fn token(&mut self, tokenizer: &Tokenizer, text: &[u8], start: usize) -> Option<Token> {
        copy(self.known, self.ahead);
        let (token, _) = tokenizer.token_unless(text, start, |state, column| {
            let hopeless = contains(self.ahead, state);
            step(tokenizer, self.ahead, column, self.spare);
            hopeless
        });
        let (mut state, mut at) = (tokenizer.start(text, start), start);
        while at < token?.span.end {
            let (column, len) = tokenizer.column(text, at);
            step(tokenizer, self.known, column, self.spare);
            (state, at) = (tokenizer.step(state, column), at + len);
        }
        insert(tokenizer, self.known, state);
        token
    }
}

fn step(tokenizer: &Tokenizer, set: &mut [u32], column: Column, spare: &mut [u32]) {
    spare.fill(0);
    for (index, mut word) in set.iter().copied().enumerate() {
        while word != 0 {
            let state = StateId((32 * index + word.trailing_zeros() as usize) * CELL_BYTES);
            insert(tokenizer, spare, tokenizer.step(state, column));
            word &= word - 1;
        }
    }
    copy(spare, set);
}

fn insert(tokenizer: &Tokenizer, set: &mut [u32], state: StateId) {
    let state = state.0 / CELL_BYTES;
    if (1..tokenizer.runaways).contains(&state)
        && let Some(word) = set.get_mut(state / 32)
    {
        *word |= 1 << (state % 32);
    }
}

fn contains(set: &[u32], state: StateId) -> bool {
    let state = state.0 / CELL_BYTES;
    set.get(state / 32).is_some_and(|word| word >> (state % 32) & 1 != 0)
}

/// `copy_from_slice` would link a panic.
fn copy(from: &[u32], to: &mut [u32]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}
