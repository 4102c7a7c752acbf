//! The DFA's loop for an unoptimised build.
//!
//! It keeps to operators and indexing for bytes and two-byte characters, because any method would be a call.
//! That makes it ten times as fast there as the loop that an optimiser does best with.

use super::dfa::State;
use crate::format::{ClassId, Dfa, Form, TRIE_INDEX};
use crate::reads;
use crate::text::reader::Reader;

impl Dfa {
    /// See [`Dfa::walk`]. A cell has at most two bytes.
    pub(super) fn walk_unoptimized<const BACK: bool>(
        &self,
        text: &[u8],
        mut at: usize,
        last: usize,
        mut stops: impl FnMut(State, Option<ClassId>) -> bool,
    ) -> (Option<usize>, usize) {
        let (reader, (cells, width)) = (Reader::<BACK>::new(self.alphabet, text), self.cells.raw());
        let (by_byte, mask, first) = (self.alphabet.by_byte, self.cells.mask() as usize, at);
        let trie = if matches!(self.alphabet.form, Form::Chars) { self.alphabet.chars().trie } else { &[] };
        let (len, direct, has_trie) = (text.len(), by_byte.len(), !trie.is_empty());
        let (mut state, mut found) = (self.start(reader.behind(at)).0 as usize, None);
        while state != 0 && !(BACK && at < last) {
            let index = if BACK && at > 0 {
                at - 1
            } else if BACK {
                len
            } else {
                at
            };
            let byte = if index < len { text[index] as usize } else { usize::MAX };
            let (class, next);
            if byte < direct {
                (class, next) = (by_byte[byte] as usize, if BACK { index } else { at + 1 });
            } else if has_trie
                && index < len
                && let lead = if BACK && index > 0 { index - 1 } else { index }
                && lead + 1 < len
                && (!BACK || lead < index)
                && matches!((text[lead], text[lead + 1]), (0xC2..=0xDF, 0x80..=0xBF))
            {
                let entry = 2 * (text[lead] as usize & 31);
                let leaf = trie[entry] as usize | (trie[entry + 1] as usize) << 8;
                class = self
                    .alphabet
                    .chars()
                    .of_category(trie[2 * TRIE_INDEX + leaf + (text[lead + 1] as usize & 63)])
                    as usize;
                next = if BACK { lead } else { at + 2 };
            } else if let Some(unit) = reader.read(at) {
                (class, next) = (unit.0.0 as usize, unit.1);
            } else {
                if self.accepts_at_end(State(state as u32)) {
                    stops(State(state as u32), None);
                    found = Some(at);
                }
                break;
            }
            let place = state + class * width;
            let cell = (cells[place] as usize | (cells[place + 1] as usize) << 8) & mask;
            if cell & 1 != 0 {
                found = Some(at);
                if stops(State(state as u32), Some(ClassId(class as u16))) {
                    break;
                }
            }
            (state, at) = (cell & !1, next);
        }
        reads::count(at.abs_diff(first));
        (found, at)
    }
}
