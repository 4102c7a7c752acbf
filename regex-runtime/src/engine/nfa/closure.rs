//! The ε-closure of a Thompson automaton, in order of priority, and the step over one unit that every simulation takes.
//!
//! Its cost is that of the states it visits, whatever the size of the automaton.

use super::{Assertions, Condition, State};
use crate::format::cells::set_bits;
use crate::format::{ClassId, Kind, Nfa, Room};

/// A state that a closure stops at.
pub(crate) enum Reached {
    Condition(Condition),
    Match {
        pattern: usize,
    },
    /// One that takes a unit of `set` to `next`.
    Class {
        set: usize,
        next: usize,
    },
}

/// What a closure knows of the text around its offset.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// A [`Kind::context`].
    kinds: usize,
    /// That of the unit ahead, if there is one and it is known.
    class: Option<ClassId>,
}

impl Context {
    #[inline(always)]
    pub const fn new(behind: Kind, ahead: Kind, class: Option<ClassId>) -> Self {
        Self { kinds: behind.context(ahead), class }
    }
}

/// The capture slots of the thread that is being followed.
pub(crate) struct Slots<'a> {
    /// [`Room::SLOT_CELLS`] for each slot that is followed, from slot `first` on.
    pub cells: &'a mut [u32],
    pub first: usize,
    /// The offset of the closure, which a group's boundary writes and a look-around is decided at.
    pub at: usize,
}

impl Slots<'_> {
    pub const fn none() -> Self {
        Self::none_at(0)
    }

    pub const fn none_at(at: usize) -> Self {
        Self { cells: &mut [], first: 0, at }
    }

    #[inline(always)]
    const fn get(&mut self, index: usize) -> Option<&mut [u32; Room::SLOT_CELLS]> {
        let slots = self.cells.as_chunks_mut().0;
        if index < slots.len() { Some(&mut slots[index]) } else { None }
    }
}

#[inline(always)]
pub(crate) const fn offset_to_cells(offset: usize) -> [u32; Room::SLOT_CELLS] {
    [offset as u32, (offset as u64 >> 32) as u32]
}

#[inline(always)]
pub(crate) const fn offset_from_cells([low, high]: [u32; Room::SLOT_CELLS]) -> usize {
    (low as u64 | (high as u64) << 32) as usize
}

/// Marks a stacked cell as the number of a slot, whose old value lies under it.
const RESTORE: u32 = 1 << 31;

pub(crate) struct Closure<'a> {
    /// A bitmap of the states that have been visited at this offset.
    seen: &'a mut [u32],
    /// The words of `seen` that are not zero, as long as `dirtied` is within this list.
    dirty: &'a mut [u32],
    dirtied: usize,
    stack: &'a mut [u32],
    depth: usize,
    /// Whether the stack has been too small, which makes the results worthless.
    pub overflowed: bool,
}

/// Splits off the first `len` cells, or all that there are.
#[inline(always)]
pub(crate) const fn split(cells: &mut [u32], len: usize) -> (&mut [u32], &mut [u32]) {
    cells.split_at_mut(if len < cells.len() { len } else { cells.len() })
}

/// The states in a bitmap.
#[inline(always)]
pub(crate) fn members(bitmap: &[u32]) -> impl Iterator<Item = usize> {
    bitmap
        .iter()
        .enumerate()
        .flat_map(|(index, &word)| set_bits(word.into()).map(move |bit| 32 * index + bit as usize))
}

/// Adds `state` to a bitmap, unless it lies beyond it.
#[inline(always)]
pub(crate) fn insert(bitmap: &mut [u32], state: usize) {
    if let Some(word) = bitmap.get_mut(state / 32) {
        *word |= 1 << (state % 32);
    }
}

impl<'a> Closure<'a> {
    /// Takes its memory from the front of some zeros. Also gives the rest, as two lists of threads.
    #[inline]
    pub const fn new(room: Room, zeros: &'a mut [u32]) -> (Self, [&'a mut [u32]; 2]) {
        let [seen, dirty, stack] = room.closure_cells();
        let (seen, rest) = split(zeros, seen);
        let (dirty, rest) = split(rest, dirty);
        let (stack, rest) = split(rest, stack);
        let half = rest.len() / 2;
        let (first, second) = split(rest, half);
        (Self { seen, dirty, dirtied: 0, stack, depth: 0, overflowed: false }, [first, second])
    }

    /// Forgets the visited states, for the next offset.
    #[inline]
    pub const fn clear(&mut self) {
        let listed = self.dirtied <= self.dirty.len();
        let mut count = if listed { self.dirtied } else { self.seen.len() };
        while count > 0 {
            count -= 1;
            let word = if count < self.dirty.len() && listed { self.dirty[count] as usize } else { count };
            if word < self.seen.len() {
                self.seen[word] = 0;
            }
        }
        (self.dirtied, self.depth) = (0, 0);
    }

    /// Begins to follow a thread that stands at `state`.
    #[inline(always)]
    pub const fn enter(&mut self, state: usize) {
        self.push(state as u32);
    }

    #[inline(always)]
    const fn push(&mut self, cell: u32) {
        if self.depth < self.stack.len() {
            self.stack[self.depth] = cell;
            self.depth += 1;
        } else {
            self.overflowed = true;
        }
    }

    #[inline(always)]
    const fn pop(&mut self) -> Option<u32> {
        let top = self.depth.wrapping_sub(1);
        if top >= self.stack.len() {
            return None;
        }
        self.depth = top;
        Some(self.stack[top])
    }

    /// Marks `state` as visited, and tells whether it was new.
    #[inline(always)]
    const fn visit(&mut self, state: usize) -> bool {
        let (word, bit) = (state / 32, 1 << (state % 32));
        if word >= self.seen.len() || self.seen[word] & bit != 0 {
            return false;
        }
        if self.seen[word] == 0 {
            if self.dirtied < self.dirty.len() {
                self.dirty[self.dirtied] = word as u32;
            }
            self.dirtied += 1;
        }
        self.seen[word] |= bit;
        true
    }

    /// Follows the thread that was entered, and gives `take` each state that the unit ahead leads it to, with its slots.
    /// Stops at a match and gives its pattern. A further call goes on with what that match is preferred to.
    #[inline(always)]
    pub fn step<A: Assertions>(
        &mut self,
        nfa: &Nfa,
        context: Context,
        slots: &mut Slots<'_>,
        assertions: &mut A,
        mut take: impl FnMut(usize, &[u32]),
    ) -> Result<Option<usize>, A::Error> {
        while let Some(reached) = self.next(nfa, context, slots) {
            match reached {
                Reached::Match { pattern } => return Ok(Some(pattern)),
                Reached::Class { set, next } => {
                    if context.class.is_some_and(|class| nfa.accepts(set, class)) {
                        take(next, slots.cells);
                    }
                }
                Reached::Condition(Condition { oracle, negated, next }) => {
                    if assertions.holds(oracle, slots.at)? != negated {
                        self.enter(next);
                    }
                }
            }
        }
        Ok(None)
    }

    /// The next state that the thread reaches in `context`, with `slots` as they
    /// are there. States that an earlier thread has visited are passed over.
    #[inline(always)]
    pub const fn next(&mut self, nfa: &Nfa, context: Context, slots: &mut Slots<'_>) -> Option<Reached> {
        while let Some(cell) = self.pop() {
            if cell & RESTORE != 0 {
                if let (Some(high), Some(low), Some(slot)) =
                    (self.pop(), self.pop(), slots.get((cell & !RESTORE) as usize))
                {
                    *slot = [low, high];
                }
                continue;
            }
            let mut state = cell as usize;
            while self.visit(state) {
                state = match nfa.state(state) {
                    State::Match { pattern } => return Some(Reached::Match { pattern }),
                    State::Condition(condition) => return Some(Reached::Condition(condition)),
                    State::Switch { table } => {
                        let column =
                            if let Some(class) = context.class { class.0 as usize } else { nfa.classes };
                        match nfa.switches.get(table + column) {
                            0 => break,
                            way => way,
                        }
                    }
                    State::Class { set, next } => return Some(Reached::Class { set, next }),
                    State::Split { first, second } => {
                        self.push(second as u32);
                        first
                    }
                    State::Look { look, next } if nfa.holds(look, context.kinds) => next,
                    State::Look { .. } => break,
                    State::Save { slot, next } => {
                        let (index, now) = (slot.wrapping_sub(slots.first), offset_to_cells(slots.at));
                        if let Some(slot) = slots.get(index) {
                            let [low, high] = core::mem::replace(slot, now);
                            self.push(low);
                            self.push(high);
                            self.push(index as u32 | RESTORE);
                        }
                        next
                    }
                };
            }
        }
        None
    }
}
