//! From text to the classes that the automata step over.
//!
//! A *unit* is what one step consumes: a byte, or a character, depending on the [`Form`].

use crate::table::{Header, array, bit, byte};
use crate::{reads, utf8};

/// A set of units that a pattern cannot tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClassId(pub u8);

/// What a pattern's assertions can tell about the unit on one side of an offset. Below 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind(pub u8);

impl Kind {
    /// No unit: the start or the end of the text.
    pub const EDGE: Self = Self(0);

    /// Which bit of an assertion's truth table stands for `self` behind and `ahead` ahead.
    #[inline(always)]
    pub const fn context(self, ahead: Self) -> usize {
        (self.0 as usize & 7) * 8 + (ahead.0 as usize & 7)
    }
}

/// What the units of an alphabet are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Bytes.
    Bytes,
    /// Characters. Each byte of invalid UTF-8 is a unit of its own.
    Chars,
    /// Bytes whose class also tells of the character that begins or ends with them, for patterns
    /// that need both views.
    Mixed,
}

#[derive(Clone, Copy)]
pub(crate) struct Unit {
    pub class: ClassId,
    pub len: usize,
}

/// The map from units to classes.
pub struct Alphabet {
    /// The classes of the lowest bytes: all that need no context, or none when packed.
    direct: &'static [u8],
    /// Classifies a unit whose first byte is past `direct`.
    classify: fn(&Alphabet, &[u8], usize) -> Unit,
    /// The classes of the other bytes, as pairs of a run's last byte and its class.
    runs: &'static [u8],
    /// By class, its kind as the unit behind in the high nibble and ahead in the low one.
    kinds: &'static [u8],
    form: Form,
    chars: Chars,
}

/// The classes of characters beyond ASCII.
struct Chars {
    /// Ascending entries of `width` bytes: a range's first code point above its class.
    ranges: &'static [u8],
    width: u8,
    /// The classes of an invalid byte after no character, after another one and after a word one.
    invalid: [u8; 3],
    /// For Unicode word assertions, a bitmap of the word classes followed by one of ASCII's.
    words: &'static [u8],
    /// A leaf number for each 64 characters of the basic plane, then the leaves. May be empty.
    trie: &'static [u8],
}

/// The length of the first level of the trie.
pub const TRIE_INDEX: usize = 1024;

impl Alphabet {
    /// Reads the tables. Only targets with vectors keep `trie`, which trades size for speed.
    pub const fn read(table: &'static [u8], trie: &'static [u8]) -> Self {
        let mut header = Header::new(table);
        let form = match header.number() {
            0 => Form::Bytes,
            1 => Form::Chars,
            _ => Form::Mixed,
        };
        let (direct, runs, kinds) = (header.bytes(), header.bytes(), header.bytes());
        let chars = Chars {
            width: header.number() as u8,
            ranges: header.bytes(),
            invalid: array(header.bytes(), 0),
            words: header.bytes(),
            trie: if crate::accel::ENABLED { trie } else { &[] },
        };
        let classify = match form {
            Form::Bytes => Self::packed_byte,
            Form::Chars if chars.words.is_empty() && chars.ranges.len() < 2 * chars.width as usize => {
                Self::any_character
            }
            Form::Chars if chars.words.is_empty() => Self::character::<false>,
            Form::Chars => Self::character::<true>,
            Form::Mixed => Self::byte_in_context,
        };
        Self { direct, classify, runs, kinds, form, chars }
    }

    #[inline(always)]
    pub(crate) const fn form(&self) -> Form {
        self.form
    }

    /// Whether a unit's class can depend on bytes that follow its first.
    pub(crate) const fn looks_ahead(&self) -> bool {
        matches!(self.form, Form::Chars) || !self.chars.words.is_empty()
    }

    /// The unit that starts at `at`.
    #[inline(always)]
    pub(crate) fn next(&self, text: &[u8], at: usize) -> Option<Unit> {
        reads::count(1);
        Some(match self.direct.get(usize::from(*text.get(at)?)) {
            Some(&class) => Unit { class: ClassId(class), len: 1 },
            None => (self.classify)(self, text, at),
        })
    }

    /// The class and the length of the unit that starts at `at`, for `regex-explain`.
    #[inline]
    pub fn unit_at(&self, text: &[u8], at: usize) -> Option<(ClassId, usize)> {
        self.next(text, at).map(|unit| (unit.class, unit.len))
    }

    /// [`Self::next`] for an alphabet of characters, with the common cases beyond ASCII inline.
    #[allow(dead_code, reason = "only targets with vectors have a trie")]
    #[inline(always)]
    pub(crate) fn next_in_trie(&self, text: &[u8], at: usize) -> Option<Unit> {
        let (leaf, last, len) = match *text.get(at..)? {
            [lead @ 0xC2..=0xDF, last @ 0x80..=0xBF, ..] => (usize::from(lead & 31), last, 2),
            [lead @ (0xE1..=0xEC | 0xEE | 0xEF), middle @ 0x80..=0xBF, last @ 0x80..=0xBF, ..] => {
                (usize::from(lead & 15) << 6 | usize::from(middle & 63), last, 3)
            }
            _ => return self.next(text, at),
        };
        let Some((index, leaves)) = self.trie() else { return self.next(text, at) };
        reads::count(1);
        let class = byte(leaves, usize::from(index[leaf]) * 64 + usize::from(last & 63));
        Some(Unit { class: ClassId(class), len })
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
            let unit = (self.classify)(self, text, lead);
            if lead + unit.len == at {
                reads::count(1);
                return Some(unit);
            }
        }
        self.next(text, last)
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
    #[allow(dead_code, reason = "only targets with vectors have one")]
    pub(crate) const fn trie(&self) -> Option<(&'static [u8; TRIE_INDEX], &'static [u8])> {
        self.chars.trie.split_first_chunk()
    }

    #[inline]
    const fn byte_class(&self, value: u8) -> u8 {
        if (value as usize) < self.direct.len() {
            return self.direct[value as usize];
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
        Unit { class: ClassId(self.byte_class(byte(text, at))), len: 1 }
    }

    const fn character<const WORDS: bool>(&self, text: &[u8], at: usize) -> Unit {
        if byte(text, at) < 0x80 {
            return self.packed_byte(text, at);
        }
        match utf8::decode(text, at) {
            Some((code, len)) => Unit { class: ClassId(self.chars.class(code)), len },
            None if WORDS => Unit { class: ClassId(self.chars.invalid_at(text, at)), len: 1 },
            None => Unit { class: ClassId(self.chars.invalid[0]), len: 1 },
        }
    }

    /// For patterns like `[^,]`, to which all characters beyond ASCII are alike.
    fn any_character(&self, text: &[u8], at: usize) -> Unit {
        if byte(text, at) < 0x80 {
            return self.packed_byte(text, at);
        }
        let (class, len) = match utf8::decode(text, at) {
            Some((_, len)) => (self.chars.first_class(), len),
            None => (self.chars.invalid[0], 1),
        };
        Unit { class: ClassId(class), len }
    }

    /// A byte's own class is the first of a row. A continuation byte adds the class of the
    /// character that it ends. Under word assertions, a lead byte adds what it begins.
    const fn byte_in_context(&self, text: &[u8], at: usize) -> Unit {
        let value = byte(text, at);
        let context = if utf8::is_continuation(value) {
            let lead = utf8::lead(text, at);
            match utf8::decode(text, lead) {
                Some((code, len)) if lead + len == at + 1 => self.chars.class(code),
                _ => self.chars.invalid_at(text, at),
            }
        } else if self.chars.words.is_empty() {
            0
        } else {
            self.chars.wordness(text, at)
        };
        Unit { class: ClassId(self.byte_class(value).wrapping_add(context)), len: 1 }
    }
}

impl Chars {
    #[inline]
    const fn first_class(&self) -> u8 {
        byte(self.ranges, 0) & if self.width == 3 { 7 } else { 0xFF }
    }

    #[inline]
    const fn class(&self, code: u32) -> u8 {
        if crate::accel::ENABLED && code < 0x1_0000 && !self.trie.is_empty() {
            let leaf = byte(self.trie, code as usize / 64) as usize;
            return byte(self.trie, TRIE_INDEX + leaf * 64 + code as usize % 64);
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
