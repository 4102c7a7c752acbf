//! The bounded backtracker: a depth-first search of a Thompson automaton, for the groups of a match.
//!
//! It takes patterns in which no loop can match the empty string, so not `(a*)*`. It follows one thread with
//! one set of slots, where the Pike VM carries every slot of every thread. It remembers the states that have
//! failed at the latest offsets, and gives up when its budget is spent or its stack is full.

use super::closure::{offset_from_cells, offset_to_cells, split};
use super::{Assertions, Condition, Simulation, State};
use crate::budget::{Allowance, Budget, Linear};
use crate::context::{GaveUp, Scan};
use crate::engine::scratch::with_cells;
use crate::format::{ClassId, Kind, Nfa};
use crate::span::UNSET;
use crate::text::reader::Reader;

/// The cells of scratch for those states, and for its stack.
const VISITED_CELLS: usize = 3 << 10;
const CHOICE_CELLS: usize = 1 << 10;

/// The offsets for which the bounded backtracker remembers the states that it has visited.
const VISITED_OFFSETS: usize = 256;

/// A step of the Pike VM costs more than this many of these.
const STEPS_IN_A_PASS: usize = 6;

/// The most cells of stack that a search with many groups takes.
const MOST_CHOICE_CELLS: usize = 96 << 10;

/// What one search may take.
#[derive(Clone, Copy)]
struct Means {
    visited_cells: usize,
    choice_cells: usize,
    allowance: Allowance,
}

impl Means {
    const ORDINARY: Self = Self {
        visited_cells: VISITED_CELLS,
        choice_cells: CHOICE_CELLS,
        allowance: Allowance::rereading(STEPS_IN_A_PASS),
    };

    /// For a pattern with so many groups that the Pike VM may make several passes: that engine's memory, a stack for
    /// one way through all the groups, and the time of all those passes.
    fn in_place_of_passes(nfa: &Nfa) -> Option<Self> {
        let passes = nfa.room.cells(nfa.slots).checked_div(nfa.spare_cells)?.min(nfa.slots);
        (passes > 1).then(|| Self {
            visited_cells: nfa.spare_cells / 2,
            choice_cells: (nfa.spare_cells / 2).max(3 * nfa.room.stack / 2).min(MOST_CHOICE_CELLS),
            allowance: Allowance::rereading(STEPS_IN_A_PASS * passes),
        })
    }
}

/// Marks an entry's first cell as the number of a slot to restore. Otherwise it is a state to try.
const RESTORE: u32 = 1 << 31;

/// For each of the latest offsets, a row: which offset it is for, and a bitmap of states.
struct Visited<'m> {
    rows: &'m mut [u32],
    stride: usize,
    /// One less than the number of rows, which is a power of two.
    top: usize,
}

impl Visited<'_> {
    /// Marks `state` at `distance` from the start, and tells whether it was new.
    #[inline(always)]
    fn insert(&mut self, state: usize, distance: u32) -> bool {
        let first = (distance as usize & self.top) * self.stride;
        let Some([owner, bitmap @ ..]) = self.rows.get_mut(first..first + self.stride) else { return true };
        // Rows begin as zeros, so that the first round need not clear them.
        let round = distance & !(self.top as u32);
        if core::mem::replace(owner, round) != round {
            bitmap.fill(0);
        }
        bitmap
            .get_mut(state / 32)
            .is_none_or(|word| core::mem::replace(word, *word | 1 << (state % 32)) >> (state % 32) & 1 == 0)
    }
}

/// The outer error is that of the assertions, and the inner one that of the backtracker.
type Backtracked<A> = Result<Result<Scan, GaveUp>, <A as Assertions>::Error>;

impl Simulation<'_> {
    /// `slots` must arrive unset, and are unset again if it gives up.
    pub(super) fn backtrack<A: Assertions>(self, slots: &mut [usize], assertions: &mut A) -> Backtracked<A> {
        for means in [Some(Means::ORDINARY), Means::in_place_of_passes(self.nfa)].into_iter().flatten() {
            if let Ok(scan) = self.backtrack_within(means, slots, assertions)? {
                return Ok(Ok(scan));
            }
            slots.fill(UNSET);
        }
        Ok(Err(GaveUp))
    }

    fn backtrack_within<A: Assertions>(
        self,
        means: Means,
        slots: &mut [usize],
        assertions: &mut A,
    ) -> Backtracked<A> {
        let (nfa, left) = (self.nfa, self.ends.end.saturating_sub(self.from));
        let (stride, mut result) = (1 + nfa.room.states.div_ceil(32), Ok(Err(GaveUp)));
        let Some(bits) =
            (means.visited_cells / stride).min(VISITED_OFFSETS).min(2 * left + 1).checked_ilog2()
        else {
            return result;
        };
        let choice_cells = means.choice_cells.min(3 * (left + nfa.slots) + nfa.room.stack);
        with_cells((stride << bits) + choice_cells, &mut |zeros: &mut [u32]| {
            let (rows, stack) = split(zeros, stride << bits);
            let visited = Visited { rows, stride, top: (1 << bits) - 1 };
            result = self.search(slots, (visited, stack.as_chunks_mut().0), means.allowance, assertions);
        });
        result
    }

    /// An entry of `stack` is a state with the least and the greatest distance at which it is still to be tried,
    /// or a slot with its old value.
    fn search<A: Assertions>(
        self,
        slots: &mut [usize],
        (mut visited, stack): (Visited<'_>, &mut [[u32; 3]]),
        allowance: Allowance,
        assertions: &mut A,
    ) -> Backtracked<A> {
        let Self { nfa, text, from: start, ends } = self;
        let (reader, mut budget) = (Reader::<false>::new(nfa.alphabet, text), Budget::<Linear>::NEW);
        let (mut state, mut at, mut furthest, mut depth) = (nfa.start, start, start, 0usize);
        let mut unit = reader.read(at);
        loop {
            let class = unit.map(|unit| unit.0);
            let next = match nfa.state(state) {
                State::Match { .. } if at < ends.start => None,
                State::Match { .. } => return Ok(Ok(Scan { end: Some(at), read_to: furthest })),
                State::Condition(Condition { oracle, negated, next }) => {
                    (assertions.holds(oracle, at)? != negated).then_some(next)
                }
                State::Class { set, next } => match unit {
                    Some((class, beyond)) if at < ends.end && nfa.accepts(set, class) => {
                        (at, unit) = (beyond, reader.read(beyond));
                        Some(next)
                    }
                    _ => None,
                },
                State::Switch { table } => {
                    class.map(|class| nfa.switches.get(table + usize::from(class.0))).filter(|&way| way != 0)
                }
                State::Look { look, next } => {
                    let ahead = class.map_or(Kind::EDGE, |class| reader.kinds(class).0);
                    nfa.holds(look, reader.behind(at).context(ahead)).then_some(next)
                }
                State::Split { first, second } if nfa.rejects(first, class) => Some(second),
                State::Split { first, second } if nfa.rejects(second, class) => Some(first),
                State::Split { first, second } => {
                    let Ok(distance) = u32::try_from(at - start) else { return Ok(Err(GaveUp)) };
                    let is_new = visited.insert(state, distance);
                    match stack.get_mut(depth.wrapping_sub(1)) {
                        _ if !is_new => {}
                        Some([top, _, last]) if *top as usize == second && *last + 1 == distance => {
                            *last = distance
                        }
                        _ => {
                            let Some(entry) = stack.get_mut(depth) else { return Ok(Err(GaveUp)) };
                            *entry = [second as u32, distance, distance];
                            depth += 1;
                        }
                    }
                    is_new.then_some(first)
                }
                State::Save { slot, next } => {
                    if let Some(value) = slots.get_mut(slot) {
                        let Some(entry) = stack.get_mut(depth) else { return Ok(Err(GaveUp)) };
                        let [low, high] = offset_to_cells(core::mem::replace(value, at));
                        *entry = [slot as u32 | RESTORE, low, high];
                        depth += 1;
                    }
                    Some(next)
                }
            };
            if let Some(next) = next {
                state = next;
                continue;
            }
            furthest = furthest.max(at);
            let failed_at = at;
            loop {
                let Some([top, first, last]) = stack.get_mut(depth.wrapping_sub(1)) else {
                    return Ok(Ok(Scan { end: None, read_to: furthest + budget.charged() }));
                };
                if *top & RESTORE == 0 {
                    (state, at) = (*top as usize, start + *last as usize);
                    if first == last {
                        depth -= 1
                    } else {
                        *last -= 1
                    }
                    break;
                }
                if let Some(slot) = slots.get_mut((*top & !RESTORE) as usize) {
                    *slot = offset_from_cells([*first, *last]);
                }
                depth -= 1;
            }
            budget.charge(failed_at.saturating_sub(at) + 1);
            if budget.is_spent(furthest - start + nfa.room.states, allowance) {
                return Ok(Err(GaveUp));
            }
            unit = reader.read(at);
        }
    }
}

impl Nfa {
    /// Whether a look at `state`, or the state after a group's boundary, shows that it cannot take `class`.
    #[inline(always)]
    fn rejects(&self, state: usize, class: Option<ClassId>) -> bool {
        let state = if let State::Save { next, .. } = self.state(state) { next } else { state };
        matches!(self.state(state), State::Class { set, .. } if class.is_none_or(|class| !self.accepts(set, class)))
    }
}
