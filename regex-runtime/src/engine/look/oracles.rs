//! Tells whether a look-around holds at an offset.
//!
//! An oracle first reads from its offset, and charges that to the search. Once such reading has cost as much as the
//! text is long, it gives up, and the engine starts again with the oracles' sweeps.

use super::Position;
use crate::context::{GaveUp, Search, Wasted};
use crate::engine::nfa::Assertions;
use crate::engine::scratch::with_cells;
use crate::format::{Oracle, OracleList};

/// Deciding a look-around from its offset may read this much free of charge.
const FREE_LOOK: usize = 4;

/// The oracles of one search.
pub(super) struct Oracles<'a> {
    pub text: &'a [u8],
    pub list: &'static [Oracle],
    pub wasted: &'a mut Wasted,
    /// Those of the sweeps, in order. None while oracles read from their offsets.
    pub cells: Option<&'a mut [u32]>,
}

/// A search that asks oracles.
type Job<'j, T> = dyn FnMut(&mut Oracles<'_>) -> Result<T, GaveUp> + 'j;

impl OracleList {
    /// Runs `job`, and if its oracles give up runs it again with sweeps.
    #[inline(always)]
    pub(super) fn consulted<T>(
        &self,
        search: &mut Search<'_>,
        mut job: impl FnMut(&mut Oracles<'_>) -> Result<T, GaveUp>,
    ) -> T {
        if search.wasted.sweep_cells == 0
            && let Ok(result) = job(&mut Oracles {
                text: search.text,
                list: self.list,
                wasted: &mut search.wasted,
                cells: None,
            })
        {
            return result;
        }
        let last = self.list.iter().rev().find_map(|oracle| oracle.sweep.as_ref());
        self.swept(search, last.map_or(0, |sweep| sweep.cells(search.text.len()).end), &mut job)
    }

    /// Runs `job` with sweeps in `needed` cells: those that the search has, or else some on the stack.
    #[cold]
    pub(super) fn swept<T>(&self, search: &mut Search<'_>, needed: usize, job: &mut Job<'_, T>) -> T {
        let Search { text, wasted, sweeps, .. } = search;
        wasted.sweep_cells = needed;
        let mut result = Err(GaveUp);
        // Sweeps do not give up, so this goes round once.
        loop {
            let mut run = |cells: &mut [u32]| {
                result = job(&mut Oracles { text, list: self.list, wasted, cells: Some(cells) })
            };
            if needed <= sweeps.len() {
                run(sweeps)
            } else {
                with_cells(needed, &mut run)
            }
            if let Ok(result) = result {
                return result;
            }
        }
    }
}

impl Assertions for Oracles<'_> {
    type Error = GaveUp;

    #[inline(always)]
    fn holds(&mut self, number: usize, at: usize) -> Result<bool, GaveUp> {
        let Some(oracle) = self.list.get(number) else { return Ok(false) };
        let from = if oracle.behind { at.wrapping_sub(8) } else { at };
        if let Some(&bytes) = self.text.get(from..).and_then(<[u8]>::first_chunk) {
            let passes = u64::from_le_bytes(bytes) & oracle.nearest.mask == oracle.nearest.value;
            if oracle.nearest.is_exact || !passes {
                return Ok(passes);
            }
        }
        self.consult(oracle, number, at)
    }
}

impl Oracles<'_> {
    #[inline(never)]
    fn consult(&mut self, oracle: &Oracle, number: usize, at: usize) -> Result<bool, GaveUp> {
        let list = self.list;
        // It can consult only earlier ones, so the recursion ends even with a damaged table.
        self.list = list.get(..number).unwrap_or_default();
        let holds = match (&oracle.sweep, oracle.behind) {
            (Some(sweep), true) if self.cells.is_some() => self.look_up::<false>(sweep, at),
            (Some(sweep), false) if self.cells.is_some() => self.look_up::<true>(sweep, at),
            (Some(_), _) if self.wasted.has_looked_too_far(self.text) => Err(GaveUp),
            (_, true) => self.read_from::<true>(oracle, at),
            (_, false) => self.read_from::<false>(oracle, at),
        };
        self.list = list;
        holds
    }

    #[inline(never)]
    fn read_from<const BACK: bool>(&mut self, oracle: &Oracle, at: usize) -> Result<bool, GaveUp> {
        let (mut position, mut holds) = (Position::new(at, &mut []), false);
        oracle.direct.walk::<BACK>(&mut position, if BACK { 0 } else { usize::MAX }, self, |_| {
            holds = true;
            true
        })?;
        if oracle.sweep.is_some() {
            // A reading that only the edge of the text has stopped is likely to be repeated in full.
            let weight = if position.at == if BACK { 0 } else { self.text.len() } { 2 } else { 1 };
            self.wasted.looks.charge(weight * position.at.abs_diff(at).saturating_sub(FREE_LOOK));
        }
        Ok(holds)
    }
}
