//! The map from a text to the classes that the automata step over.
//!
//! A *unit* is what one step consumes: a byte, or a character, depending on the [`Form`].

use super::{Bytes, Linked, NIL, Shared};

declare! { alphabet_formats:
    /// The map from units to classes.
    struct Alphabet {
        /// The classes of the lowest bytes: all that need no context, or none when packed.
        by_byte: Bytes,
        /// Classifies a unit whose first byte is past `by_byte`.
        decoder: Linked<Decoder>,
        /// The classes of the other bytes, as pairs of a run's last byte and its class.
        runs: Bytes,
        /// By class, its kind as the unit behind in the high nibble and ahead in the low one.
        kinds: Bytes,
        form: Form,
        /// None in an alphabet of bytes.
        chars: Option<Shared<CharClasses>>,
    }

    /// The classes of characters beyond ASCII.
    struct CharClasses {
        /// Ascending entries of `width` bytes: a range's first code point above its class.
        ranges: Bytes,
        width: u8,
        /// The classes of an invalid byte after no character, after another one and after a word one.
        invalid: [u8; 3],
        /// For Unicode word assertions, a bitmap of the word classes followed by one of ASCII's.
        words: Bytes,
        /// In a mixed alphabet that is made for speed or has more than 256 classes, a `u16` for each byte from 0x80 on, in place of `runs`.
        wide_rows: Bytes,
        /// For each 64 characters of the basic plane a `u16`, the offset of their leaf, and then the leaves. It trades
        /// size for speed, and may be empty.
        trie: Bytes,
        /// Whether `ranges` and `trie` are tables that all patterns share, whose entries are not classes but categories.
        has_categories: bool,
        /// If so, the class of each.
        by_category: [u8; 16],
    }

    /// How to find a unit's class.
    enum Decoder {
        Byte,
        /// All characters beyond ASCII are alike, as they are to `[^,]`.
        AnyChar,
        Char,
        /// Characters, for a pattern with Unicode word assertions.
        WordChar,
        /// For [`Form::Mixed`].
        ByteInContext,
    }
}

impl Alphabet {
    #[inline(always)]
    pub(crate) const fn chars(&self) -> &'static CharClasses {
        if let Some(chars) = self.chars { chars } else { NO_CHARS }
    }
}

const NO_CHARS: &CharClasses = &CharClasses {
    ranges: NIL,
    width: 0,
    invalid: [0; 3],
    words: NIL,
    wide_rows: NIL,
    trie: NIL,
    has_categories: false,
    by_category: [0; 16],
};

/// A set of units that a pattern cannot tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClassId(pub u16);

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

/// The entries of the first level of the trie.
pub const TRIE_INDEX: usize = 1024;
