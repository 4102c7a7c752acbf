//! Rabin–Karp for a set of literals.
//!
//! It takes patterns whose matches all begin with one of some literals, so not `\w+x`. The
//! literals are cut to one length and sorted into buckets by hash. A byte costs one update of the
//! rolling hash, and bytes are compared only where the window's bucket holds a literal.

use super::Prefilter;
use crate::budget::{Allowance, Budget, Tuning};
use crate::format::RabinKarp;
use crate::format::hashes::{BASE, bucket, hash, push};
use crate::reads;
use crate::simd::window::{Scanned, Window};

/// With no more windows than this left, hashing costs more than comparing each with each literal.
const DIRECT_WINDOWS: usize = 2;

impl Prefilter for RabinKarp {
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, budget: &mut Budget<Tuning>) -> Scanned {
        self.next(text, window.origin, from, budget).map_or(Scanned::Nothing, |at| window.hold(at, 1, at + 1))
    }
}

impl RabinKarp {
    /// Once the budget is spent, any offset is a candidate, and its failure ends the scan.
    fn next(&self, text: &[u8], origin: usize, from: usize, budget: &mut Budget<Tuning>) -> Option<usize> {
        let spare = text.len().checked_sub(from + self.window)?;
        if spare < DIRECT_WINDOWS {
            return (from..from + spare + 1).find(|&at| self.any_at(self.literals, text, at));
        }
        let mut hash = hash(text.get(from..from + self.window)?);
        reads::count(self.window);
        budget.charge(self.window);
        // What the byte that leaves the window has been multiplied by.
        let weight = BASE.wrapping_pow(self.window as u32);
        let mut at = from;
        loop {
            reads::count(1);
            let bucket = bucket(hash, self.bucket_bits);
            let range = self.buckets.get(bucket)..self.buckets.get(bucket + 1);
            if !range.is_empty() {
                budget.charge(range.len());
                if budget.is_spent(at.saturating_sub(origin), Allowance::DFA)
                    || self.any_at(self.literals.get(range)?, text, at)
                {
                    return Some(at);
                }
            }
            let leaving = u32::from(*text.get(at)?).wrapping_mul(weight);
            hash = push(hash.wrapping_sub(leaving), *text.get(at + self.window)?);
            at += 1;
        }
    }

    fn any_at(&self, mut literals: &[u8], text: &[u8], at: usize) -> bool {
        let rest = text.get(at..).unwrap_or_default();
        while let Some(literal) = literals.split_off(..self.window.max(1)) {
            if literal.iter().zip(rest).all(|(a, b)| a == b) {
                return true;
            }
        }
        false
    }
}
