//! A function on sets that distributes over union, as a small table for each slice of its argument.

use crate::format::cells::word;
use crate::format::{SliceRecord, Slices};

/// A few neighbouring bits of one word, and their table.
pub(super) struct Slice<'a> {
    record: SliceRecord,
    entries: &'a [u8],
}

impl Slices {
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = Slice<'_>> {
        let records = self.records.as_chunks().0.iter();
        records.map(|record| Slice { record: SliceRecord::from_bytes(record), entries: self.entries })
    }
}

impl Slice<'_> {
    /// This slice of `set`.
    #[inline(always)]
    pub fn of<const W: usize>(&self, set: &[u64; W]) -> usize {
        let word = set.get(if W == 1 { 0 } else { usize::from(self.record.word) }).copied().unwrap_or(0);
        (word >> (self.record.lowest_bit % 64)) as usize & ((1 << (self.record.bits % 16)) - 1)
    }

    /// Adds the table's entry for `value` to `set`.
    #[inline(always)]
    pub fn add<const W: usize>(&self, value: usize, set: &mut [u64; W]) {
        let stride = usize::from(self.record.stride);
        let entry = self.record.offset as usize + value * stride;
        if W == 1 {
            set[0] |= word(self.entries, entry);
        } else if value != 0 {
            let words = set.get_mut(usize::from(self.record.first_target)..).unwrap_or_default();
            for (index, target) in words.iter_mut().enumerate().take(stride.div_ceil(8)) {
                *target |= word(self.entries, entry + index * 8);
            }
        }
    }
}
