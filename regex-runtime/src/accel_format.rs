//! The encodings of the vector paths' tables, which the compiler writes for every target.

/// The bytes of a bit-stream instruction: its [`StreamOp`], the registers `target`, `a`, `b` and
/// `c`, the number `k`, and in two bytes the bit at which its carry is kept.
pub const STREAM_OP_BYTES: usize = 8;

/// The bytes of a set of units: its [`SetTest`] in ASCII text and in any text, a least byte and a
/// span, whether it holds the edge of the text, and three tables by low nibble. Those give the
/// high nibbles of its members below 0x80 and from it on, and the member of a sparse set.
pub const STREAM_SET_BYTES: usize = 53;

/// The most registers of a bit-stream program. Register 0 holds no bits and register 1 all.
pub const MAX_STREAM_REGISTERS: usize = 64;

/// The bits that a forward program may carry from one window to the next.
pub const CARRY_BITS: usize = 512;

/// An instruction of a bit-stream program. Bit `i` of a stream stands for the `i`th offset in
/// the direction of travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StreamOp {
    /// The offsets reached by consuming a unit of set `k`.
    Consumed,
    /// The offsets with a unit of set `k` before them in the text.
    Behind,
    /// The offsets with a unit of set `k` after them in the text.
    Ahead,
    /// `target = (a << k) & b | c`.
    Shift,
    /// Extends each bit of `a` through the run of `b` that it stands in, then adds `c`.
    Spread,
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

/// Added to a [`SetTest`] that finds the complement of the set.
pub const INVERTED: u8 = 8;

/// How a probe tests a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProbeTest {
    /// Sets some bits and compares. It serves one sequence of plain or case-folded bytes.
    Equal,
    /// Looks up the low nibble, to find which of eight buckets allow it. That tells nearly as much
    /// about a letter as both nibbles do, at half the cost.
    LowNibble,
    /// Looks up both nibbles.
    Nibbles,
}

impl ProbeTest {
    /// Each of them, in the order of their numbers.
    pub const ALL: [Self; 3] = [Self::Equal, Self::LowNibble, Self::Nibbles];

    /// The numbers of probes that have a kernel.
    pub const fn counts(self) -> &'static [usize] {
        match self {
            Self::Equal => &[2, 3, 4],
            Self::LowNibble => &[3, 4, 6, 8],
            Self::Nibbles => &[1, 2, 3, 4],
        }
    }
}

/// A probe's offset is less than this.
pub const PROBE_REACH: usize = 32;

/// How a compact DFA finds its next state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compacted {
    /// By shifting the byte's word, in which each state has [`SHIFT_BITS`].
    Shifts,
    /// By indexing the row of a pair of bytes.
    Loads,
}

/// Enough for any shift of a word.
pub const SHIFT_BITS: usize = 6;
