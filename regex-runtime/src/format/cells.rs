//! Reading bulk data.
//!
//! Every table is little-endian and unaligned, so it means the same on every target. A read past
//! the end gives zero: a bad table gives a wrong answer, never undefined behaviour, and a search
//! links no panic.

/// Numbers of 1, 2 or 4 bytes each.
///
/// One engine serves all three widths by loading four bytes and masking, so the compiler pads the
/// last cell to four bytes.
#[derive(Clone, Copy)]
pub struct Cells {
    bytes: &'static [u8],
    mask: u32,
    shift: u8,
}

impl Cells {
    /// Cells of `width` bytes.
    pub const fn new(width: u8, bytes: &'static [u8]) -> Self {
        let shift = width / 2 % 3;
        Self { bytes, mask: u32::MAX >> (32 - (8 << shift)), shift }
    }

    #[inline(always)]
    pub(crate) const fn get(&self, index: usize) -> usize {
        (self.unmasked(0, index) & self.mask) as usize
    }

    /// Cell `column` of the row at byte offset `row`, with its neighbours in the high bits.
    #[inline(always)]
    pub(crate) const fn unmasked(&self, row: usize, column: usize) -> u32 {
        u32::from_le_bytes(array(self.bytes, row.wrapping_add(column << (self.shift & 3))))
    }

    /// The bytes, and how many of them make a cell.
    #[inline(always)]
    pub(crate) const fn raw(&self) -> (&'static [u8], usize) {
        (self.bytes, 1 << (self.shift & 3))
    }

    #[inline(always)]
    pub(crate) const fn mask(&self) -> u32 {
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

/// The places of the bits of `word` that are set, from the lowest.
#[inline(always)]
pub(crate) fn set_bits(mut word: u64) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let lowest = word.trailing_zeros();
        word &= word.checked_sub(1)?;
        Some(lowest)
    })
}

/// Bit `index` of a bitmap.
#[inline(always)]
pub(crate) const fn bit(bitmap: &[u8], index: usize) -> bool {
    byte(bitmap, index / 8) >> (index % 8) & 1 != 0
}
