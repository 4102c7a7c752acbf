//! The bounded backtracking of straight-line code.

use super::direct::Cursor;
use crate::budget::Allowance;
use crate::engine::Outcome;

/// The most choices and overwritten slots that straight-line code remembers.
const TRAIL_LEN: usize = 16;

/// Backtracking may give back twice what it has seen.
const ALLOWANCE: Allowance = Allowance::rereading(2);

/// What one return to a choice counts as, in bytes.
const RETRY_COST: usize = 4;

#[derive(Clone, Copy)]
enum Entry {
    Choice { block: u32, at: usize, floor: usize },
    Slot { slot: u32, old: usize },
}

/// The choices that straight-line code can return to.
pub struct Trail {
    entries: [Option<Entry>; TRAIL_LEN],
    /// Past `TRAIL_LEN` once an entry has been lost.
    len: usize,
    reach: usize,
}

impl Trail {
    /// No choices yet, for an attempt at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(start: usize) -> Self {
        Self { entries: [None; _], len: 0, reach: start }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, entry: Entry) -> bool {
        self.len += 1;
        self.entries.get_mut(self.len - 1).map(|room| *room = Some(entry)).is_some()
    }

    /// Remembers that `block` can be tried here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choose(&mut self, cursor: &Cursor<'_>, block: u32) -> bool {
        self.push(Entry::Choice { block, at: cursor.at, floor: cursor.floor })
    }

    /// Forgets every choice, because the next one cannot fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn commit(&mut self) -> bool {
        self.len = 0;
        true
    }

    /// Remembers a slot that is about to be written, if a choice may need it back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keep(&mut self, slots: &[usize], slot: usize) -> bool {
        self.len == 0 || slots.get(slot).is_none_or(|&old| self.push(Entry::Slot { slot: slot as u32, old }))
    }

    /// After a failure, returns to the latest choice and gives its block.
    ///
    /// # Errors
    ///
    /// The outcome of the attempt, when there is no choice left or it has cost too much.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retry(&mut self, cursor: &mut Cursor<'_>, slots: &mut [usize]) -> Result<u32, Outcome> {
        self.reach = self.reach.max(cursor.at);
        while self.len > 0 {
            self.len -= 1;
            match self.entries.get(self.len).copied().flatten() {
                None => return Err(Outcome::GiveUp),
                Some(Entry::Slot { slot, old }) => {
                    if let Some(slot) = slots.get_mut(slot as usize) {
                        *slot = old;
                    }
                }
                Some(Entry::Choice { block, at, floor }) => {
                    cursor.budget.charge(cursor.at.saturating_sub(at) + RETRY_COST);
                    if cursor.budget.is_spent(self.reach, ALLOWANCE) {
                        return Err(Outcome::GiveUp);
                    }
                    (cursor.at, cursor.floor) = (at, floor);
                    return Ok(block);
                }
            }
        }
        Err(Outcome::Fail(self.reach + cursor.budget.charged()))
    }
}
