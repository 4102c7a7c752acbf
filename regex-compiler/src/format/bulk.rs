//! The bulk data of tables.

use super::Bytes;

/// Numbers of `width` bytes each, the last of them padded to four.
#[derive(Clone)]
pub struct Cells {
    pub width: u8,
    pub bytes: Bytes,
}

/// The least of 1, 2 and 4 bytes that holds `largest`.
pub fn cell_width(largest: usize) -> usize {
    match largest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

impl Cells {
    /// In the least width that holds them.
    pub fn new(cells: &[usize]) -> Self {
        Self::with_width(cell_width(cells.iter().copied().max().unwrap_or(0)), cells)
    }

    pub fn with_width(width: usize, cells: &[usize]) -> Self {
        let mut padded = vec![0; if cells.is_empty() { 0 } else { cells.len() * width + 4 - width }];
        let (bytes, mut at) = (&mut padded[..], 0);
        while at < cells.len() * width {
            bytes[at] = (cells[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        Self { width: width as u8, bytes: padded.into() }
    }
}

/// Bytes that are read a word at a time, from any offset.
pub fn rows(bytes: &[u8]) -> Bytes {
    if bytes.is_empty() { Bytes::default() } else { [bytes, &[0; 7]].concat().into() }
}

/// A bitmap of `len` bits with `members` set.
pub fn bitmap(len: usize, members: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut bytes = vec![0; len.div_ceil(8)];
    members.into_iter().for_each(|member| bytes[member / 8] |= 1 << (member % 8));
    bytes
}
