//! Answers a look-around for every offset, in time that does not depend on how far it looks.
//!
//! A *sweep* reads the text from the far edge: from its start for a look-behind, and from its end for a look-ahead.
//! With no heap it cannot keep every answer. It keeps two windows of them, and checkpoints from which to redo any
//! other. The checkpoints are the states before the windows whose numbers are the binary prefixes of the latest one's:
//! after window 13, those of 8, 12 and 13. Asking in the sweep's own direction then takes one pass. Asking against it
//! takes one more for each fourfold of the text's length.

use core::ops::Range;

use super::{Oracles, Position};
use crate::context::GaveUp;
use crate::format::{SWEEP_CHECKPOINTS, SWEEP_WINDOW, SWEEP_WINDOW_CELLS, Sweep, checkpointed_cells};

#[inline(always)]
fn checkpoints(len: usize) -> usize {
    ((usize::BITS - (len / SWEEP_WINDOW).leading_zeros()) as usize).clamp(1, SWEEP_CHECKPOINTS)
}

impl Sweep {
    /// Its place among the cells of all sweeps, on a text of `len` bytes.
    #[inline]
    pub(super) fn cells(&self, len: usize) -> Range<usize> {
        let (count, own) = (checkpoints(len), self.automaton.state_cells());
        checkpointed_cells(self.earlier, self.earlier_cells, count)
            ..checkpointed_cells(self.earlier + 1, self.earlier_cells + own, count)
    }
}

impl Oracles<'_> {
    #[inline(never)]
    pub(super) fn look_up<const BACK: bool>(&mut self, sweep: &Sweep, at: usize) -> Result<bool, GaveUp> {
        let text = self.text;
        let distance = if BACK { text.len().wrapping_sub(at) } else { at };
        let (wanted, bit) = (distance / SWEEP_WINDOW, distance % SWEEP_WINDOW);
        let cells = self
            .cells
            .as_deref_mut()
            .and_then(|cells| cells.split_at_mut_checked(sweep.cells(text.len()).start));
        let Some((earlier, own)) = cells else { return Ok(false) };
        let Some((windows, rest)) = own.split_first_chunk_mut::<{ 2 * SWEEP_WINDOW_CELLS }>() else {
            return Ok(false);
        };
        let [number, bits @ ..] = &mut windows.as_chunks_mut::<SWEEP_WINDOW_CELLS>().0[wanted % 2];
        if *number as usize != wanted + 1 {
            (*number, *bits) = (wanted as u32 + 1, [0; _]);
            let mut inner = Oracles { text, list: self.list, wasted: self.wasted, cells: Some(earlier) };
            inner.sweep::<BACK>(sweep, wanted, bits, rest)?;
        }
        Ok(bits[bit / 32] >> (bit % 32) & 1 != 0)
    }

    /// Fills `bits` for the window `wanted`. `cells` are the number of the window that the sweep stands before, its
    /// state there, and the checkpoints by the trailing zeros of their windows' numbers.
    #[inline(never)]
    fn sweep<const BACK: bool>(
        &mut self,
        sweep: &Sweep,
        wanted: usize,
        bits: &mut [u32],
        cells: &mut [u32],
    ) -> Result<(), GaveUp> {
        let (text, width) = (self.text, sweep.automaton.state_cells());
        let Some(([reached, state @ ..], points)) = cells.split_at_mut_checked(1 + width) else {
            return Ok(());
        };
        let last_point = checkpoints(text.len()) - 1;
        let point = |window: usize| {
            let first = (window.trailing_zeros() as usize).min(last_point) * width;
            first..first + width
        };
        let offset = |distance: usize| if BACK { text.len().saturating_sub(distance) } else { distance };
        let mut window = *reached as usize;
        if window > wanted {
            window -= 1;
            while window > wanted {
                // The last checkpoint stands for all larger powers of two, and holds only the latest of them.
                window =
                    if window.trailing_zeros() as usize >= last_point { 0 } else { window & (window - 1) };
            }
            state
                .iter_mut()
                .zip(points.get(point(window)).unwrap_or_default())
                .for_each(|(to, from)| *to = *from);
        }
        let at = sweep.automaton.alphabet().unit_boundary::<BACK>(text, offset(window * SWEEP_WINDOW));
        let mut position = Position { at, fresh: window == 0, state };
        for window in window..=wanted {
            let (base, checkpoint) =
                (window * SWEEP_WINDOW, points.get_mut(point(window)).unwrap_or_default());
            checkpoint.iter_mut().zip(&*position.state).for_each(|(to, from)| *to = *from);
            sweep.automaton.walk::<BACK>(
                &mut position,
                offset(base + SWEEP_WINDOW - 1),
                self,
                |matched| {
                    if window == wanted {
                        set_bits(
                            bits,
                            offset(matched.first).wrapping_sub(base),
                            offset(matched.last).wrapping_sub(base),
                        );
                    }
                    false
                },
            )?;
        }
        *reached = wanted as u32 + 1;
        Ok(())
    }
}

#[inline(always)]
fn set_bits(words: &mut [u32], first: usize, last: usize) {
    for (index, word) in words.iter_mut().enumerate().take(last / 32 + 1).skip(first / 32) {
        let (low, high) = (first.saturating_sub(32 * index), (last - 32 * index).min(31));
        *word |= u32::MAX << low & u32::MAX >> (31 - high);
    }
}
