//! What the oracles have learnt of a text, which outlasts a search so that an iteration stays linear.

use super::oracles::REFUSED;
use crate::format::SWEEP_CELLS;
use crate::spill::Spill;

/// Keeps it from one search of a text to the next.
pub trait Remember {
    /// How much reading from offsets has cost.
    fn spent(&mut self) -> &mut usize;

    /// At least `needed` cells for the sweeps, which are zeros at first. None if there is no room.
    fn cells(&mut self, needed: usize) -> Option<&mut [u32]>;
}

/// The memory of an iterator, whose type cannot depend on the pattern.
#[derive(Clone)]
pub struct Memory {
    spent: usize,
    /// Made for the first search that sweeps.
    cells: Option<[u32; SWEEP_CELLS]>,
    /// Takes their place from the second such search on, if they are too few. So one search never allocates.
    spill: Spill<u32>,
}

impl Memory {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self { spent: 0, cells: None, spill: Spill::NONE }
    }

    /// Goes straight to the sweeps.
    #[inline]
    pub(crate) fn sweep(&mut self) {
        self.spent = REFUSED;
    }
}

impl Remember for Memory {
    #[inline]
    fn spent(&mut self) -> &mut usize {
        &mut self.spent
    }

    #[inline]
    #[allow(clippy::unnecessary_lazy_evaluations, reason = "filling the array is not free")]
    fn cells(&mut self, needed: usize) -> Option<&mut [u32]> {
        if self.cells.is_some() {
            self.spill.reserve(needed, SWEEP_CELLS, 0);
        }
        Some(self.spill.or_mut(self.cells.get_or_insert_with(|| [0; _])))
            .filter(|cells| needed <= cells.len())
    }
}

/// The memory of a lexer, whose type has as many cells as its rules take.
pub(crate) struct LexerMemory<'a> {
    pub(crate) spent: &'a mut usize,
    pub(crate) cells: &'a mut [u32],
}

impl Remember for LexerMemory<'_> {
    #[inline]
    fn spent(&mut self) -> &mut usize {
        self.spent
    }

    #[inline]
    fn cells(&mut self, needed: usize) -> Option<&mut [u32]> {
        (needed <= self.cells.len()).then_some(self.cells)
    }
}
