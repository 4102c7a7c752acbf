//! The walk of a DFA with look-around conditions.

use super::walk::Matched;
use super::{Oracles, Position};
use crate::context::GaveUp;
use crate::engine::nfa::Assertions;
use crate::format::{ConditionalDfa, Tag};
use crate::simd::VECTORS;
use crate::text::reader::Reader;
use crate::text::run;

#[inline(always)]
fn get(cells: &[[u8; 4]], place: usize) -> usize {
    if place < cells.len() { u32::from_le_bytes(cells[place]) as usize } else { 0 }
}

impl ConditionalDfa {
    #[inline(always)]
    pub(super) fn walk<const BACK: bool>(
        &self,
        position: &mut Position<'_>,
        last: usize,
        oracles: &mut Oracles<'_>,
        mut found: impl FnMut(Matched) -> bool,
    ) -> Result<(), GaveUp> {
        let (text, cells, mut at) = (oracles.text, self.cells.as_chunks().0, position.at);
        let reader = Reader::<BACK>::new(self.alphabet, text);
        let mut row = match position.state {
            [row] if !position.fresh => *row as usize,
            _ => get(cells, reader.behind(at).0.into()),
        };
        while row != 0 && !reader.is_past(at, last) {
            let (mut cell, next) = match reader.read_byte(at) {
                Some((class, next)) => (get(cells, row + usize::from(class.0)), next),
                None => {
                    let (column, next) = self.read::<BACK>(text, at);
                    (get(cells, row + column), next)
                }
            };
            let mut pattern = 0;
            if cell & 2 != 0 {
                while cell & 3 == Tag::Question as usize {
                    let place = cell >> 2;
                    cell = get(cells, place + 1 + usize::from(oracles.holds(get(cells, place), at)?));
                    // A question leads only to earlier ones, unless the table is damaged.
                    cell = if cell & 3 == Tag::Question as usize && cell >> 2 >= place { 0 } else { cell };
                }
                if cell & 2 != 0 {
                    pattern = get(cells, cell >> 2);
                    cell = get(cells, (cell >> 2) + 1) << 2 | Tag::Matched as usize;
                }
            }
            if cell & 1 != 0 && found(Matched::at(at, pattern)) || next == at {
                row = 0;
                break;
            }
            (row, at) = (cell >> 2, next);
            // With no call in it, this loop keeps its values in registers.
            while row != 0
                && !reader.is_past(at, last)
                && let Some((class, next)) = reader.read_byte(at)
            {
                let cell = get(cells, row + usize::from(class.0));
                if cell & 2 != 0 {
                    break;
                }
                // A match is told before its run is passed, so that a walk reads nothing beyond where it stops.
                if cell & 1 != 0 && found(Matched::at(at, 0)) {
                    row = 0;
                    break;
                }
                at = if cell >> 2 == row { self.pass::<BACK>(cell, reader, next, last) } else { next };
                row = cell >> 2;
                if cell & 1 != 0
                    && at != next
                    && found(Matched { first: next, last: if BACK { at + 1 } else { at - 1 }, pattern: 0 })
                {
                    row = 0;
                }
            }
        }
        if let [state] = position.state {
            *state = row as u32;
        }
        position.at = at;
        Ok(())
    }

    /// The column of a unit that is no byte of the alphabet's table, or of the edge, and the offset beyond it.
    #[inline(never)]
    fn read<const BACK: bool>(&self, text: &[u8], at: usize) -> (usize, usize) {
        let unit = Reader::<BACK>::new(self.alphabet, text).read(at);
        unit.map_or((self.classes, at), |(class, next)| (class.0.into(), next))
    }

    /// Moves past bytes whose cell is `cell`, which leads back to its own row. No step need wait for the one before.
    #[inline(always)]
    fn pass<const BACK: bool>(
        &self,
        cell: usize,
        reader: Reader<'_, BACK>,
        mut at: usize,
        last: usize,
    ) -> usize {
        let wide_loop = get(self.cells.as_chunks().0, (cell >> 2) + self.classes + 1);
        if VECTORS
            && wide_loop != 0
            && wide_loop & 3 == cell & 3
            && !reader.is_past(at, last)
            && let Some(ranges) =
                self.cells.get(wide_loop & !3..).and_then(|rest| rest.as_chunks().0.first_chunk())
        {
            let len = run::in_ranges::<BACK>(reader.text(), at, at.abs_diff(last).saturating_add(1), ranges);
            at = if BACK { at - len } else { at + len };
        }
        while !reader.is_past(at, last)
            && let Some((class, next)) = reader.read_byte(at)
            && get(self.cells.as_chunks().0, (cell >> 2) + usize::from(class.0)) == cell
        {
            at = next;
        }
        at
    }
}
