//! The fields of a table, as the runtime's `Header` reads them.

#[derive(Default)]
pub struct Writer(Vec<u8>);

/// The least of 1, 2 and 4 bytes that holds `largest`.
pub fn cell_width(largest: usize) -> usize {
    match largest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

impl Writer {
    pub fn number(mut self, mut value: usize) -> Self {
        while value >= 0x80 {
            self.0.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.0.push(value as u8);
        self
    }

    pub fn flag(self, flag: bool) -> Self {
        self.number(flag.into())
    }

    pub fn optional(self, value: Option<usize>) -> Self {
        self.number(value.map_or(0, |value| value + 1))
    }

    pub fn bytes(self, bytes: &[u8]) -> Self {
        let mut writer = self.number(bytes.len());
        writer.0.extend_from_slice(bytes);
        writer
    }

    /// Bytes that are read a word at a time, from any offset.
    pub fn rows(self, bytes: &[u8]) -> Self {
        if bytes.is_empty() { self.bytes(&[]) } else { self.bytes(&[bytes, &[0; 7]].concat()) }
    }

    pub fn cells(self, cells: &[usize]) -> Self {
        self.cells_of(cell_width(cells.iter().copied().max().unwrap_or(0)), cells)
    }

    pub fn cells_of(self, width: usize, cells: &[usize]) -> Self {
        let mut padded = vec![0; if cells.is_empty() { 0 } else { cells.len() * width + 4 - width }];
        let (bytes, mut at) = (&mut padded[..], 0);
        while at < cells.len() * width {
            bytes[at] = (cells[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        self.number(width / 2).bytes(&padded)
    }

    pub fn finish(self) -> Vec<u8> {
        self.0
    }
}

/// A bitmap of `len` bits with `members` set.
pub fn bitmap(len: usize, members: impl IntoIterator<Item = usize>) -> Vec<u8> {
    let mut bytes = vec![0; len.div_ceil(8)];
    members.into_iter().for_each(|member| bytes[member / 8] |= 1 << (member % 8));
    bytes
}
