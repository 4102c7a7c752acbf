//! Keeps what a lexer has learnt of the text while another lexer runs, so that morphing to and fro stays linear.
//!
//! A lexer has something to keep only after a scan or a look-around has read far past a token, which is rare.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::tokens::{TokenMemory, TokenRun};
use crate::context::Wasted;
use crate::spill::Spill;

/// How many lexers can wait without a heap, and the cells that each then has. Small targets are short of RAM.
const LEXERS: usize = if usize::BITS == 64 { 2 } else { 1 };
const CELLS: usize = if usize::BITS == 64 { 8 } else { 4 };

/// Tells one lexer's tables from another's. It is their hash, since a constant may have several addresses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LexerId(pub u64);

/// The memory of the lexers that are not running.
#[derive(Clone, Default)]
pub(crate) struct Parking {
    first: [Option<Parked>; LEXERS],
    #[cfg(feature = "alloc")]
    others: Vec<Parked>,
}

#[derive(Clone)]
struct Parked {
    lexer: LexerId,
    /// The offset of the failures, and how many cells they take.
    at: usize,
    failures: usize,
    sweep_cells: usize,
    /// The cells of the failures and then those of the sweeps, unless they are in `spill`.
    cells: [u32; CELLS],
    spill: Spill<u32>,
}

impl Parked {
    /// Without a heap, what does not fit is forgotten. That costs time, and changes no token.
    fn new(lexer: LexerId, run: &TokenRun<impl TokenMemory>) -> Self {
        let (known, spare) = run.memory.parts();
        let ((at, failures), sweeps) =
            (known.saved(), spare.get(..run.wasted.sweep_cells).unwrap_or_default());
        let (mut cells, mut spill) = ([0; CELLS], Spill::NONE);
        spill.reserve(failures.len() + sweeps.len(), CELLS, 0);
        let room = spill.or_mut(&mut cells);
        room.iter_mut().zip(failures.iter().chain(sweeps)).for_each(|(to, from)| *to = *from);
        let sweep_cells = if failures.len() + sweeps.len() <= room.len() { sweeps.len() } else { 0 };
        Self { lexer, at, failures: failures.len().min(room.len()), sweep_cells, cells, spill }
    }

    fn restore(&self, run: &mut TokenRun<impl TokenMemory>) {
        let (failures, rest) = self.spill.or(&self.cells).split_at_checked(self.failures).unwrap_or_default();
        let (known, spare) = run.memory.parts_mut();
        known.restore(self.at, failures);
        spare.iter_mut().zip(rest).take(self.sweep_cells).for_each(|(to, from)| *to = *from);
        run.wasted.sweep_cells = self.sweep_cells;
    }
}

impl Parking {
    /// The run of the lexer `to` that goes on where that of `from` stands, and what is then parked, if anything.
    pub(crate) fn switch<M: TokenMemory>(
        mut self,
        from: LexerId,
        earlier: &TokenRun<impl TokenMemory>,
        to: LexerId,
    ) -> (TokenRun<M>, Option<Self>) {
        let (mut leaving, mut run) =
            (earlier.has_learnt().then(|| Parked::new(from, earlier)), earlier.fresh());
        if let Some(parked) = leaving.take_if(|parked| parked.lexer == to).or_else(|| self.take(to)) {
            parked.restore(&mut run);
        }
        match self.first.iter_mut().find(|place| place.is_none()) {
            Some(place) => *place = leaving,
            #[cfg(feature = "alloc")]
            None => self.others.extend(leaving),
            #[cfg(not(feature = "alloc"))]
            None => {}
        }
        (run, if self.is_empty() { None } else { Some(self) })
    }

    fn is_empty(&self) -> bool {
        #[cfg(feature = "alloc")]
        if !self.others.is_empty() {
            return false;
        }
        self.first.iter().all(Option::is_none)
    }

    fn take(&mut self, lexer: LexerId) -> Option<Parked> {
        #[cfg(feature = "alloc")]
        if let Some(index) = self.others.iter().position(|parked| parked.lexer == lexer) {
            return Some(self.others.swap_remove(index));
        }
        self.first.iter_mut().find_map(|place| place.take_if(|parked| parked.lexer == lexer))
    }
}

impl<M: TokenMemory> TokenRun<M> {
    /// A run of another lexer, which remembers nothing. All lexers of a text charge the same budgets.
    #[inline(always)]
    pub(crate) fn fresh<Other: TokenMemory>(&self) -> TokenRun<Other> {
        TokenRun { wasted: Wasted { sweep_cells: 0, ..self.wasted }, memory: Other::EMPTY }
    }

    /// Whether it has anything to park.
    #[inline(always)]
    pub(crate) fn has_learnt(&self) -> bool {
        !self.memory.parts().0.is_empty() || self.wasted.sweep_cells > 0
    }
}
