//! What the filters share: a filter proposes starts, an anchored engine tries them, and the work
//! wasted on false ones is counted so that a search stays linear.

use crate::span::Span;

/// The result of a filtered search.
pub(crate) enum Hunted {
    Found(Span),
    Nothing,
    /// No match starts before this offset, and filtering has stopped paying.
    GaveUp(usize),
}

/// The cycles that a failed attempt costs before its first byte, and for each byte.
const ATTEMPT_CYCLES: usize = 40;
const BYTE_CYCLES: usize = 4;

/// The waste that a filter is forgiven, so that a few early misses do not condemn it.
const GRACE_CYCLES: usize = 1024;

/// The work that a filter has wasted since some offset.
#[derive(Clone, Copy)]
pub(crate) struct Waste {
    since: usize,
    cycles: usize,
}

impl Waste {
    pub const fn since(at: usize) -> Self {
        Self { since: at, cycles: 0 }
    }

    /// Counts a failed attempt that read from `at` up to `reach`. Tells whether the waste now
    /// exceeds `allowance`, which is in cycles for each 64 bytes of progress.
    #[inline]
    pub fn exceeds(&mut self, at: usize, reach: usize, allowance: usize) -> bool {
        let cycles = reach.saturating_sub(at).saturating_mul(BYTE_CYCLES);
        self.cycles = self.cycles.saturating_add(cycles).saturating_add(ATTEMPT_CYCLES);
        let earned = (at.saturating_sub(self.since) / 64).saturating_mul(allowance);
        self.cycles.saturating_sub(GRACE_CYCLES) > earned
    }
}
