//! The work budget that keeps a search linear.
//!
//! A shortcut such as a prefilter or the backtracker may read a byte more than once. It charges
//! that work to a budget, which grows with its progress through the text. Once the budget is spent,
//! an automaton that reads each byte once takes over.

use crate::format::{ATTEMPT_BYTES, BYTE_CYCLES, DFA_CYCLES, GRACE_CYCLES};

/// The cycles that a shortcut may waste for each 64 bytes of progress.
#[derive(Clone, Copy)]
pub(crate) struct Allowance(pub usize);

impl Allowance {
    /// As much as a DFA would take for the same text.
    pub const DFA: Self = Self(DFA_CYCLES);

    /// Enough to read each byte `times` more.
    pub const fn rereading(times: usize) -> Self {
        Self(64 * BYTE_CYCLES * times)
    }
}

/// The work that a shortcut has wasted since some offset.
#[derive(Clone, Copy)]
pub struct Budget {
    since: usize,
    cycles: usize,
}

impl Budget {
    #[inline]
    pub(crate) const fn since(at: usize) -> Self {
        Self { since: at, cycles: 0 }
    }

    /// The same with only `left` bytes of text to go, which must not cost much more than an automaton would.
    #[inline]
    pub(crate) const fn with_text_left(at: usize, left: usize) -> Self {
        let grace = left.saturating_add(4 * ATTEMPT_BYTES).saturating_mul(BYTE_CYCLES / 2);
        Self { since: at, cycles: GRACE_CYCLES.saturating_sub(grace) }
    }

    /// Charges as much as reading `bytes` takes.
    #[inline]
    pub(crate) fn charge(&mut self, bytes: usize) {
        self.cycles = self.cycles.saturating_add(bytes.saturating_mul(BYTE_CYCLES));
    }

    /// Charges a failed attempt that read from `start` up to `read_to`.
    #[inline]
    pub(crate) fn charge_attempt(&mut self, start: usize, read_to: usize) {
        self.charge(read_to.saturating_sub(start).saturating_add(ATTEMPT_BYTES));
    }

    /// All that has been charged, in bytes.
    #[inline]
    pub(crate) fn charged(&self) -> usize {
        self.cycles / BYTE_CYCLES
    }

    /// The cycles wasted for each 64 bytes of progress up to `at`.
    #[inline]
    pub(crate) fn rate(&self, at: usize) -> usize {
        self.cycles.saturating_mul(64) / at.saturating_sub(self.since).max(1)
    }

    /// Whether the waste is more than progress up to `at` has earned.
    #[inline]
    pub(crate) fn is_spent(&self, at: usize, allowance: Allowance) -> bool {
        let earned = (at.saturating_sub(self.since) / 8).saturating_mul(allowance.0) / 8;
        self.cycles.saturating_sub(GRACE_CYCLES) > earned
    }
}
