//! Parabix programs: instructions on streams that have a bit for each offset of the text.

use super::cells::array;
use super::{Alphabet, Bytes, Shared};

declare! { parabix_formats:
    /// A program.
    struct Parabix {
        alphabet: Shared<Alphabet>,
        registers: usize,
        result: usize,
        /// The register that marks where a match must end, for a pattern that ends in a run.
        stops: Option<usize>,
        /// Each is a [`UnitSet`].
        sets: Bytes,
        /// Each is an [`Instruction`].
        instructions: Bytes,
    }
}

/// What an instruction does. Bit `i` of a stream stands for the `i`th offset in
/// the direction of travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ParabixOp {
    /// The offsets reached by consuming a unit of set `k`.
    Consumed,
    /// The offsets with a unit of set `k` before them in the text.
    Behind,
    /// The offsets with a unit of set `k` after them in the text.
    Ahead,
    /// `target = (a << k) & b | c`.
    Shift,
    /// MatchStar: extends each bit of `a` through the run of `b` that it stands in, then adds `c`.
    MatchStar,
    /// Adds `a` to `target`, and if that changed it, goes back by `k` instructions.
    Grow,
}

/// How to test a vector of bytes for membership of a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetTest {
    /// One byte.
    Equal,
    /// One range.
    Range,
    /// Bytes below 0x80 whose low nibbles all differ.
    Sparse,
    /// Any set of bytes below 0x80.
    Low,
    /// Any set.
    Full,
}

/// An operation with its registers, its number `k`, and the bit at which its carry is kept.
#[derive(Clone, Copy)]
pub struct Instruction {
    pub op: ParabixOp,
    pub target: u8,
    /// `a`, `b` and `c`.
    pub sources: [u8; 3],
    pub k: u8,
    pub carry: u16,
}

impl Instruction {
    pub const BYTES: usize = 8;

    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let ([a, b, c], [low, high]) = (self.sources, self.carry.to_le_bytes());
        [self.op as u8, self.target, a, b, c, self.k, low, high]
    }

    #[inline(always)]
    pub(crate) fn from_bytes(&[op, target, a, b, c, k, low, high]: &[u8; Self::BYTES]) -> Self {
        use ParabixOp::{Ahead, Behind, Consumed, Grow, MatchStar, Shift};
        let op = match op {
            _ if op == Shift as u8 => Shift,
            _ if op == MatchStar as u8 => MatchStar,
            _ if op == Grow as u8 => Grow,
            _ if op == Consumed as u8 => Consumed,
            _ if op == Behind as u8 => Behind,
            _ => Ahead,
        };
        Self { op, target, sources: [a, b, c], k, carry: u16::from_le_bytes([low, high]) }
    }
}

/// A test for a set, or with `inverted` for its complement.
#[derive(Clone, Copy)]
pub struct Membership {
    pub test: SetTest,
    pub inverted: bool,
}

impl Membership {
    fn to_byte(self) -> u8 {
        (self.test as u8) << 1 | u8::from(self.inverted)
    }

    #[inline(always)]
    fn from_byte(byte: u8) -> Self {
        use SetTest::{Equal, Full, Low, Range, Sparse};
        let test = match byte >> 1 {
            test if test == Equal as u8 => Equal,
            test if test == Range as u8 => Range,
            test if test == Sparse as u8 => Sparse,
            test if test == Low as u8 => Low,
            _ => Full,
        };
        Self { test, inverted: byte & 1 != 0 }
    }
}

/// A set of units, with the operands of its tests.
#[derive(Clone, Copy)]
pub struct UnitSet {
    pub in_ascii_text: Membership,
    pub in_any_text: Membership,
    /// The least byte of a range, and how many follow it.
    pub least: u8,
    pub span: u8,
    /// Whether it holds the edge of the text.
    pub edge: bool,
    /// By low nibble, the high nibbles of its members below 0x80, as bits.
    pub low: [u8; 16],
    /// The same for its members from 0x80 on.
    pub high: [u8; 16],
    /// By low nibble, the member of a sparse set.
    pub sparse: [u8; 16],
}

impl UnitSet {
    pub const BYTES: usize = 53;

    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let (ascii, any) = (self.in_ascii_text.to_byte(), self.in_any_text.to_byte());
        let mut bytes = [0; _];
        bytes[..5].copy_from_slice(&[ascii, any, self.least, self.span, self.edge.into()]);
        bytes[5..].copy_from_slice([self.low, self.high, self.sparse].as_flattened());
        bytes
    }

    #[inline(always)]
    pub(crate) fn from_bytes(bytes: &[u8; Self::BYTES]) -> Self {
        let &[ascii, any, least, span, edge, ..] = bytes;
        Self {
            in_ascii_text: Membership::from_byte(ascii),
            in_any_text: Membership::from_byte(any),
            least,
            span,
            edge: edge != 0,
            low: array(bytes, 5),
            high: array(bytes, 21),
            sparse: array(bytes, 37),
        }
    }
}
