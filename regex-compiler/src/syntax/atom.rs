//! What a pattern can match in one step, before it has an alphabet.

use std::cmp::Ordering;
use std::rc::Rc;

use regex_syntax::utf8::Utf8Sequences;

use crate::limits;
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Expr, Lengths};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Atom {
    Byte(ByteSet),
    /// A character, from a set of ASCII ones or from a set of others that is not empty.
    Chars(ByteSet, CharSet),
    /// The last byte of a character of the set. Only a mixed alphabet has these.
    Tail(CharSet),
}

/// Characters beyond ASCII, as ascending ranges.
#[derive(Clone, Debug, Eq)]
pub struct CharSet(pub Rc<[(char, char)]>);

impl CharSet {
    /// Whether it has every character beyond ASCII.
    pub fn is_everything(&self) -> bool {
        matches!(*self.0, [('\u{80}', char::MAX)] | [('\u{80}', '\u{D7FF}'), ('\u{E000}', char::MAX)])
    }
}

impl Ord for CharSet {
    /// Copies of a class may share their ranges, and most other sets differ in length. Neither needs them read.
    fn cmp(&self, other: &Self) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let (own, others) = (&self.0[..], &other.0[..]);
        if own.len() != others.len() {
            return own.len().cmp(&others.len());
        }
        let (mut index, len) = (0, own.len());
        while index < len && own[index].0 == others[index].0 && own[index].1 == others[index].1 {
            index += 1;
        }
        own.get(index).cmp(&others.get(index))
    }
}

impl PartialOrd for CharSet {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for CharSet {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Atom {
    pub fn of_chars(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let (mut ascii, mut others) = (ByteSet::EMPTY, Vec::new());
        for (first, last) in ranges {
            if first.is_ascii() {
                ascii |= ByteSet::range(first as u8, last.min('\x7F') as u8);
            }
            if !last.is_ascii() {
                others.push((first.max('\u{80}'), last));
            }
        }
        if others.is_empty() { Self::Byte(ascii) } else { Self::Chars(ascii, CharSet(others.into())) }
    }

    /// Tells most single bytes and characters apart.
    pub fn rough_hash(&self) -> usize {
        match self {
            Self::Byte(bytes) => bytes.rough_hash(),
            Self::Chars(_, CharSet(ranges)) | Self::Tail(CharSet(ranges)) => {
                ranges[0].0 as usize + ranges.len()
            }
        }
    }

    /// Its lengths in bytes.
    pub fn lengths(&self) -> Lengths {
        let Self::Chars(ascii, CharSet(ranges)) = self else { return Lengths::exactly(1) };
        let min = if ascii.is_empty() { ranges[0].0.len_utf8() } else { 1 };
        Lengths { min, max: Some(ranges[ranges.len() - 1].1.len_utf8()) }
    }

    /// Whether it has too many characters to be worth spelling out in bytes.
    pub fn is_large(&self) -> bool {
        let Self::Chars(_, CharSet(ranges)) = self else { return false };
        let some = ranges.iter().take(limits::SPELLED_CHARS as usize + 1);
        some.map(|&(first, last)| last as u32 - first as u32 + 1).sum::<u32>() > limits::SPELLED_CHARS
    }

    /// The same strings, a byte at a time.
    pub fn spelled(&self) -> Expr<ByteSet> {
        let (ascii, chars) = match self {
            Self::Byte(bytes) => return Expr::Leaf(*bytes),
            Self::Tail(_) => return Expr::Leaf(ByteSet::CONTINUATIONS),
            Self::Chars(ascii, chars) => (ascii, chars),
        };
        let mut ways: Vec<Vec<ByteSet>> = if ascii.is_empty() { Vec::new() } else { vec![vec![*ascii]] };
        for sequence in chars.0.iter().flat_map(|&(first, last)| Utf8Sequences::new(first, last)) {
            let way: Vec<_> =
                sequence.as_slice().iter().map(|range| ByteSet::range(range.start, range.end)).collect();
            let last = way.len() - 1;
            match ways.last_mut() {
                Some(before) if before.len() == way.len() && before[..last] == way[..last] => {
                    before[last] |= way[last]
                }
                _ => ways.push(way),
            }
        }
        Expr::alt(ways.into_iter().map(|way| Expr::concat(way.into_iter().map(Expr::Leaf))).collect())
    }

    /// For a class with no ASCII member, a superset of the two bytes that its characters begin with.
    pub fn first_two_bytes(&self) -> Option<Expr<ByteSet>> {
        let Self::Chars(ByteSet::EMPTY, CharSet(ranges)) = self else { return None };
        let (mut leads, mut seconds) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for sequence in ranges.iter().flat_map(|&(first, last)| Utf8Sequences::new(first, last)) {
            let [lead, second, ..] = sequence.as_slice() else { continue };
            leads |= ByteSet::range(lead.start, lead.end);
            seconds |= ByteSet::range(second.start, second.end);
        }
        Some(Expr::concat([leads, seconds].map(Expr::Leaf)))
    }

    /// A superset of the bytes that it can contain.
    pub fn bytes(&self) -> ByteSet {
        match self {
            Self::Byte(bytes) => *bytes,
            Self::Tail(_) => ByteSet::CONTINUATIONS,
            Self::Chars(ascii, _) => *ascii | !ByteSet::ASCII,
        }
    }
}
