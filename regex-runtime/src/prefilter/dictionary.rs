//! A search for thousands of literals: a hashed shift-or filter (after Hyperscan's FDR), and a hash table
//! that confirms what passes it.
//!
//! It takes literals of two bytes or more, by their first eight and without regard to ASCII case. The keys
//! are in eight buckets, each of one length. For each offset, one lookup tells in which buckets the few
//! bytes there cannot be the first, second, third or fourth gram of a key. Shifted and ORed together, those
//! rule out nearly every start, at about a cycle and a half a byte and with no vectors.

use core::ops::ControlFlow;

use super::Prefilter;
use crate::budget::{Allowance, Budget, Tuning};
use crate::context::{Outcome, Search};
use crate::engine::Anchored;
use crate::format::cells::{byte, word};
use crate::format::{Dictionary, Key};
use crate::reads;
use crate::simd::window::{Scanned, Window};

/// A start is decided once the gram this far after it has been read.
const LAG: usize = Key::GRAMS - 1;

/// Looking for a key in one more bucket takes as long as reading this many bytes.
const BUCKET_BYTES: usize = 4;

/// The eight bytes from `at` on, with zeros for those past the end.
#[inline(always)]
fn padded(text: &[u8], at: usize) -> u64 {
    let rest = text.get(at..).unwrap_or_default();
    match (rest.first_chunk(), text.last_chunk()) {
        (Some(&bytes), _) => u64::from_le_bytes(bytes),
        (None, Some(&last)) => u64::from_le_bytes(last).unbounded_shr(64 - 8 * rest.len() as u32),
        (None, None) => rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

impl Dictionary {
    /// Calls `pass` with each start from `from` on that passes the filter and its buckets, in ascending order.
    #[inline(always)]
    fn filter<B>(
        &self,
        text: &[u8],
        from: usize,
        pass: impl FnMut(usize, u8) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if self.strided {
            self.filter_by::<2, B>(text, from, pass)
        } else {
            self.filter_by::<1, B>(text, from, pass)
        }
    }

    #[inline(always)]
    fn filter_by<const STRIDE: usize, B>(
        &self,
        text: &[u8],
        from: usize,
        mut pass: impl FnMut(usize, u8) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (masks, gram) = (self.masks.as_chunks::<4>().0, self.gram);
        let Some(top) = masks.len().checked_sub(1) else { return ControlFlow::Continue(()) };
        // With the length in this form, the lookups need no bounds checks.
        let masks = &masks[..=top];
        // Byte `i` of the state has the buckets that are ruled out for the start `at + i - LAG`.
        let (mut at, mut state) = (from, (1u64 << (8 * LAG)) - 1);
        while at < text.len() + LAG {
            let spare;
            let bytes = match text.get(at..).and_then(<[u8]>::first_chunk::<16>) {
                Some(bytes) => bytes,
                None => {
                    spare =
                        (u128::from(padded(text, at + 8)) << 64 | u128::from(padded(text, at))).to_le_bytes();
                    &spare
                }
            };
            let mut ruled_out = 0;
            for half in [0, 4] {
                for index in (0..4).step_by(STRIDE) {
                    let four =
                        bytes[half + index..].first_chunk().map_or(0, |&four| u32::from_le_bytes(four));
                    state |=
                        u64::from(u32::from_le_bytes(masks[Key::gram_hash(four, gram) & top])) << (8 * index);
                }
                ruled_out |= (state & 0xFFFF_FFFF) << (8 * half);
                state >>= 32;
            }
            reads::count(8);
            let mut passed = !ruled_out;
            while passed != 0 {
                let index = passed.trailing_zeros() / 8;
                pass(at + index as usize - LAG, (passed >> (8 * index)) as u8)?;
                passed &= !(0xFF << (8 * index));
            }
            at += 8;
        }
        ControlFlow::Continue(())
    }

    /// Calls `hit` with the place of each key of `buckets` that stands at `start`.
    #[inline(always)]
    pub(crate) fn confirm<B>(
        &self,
        text: &[u8],
        start: usize,
        mut buckets: u8,
        mut hit: impl FnMut(usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (bytes, mut tried) = (padded(text, start), 0);
        while buckets != 0 {
            let len = usize::from(self.lengths[buckets.trailing_zeros() as usize % 8]);
            buckets &= buckets - 1;
            // Buckets of one length are neighbours.
            if core::mem::replace(&mut tried, len) == len || start + len > text.len() {
                continue;
            }
            let key = Key::of(bytes, len);
            let slot = key.slot(self.slot_bits);
            for place in self.slots.get(slot)..self.slots.get(slot + 1).min(self.keys.len() / 8) {
                if word(self.keys, place * 8) == key.0 {
                    hit(place)?;
                }
            }
        }
        ControlFlow::Continue(())
    }
}

impl Dictionary {
    /// The buckets that have a key with the gram at `start` as its first.
    #[inline(always)]
    pub(crate) fn buckets_at(&self, text: &[u8], start: usize) -> u8 {
        let index =
            Key::gram_hash(padded(text, start) as u32, self.gram) & (self.masks.len() / 4).wrapping_sub(1);
        !byte(self.masks, 4 * index + LAG)
    }

    /// The first offset from `from` on at which a key stands, and the buckets that it may be in.
    #[inline(never)]
    pub(crate) fn next_key(&self, text: &[u8], from: usize) -> Option<(usize, u8)> {
        let confirmed =
            |start, buckets| self.confirm(text, start, buckets, |_| ControlFlow::Break((start, buckets)));
        self.filter(text, from, confirmed).break_value()
    }
}

impl Anchored for Dictionary {
    fn run(&self, search: &mut Search<'_>, at: usize, _: &mut [usize]) -> Outcome {
        let text = search.visible();
        self.confirm(text, at, self.buckets_at(text, at), |_| ControlFlow::Break(Outcome::Match(at)))
            .break_value()
            .unwrap_or(Outcome::Fail(at))
    }
}

impl Prefilter for Dictionary {
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, budget: &mut Budget<Tuning>) -> Scanned {
        let scanned = self.filter(text, from, |start, buckets| {
            self.confirm(text, start, buckets, |_| ControlFlow::Break(window.hold(start, 1, start + 1)))?;
            budget.charge_attempt(BUCKET_BYTES * buckets.count_ones() as usize);
            if budget.is_spent(start.saturating_sub(window.origin), Allowance::DFA) {
                window.end = start.min(text.len());
                return ControlFlow::Break(Scanned::Unsuited);
            }
            ControlFlow::Continue(())
        });
        scanned.break_value().unwrap_or(Scanned::Nothing)
    }
}
