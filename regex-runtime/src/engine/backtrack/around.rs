//! The step of a compiled backtracker that decides a look-around, by a backtracker of its body.

use super::{Cursor, Flow, Stack, drive};
/// A look-ahead may read this much free of charge.
const FREE_LOOK: usize = 32;

/// Code passes runs with vectors, so this many of its bytes are charged as one of an oracle's.
const CODE_ADVANTAGE: usize = 4;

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
            Placement::Far if self.wasted.has_looked_too_far(self.text) => return stack.abandon(),
            Placement::Near | Placement::Far => Some(self.at),
            Placement::Bytes(len) => self.at.checked_sub(len),
            Placement::Chars(count) => self.chars_back(count),
        };
        let Some(start) = start else { return negated };
        let (mut cursor, mut own) = (self.fork(start), Stack::new());
        let scan = drive(&body, &mut cursor, &mut own, &mut []);
        if let Placement::Far = placement {
            let read = own.read_to.max(cursor.at).saturating_sub(start) + cursor.budget.charged();
            self.wasted.looks = cursor.wasted.looks;
            self.wasted.looks.charge(read.saturating_sub(FREE_LOOK) / CODE_ADVANTAGE);
        }
        match (scan, placement) {
            (Err(_), _) => stack.abandon(),
            // Invalid text may have been counted wrongly.
            (Ok(scan), Placement::Chars(_)) => (scan.end == Some(self.at)) != negated,
            (Ok(scan), _) => scan.end.is_some() != negated,
        }
    }
}
