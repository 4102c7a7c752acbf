//! The units of a text in either direction, for the inner loops of DFAs.

use super::utf8;
use crate::format::{Alphabet, ClassId, Form, Kind};
use crate::reads;
use crate::simd::VECTORS;

/// Reads a text forwards, or with `BACK` backwards, where "ahead" means towards the start.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a, const BACK: bool> {
    alphabet: &'a Alphabet,
    /// A copy, which stays in registers.
    by_byte: &'a [u8],
    text: &'a [u8],
}

impl<'a, const BACK: bool> Reader<'a, BACK> {
    #[inline(always)]
    pub fn new(alphabet: &'a Alphabet, text: &'a [u8]) -> Self {
        Self { alphabet, by_byte: alphabet.by_byte, text }
    }

    /// The class of the unit ahead of `at`, and the offset beyond it.
    #[inline(always)]
    pub fn read(self, at: usize) -> Option<(ClassId, usize)> {
        let index = if BACK { at.wrapping_sub(1) } else { at };
        // Unlike `get`, indexing is no call in an unoptimised build.
        if index >= self.text.len() {
            return None;
        }
        let byte = self.text[index] as usize;
        if byte < self.by_byte.len() {
            reads::count(1);
            return Some((ClassId(self.by_byte[byte] as u16), if BACK { index } else { at + 1 }));
        }
        if VECTORS && self.alphabet.form == Form::Chars {
            let lead = if BACK { utf8::lead(self.text, index) } else { at };
            let unit = self.alphabet.next_in_trie(self.text, lead)?;
            if !BACK || lead + unit.len == at {
                return Some((unit.class, if BACK { lead } else { at + unit.len }));
            }
        }
        let unit =
            if BACK { self.alphabet.previous(self.text, at) } else { self.alphabet.next(self.text, at) }?;
        Some((unit.class, if BACK { at - unit.len } else { at + unit.len }))
    }

    /// The same if that unit is a byte of the alphabet's table. A loop over these alone has no call in it, and so
    /// keeps its values in registers.
    #[inline(always)]
    pub fn read_byte(self, at: usize) -> Option<(ClassId, usize)> {
        let index = if BACK { at.wrapping_sub(1) } else { at };
        let class = *self.by_byte.get(usize::from(*self.text.get(index)?))?;
        reads::count(1);
        Some((ClassId(class.into()), if BACK { index } else { at + 1 }))
    }

    #[inline(always)]
    pub fn text(self) -> &'a [u8] {
        self.text
    }

    /// Whether `at` lies beyond `last`.
    #[inline(always)]
    pub fn is_past(self, at: usize, last: usize) -> bool {
        if BACK { at < last } else { at > last }
    }

    /// The kind of the unit behind `at`.
    #[inline(always)]
    pub fn behind(self, at: usize) -> Kind {
        if BACK { self.alphabet.ahead(self.text, at) } else { self.alphabet.behind(self.text, at) }
    }

    /// The kinds of a unit: while it lies ahead, and once it lies behind.
    #[inline(always)]
    pub fn kinds(self, class: ClassId) -> (Kind, Kind) {
        let (ahead, behind) = (self.alphabet.as_ahead(class), self.alphabet.as_behind(class));
        if BACK { (behind, ahead) } else { (ahead, behind) }
    }
}
