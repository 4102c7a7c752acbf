//! Assertions, as truth tables over the kinds of unit on their two sides.

use regex_syntax::hir;

use crate::format::Kind;

/// Everything that any assertion can tell about a unit. An alphabet merges those that its own
/// assertions treat alike, and numbers the rest as its [`Kind`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Edge,
    Newline,
    Return,
    AsciiWord,
    Word,
    Other,
    /// No character: invalid UTF-8, or the inside of a character.
    Invalid,
}

impl Sort {
    pub const ALL: [Self; 7] =
        [Self::Edge, Self::Newline, Self::Return, Self::AsciiWord, Self::Word, Self::Other, Self::Invalid];

    pub fn of_ascii(byte: u8) -> Self {
        match byte {
            b'\n' => Self::Newline,
            b'\r' => Self::Return,
            _ if byte == b'_' || byte.is_ascii_alphanumeric() => Self::AsciiWord,
            _ => Self::Other,
        }
    }

    /// The kind that stands for it until an alphabet is made.
    pub fn kind(self) -> Kind {
        Kind(self as u8)
    }
}

/// A bit for each [`Kind::context`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Look(pub u64);

impl Look {
    pub const START: Self = Self(0xFF);
    pub const END: Self = Self(0x0101_0101_0101_0101);
    /// Not inside a character.
    pub const BOUNDARY: Self = Self(!(Self::END.0 << Sort::Invalid as u8));

    pub fn from_fn(holds: impl Fn(Kind, Kind) -> bool) -> Self {
        let mut table = 0;
        for context in 0..64 {
            table |= u64::from(holds(Kind(context / 8), Kind(context % 8))) << context;
        }
        Self(table)
    }

    pub fn holds(self, behind: Kind, ahead: Kind) -> bool {
        self.0 >> behind.context(ahead) & 1 != 0
    }

    /// The kinds ahead for which it holds after `behind`, as bits.
    pub fn row(self, behind: Kind) -> u8 {
        (self.0 >> (behind.0 * 8)) as u8
    }

    /// The same assertion for a text that is read backwards.
    pub fn reversed(self) -> Self {
        Self::from_fn(|behind, ahead| self.holds(ahead, behind))
    }

    /// Whether it needs to know which characters beyond ASCII are word characters.
    pub fn needs_words(self) -> bool {
        let differs = |look: Self| look.row(Sort::Word.kind()) != look.row(Sort::Other.kind());
        differs(self) || differs(self.reversed())
    }

    pub fn of(look: hir::Look) -> Self {
        use Sort::{AsciiWord, Edge, Invalid, Newline, Return, Word};
        use hir::Look as L;
        let sort = |kind: Kind| Sort::ALL[usize::from(kind.0).min(Sort::ALL.len() - 1)];
        Self::from_fn(|behind, ahead| {
            let (behind, ahead) = (sort(behind), sort(ahead));
            let ascii = (behind == AsciiWord, ahead == AsciiWord);
            let word = (matches!(behind, AsciiWord | Word), matches!(ahead, AsciiWord | Word));
            let inside_crlf = behind == Return && ahead == Newline;
            match look {
                L::Start => behind == Edge,
                L::End => ahead == Edge,
                L::StartLF => matches!(behind, Edge | Newline),
                L::EndLF => matches!(ahead, Edge | Newline),
                L::StartCRLF => matches!(behind, Edge | Newline | Return) && !inside_crlf,
                L::EndCRLF => matches!(ahead, Edge | Newline | Return) && !inside_crlf,
                L::WordAscii => ascii.0 != ascii.1,
                L::WordAsciiNegate => ascii.0 == ascii.1,
                L::WordStartAscii => ascii == (false, true),
                L::WordEndAscii => ascii == (true, false),
                L::WordStartHalfAscii => !ascii.0,
                L::WordEndHalfAscii => !ascii.1,
                L::WordUnicode => word.0 != word.1,
                L::WordUnicodeNegate => word.0 == word.1 && behind != Invalid && ahead != Invalid,
                L::WordStartUnicode => word == (false, true),
                L::WordEndUnicode => word == (true, false),
                L::WordStartHalfUnicode => !word.0 && behind != Invalid,
                L::WordEndHalfUnicode => !word.1 && ahead != Invalid,
            }
        })
    }
}
