//! What one search of an iteration leaves to the next.

use super::candidates::{Candidates, Wanted};
use crate::context::{Search, Wasted};
use crate::engine::failures::{Failures, LinearMemory};
use crate::format::FAILURE_CELLS;
use crate::simd::window::Marks;
use crate::spill::Spill;

/// The four-byte cells that an iterator has for sweeps. On a host they serve seven look-arounds on a megabyte.
const SWEEP_CELLS: usize = if usize::BITS == 64 { 232 } else { 96 };

/// An iteration begins with shortcuts, and gives them up where they have wasted too much. So it needs either the
/// prefilters' marks or the memory of the linear engines, and the two share their room. Neither is made before it is needed.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
pub(super) enum Memory {
    /// Only what the first stage has marked so far.
    Unused(Marks),
    Filtering(Candidates),
    Linear(LinearCells),
}

#[derive(Clone)]
pub(super) struct LinearCells {
    cells: LinearMemory<FAILURE_CELLS, SWEEP_CELLS>,
    /// Takes the place of the sweeps' cells, if those are too few.
    spill: Spill<u32>,
}

impl Memory {
    pub const EMPTY: Self = Self::Unused(Marks::UNKNOWN);
    #[inline(always)]
    pub fn candidates(&mut self, text: &[u8], at: usize) -> &mut Candidates {
        loop {
            match self {
                Self::Filtering(candidates) => return candidates,
                _ => {
                    let first = if let Self::Unused(first) = self { *first } else { Marks::UNKNOWN };
                    *self = Self::Filtering(Candidates::new(text, at, Wanted::AllMatches, first));
                }
            }
        }
    }

    #[inline(always)]
    pub fn has_failures(&self) -> bool {
        matches!(self, Self::Linear(linear) if !(&linear.cells.failures as &Failures).is_empty())
    }

    /// Runs `job` on a search of `text` that has the cells of the sweeps, and on the failures.
    #[inline(always)]
    pub fn linearly<T>(
        &mut self,
        text: &[u8],
        wasted: &mut Wasted,
        job: impl FnOnce(&mut Search<'_>, &mut Failures) -> T,
    ) -> T {
        let LinearCells { cells, spill } = self.linear();
        spill.reserve(wasted.sweep_cells, SWEEP_CELLS, 0);
        Search::carrying(text, wasted, spill.or_mut(&mut cells.spare), |search| {
            job(search, &mut cells.failures)
        })
    }

    /// The cells of the sweeps, if they are `needed`.
    #[inline(always)]
    pub fn sweeps(&mut self, needed: usize) -> &mut [u32] {
        if needed == 0 {
            return &mut [];
        }
        let LinearCells { cells, spill } = self.linear();
        spill.reserve(needed, SWEEP_CELLS, 0);
        spill.or_mut(&mut cells.spare)
    }

    fn linear(&mut self) -> &mut LinearCells {
        loop {
            match self {
                Self::Linear(linear) => return linear,
                _ => *self = Self::Linear(LinearCells { cells: LinearMemory::EMPTY, spill: Spill::NONE }),
            }
        }
    }
}
