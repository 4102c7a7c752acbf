//! A function on sets that distributes over union, as a small table for each slice of its argument.

use crate::table::{Header, array, word};

/// The bytes of a slice's record.
pub const SLICE_RECORD: usize = 12;

#[derive(Clone, Copy)]
pub(crate) struct Slices {
    records: &'static [[u8; SLICE_RECORD]],
    entries: &'static [u8],
}

/// A few neighbouring bits of one word, and where their table is.
pub(crate) struct Slice<'a> {
    record: &'a [u8; SLICE_RECORD],
    entries: &'a [u8],
}

impl Slices {
    pub const fn read(header: &mut Header) -> Self {
        Self { records: header.bytes().as_chunks().0, entries: header.bytes() }
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = Slice<'_>> {
        self.records.iter().map(|record| Slice { record, entries: self.entries })
    }
}

impl Slice<'_> {
    #[inline(always)]
    fn field(&self, at: usize) -> usize {
        usize::from(u16::from_le_bytes(array(self.record, at)))
    }

    /// This slice of `set`.
    #[inline(always)]
    pub fn of<const W: usize>(&self, set: &[u64; W]) -> usize {
        let word = set.get(if W == 1 { 0 } else { self.field(0) }).copied().unwrap_or(0);
        (word >> (self.record[2] % 64)) as usize & ((1 << (self.record[3] % 16)) - 1)
    }

    /// Adds the table's entry for `value` to `set`. An entry covers only the words that the slice
    /// can reach.
    #[inline(always)]
    pub fn add<const W: usize>(&self, value: usize, set: &mut [u64; W]) {
        let (first, stride) = (self.field(4), self.field(6));
        let entry = u32::from_le_bytes(array(self.record, 8)) as usize + value * stride;
        if W == 1 {
            set[0] |= word(self.entries, entry);
        } else if value != 0 {
            let words = set.get_mut(first..).unwrap_or_default();
            for (index, target) in words.iter_mut().enumerate().take(stride.div_ceil(8)) {
                *target |= word(self.entries, entry + index * 8);
            }
        }
    }
}
