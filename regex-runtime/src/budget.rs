//! The one type that counts wasted work.
//!
//! A shortcut such as a prefilter or a backtracker may read a byte more than once. It charges that work to a budget,
//! which grows with the progress through the text. Once the budget is spent, an engine that reads each byte once takes over.

use core::marker::PhantomData;

use crate::format::DFA_CYCLES;

/// What reading one byte again costs, in cycles.
const BYTE_CYCLES: usize = 4;

/// What any shortcut may spend before it has made progress, so that a few early misses are forgiven.
const GRACE_CYCLES: usize = 1024;

/// A failed attempt, with its call and its mispredicted branch, takes as long as reading this many bytes.
pub(crate) const ATTEMPT_BYTES: usize = 10;

/// Marks a budget that carries the guarantee of linear time. Every byte that is read again must be charged to it.
#[derive(Clone, Copy)]
pub enum Linear {}

/// Marks a budget that only chooses between two linear ways. Its charges and allowances may be changed freely.
#[derive(Clone, Copy)]
pub enum Tuning {}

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

/// The work that a shortcut has wasted. `Purpose` is [`Linear`] or [`Tuning`].
#[derive(Clone, Copy)]
pub struct Budget<Purpose> {
    cycles: usize,
    purpose: PhantomData<Purpose>,
}

impl<Purpose> Budget<Purpose> {
    pub(crate) const NEW: Self = Self { cycles: 0, purpose: PhantomData };

    /// For a text with only `left` bytes to go, which must not cost much more than an automaton would.
    #[inline]
    pub(crate) const fn with_text_left(left: usize) -> Self {
        let grace = left.saturating_add(4 * ATTEMPT_BYTES).saturating_mul(BYTE_CYCLES / 2);
        Self { cycles: GRACE_CYCLES.saturating_sub(grace), purpose: PhantomData }
    }

    /// Charges as much as reading `bytes` takes.
    #[inline]
    pub(crate) fn charge(&mut self, bytes: usize) {
        self.cycles = self.cycles.saturating_add(bytes.saturating_mul(BYTE_CYCLES));
    }

    /// Charges a failed attempt that read `bytes`.
    #[inline]
    pub(crate) fn charge_attempt(&mut self, bytes: usize) {
        self.charge(bytes.saturating_add(ATTEMPT_BYTES));
    }

    /// All that has been charged, in bytes.
    #[inline]
    pub(crate) fn charged(&self) -> usize {
        self.cycles / BYTE_CYCLES
    }

    /// The cycles wasted for each 64 of `progress` bytes.
    #[inline]
    pub(crate) fn rate(&self, progress: usize) -> usize {
        self.cycles.saturating_mul(64) / progress.max(1)
    }

    /// Whether the waste is more than `progress` bytes have earned.
    #[inline]
    pub(crate) fn is_spent(&self, progress: usize, allowance: Allowance) -> bool {
        self.cycles > GRACE_CYCLES
            && self.cycles - GRACE_CYCLES > (progress / 8).saturating_mul(allowance.0) / 8
    }
}
