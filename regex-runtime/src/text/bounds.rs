//! What the greatest length of a match, and the bytes that it cannot contain, tell about a text.

use crate::format::MatchBounds;
use crate::format::cells::bit;
use crate::reads;

impl MatchBounds {
    fn is_barrier(&self, byte: u8) -> bool {
        bit(&self.barriers, usize::from(byte))
    }

    /// The least offset from `floor` on at which a match that reaches `end` can start.
    pub(crate) fn earliest_start(&self, text: &[u8], floor: usize, end: usize) -> usize {
        let floor = floor.max(self.max_len.map_or(0, |len| end.saturating_sub(len)));
        let between = text.get(floor..end).unwrap_or_default();
        let start =
            between.iter().rposition(|&byte| self.is_barrier(byte)).map_or(floor, |at| floor + at + 1);
        reads::count(end.saturating_sub(start));
        start
    }

    /// The offset after the first barrier in `text[from..to]`. No match crosses it.
    pub(crate) fn past_barrier(&self, text: &[u8], from: usize, to: usize) -> Option<usize> {
        let between = text.get(from..to.min(text.len()))?;
        let found = between.iter().position(|&byte| self.is_barrier(byte));
        reads::count(found.unwrap_or(between.len()));
        Some(from + found? + 1)
    }
}
