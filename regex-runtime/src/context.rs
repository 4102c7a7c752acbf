//! The state of a search: one value, which the strategies pass down to the engines.

use crate::budget::{Allowance, Budget, Linear};

/// A search may read this many bytes past its match free of charge.
pub(crate) const FREE_OVERRUN: usize = 16;

/// A text, and all that searching it may change.
pub struct Search<'a> {
    pub(crate) text: &'a [u8],
    /// Automata read no further than this. See [`Self::up_to`].
    pub(crate) limit: usize,
    pub(crate) wasted: Wasted,
    /// Where the sweeps of look-arounds keep their answers from one search to the next. It may be empty.
    pub(crate) sweeps: &'a mut [u32],
}

/// The work that the searches of one text have wasted. An iterator carries it from each to the next.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Wasted {
    /// The bytes read past a match that was then reported, and those that a shortcut read before it gave up.
    pub overruns: Budget<Linear>,
    /// The bytes read to decide look-arounds from their offsets.
    pub looks: Budget<Linear>,
    /// Once `looks` is spent, the cells that the sweeps take, which then decide look-arounds. Until then 0.
    pub sweep_cells: usize,
}

impl Wasted {
    pub const NOTHING: Self = Self { overruns: Budget::NEW, looks: Budget::NEW, sweep_cells: 0 };

    /// Whether overruns are too many for an iteration of `text` that has come to `at`, and may read each byte
    /// `rereads` times more. A quarter of the text is credited in advance, so that one long overrun is forgiven.
    #[inline(always)]
    pub fn has_overrun(&self, rereads: usize, text: &[u8], at: usize) -> bool {
        rereads == 0
            || self.overruns.is_spent(at.saturating_add(text.len() / 4), Allowance::rereading(rereads))
    }

    /// Whether look-arounds have cost as much as a sweep of `text` would.
    #[inline(always)]
    pub fn has_looked_too_far(&self, text: &[u8]) -> bool {
        self.looks.is_spent(text.len(), Allowance::rereading(1))
    }
}

/// What a pattern does at one offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A match ends at this offset.
    Match(usize),
    /// No match starts here. Finding that out cost about as much as reading up to this offset, which after backtracking may
    /// lie past the text.
    Fail(usize),
}

impl Outcome {
    #[inline(always)]
    pub(crate) const fn end(self) -> Option<usize> {
        if let Self::Match(end) = self { Some(end) } else { None }
    }
}

/// A shortcut has spent its budget, and says nothing of whether there is a match. A linear engine must take over.
#[derive(Clone, Copy, Debug)]
pub struct GaveUp;

/// Where an automaton's last match ended, and where the automaton stopped.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub end: Option<usize>,
    pub read_to: usize,
}

impl Scan {
    /// For a scan that cannot have read past its match, or whose caller makes no further search.
    #[inline(always)]
    pub const fn outcome(self) -> Outcome {
        match self.end {
            Some(end) => Outcome::Match(end),
            None => Outcome::Fail(self.read_to),
        }
    }
}

impl<'a> Search<'a> {
    /// The first search of `text`.
    #[inline(always)]
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, limit: text.len(), wasted: Wasted::NOTHING, sweeps: &mut [] }
    }

    /// Runs `job` on a further search of `text`, and adds what that wastes to `wasted`.
    #[inline(always)]
    pub(crate) fn carrying<T>(
        text: &'a [u8],
        wasted: &mut Wasted,
        sweeps: &'a mut [u32],
        job: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mut search = Self { text, limit: text.len(), wasted: *wasted, sweeps };
        let result = job(&mut search);
        // Most searches waste nothing, and a copy of values that were just stored would stall.
        if search.wasted != *wasted {
            *wasted = search.wasted;
        }
        result
    }

    /// The text up to the limit.
    #[inline(always)]
    pub fn visible(&self) -> &'a [u8] {
        if self.limit < self.text.len() { &self.text[..self.limit] } else { self.text }
    }

    /// Runs `job` with automata that stop at `limit`. They may take it for the end of the text, so the caller must
    /// not trust a match that ends near it. Compiled backtrackers have budgets of their own, and read on.
    #[inline(always)]
    pub(crate) fn up_to<T>(&mut self, limit: usize, job: impl FnOnce(&mut Self) -> T) -> T {
        let outer = core::mem::replace(&mut self.limit, limit);
        let result = job(self);
        self.limit = outer;
        result
    }

    /// The outcome of `scan`. What it read past its match is charged as an overrun.
    #[inline(always)]
    pub(crate) fn conclude(&mut self, scan: Scan) -> Outcome {
        if let Some(end) = scan.end
            && scan.read_to > end.wrapping_add(FREE_OVERRUN)
        {
            self.wasted.overruns.charge(scan.read_to - end);
        }
        scan.outcome()
    }
}
