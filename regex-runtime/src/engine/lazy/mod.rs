//! The lazy DFA: the subset construction, done for just the states that a text comes to.
//!
//! It takes every pattern. A state is an ordered list of Thompson states. A step whose result is in the
//! [`cache`] costs one lookup. Any other is worked out from the list, at the cost of its live threads, and
//! then offered to the cache. So without a cache this is a plain simulation, and a cache that is full, busy
//! or cleared costs speed but never an answer.

#[cfg_attr(not(cache), path = "no_arena.rs")]
mod arena;
mod cache;
pub(super) mod resume;
mod scan;
mod threads;

pub use cache::{cache_clearings, limit_cache};
pub(crate) use scan::Found;

use super::members::Members;
use super::{Anchored, Deterministic};
use crate::context::{Outcome, Scan, Search};
use crate::format::LazyDfa;

impl LazyDfa {
    /// The earliest end of a match from `at` on.
    pub(crate) fn earliest(&self, text: &[u8], at: usize) -> Outcome {
        self.end(text, at, Found::first()).outcome()
    }

    /// Whether an anchored automaton that keeps every thread matches all of `text`.
    pub(crate) fn matches_whole(&self, text: &[u8]) -> bool {
        self.end(text, 0, Found::all()).end == Some(text.len())
    }

    /// Adds the members of a set whose matches end at the offsets from `from` to `last`.
    #[inline(never)]
    pub(crate) fn collect<const BACK: bool>(
        &self,
        text: &[u8],
        from: usize,
        last: usize,
        members: &mut Members<'_>,
    ) {
        self.scan::<BACK>(text, from, last, &mut Found::of_set(members));
    }

    /// Whether the Thompson state `entry` leads from `from` to a match at `last` or sooner. Also gives how far it read.
    #[inline(never)]
    pub(crate) fn matches_from<const BACK: bool>(
        &self,
        entry: u32,
        text: &[u8],
        from: usize,
        last: usize,
    ) -> (bool, usize) {
        let mut found = Found::first();
        let stop = self.scan_from::<BACK>(Some(entry), text, from, last, &mut found);
        (found.last().is_some(), stop.abs_diff(from))
    }

    #[inline(never)]
    fn end(&self, text: &[u8], at: usize, mut found: Found<'_, '_>) -> Scan {
        let read_to = self.scan::<false>(text, at, text.len(), &mut found);
        Scan { end: found.last(), read_to }
    }
}

impl Deterministic for LazyDfa {
    fn last_end(&self, search: &mut Search<'_>, at: usize) -> Outcome {
        search.conclude(self.end(search.visible(), at, Found::all()))
    }

    fn first_start(&self, search: &mut Search<'_>, floor: usize, at: usize, any: bool) -> Option<usize> {
        let mut found = if any { Found::first() } else { Found::all() };
        self.scan::<true>(search.visible(), at, floor, &mut found);
        found.last()
    }
}

impl Anchored for LazyDfa {
    fn run(&self, search: &mut Search<'_>, at: usize, _: &mut [usize]) -> Outcome {
        self.last_end(search, at)
    }
}
