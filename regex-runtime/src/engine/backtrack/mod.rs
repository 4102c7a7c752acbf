//! The compiled backtracker: code that the macro writes for a small pattern, made of calls of these steps.
//!
//! It tries one offset, a field at a time: fixed layouts and runs of a class take a vector each, and a
//! group is written only where it changes. Where one byte of look-ahead does not decide, it backtracks.
//! It gives up when its budget is spent or its fixed stack is full, and an automaton takes over. It uses
//! only the vectors that every CPU of the target has, so it needs no detection and no set-up.

mod around;
mod cursor;
mod stack;

use core::panic::RefUnwindSafe;

pub use around::Placement;
pub use cursor::{Cursor, Ranges};
pub use stack::Stack;

use crate::context::{GaveUp, Outcome, Scan, Search};
use crate::format::{Code, Link};

impl Link for Code {
    type Linked = &'static dyn Backtracks;
}

/// A compiled backtracker. It is [`Anchored`](super::Anchored), but may give up.
pub trait Backtracks: Sync + RefUnwindSafe {
    /// Tries the pattern at `at`, and fills `slots`, which arrive unset.
    ///
    /// # Errors
    ///
    /// If it has spent its budget or filled its stack. `slots` may then hold anything.
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Result<Outcome, GaveUp>;
}

/// How the generated code leaves off.
pub enum Flow {
    /// A step failed, so return to the latest choice.
    Fail,
    /// Go on with the block of this number.
    Goto(u32),
    /// The match ends at the cursor.
    Accept,
}

/// The loop around some generated code.
pub struct Backtracker<F>(F);

/// `blocks` runs from the block whose number it is given, and may write the capture slots.
pub const fn backtracker<F>(blocks: F) -> Backtracker<F>
where
    F: Fn(&mut Cursor<'_>, &mut Stack, &mut [usize], u32) -> Flow,
{
    Backtracker(blocks)
}

impl<F> Backtracks for Backtracker<F>
where
    F: Fn(&mut Cursor<'_>, &mut Stack, &mut [usize], u32) -> Flow + Sync + RefUnwindSafe,
{
    #[inline]
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Result<Outcome, GaveUp> {
        let (mut spare, mut stack) = ([0; 16], Stack::new());
        let mut cursor = Cursor::new(search, at, &mut spare);
        let scan = drive(&self.0, &mut cursor, &mut stack, slots);
        // Code without look-aheads then stores nothing, which would stall the iterator's copy of the budgets.
        if cursor.wasted.looks != search.wasted.looks {
            search.wasted.looks = cursor.wasted.looks;
        }
        if scan.is_err() {
            search.wasted.overruns.charge(stack.read_to.saturating_sub(at));
        }
        Ok(search.conclude(scan?))
    }
}

#[cfg_attr(optimized, inline(always))]
fn drive<F>(
    blocks: &F,
    cursor: &mut Cursor<'_>,
    stack: &mut Stack,
    slots: &mut [usize],
) -> Result<Scan, GaveUp>
where
    F: Fn(&mut Cursor<'_>, &mut Stack, &mut [usize], u32) -> Flow,
{
    let mut block = 0;
    loop {
        block = match blocks(cursor, stack, slots, block) {
            Flow::Accept => return Ok(Scan { end: Some(cursor.at), read_to: stack.read_to }),
            Flow::Goto(block) => block,
            Flow::Fail => match stack.retry(cursor, slots)? {
                Some(block) => block,
                None => return Ok(Scan { end: None, read_to: stack.read_to + cursor.budget.charged() }),
            },
        };
    }
}
