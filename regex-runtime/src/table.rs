//! Reading the byte strings that the compiler writes.
//!
//! Every table is little-endian and unaligned, so it means the same on every target. A read past
//! the end gives zero: a bad table gives a wrong answer, never undefined behaviour, and a search
//! links no panic.

/// The fields at the head of a table, read in order while the user's program compiles.
pub(crate) struct Header(&'static [u8]);

impl Header {
    pub const fn new(table: &'static [u8]) -> Self {
        Self(table)
    }

    /// A number in base 128, lowest digit first.
    pub const fn number(&mut self) -> usize {
        let (mut value, mut shift) = (0usize, 0u32);
        while let [digit, rest @ ..] = self.0 {
            self.0 = rest;
            value |= ((*digit & 0x7F) as usize).wrapping_shl(shift);
            shift = shift.wrapping_add(7);
            if *digit < 0x80 {
                break;
            }
        }
        value
    }

    pub const fn flag(&mut self) -> bool {
        self.number() != 0
    }

    /// A number that may be absent, stored as one more than its value.
    pub const fn optional(&mut self) -> Option<usize> {
        self.number().checked_sub(1)
    }

    /// A length, then that many bytes.
    pub const fn bytes(&mut self) -> &'static [u8] {
        let len = self.number();
        match self.0.split_at_checked(len) {
            Some((bytes, rest)) => {
                self.0 = rest;
                bytes
            }
            None => &[],
        }
    }

    pub const fn cells(&mut self) -> Cells {
        let shift = (self.number() % 3) as u8;
        Cells { shift, mask: u32::MAX >> (32 - (8 << shift)), bytes: self.bytes() }
    }
}

/// Numbers of 1, 2 or 4 bytes each.
///
/// One engine serves all three widths by loading four bytes and masking, so the compiler pads the
/// last cell to four bytes.
#[derive(Clone, Copy)]
pub(crate) struct Cells {
    bytes: &'static [u8],
    mask: u32,
    shift: u8,
}

impl Cells {
    #[inline(always)]
    pub const fn get(&self, index: usize) -> usize {
        (self.unmasked(0, index) & self.mask) as usize
    }

    /// Cell `column` of the row at byte offset `row`, with its neighbours in the high bits.
    #[inline(always)]
    pub const fn unmasked(&self, row: usize, column: usize) -> u32 {
        u32::from_le_bytes(array(self.bytes, row.wrapping_add(column << (self.shift & 3))))
    }

    #[inline(always)]
    pub const fn mask(&self) -> u32 {
        self.mask
    }
}

#[inline(always)]
pub(crate) const fn byte(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { 0 }
}

#[inline(always)]
pub(crate) const fn array<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    if let Some((_, rest)) = bytes.split_at_checked(at)
        && let Some(array) = rest.first_chunk()
    {
        return *array;
    }
    [0; N]
}

#[inline(always)]
pub(crate) const fn word(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(array(bytes, at))
}

/// Bit `index` of a bitmap.
#[inline(always)]
pub(crate) const fn bit(bitmap: &[u8], index: usize) -> bool {
    byte(bitmap, index / 8) >> (index % 8) & 1 != 0
}
