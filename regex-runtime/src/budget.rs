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
#[derive(Clone, Copy, PartialEq)]
pub enum Linear {}

/// Marks a budget that only chooses between two linear ways. Its charges and allowances may be changed freely.
#[derive(Clone, Copy)]
pub enum Tuning {}

/// The cycles that a shortcut may waste for each 64 bytes of progress.
#[derive(Clone, Copy)]
pub(crate) struct Allowance(pub usize);

impl Allowance {
    /// As much as a DFA would take for the same text. Any constant would keep a search linear.
    pub const DFA: Self = Self(DFA_CYCLES);

    /// Enough to read each byte `times` more.
    pub const fn rereading(times: usize) -> Self {
        Self(64 * BYTE_CYCLES * times)
    }
}

/// The work that a shortcut has wasted. `Purpose` is [`Linear`] or [`Tuning`].
#[derive(Clone, Copy, PartialEq)]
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

#[cfg(test)]
mod tests {
    use super::{ATTEMPT_BYTES, Allowance, BYTE_CYCLES, Budget, GRACE_CYCLES, Linear};

    const GRACE_BYTES: usize = GRACE_CYCLES / BYTE_CYCLES;

    fn after_reading(bytes: usize) -> Budget<Linear> {
        let mut budget = Budget::NEW;
        budget.charge(bytes);
        budget
    }

    /// How many attempts may fail at once before `budget` is spent.
    fn forgiven_attempts(mut budget: Budget<Linear>) -> usize {
        let is_forgiven = |_: &usize| {
            budget.charge_attempt(0);
            !budget.is_spent(0, Allowance::DFA)
        };
        (0..GRACE_CYCLES).take_while(is_forgiven).count()
    }

    #[test]
    fn without_progress_only_the_grace_is_forgiven() {
        assert!(!after_reading(GRACE_BYTES).is_spent(0, Allowance::DFA));
        assert!(after_reading(GRACE_BYTES + 1).is_spent(0, Allowance::DFA));
    }

    #[test]
    fn progress_earns_the_allowance_and_no_more() {
        for (progress, times) in [(64, 0), (64, 1), (4096, 3), (1 << 20, 8)] {
            let earned = GRACE_BYTES + progress * times;
            assert!(!after_reading(earned).is_spent(progress, Allowance::rereading(times)));
            assert!(after_reading(earned + 1).is_spent(progress, Allowance::rereading(times)));
        }
    }

    #[test]
    fn a_failed_attempt_costs_more_than_its_bytes() {
        let mut budget = after_reading(5);
        budget.charge_attempt(7);
        assert_eq!(budget.charged(), 5 + 7 + ATTEMPT_BYTES);
    }

    #[test]
    fn a_shorter_text_forgives_fewer_attempts() {
        let [none, line, all] = [0, 100, usize::MAX].map(Budget::with_text_left).map(forgiven_attempts);
        assert!(0 < none && none < line && line < all, "{none}, {line}, {all}");
        assert_eq!(all, forgiven_attempts(Budget::NEW));
    }

    #[test]
    fn the_rate_is_for_64_bytes_of_progress() {
        assert_eq!(after_reading(100).rate(640), 10 * BYTE_CYCLES);
        assert_eq!(after_reading(100).rate(0), after_reading(100).rate(1));
    }

    #[test]
    fn a_huge_charge_does_not_wrap_around() {
        let mut budget = after_reading(usize::MAX);
        budget.charge_attempt(usize::MAX);
        assert!(budget.is_spent(usize::MAX, Allowance::DFA));
        assert_eq!(budget.rate(1), usize::MAX);
    }
}
