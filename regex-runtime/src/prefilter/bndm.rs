//! Backward nondeterministic DAWG matching (Navarro and Raffinot).
//!
//! It takes patterns whose matches are at least a few bytes long, so not `a+`. The window is the
//! first bytes of a match. It is read backwards while what has been read is a factor of some way
//! to begin a match, and then moves on to the last place where that was a prefix. Each way to
//! begin has its own lane of bits in one word. Typical text costs far less than a lookup a byte,
//! and the worst a window of them.

use super::Prefilter;
use crate::budget::{Allowance, Budget, Tuning};
use crate::format::Bndm;
use crate::reads;
use crate::simd::window::{Scanned, Window};

impl Prefilter for Bndm {
    fn scan(&self, text: &[u8], mut at: usize, marks: &mut Window, budget: &mut Budget<Tuning>) -> Scanned {
        let firsts = self.firsts as usize;
        while let Some(window) = text.get(at..).and_then(|rest| rest.get(..self.window)) {
            let (mut factors, mut shift, mut read) = (usize::MAX, self.window.max(1), 0);
            for (index, &byte) in window.iter().enumerate().rev() {
                read += 1;
                factors &= self.places.get(usize::from(byte));
                if factors == 0 {
                    break;
                }
                if factors & firsts != 0 {
                    if index == 0 {
                        reads::count(read);
                        return marks.hold(at, 1, at + 1);
                    }
                    shift = index;
                }
                factors = (factors & !firsts) >> 1;
            }
            reads::count(read);
            if read > shift {
                budget.charge(read - shift);
                if budget.is_spent(at.saturating_sub(marks.origin), Allowance::DFA) {
                    marks.end = at;
                    return Scanned::Unsuited;
                }
            }
            at += shift;
        }
        Scanned::Nothing
    }
}
