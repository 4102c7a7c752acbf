//! Split tables for a function on sets of positions that distributes over union.

use crate::format::{SliceRecord, Slices, rows};
use crate::limits;

/// The value of the function for one position.
pub struct Image {
    pub position: usize,
    /// Ascending, and not empty.
    pub targets: Vec<usize>,
    /// Whether it needs a slice of its own, after those of the images before it.
    pub alone: bool,
}

struct Slice<'a> {
    images: &'a [Image],
    bits: usize,
    first_word: usize,
    /// The bytes of an entry.
    stride: usize,
}

/// Cuts `images` into slices of at most `width` neighbouring bits of one word.
fn cut(mut images: &[Image], positions: usize, width: usize) -> Vec<Slice<'_>> {
    let mut slices = Vec::new();
    while let [first, rest @ ..] = images {
        let fits = |image: &&Image| {
            !first.alone
                && !image.alone
                && image.position < first.position + width
                && image.position / 64 == first.position / 64
        };
        let own;
        (own, images) = images.split_at(1 + rest.iter().take_while(fits).count());
        let (low, high) = own.iter().fold((usize::MAX, 0), |(low, high), image| {
            (low.min(image.targets[0] / 64), high.max(image.targets[image.targets.len() - 1] / 64))
        });
        let stride = if positions <= 64 { positions.div_ceil(8) } else { (high - low + 1) * 8 };
        slices.push(Slice {
            images: own,
            bits: own[own.len() - 1].position - first.position + 1,
            first_word: low,
            stride,
        });
    }
    slices
}

/// Takes the widest slices that fit the budget, or with `small` the smallest tables.
pub fn build(images: &[Image], positions: usize, small: bool) -> Slices {
    let bytes = |slices: &Vec<Slice<'_>>| {
        slices.iter().map(|slice| SliceRecord::BYTES + (slice.stride << slice.bits)).sum::<usize>()
    };
    let with = |width| cut(images, positions, width);
    let slices = if small {
        (1..=4).map(with).min_by_key(bytes)
    } else {
        [8, 6].into_iter().map(with).find(|slices| bytes(slices) <= limits::SLICE_TABLE_BYTES)
    };
    let (mut records, mut entries) = (Vec::new(), Vec::new());
    for Slice { images, bits, first_word, stride } in slices.unwrap_or_else(|| with(4)) {
        let lowest = images[0].position;
        let record = SliceRecord {
            word: (lowest / 64) as u16,
            lowest_bit: (lowest % 64) as u8,
            bits: bits as u8,
            first_target: first_word as u16,
            stride: stride as u16,
            offset: entries.len() as u32,
        };
        records.extend(record.to_bytes());
        // By doubling: T[2^i + j] = Follow(i) | T[j].
        let mut table = vec![0; stride];
        for position in lowest..lowest + bits {
            let mut row = vec![0u8; stride];
            for target in
                images.iter().filter(|image| image.position == position).flat_map(|image| &image.targets)
            {
                row[target / 8 - first_word * 8] |= 1 << (target % 8);
            }
            let half = table.len();
            table.extend_from_within(..);
            let (upper, row, mut at) = (&mut table[half..], &row[..], 0);
            while at < half {
                upper[at] |= row[at % stride];
                at += 1;
            }
        }
        entries.extend(table);
    }
    Slices { records: records.into(), entries: rows(&entries) }
}
