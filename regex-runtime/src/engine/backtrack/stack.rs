//! The choices that a compiled backtracker can return to, and the budget for returning.

use super::cursor::Cursor;
use crate::budget::Allowance;
use crate::context::GaveUp;

/// What one return to a choice counts as, in bytes.
const RETRY_BYTES: usize = 8;

/// The most choices and overwritten slots that a backtracker remembers.
const BACKTRACK_ENTRIES: usize = 16;

/// Backtracking may give back twice what it has seen.
const ALLOWANCE: Allowance = Allowance::rereading(2);

#[derive(Clone, Copy)]
enum Entry {
    Choice { block: u32, at: usize, floor: usize },
    Slot { slot: u32, old: usize },
}

/// The choices that a backtracker can return to.
pub struct Stack {
    entries: [Option<Entry>; BACKTRACK_ENTRIES],
    /// Past `BACKTRACK_ENTRIES` once an entry has been lost.
    len: usize,
    /// The furthest offset at which a step has failed.
    pub(super) read_to: usize,
}

impl Stack {
    /// No choices yet.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn new() -> Self {
        Self { entries: [None; _], len: 0, read_to: 0 }
    }

    #[cfg_attr(optimized, inline(always))]
    fn push(&mut self, entry: Entry) -> bool {
        self.len += 1;
        self.entries.get_mut(self.len - 1).map(|room| *room = Some(entry)).is_some()
    }

    /// Remembers that `block` can be tried here.
    #[cfg_attr(optimized, inline(always))]
    pub fn choose(&mut self, cursor: &Cursor<'_>, block: u32) -> bool {
        self.push(Entry::Choice { block, at: cursor.at, floor: cursor.floor })
    }

    /// Forgets every choice, because the next one cannot fail.
    #[cfg_attr(optimized, inline(always))]
    pub fn commit(&mut self) -> bool {
        self.len = 0;
        true
    }

    /// Fails the step, and with it makes the whole attempt give up.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn abandon(&mut self) -> bool {
        self.len = BACKTRACK_ENTRIES + 1;
        false
    }

    /// Remembers a slot that is about to be written, if a choice may need it back.
    #[cfg_attr(optimized, inline(always))]
    pub fn keep(&mut self, slots: &[usize], slot: usize) -> bool {
        self.len == 0 || slots.get(slot).is_none_or(|&old| self.push(Entry::Slot { slot: slot as u32, old }))
    }

    /// After a failure, returns to the latest choice and gives its block, if one is left.
    ///
    /// # Errors
    ///
    /// If a choice has been lost, or reading again has cost too much.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn retry(
        &mut self,
        cursor: &mut Cursor<'_>,
        slots: &mut [usize],
    ) -> Result<Option<u32>, GaveUp> {
        self.read_to = self.read_to.max(cursor.at);
        while self.len > 0 {
            self.len -= 1;
            match self.entries.get(self.len).copied().flatten() {
                None => return Err(GaveUp),
                Some(Entry::Slot { slot, old }) => {
                    if let Some(slot) = slots.get_mut(slot as usize) {
                        *slot = old;
                    }
                }
                Some(Entry::Choice { block, at, floor }) => {
                    cursor.budget.charge(cursor.at.saturating_sub(at) + RETRY_BYTES);
                    if cursor.budget.is_spent(self.read_to.saturating_sub(cursor.start), ALLOWANCE) {
                        return Err(GaveUp);
                    }
                    (cursor.at, cursor.floor) = (at, floor);
                    return Ok(Some(block));
                }
            }
        }
        Ok(None)
    }
}
