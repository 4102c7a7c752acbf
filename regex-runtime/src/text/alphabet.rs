//! Cuts a text into units, and finds their classes.

use super::utf8;
use crate::format::cells::{array, bit, byte};
use crate::format::{Alphabet, CharClasses, ClassId, Decoder, Form, Kind, Link, TRIE_INDEX};
use crate::{reads, simd};

/// What one step of an automaton consumes.
#[derive(Clone, Copy)]
pub struct Unit {
    pub(crate) class: ClassId,
    pub(crate) len: usize,
}

type Decode = fn(&Alphabet, &[u8], usize) -> Unit;

impl Link for Decoder {
    type Linked = Decode;
}

impl Decoder {
    /// Links this way of decoding and no other.
    pub const fn link(self) -> Decode {
        match self {
            Self::Byte => Alphabet::packed_byte,
            Self::AnyChar => Alphabet::any_character,
            Self::Char => Alphabet::character::<false>,
            Self::WordChar => Alphabet::character::<true>,
            Self::ByteInContext => Alphabet::byte_in_context,
        }
    }
}

impl Alphabet {
    /// Whether a unit's class can depend on bytes that follow its first.
    pub(crate) const fn looks_ahead(&self) -> bool {
        matches!(self.form, Form::Chars) || !self.chars().words.is_empty()
    }

    /// The unit that starts at `at`.
    #[inline(always)]
    pub(crate) fn next(&self, text: &[u8], at: usize) -> Option<Unit> {
        reads::count(1);
        Some(match self.by_byte.get(usize::from(*text.get(at)?)) {
            Some(&class) => Unit { class: ClassId(class as u16), len: 1 },
            None => (self.decoder)(self, text, at),
        })
    }

    /// The class and the length of the unit that starts at `at`, for `regex-explain`.
    #[inline]
    pub fn unit_at(&self, text: &[u8], at: usize) -> Option<(ClassId, usize)> {
        self.next(text, at).map(|unit| (unit.class, unit.len))
    }

    /// [`Self::next`] for an alphabet of characters, with the common cases beyond ASCII inline.
    #[inline(always)]
    pub(crate) fn next_in_trie(&self, text: &[u8], at: usize) -> Option<Unit> {
        let (Some(place), Some((index, leaves))) = (TriePlace::of(text.get(at..)?), self.trie()) else {
            return self.next(text, at);
        };
        reads::count(1);
        Some(Unit {
            class: ClassId(self.chars().of_category(place.entry(index, leaves)) as u16),
            len: place.len,
        })
    }

    /// For a loop that decodes many characters.
    #[inline(always)]
    pub(crate) fn hoisted_trie(&self) -> Option<Trie> {
        let (index, leaves) = self.trie().filter(|_| self.form == Form::Chars)?;
        Some(Trie { index, leaves, chars: *self.chars() })
    }

    /// [`Self::next`] without the function pointer, which a constant cannot call.
    pub(crate) const fn const_next(&self, text: &[u8], at: usize) -> Unit {
        match self.form {
            Form::Bytes => self.packed_byte(text, at),
            Form::Chars => self.character::<true>(text, at),
            Form::Mixed => self.byte_in_context(text, at),
        }
    }

    /// The unit that ends at `at`.
    #[inline(always)]
    pub(crate) fn previous(&self, text: &[u8], at: usize) -> Option<Unit> {
        let last = at.checked_sub(1)?;
        if self.form == Form::Chars && utf8::is_continuation(byte(text, last)) {
            let lead = utf8::lead(text, last);
            let unit = (self.decoder)(self, text, lead);
            if lead + unit.len == at {
                reads::count(1);
                return Some(unit);
            }
        }
        self.next(text, last)
    }

    /// The offset of the unit that ends at `at`, which is not 0.
    #[inline]
    pub(crate) const fn unit_before(&self, text: &[u8], at: usize) -> usize {
        let lead = if matches!(self.form, Form::Chars) { utf8::lead(text, at - 1) } else { at - 1 };
        match utf8::decode(text, lead) {
            Some((_, len)) if lead + len == at => lead,
            _ => at - 1,
        }
    }

    /// The nearest offset from `at` on, forwards or with `BACK` backwards, that lies between two units.
    #[inline]
    pub(crate) fn unit_boundary<const BACK: bool>(&self, text: &[u8], at: usize) -> usize {
        let after = self.align(text, at);
        if BACK && after != at { utf8::lead(text, at) } else { after }
    }

    /// The first offset from `at` on at which a unit starts.
    #[inline(always)]
    pub(crate) fn align(&self, text: &[u8], at: usize) -> usize {
        if at != 0 && self.form == Form::Chars { utf8::boundary(text, at) } else { at }
    }

    #[inline(always)]
    pub(crate) const fn as_behind(&self, class: ClassId) -> Kind {
        Kind(byte(self.kinds, class.0 as usize) >> 4)
    }

    #[inline(always)]
    pub(crate) const fn as_ahead(&self, class: ClassId) -> Kind {
        Kind(byte(self.kinds, class.0 as usize) & 7)
    }

    #[inline(always)]
    pub(crate) fn behind(&self, text: &[u8], at: usize) -> Kind {
        if self.kinds.is_empty() {
            return Kind::EDGE;
        }
        self.previous(text, at).map_or(Kind::EDGE, |unit| self.as_behind(unit.class))
    }

    #[inline(always)]
    pub(crate) fn ahead(&self, text: &[u8], at: usize) -> Kind {
        if self.kinds.is_empty() {
            return Kind::EDGE;
        }
        self.next(text, at).map_or(Kind::EDGE, |unit| self.as_ahead(unit.class))
    }

    /// The two levels of the trie.
    #[inline(always)]
    pub(crate) fn trie(&self) -> Option<(&'static [[u8; 2]; TRIE_INDEX], &'static [u8])> {
        let (index, leaves) = self.chars().trie.split_at_checked(2 * TRIE_INDEX)?;
        Some((index.as_chunks().0.first_chunk()?, leaves))
    }

    #[inline]
    const fn byte_class(&self, value: u8) -> u8 {
        if (value as usize) < self.by_byte.len() {
            return self.by_byte[value as usize];
        }
        let mut runs = self.runs;
        while let [last, class, rest @ ..] = runs {
            if value <= *last {
                return *class;
            }
            runs = rest;
        }
        0
    }

    #[inline]
    const fn packed_byte(&self, text: &[u8], at: usize) -> Unit {
        Unit { class: ClassId(self.byte_class(byte(text, at)) as u16), len: 1 }
    }

    const fn character<const WORDS: bool>(&self, text: &[u8], at: usize) -> Unit {
        if byte(text, at) < 0x80 {
            return self.packed_byte(text, at);
        }
        match utf8::decode(text, at) {
            Some((code, len)) => Unit { class: ClassId(self.chars().class(code) as u16), len },
            None if WORDS => Unit { class: ClassId(self.chars().invalid_at(text, at) as u16), len: 1 },
            None => Unit { class: ClassId(self.chars().invalid[0] as u16), len: 1 },
        }
    }

    /// For patterns like `[^,]`, to which all characters beyond ASCII are alike.
    fn any_character(&self, text: &[u8], at: usize) -> Unit {
        if byte(text, at) < 0x80 {
            return self.packed_byte(text, at);
        }
        let (class, len) = match utf8::decode(text, at) {
            Some((_, len)) => (self.chars().first_class(), len),
            None => (self.chars().invalid[0], 1),
        };
        Unit { class: ClassId(class as u16), len }
    }

    /// A byte's own class is the first of a row. A continuation byte adds the class of the
    /// character that it ends. Under word assertions, a lead byte adds what it begins.
    const fn byte_in_context(&self, text: &[u8], at: usize) -> Unit {
        let value = byte(text, at);
        let context = if utf8::is_continuation(value) {
            let lead = utf8::lead(text, at);
            match utf8::decode(text, lead) {
                Some((code, len)) if lead + len == at + 1 => self.chars().class(code),
                _ => self.chars().invalid_at(text, at),
            }
        } else if self.chars().words.is_empty() {
            0
        } else {
            self.chars().wordness(text, at)
        };
        let row = match self.chars().wide_rows {
            [] => self.byte_class(value) as u16,
            _ if value < 0x80 => self.byte_class(value) as u16,
            rows => u16::from_le_bytes(array(rows, (value as usize - 0x80) * 2)),
        };
        Unit { class: ClassId(row.wrapping_add(context as u16)), len: 1 }
    }
}

impl CharClasses {
    #[inline]
    const fn first_class(&self) -> u8 {
        byte(self.ranges, 0) & if self.width == 3 { 7 } else { 0xFF }
    }

    /// The class that an entry of `ranges` or `trie` stands for.
    #[inline(always)]
    pub(crate) const fn of_category(&self, entry: u8) -> u8 {
        if self.has_categories { self.by_category[entry as usize % 16] } else { entry }
    }

    #[inline]
    const fn class(&self, code: u32) -> u8 {
        self.of_category(self.entry(code))
    }

    #[inline]
    const fn entry(&self, code: u32) -> u8 {
        if simd::VECTORS && code < 0x1_0000 && !self.trie.is_empty() {
            let leaf = u16::from_le_bytes(array(self.trie, code as usize / 64 * 2)) as usize;
            return byte(self.trie, 2 * TRIE_INDEX + leaf + code as usize % 64);
        }
        let (width, class_bits, mut count) = match self.width {
            3 => (3, 3, self.ranges.len() / 3),
            _ => (4, 11, self.ranges.len() / 4),
        };
        let (mut first, mut found) = (0, 0);
        while count > 0 {
            let half = count / 2;
            let entry = u32::from_le_bytes(array(self.ranges, (first + half) * width));
            if (entry >> class_bits) & 0x1F_FFFF <= code {
                found = entry & ((1 << class_bits) - 1);
                first += half + 1;
                count -= half + 1;
            } else {
                count = half;
            }
        }
        found as u8
    }

    /// 0 where no multi-byte character starts, 2 for a word character and 1 for another.
    const fn wordness(&self, text: &[u8], at: usize) -> u8 {
        match utf8::decode(text, at) {
            Some((code, _)) => 1 + bit(self.words, self.class(code) as usize) as u8,
            None => 0,
        }
    }

    /// Looking back from after a stray continuation byte, the word assertions of the `regex`
    /// crate see the character that starts within the three bytes before it. So do ours.
    const fn invalid_at(&self, text: &[u8], at: usize) -> u8 {
        let lead = utf8::lead(text, at);
        let value = byte(text, lead);
        let wordness = match text.split_at_checked(at + 1) {
            _ if value < 0x80 => 1 + bit(self.words, 256 + value as usize) as u8,
            Some((so_far, _)) => self.wordness(so_far, lead),
            None => 0,
        };
        byte(&self.invalid, wordness as usize)
    }
}

/// A copy of what decoding takes, which stays in registers.
pub(crate) struct Trie {
    index: &'static [[u8; 2]; TRIE_INDEX],
    leaves: &'static [u8],
    chars: CharClasses,
}

impl Trie {
    /// The class and the length of the character that `bytes` begin with, if the trie has it.
    #[inline(always)]
    pub fn class(&self, bytes: [u8; 3]) -> Option<(u8, usize)> {
        let place = TriePlace::of(&bytes)?;
        Some((self.chars.of_category(place.entry(self.index, self.leaves)), place.len))
    }
}

/// Where the trie has a character.
#[derive(Clone, Copy)]
struct TriePlace {
    leaf: usize,
    last: u8,
    /// In bytes.
    len: usize,
}

impl TriePlace {
    /// For the character that `bytes` begin with, if it has two bytes, or three that need no further check.
    #[inline(always)]
    fn of(bytes: &[u8]) -> Option<Self> {
        match *bytes {
            [lead @ 0xC2..=0xDF, last @ 0x80..=0xBF, ..] => {
                Some(Self { leaf: usize::from(lead & 31), last, len: 2 })
            }
            [lead @ (0xE1..=0xEC | 0xEE | 0xEF), middle @ 0x80..=0xBF, last @ 0x80..=0xBF, ..] => {
                Some(Self { leaf: usize::from(lead & 15) << 6 | usize::from(middle & 63), last, len: 3 })
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn entry(self, index: &[[u8; 2]; TRIE_INDEX], leaves: &[u8]) -> u8 {
        byte(leaves, usize::from(u16::from_le_bytes(index[self.leaf])) + usize::from(self.last & 63))
    }
}
