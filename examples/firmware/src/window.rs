//! The end of the current line: all that is kept of the input.

/// An NMEA sentence has at most 82 bytes.
const CAPACITY: usize = 96;

pub struct Window {
    bytes: [u8; CAPACITY],
    len: usize,
    /// The last byte was not text, so the next text starts afresh.
    closed: bool,
}

impl Window {
    pub fn new() -> Self {
        Self { bytes: [0; CAPACITY], len: 0, closed: false }
    }

    pub fn push(&mut self, byte: u8) {
        if !matches!(byte, b' '..=b'~') {
            self.closed = true;
            return;
        }
        if core::mem::take(&mut self.closed) {
            self.len = 0;
        } else if self.len == CAPACITY {
            self.bytes.copy_within(1.., 0);
            self.len -= 1;
        }
        self.bytes[self.len] = byte;
        self.len += 1;
    }

    /// The latest run of printable ASCII, or as much of its end as fits.
    pub fn text(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.len]).unwrap_or_default()
    }
}
