//! The work budget that keeps a search linear.
//!
//! A shortcut such as a prefilter or the backtracker may read a byte more than once. It charges
//! that work to a budget, which grows with its progress through the text. Once the budget is spent,
//! an automaton that reads each byte once takes over.

/// What reading one byte again costs, in cycles.
const BYTE_CYCLES: usize = 4;

/// What any shortcut may spend before it has made progress, so that a few early misses are forgiven.
const GRACE_CYCLES: usize = 1024;

/// The cycles that a shortcut may waste for each 64 bytes of progress.
#[derive(Clone, Copy)]
pub(crate) struct Allowance(pub usize);

impl Allowance {
    /// Enough to read each byte `times` more.
    #[allow(dead_code, reason = "only targets with vectors backtrack")]
    pub const fn rereading(times: usize) -> Self {
        Self(64 * BYTE_CYCLES * times)
    }
}

/// The work that a shortcut has wasted since some offset.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    since: usize,
    cycles: usize,
}

impl Budget {
    #[inline]
    pub const fn since(at: usize) -> Self {
        Self { since: at, cycles: 0 }
    }

    /// Charges as much as reading `bytes` takes.
    #[inline]
    pub fn charge(&mut self, bytes: usize) {
        self.cycles = self.cycles.saturating_add(bytes.saturating_mul(BYTE_CYCLES));
    }

    /// Charges a failed attempt that read from `start` up to `reach`.
    #[inline]
    pub fn charge_attempt(&mut self, start: usize, reach: usize) {
        /// A mispredicted branch and a call take as long as reading this many bytes.
        const ATTEMPT_BYTES: usize = 10;
        self.charge(reach.saturating_sub(start).saturating_add(ATTEMPT_BYTES));
    }

    /// All that has been charged, in bytes.
    #[inline]
    #[allow(dead_code, reason = "only targets with vectors backtrack")]
    pub fn charged(&self) -> usize {
        self.cycles / BYTE_CYCLES
    }

    /// Whether the waste is more than progress up to `at` has earned.
    #[inline]
    pub fn is_spent(&self, at: usize, allowance: Allowance) -> bool {
        let earned = (at.saturating_sub(self.since) / 8).saturating_mul(allowance.0) / 8;
        self.cycles.saturating_sub(GRACE_CYCLES) > earned
    }
}
