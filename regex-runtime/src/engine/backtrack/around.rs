//! The step of a compiled backtracker that decides a look-around, by a backtracker of its body.

use super::{Cursor, Flow, Stack, drive};
use crate::engine::Outcome;

/// Where the body of a look-around lies.
#[derive(Clone, Copy)]
pub enum Placement {
    /// Ahead, and so short that reading it is free of charge.
    Near,
    /// Ahead.
    Far,
    /// In this many bytes behind.
    Bytes(usize),
    /// In this many characters behind.
    Chars(usize),
}

impl Cursor<'_> {
    /// Whether `body` matches here, or with `negated` does not. Its choices are not returned to.
    #[cfg_attr(optimized, inline(always))]
    pub fn around<F>(&mut self, stack: &mut Stack, placement: Placement, negated: bool, body: F) -> bool
    where
        F: Fn(&mut Cursor<'_>, &mut Stack, &mut [usize], u32) -> Flow,
    {
        let start = match placement {
            Placement::Near | Placement::Far => Some(self.at),
            Placement::Bytes(len) => self.at.checked_sub(len),
            Placement::Chars(count) => self.chars_back(count),
        };
        let Some(start) = start else { return negated };
        let (mut cursor, mut own) = (self.fork(start), Stack::new());
        let outcome = drive(&body, &mut cursor, &mut own, &mut []);
        let holds = match placement {
            Placement::Near | Placement::Bytes(_) => outcome.end().is_some(),
            // Invalid text may have been counted wrongly.
            Placement::Chars(_) => outcome.end() == Some(self.at),
            Placement::Far => {
                let read_to = own.read_to.max(cursor.at);
                self.budget.charge(read_to.saturating_sub(start) + cursor.budget.charged());
                stack.read_to = stack.read_to.max(read_to);
                if stack.is_spent(self) {
                    return stack.abandon();
                }
                outcome.end().is_some()
            }
        };
        if let Outcome::Abandon(_) = outcome { stack.abandon() } else { holds != negated }
    }
}
