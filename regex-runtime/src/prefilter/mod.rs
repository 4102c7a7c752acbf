//! Prefilters: fast scans that rule out most of a text, and mark the rest as candidates.
//!
//! A prefilter only marks offsets. What they mean, whether it pays and what happens when it does not are
//! up to the candidate loop in `search/candidates`.

mod bndm;
mod dictionary;
mod packed;
mod parabix;
mod rabin_karp;
mod tokens;

use core::panic::RefUnwindSafe;

use crate::budget::{Budget, Tuning};
use crate::format::{Link, PrefilterTable};
use crate::simd::window::{Marks, Scanned, Window, low_bits};

/// The bytes that a DFA steps over while any prefilter finds a first candidate and has it tried.
const LEAST_SET_UP: usize = 16;

/// All that a prefilter must be.
pub trait Prefilter: Sync + RefUnwindSafe {
    /// Marks the first candidates from `from` on in `window`, which has none left. It may mark too many
    /// offsets and never too few, but the tokenizer marks only those of an iteration that resumes at the end of each
    /// match. Each reads a byte a bounded number of times. One that can be slow on some texts charges `budget`, so that it is left.
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, budget: &mut Budget<Tuning>) -> Scanned;

    /// The first candidates from `from` on, if it can find them without a window. Most lines have none.
    #[inline]
    fn first_marks(&self, _text: &[u8], _from: usize, _wants_one: bool) -> Marks {
        Marks::UNKNOWN
    }

    /// What it costs on text like that at `at`, beyond its stage's cycles.
    fn price(&self, _text: &[u8], _at: usize) -> Price {
        Price { set_up: LEAST_SET_UP, cycles: 0 }
    }
}

/// What a prefilter costs that only the text can tell.
#[derive(Clone, Copy)]
pub struct Price {
    /// The bytes that a DFA steps over while the prefilter gets going.
    pub(crate) set_up: usize,
    /// For each 64 bytes.
    pub(crate) cycles: usize,
}

impl Link for PrefilterTable {
    type Linked = &'static dyn Prefilter;
}

impl PrefilterTable {
    /// Links this prefilter and no other.
    #[inline]
    pub const fn link(self) -> &'static dyn Prefilter {
        match self {
            Self::Packed(table) => table,
            Self::Parabix(table) => table,
            Self::Dictionary(table) => table,
            Self::Tokens(table) => table,
            Self::Everywhere => &Everywhere,
            Self::Bndm(table) => table,
            Self::RabinKarp(table) => table,
        }
    }
}

/// Where matches follow one another, trying the next offset spares the search for a match's start.
struct Everywhere;

impl Prefilter for Everywhere {
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, _: &mut Budget<Tuning>) -> Scanned {
        let len = text.len().saturating_sub(from).min(64);
        window.hold(from, low_bits(len), from + len)
    }
}
