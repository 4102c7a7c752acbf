//! Tells whether a look-around holds at an offset.
//!
//! A *sweep* reads the text from the far edge: from its start for a look-behind, and from its end for a look-ahead. With
//! no heap it cannot keep every answer. It keeps two windows of them, and checkpoints from which to redo any other.
//! The state before window `n` goes to the checkpoint that the trailing zeros of `n` select, so the checkpoints lie
//! ever further apart behind the latest. Asking in the sweep's own direction then takes one pass. Asking against it
//! takes one more for each fourfold of the text's length.

use super::{Position, Remember};
use crate::engine::scratch::with_cells;
use crate::format::{
    FREE_LOOK, LookAround, Oracle, SWEEP_CHECKPOINTS, SWEEP_WINDOW, SWEEP_WINDOW_CELLS, Sweep,
    checkpointed_cells,
};

/// Stands for what has been spent once an oracle has declined to read, and so may have answered wrongly.
pub(super) const REFUSED: usize = usize::MAX;

#[inline(always)]
fn checkpoints(text: &[u8]) -> usize {
    ((usize::BITS - (text.len() / SWEEP_WINDOW).leading_zeros()) as usize).clamp(1, SWEEP_CHECKPOINTS)
}

/// The oracles of one search.
pub(crate) struct Oracles<'a> {
    pub text: &'a [u8],
    list: &'static [Oracle],
    spent: &'a mut usize,
    /// Those of the sweeps, in order. None while oracles read from their offsets.
    cells: Option<&'a mut [u32]>,
}

impl LookAround {
    /// The cells that the sweeps take on `text`. With `with_ends`, those of the last oracle count too.
    #[inline(always)]
    fn sweep_cells(&self, text: &[u8], with_ends: bool) -> usize {
        let ends = self.oracles.last().and_then(|oracle| oracle.sweep).filter(|_| with_ends);
        let state_cells = self.state_cells + ends.map_or(0, |sweep| sweep.walker.state_cells());
        checkpointed_cells(self.sweeps + usize::from(with_ends), state_cells, checkpoints(text))
    }

    /// Runs `search`, and if its oracles read too much runs it again with sweeps. With `with_ends`, it may
    /// consult the last oracle too.
    #[inline]
    pub(crate) fn with_oracles(
        &self,
        text: &[u8],
        memory: &mut (impl Remember + ?Sized),
        with_ends: bool,
        search: &mut dyn FnMut(&mut Oracles<'_>),
    ) {
        let mut oracles = Oracles { text, list: self.oracles, spent: memory.spent(), cells: None };
        if !oracles.is_spent() {
            search(&mut oracles);
            if !oracles.has_refused() {
                return;
            }
        }
        let needed = self.sweep_cells(text, with_ends);
        let mut run = |cells: &mut [u32]| {
            search(&mut Oracles { text, list: self.oracles, spent: &mut 0, cells: Some(cells) })
        };
        match memory.cells(needed) {
            Some(cells) => run(cells),
            None => with_cells(needed, &mut run),
        }
    }
}

impl Oracles<'_> {
    #[inline(always)]
    fn is_spent(&self) -> bool {
        *self.spent > self.text.len().saturating_add(16 * FREE_LOOK)
    }

    /// Whether look-arounds are still decided by reading from their offsets.
    #[inline(always)]
    pub fn may_read(&self) -> bool {
        self.cells.is_none() && !self.is_spent()
    }

    /// Hears of such reading.
    #[inline(always)]
    pub fn spend(&mut self, bytes: usize) {
        *self.spent = self.spent.saturating_add(bytes);
    }

    /// Whether some answer may have been wrong, so that the search must start again.
    #[inline(always)]
    pub fn has_refused(&self) -> bool {
        self.cells.is_none() && *self.spent == REFUSED
    }

    /// Whether the body of oracle `number` matches at `at`.
    #[inline(always)]
    pub fn holds(&mut self, number: usize, at: usize) -> bool {
        let Some(oracle) = self.list.get(number) else { return false };
        let from = if oracle.behind { at.wrapping_sub(8) } else { at };
        if let Some(&bytes) = self.text.get(from..).and_then(<[u8]>::first_chunk) {
            let passes = u64::from_le_bytes(bytes) & oracle.nearest.mask == oracle.nearest.value;
            if oracle.nearest.is_exact || !passes {
                return passes;
            }
        }
        self.consult(oracle, number, at)
    }

    #[inline(never)]
    fn consult(&mut self, oracle: &Oracle, number: usize, at: usize) -> bool {
        let list = self.list;
        // It can consult only earlier ones, so the recursion ends even with a damaged table.
        self.list = list.get(..number).unwrap_or_default();
        let holds = match (&oracle.sweep, oracle.behind) {
            (Some(sweep), true) if self.cells.is_some() => self.look_up::<false>(sweep, at),
            (Some(sweep), false) if self.cells.is_some() => self.look_up::<true>(sweep, at),
            (Some(_), _) if self.is_spent() => {
                *self.spent = REFUSED;
                false
            }
            (_, true) => self.read_from::<true>(oracle, at),
            (_, false) => self.read_from::<false>(oracle, at),
        };
        self.list = list;
        holds
    }

    #[inline(never)]
    fn read_from<const BACK: bool>(&mut self, oracle: &Oracle, at: usize) -> bool {
        let (mut position, mut holds) = (Position::new(at, &mut []), false);
        oracle.direct.walk::<BACK>(&mut position, if BACK { 0 } else { usize::MAX }, self, |_| {
            holds = true;
            true
        });
        if oracle.sweep.is_some() {
            // A reading that only the edge of the text has stopped is likely to be repeated in full.
            let weight = if position.at == if BACK { 0 } else { self.text.len() } { 2 } else { 1 };
            self.spend(weight * position.at.abs_diff(at).saturating_sub(FREE_LOOK));
        }
        holds
    }

    #[inline(never)]
    fn look_up<const BACK: bool>(&mut self, sweep: &Sweep, at: usize) -> bool {
        let (text, count) = (self.text, checkpoints(self.text));
        let distance = if BACK { text.len().wrapping_sub(at) } else { at };
        let (wanted, bit) = (distance / SWEEP_WINDOW, distance % SWEEP_WINDOW);
        let first = checkpointed_cells(sweep.earlier, sweep.earlier_cells, count);
        let Some((earlier, own)) =
            self.cells.as_deref_mut().and_then(|cells| cells.split_at_mut_checked(first))
        else {
            return false;
        };
        let Some((windows, rest)) = own.split_first_chunk_mut::<{ 2 * SWEEP_WINDOW_CELLS }>() else {
            return false;
        };
        let [number, bits @ ..] = &mut windows.as_chunks_mut::<SWEEP_WINDOW_CELLS>().0[wanted % 2];
        if *number as usize != wanted + 1 {
            (*number, *bits) = (wanted as u32 + 1, [0; _]);
            let mut inner = Oracles { text, list: self.list, spent: self.spent, cells: Some(earlier) };
            inner.sweep::<BACK>(sweep, wanted, bits, rest);
        }
        bits[bit / 32] >> (bit % 32) & 1 != 0
    }

    /// Fills `bits` for the window `wanted`. `cells` begins with room for a state, and then the checkpoints.
    #[inline(never)]
    fn sweep<const BACK: bool>(
        &mut self,
        sweep: &Sweep,
        wanted: usize,
        bits: &mut [u32],
        cells: &mut [u32],
    ) -> Option<()> {
        let (len, count, width) = (self.text.len(), checkpoints(self.text), sweep.walker.state_cells());
        let offset = |distance: usize| if BACK { len.saturating_sub(distance) } else { distance };
        let (state, rest) = cells.split_at_mut_checked(width)?;
        let points = rest.get_mut(..count * (1 + width))?;
        let (mut window, mut position) = (0, Position::new(offset(0), state));
        for point in points.chunks_exact(1 + width) {
            let (&place, state) = point.split_first()?;
            if (window + 1..=wanted).contains(&(place as usize >> 2)) {
                window = place as usize >> 2;
                (position.at, position.fresh) = (offset(window * SWEEP_WINDOW + (place as usize & 3)), false);
                position.state.iter_mut().zip(state).for_each(|(to, from)| *to = *from);
            }
        }
        while window <= wanted {
            let base = window * SWEEP_WINDOW;
            let goes_on =
                sweep.walker.walk::<BACK>(&mut position, offset(base + SWEEP_WINDOW - 1), self, |matched| {
                    if window == wanted {
                        set_bits(
                            bits,
                            offset(matched.first).wrapping_sub(base),
                            offset(matched.last).wrapping_sub(base),
                        );
                    }
                    false
                });
            goes_on.then_some(())?;
            window += 1;
            let point = (window.trailing_zeros() as usize).min(count - 1) * (1 + width);
            let (place, state) = points.get_mut(point..point + 1 + width)?.split_first_mut()?;
            *place = (window << 2 | offset(position.at) & 3) as u32;
            state.iter_mut().zip(&*position.state).for_each(|(to, from)| *to = *from);
        }
        Some(())
    }
}

#[inline(always)]
fn set_bits(words: &mut [u32], first: usize, last: usize) {
    for (index, word) in words.iter_mut().enumerate().take(last / 32 + 1).skip(first / 32) {
        let (low, high) = (first.saturating_sub(32 * index), (last - 32 * index).min(31));
        *word |= u32::MAX << low & u32::MAX >> (31 - high);
    }
}
