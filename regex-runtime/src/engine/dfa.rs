//! The deterministic automaton: one table lookup for each unit.
//!
//! It takes any pattern whose subset construction fits the budget; `(a|b)*a(a|b){30}` does not.

use super::machine::{Machine, Saved};
use super::members::Members;
use super::{Anchored, Deterministic, Outcome};
use crate::format::{ClassId, Dfa, Kind, LONG_MATCH, PLAIN_STRETCH, Verdict};
use crate::reads;
use crate::simd::{UNOPTIMIZED, VECTORS};
use crate::text::reader::Reader;

#[derive(Clone, Copy)]
pub(crate) struct State(pub(super) u32);

impl Dfa {
    #[inline(always)]
    pub(crate) const fn start(&self, context: Kind) -> State {
        State(self.cells.get(context.0 as usize) as u32)
    }

    /// The next state, and whether a match ended before the unit.
    #[inline(always)]
    pub(crate) const fn next(&self, state: State, class: ClassId) -> (State, bool) {
        let cell = self.cells.unmasked(state.0 as usize, class.0 as usize);
        (State(cell & (self.cells.mask() & !1)), cell & 1 != 0)
    }

    #[inline(always)]
    pub(crate) const fn accepts_at_end(&self, state: State) -> bool {
        self.cells.unmasked(state.0 as usize, self.classes) as u8 & Verdict::AT_END != 0
    }

    /// Runs from `at` until the automaton dies or has passed `last`, or to a match at which `stops` holds,
    /// given the state and the class ahead. Gives the last offset with a match, and the one that it stopped at.
    ///
    /// This is for hosts. It takes more code than the plain loops, and a step waits for one load only.
    #[inline(always)]
    pub(super) fn walk<const BACK: bool>(
        &self,
        text: &[u8],
        at: usize,
        last: usize,
        stops: impl FnMut(State, Option<ClassId>) -> bool,
    ) -> (Option<usize>, usize) {
        match self.cells.raw().1 {
            1 | 2 if UNOPTIMIZED => self.walk_unoptimized::<BACK>(text, at, last, stops),
            1 => self.walk_cells::<1, BACK>(text, at, last, stops),
            2 => self.walk_cells::<2, BACK>(text, at, last, stops),
            _ => self.walk_cells::<4, BACK>(text, at, last, stops),
        }
    }

    #[inline(always)]
    fn walk_cells<const WIDTH: usize, const BACK: bool>(
        &self,
        text: &[u8],
        mut at: usize,
        last: usize,
        mut stops: impl FnMut(State, Option<ClassId>) -> bool,
    ) -> (Option<usize>, usize) {
        let (reader, cells, first) = (Reader::<BACK>::new(self.alphabet, text), self.cells.raw().0, at);
        let (mut state, mut found) = (self.start(reader.behind(at)).0 as usize, None);
        // With assertions, which members of a set match can depend on the unit ahead.
        let long_from = if BACK || !self.alphabet.kinds.is_empty() { usize::MAX } else { first + LONG_MATCH };
        let mut plain_from = at + PLAIN_STRETCH;
        'units: while state != 0 && !(BACK && at < last) {
            let Some((mut class, mut next)) = reader.read(at) else {
                if self.accepts_at_end(State(state as u32)) {
                    stops(State(state as u32), None);
                    found = Some(at);
                }
                break;
            };
            loop {
                let before = State(state as u32);
                let Some(column) = cells.get(usize::from(class.0) * WIDTH..) else { break 'units };
                let Some(bytes) = column.get(state..state + WIDTH) else { break 'units };
                let mut cell = [0; 4];
                cell[..WIDTH].copy_from_slice(bytes);
                state = u32::from_le_bytes(cell) as usize;
                if state & 1 != 0 {
                    if stops(before, Some(class)) {
                        return (Some(at), at);
                    }
                    // Hiding the value keeps this a branch. As a mask, it would lengthen every step.
                    (found, state) = (Some(core::hint::black_box(at)), state - 1);
                    if at >= long_from && state == before.0 as usize {
                        let last;
                        (last, at) = self.pass_loop::<WIDTH>(text, before, at, next);
                        found = Some(last);
                        continue 'units;
                    }
                } else if !BACK && at >= plain_from && state != 0 {
                    (state, at) = pass_plain::<WIDTH>(self.alphabet.by_byte, cells, text, next, state);
                    plain_from = at + PLAIN_STRETCH;
                    continue 'units;
                }
                at = next;
                if state == 0 || BACK && at < last {
                    break 'units;
                }
                let Some(unit) = reader.read_byte(at) else { continue 'units };
                (class, next) = unit;
            }
        }
        (found, at)
    }

    /// Moves past the bytes before which `state` matches and stays, as it has at `at`. No step need wait for the one
    /// before. Gives the offset of the last such unit, and the one after it.
    #[inline(never)]
    fn pass_loop<const WIDTH: usize>(
        &self,
        text: &[u8],
        state: State,
        at: usize,
        next: usize,
    ) -> (usize, usize) {
        let (by_byte, row) =
            (self.alphabet.by_byte, self.cells.raw().0.get(state.0 as usize..).unwrap_or_default());
        let (row, cell) = (row.as_chunks::<WIDTH>().0, (state.0 | 1).to_le_bytes());
        let stays = |&&byte: &&u8| {
            let found = by_byte.get(usize::from(byte)).and_then(|&class| row.get(usize::from(class)));
            found == cell.first_chunk()
        };
        let run = text.get(next..).unwrap_or_default().iter().take_while(stays).count();
        reads::count(run);
        if run == 0 { (at, next) } else { (next + run - 1, next + run) }
    }

    /// Adds the members that match from `at` on. This is for hosts too.
    #[inline(always)]
    pub(super) fn collect(&self, text: &[u8], at: usize, found: &mut Members<'_>) {
        self.walk::<false>(text, at, text.len(), |state, class| {
            self.report(state, class.map_or(Kind::EDGE, |class| self.alphabet.as_ahead(class)), found);
            found.is_done()
        });
    }

    /// A list is a count and that many pattern numbers, among the cells after the last row.
    fn report(&self, state: State, ahead: Kind, found: &mut Members<'_>) {
        let column = self.classes + 1 + usize::from(ahead.0);
        let list = (self.cells.unmasked(state.0 as usize, column) & self.cells.mask()) as usize;
        for index in 0..self.cells.get(list) {
            found.add(self.cells.get(list + 1 + index));
        }
    }
}

/// Steps over the bytes of the table `by_byte` from `at` on, up to the first that leads to a match or to the dead state.
/// Gives the state before that one, and its offset. On its own, this loop takes half the instructions.
#[inline(never)]
fn pass_plain<const WIDTH: usize>(
    by_byte: &[u8],
    cells: &[u8],
    text: &[u8],
    mut at: usize,
    mut state: usize,
) -> (usize, usize) {
    let from = at;
    state &= u32::MAX as usize;
    'blocks: for block in text.get(at..).unwrap_or_default().as_chunks::<4>().0 {
        for (index, &byte) in block.iter().enumerate() {
            // With the column found first, a step waits for nothing but one load.
            let column =
                by_byte.get(usize::from(byte)).and_then(|&class| cells.get(usize::from(class) * WIDTH..));
            let mut cell = [0; 4];
            if let Some(bytes) = column.and_then(|column| column.get(state..state + WIDTH)) {
                cell[..WIDTH].copy_from_slice(bytes);
            }
            let next = u32::from_le_bytes(cell);
            if next & 1 != 0 || next == 0 {
                at += index;
                break 'blocks;
            }
            state = next as usize;
        }
        at += block.len();
    }
    reads::count(at - from);
    (state, at)
}

impl Deterministic for Dfa {
    fn last_end(&self, text: &[u8], mut at: usize) -> Outcome {
        if VECTORS {
            let (end, stop) = self.walk::<false>(text, at, text.len(), |_, _| false);
            return Outcome::of(end, stop);
        }
        let mut state = self.start(self.alphabet.behind(text, at));
        let mut end = None;
        while !state.is_dead() {
            let Some(unit) = self.alphabet.next(text, at) else {
                if self.accepts_at_end(state) {
                    end = Some(at);
                }
                break;
            };
            let matched;
            (state, matched) = self.next(state, unit.class);
            if matched {
                end = Some(at);
            }
            at += unit.len;
        }
        Outcome::of(end, at)
    }

    fn first_start(&self, text: &[u8], floor: usize, mut at: usize, any: bool) -> Option<usize> {
        if VECTORS {
            return self.walk::<true>(text, at, floor, |_, _| any).0;
        }
        let mut state = self.start(self.alphabet.ahead(text, at));
        let mut start = None;
        while !state.is_dead() && at >= floor {
            let Some(unit) = self.alphabet.previous(text, at) else {
                return if self.accepts_at_end(state) { Some(at) } else { start };
            };
            let matched;
            (state, matched) = self.next(state, unit.class);
            if matched {
                start = Some(at);
            }
            at -= unit.len;
        }
        start
    }
}

impl State {
    #[inline(always)]
    pub const fn is_dead(self) -> bool {
        self.0 == 0
    }
}

impl Machine<Dfa> for State {
    #[inline(always)]
    fn start(dfa: &Dfa, behind: Kind) -> Self {
        dfa.start(behind)
    }

    #[inline(always)]
    fn step<const SET: bool>(&mut self, dfa: &Dfa, class: ClassId, found: &mut Members<'_>) -> bool {
        let (next, matched) = dfa.next(*self, class);
        if SET && matched {
            dfa.report(*self, dfa.alphabet.as_ahead(class), found);
        }
        *self = next;
        matched
    }

    #[inline(always)]
    fn finish<const SET: bool>(&self, dfa: &Dfa, found: &mut Members<'_>) -> bool {
        let matched = dfa.accepts_at_end(*self);
        if SET && matched {
            dfa.report(*self, Kind::EDGE, found);
        }
        matched
    }

    #[inline(always)]
    fn is_dead(&self, _: &Dfa) -> bool {
        State::is_dead(*self)
    }

    fn verdict(&self, dfa: &Dfa) -> Verdict {
        let cell = dfa.cells.unmasked(self.0 as usize, dfa.classes);
        Verdict(if State::is_dead(*self) { 0 } else { cell as u8 })
    }

    fn save(&self, saved: &mut Saved) {
        saved.head = self.0;
    }

    fn load(saved: &Saved) -> Self {
        Self(saved.head)
    }
}

impl Anchored for Dfa {
    fn run(&self, text: &[u8], at: usize, _: &mut [usize]) -> Outcome {
        self.last_end(text, at)
    }
}
