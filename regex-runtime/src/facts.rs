//! What the compiler proved about every match of a pattern.

use crate::reads;
use crate::table::{Header, bit};

#[derive(Clone, Copy)]
pub(crate) struct Facts {
    /// Every match starts at the start of the text.
    pub at_start: bool,
    /// Every match ends at the end of the text.
    pub at_end: bool,
    pub groups: usize,
    pub static_groups: Option<usize>,
    pub min_len: usize,
    pub reach: Reach,
}

/// How far a match can stretch.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    pub max_len: Option<usize>,
    /// A bitmap of the bytes that no match contains. May be empty.
    barriers: &'static [u8],
}

impl Facts {
    pub const fn read(table: &'static [u8]) -> Self {
        let mut header = Header::new(table);
        Self {
            at_start: header.flag(),
            at_end: header.flag(),
            groups: header.number(),
            static_groups: header.optional(),
            min_len: header.number(),
            reach: Reach { max_len: header.optional(), barriers: header.bytes() },
        }
    }

    /// The length of every match, if they all have the same.
    pub const fn fixed_len(&self) -> Option<usize> {
        match self.reach.max_len {
            Some(len) if len == self.min_len => Some(len),
            _ => None,
        }
    }
}

impl Reach {
    pub fn is_barrier(&self, byte: u8) -> bool {
        bit(self.barriers, usize::from(byte))
    }

    /// The least offset from `floor` on at which a match that reaches `end` can start.
    pub fn earliest_start(&self, text: &[u8], floor: usize, end: usize) -> usize {
        let floor = floor.max(self.max_len.map_or(0, |len| end.saturating_sub(len)));
        let between = text.get(floor..end).unwrap_or_default();
        let start =
            between.iter().rposition(|&byte| self.is_barrier(byte)).map_or(floor, |at| floor + at + 1);
        reads::count(end.saturating_sub(start));
        start
    }
}
