//! The deterministic automaton: one table lookup for each unit.
//!
//! It takes any pattern whose subset construction fits the budget; `(a|b)*a(a|b){30}` does not.

use super::machine::{Machine, Saved};
use super::members::Members;
use super::{Anchored, Deterministic};
use crate::context::{Outcome, Scan, Search};
use crate::format::LoopRanges;
use crate::format::{ClassId, Dfa, Kind, Verdict};
use crate::reads;
use crate::simd::{UNOPTIMIZED, VECTORS};
use crate::text::reader::Reader;
use crate::text::run;

/// Once a DFA has read this much, a match that goes on is likely to go on for long.
const LONG_MATCH: usize = 32;

/// The bytes that a DFA steps over before it calls its loop for stretches without a match.
const PLAIN_STRETCH: usize = 12;

/// The bytes that its loop for wide characters takes at a time. The text may turn to ASCII, or the state have a wide loop.
const WIDE_STRETCH: usize = 192;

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
                state = cell::<WIDTH>(column, state);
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
                    (state, at) = self.pass_plain::<WIDTH>(text, next, state);
                    if text.get(at).is_some_and(|&byte| usize::from(byte) >= self.alphabet.by_byte.len()) {
                        (state, at) = self.pass_wide::<WIDTH>(text, at, state);
                    }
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
        let stays = |byte: u8| {
            let found = by_byte.get(usize::from(byte)).and_then(|&class| row.get(usize::from(class)));
            found == cell.first_chunk()
        };
        let mut len = self
            .loop_of(state.0 | 1)
            .map_or(0, |ranges| run::in_ranges::<false>(text, next, usize::MAX, ranges));
        len += run::bytewise(text, next + len, usize::MAX, stays);
        if len == 0 { (at, next) } else { (self.alphabet.unit_before(text, next + len), next + len) }
    }

    /// The bytes whose cell is `cell` in the row that it leads to, if they are many.
    #[inline(always)]
    fn loop_of(&self, cell: u32) -> Option<&'static LoopRanges> {
        let record = self
            .loops
            .as_chunks::<12>()
            .0
            .iter()
            .find(|record| record.first_chunk() == Some(&cell.to_le_bytes()))?;
        record.as_chunks().0.last_chunk()
    }

    /// Steps over the bytes of the alphabet's table from `at` on, up to the first that leads to a match or to the dead
    /// state. Gives the state before that one, and its offset. On its own, this loop takes half the instructions.
    #[inline(never)]
    fn pass_plain<const WIDTH: usize>(&self, text: &[u8], mut at: usize, mut state: usize) -> (usize, usize) {
        let (by_byte, cells) = (self.alphabet.by_byte, self.cells.raw().0);
        state &= u32::MAX as usize;
        // The last state that has been found to have no wide loop.
        let mut narrow = 0;
        while let Some(block) = text.get(at..).and_then(<[u8]>::first_chunk::<8>) {
            if !self.loops.is_empty() && state != narrow {
                match self
                    .loop_of(state as u32)
                    .map(|ranges| run::in_ranges::<false>(text, at, usize::MAX, ranges))
                {
                    Some(0) | None => narrow = state,
                    Some(len) => {
                        (at, narrow) = (at + len, if len < block.len() { state } else { 0 });
                        continue;
                    }
                }
            }
            macro_rules! steps {
                ($($index:literal)*) => {$(
                    // With the column found first, a step waits for nothing but one load.
                    let column = by_byte.get(usize::from(block[$index])).and_then(|&class| cells.get(usize::from(class) * WIDTH..));
                    let next = column.map_or(0, |column| cell::<WIDTH>(column, state));
                    if next & 1 != 0 || next == 0 {
                        reads::count($index);
                        return (state, at + $index);
                    }
                    state = next;
                )*};
            }
            // Written out, since only the highest optimisation levels unroll loops.
            steps!(0 1 2 3 4 5 6 7);
            reads::count(block.len());
            at += block.len();
        }
        (state, at)
    }

    /// The same for a stretch of characters of up to three bytes, with the tables for decoding at hand.
    #[inline(never)]
    fn pass_wide<const WIDTH: usize>(&self, text: &[u8], from: usize, mut state: usize) -> (usize, usize) {
        let (Some(trie), Some(ascii)) =
            (self.alphabet.hoisted_trie(), self.alphabet.by_byte.first_chunk::<128>())
        else {
            return (state, from);
        };
        let (cells, text) = (self.cells.raw().0, text.get(..from + WIDE_STRETCH).unwrap_or(text));
        let mut at = from;
        while let Some(&bytes) = text.get(at..).and_then(<[u8]>::first_chunk::<3>) {
            let (class, len) = match ascii.get(usize::from(bytes[0])) {
                Some(&class) => (class, 1),
                None => match trie.class(bytes) {
                    Some(found) => found,
                    None => break,
                },
            };
            let next =
                cells.get(usize::from(class) * WIDTH..).map_or(0, |column| cell::<WIDTH>(column, state));
            if next & 1 != 0 || next == 0 {
                break;
            }
            reads::count(1);
            (state, at) = (next, at + len);
        }
        (state, at)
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

/// The cell of `WIDTH` bytes at `offset`. Past the table it is the dead state.
#[inline(always)]
pub(super) fn cell<const WIDTH: usize>(cells: &[u8], offset: usize) -> usize {
    match cells.get(offset..offset.wrapping_add(WIDTH)) {
        Some(&[only]) => only.into(),
        Some(&[low, high]) => u16::from_le_bytes([low, high]).into(),
        Some(&[a, b, c, d]) => u32::from_le_bytes([a, b, c, d]) as usize,
        _ => 0,
    }
}

impl Deterministic for Dfa {
    fn last_end(&self, search: &mut Search<'_>, mut at: usize) -> Outcome {
        let text = search.visible();
        if VECTORS {
            let (end, read_to) = self.walk::<false>(text, at, text.len(), |_, _| false);
            return search.conclude(Scan { end, read_to });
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
        search.conclude(Scan { end, read_to: at })
    }

    fn first_start(&self, search: &mut Search<'_>, floor: usize, mut at: usize, any: bool) -> Option<usize> {
        let text = search.visible();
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

    #[inline]
    fn ending(&self, dfa: &Dfa, ahead: Kind, found: &mut Members<'_>) {
        if !State::is_dead(*self) {
            dfa.report(*self, ahead, found);
        }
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
    fn run(&self, search: &mut Search<'_>, at: usize, _: &mut [usize]) -> Outcome {
        self.last_end(search, at)
    }
}
