//! The instructions of a pattern that is mostly literals and runs. `engine/bytecode.rs` runs them.

use super::Bytes;

declare! {
    bytecode_formats:

    /// Each instruction is an [`Op`] and its operands. Any byte below 0x80 is one too, which matches itself.
    ///
    /// A *set* is pairs of a first byte and the distance to a last one, which may wrap. The low four bits of its
    /// instruction count them. A *jump* is a `u16`: the bytes to pass, after the instruction.
    struct Bytecode {
        code: Bytes,
    }

    /// One of several patterns that are tried in turn at the start of a text.
    struct AnchoredMember {
        /// The literal that it begins with, up to four bytes and the first lowest, and the bits that those take.
        head: u32,
        mask: u32,
        /// Goes on after the literal, from this offset.
        head_len: usize,
        code: Bytecode,
    }
}

/// The first byte of each kind of instruction.
pub enum Op {}

impl Op {
    /// Writes the offset to the slot that its low six bits name.
    pub const SAVE: u8 = 0x80;
    /// The least count, the greatest or [`Self::UNBOUNDED`], and a set. It takes all that it can, and gives none back.
    pub const RUN: u8 = 0xC0;
    /// A group that is a run of one range, as `([0-9]+)` is: its first slot, the least count, and the range.
    pub const FIELD: u8 = Self::RUN;
    /// A jump and a set. It jumps unless a byte of the set comes next.
    pub const UNLESS_NEXT: u8 = 0xD0;
    /// The same, but it jumps if one does.
    pub const IF_NEXT: u8 = 0xE0;
    /// A jump.
    pub const JUMP: u8 = 0xF0;
    /// A `u16`: the offset in the code to go back to.
    pub const LOOP: u8 = 0xF1;
    /// A jump and a slot. If what follows fails, it unsets the slots from that one on, and jumps.
    pub const CHOICE: u8 = 0xF2;
    pub const AT_START: u8 = 0xF3;
    pub const AT_END: u8 = 0xF4;
    pub const ACCEPT: u8 = 0xF5;

    pub const UNBOUNDED: u8 = u8::MAX;
    pub const SLOTS: usize = 64;
    pub const RANGES: usize = 15;
}
