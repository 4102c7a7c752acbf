//! Backward nondeterministic DAWG matching (Navarro and Raffinot).
//!
//! It takes patterns whose matches are at least a few bytes long, so not `a+`. The window is the
//! first bytes of a match. It is read backwards while what has been read is a factor of some way
//! to begin a match, and then moves on to the last place where that was a prefix. Each way to
//! begin has its own lane of bits in one word. Typical text costs far less than a lookup a byte,
//! and the worst a window of them.

use super::ALLOWANCE;
use crate::budget::Budget;
use crate::reads;
use crate::table::{Cells, Header};

#[derive(Clone, Copy)]
pub(crate) struct Bndm {
    window: usize,
    /// The lowest bit of each lane, which stands for the first byte of a match.
    firsts: usize,
    /// By byte, the places in the window where it may stand.
    places: Cells,
}

impl Bndm {
    pub const fn read(header: &mut Header) -> Self {
        Self { window: header.number(), firsts: header.number(), places: header.cells() }
    }

    pub fn next(&self, text: &[u8], mut at: usize, budget: &mut Budget) -> Option<usize> {
        loop {
            let window = text.get(at..)?.get(..self.window)?;
            let (mut factors, mut shift) = (usize::MAX, self.window.max(1));
            let mut read = 0;
            for (index, &byte) in window.iter().enumerate().rev() {
                read += 1;
                reads::count(1);
                factors &= self.places.get(usize::from(byte));
                if factors == 0 {
                    break;
                }
                if factors & self.firsts != 0 {
                    if index == 0 {
                        return Some(at);
                    }
                    shift = index;
                }
                factors = (factors & !self.firsts) >> 1;
            }
            if read > shift {
                budget.charge(read - shift);
                if budget.is_spent(at, ALLOWANCE) {
                    return Some(at);
                }
            }
            at += shift;
        }
    }
}
