//! The directly coded tagged DFA: code that the macro writes, with a block for each state and offsets in locals.
//!
//! It takes the small ones among the tagged DFAs. It reads each byte once and never gives up. This file has the
//! few functions that such code calls.

use core::panic::RefUnwindSafe;

use super::Anchored;
use super::backtrack::Ranges;
use crate::context::{Outcome, Search};
use crate::format::cells::bit;
use crate::format::{Alphabet, DfaCode, Link};
use crate::reads;
use crate::simd::{Lanes, VECTORS};
use crate::text::run;

impl Link for DfaCode {
    type Linked = &'static dyn Anchored;
}

/// The code of a tagged DFA with `SLOTS` capture slots.
pub struct Coded<const SLOTS: usize, F>(F);

/// `states` runs from the offset that it is given.
pub const fn coded<const SLOTS: usize, F>(states: F) -> Coded<SLOTS, F>
where
    F: Fn(&[u8], usize, &mut [usize; SLOTS]) -> Outcome,
{
    Coded(states)
}

impl<const SLOTS: usize, F> Anchored for Coded<SLOTS, F>
where
    F: Fn(&[u8], usize, &mut [usize; SLOTS]) -> Outcome + Sync + RefUnwindSafe,
{
    #[inline]
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Outcome {
        slots.first_chunk_mut().map_or(Outcome::Fail(at), |slots| (self.0)(search.visible(), at, slots))
    }
}

/// The outcome of a run from `start` that stopped at `at`, with a match up to `end` or none.
#[cfg_attr(optimized, inline(always))]
pub fn stop(end: Option<usize>, start: usize, at: usize) -> Outcome {
    reads::count(at.wrapping_sub(start));
    end.map_or(Outcome::Fail(at), Outcome::Match)
}

/// Whether `byte` is in a set with too many ranges to compare.
#[cfg_attr(optimized, inline(always))]
pub fn in_bitmap(bitmap: &[u8; 32], byte: u8) -> bool {
    bit(bitmap, usize::from(byte))
}

/// The class of the character at `at`, and the offset after it.
#[inline]
pub fn character(alphabet: &Alphabet, text: &[u8], at: usize) -> (u16, usize) {
    let unit = if VECTORS { alphabet.next_in_trie(text, at) } else { alphabet.next(text, at) };
    unit.map_or((0, at + 1), |unit| (unit.class.0, at + unit.len))
}

/// The kind of the unit before `at`.
#[cfg_attr(optimized, inline(always))]
pub fn kind_behind(alphabet: &Alphabet, text: &[u8], at: usize) -> u8 {
    alphabet.behind(text, at).0
}

/// Moves past bytes of `set` a vector at a time, up to the last whole vector of the text. It has less to set up than
/// [`accelerate`], for a tokenizer's many short runs.
#[cfg_attr(optimized, inline(always))]
pub fn pass_run(text: &[u8], mut at: usize, set: Ranges<'_>) -> usize {
    while VECTORS && let Some(bytes) = text.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk::<16>) {
        let stops = set.stops(Lanes::first(bytes));
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    at
}

/// Moves past bytes of `set`, and those of the first set of `pair` that one of its second follows, a vector at a
/// time. It may stop early, and does nothing without vectors.
#[cfg_attr(optimized, inline(always))]
pub fn accelerate(text: &[u8], at: usize, set: Ranges<'_>, pair: Option<[Ranges<'_>; 2]>) -> usize {
    at + run::by_vectors::<false>(
        text,
        at,
        usize::MAX,
        #[cfg_attr(optimized, inline(always))]
        |lanes| match pair {
            // What follows the last lane is not known.
            Some([first, second]) => {
                set.stops(lanes) & (first.stops(lanes) | second.stops(lanes) >> 1 | 1 << 15)
            }
            None => set.stops(lanes),
        },
    )
}
