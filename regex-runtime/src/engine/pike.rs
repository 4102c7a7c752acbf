//! Thompson's simulation, with Pike's ordered threads and capture slots.
//!
//! It takes every pattern, and runs when no deterministic table fits. Threads are kept in order
//! of priority and at most one enters each state, so a search costs `O(mn)`. When the scratch
//! cannot hold every slot of every thread, the search is repeated for a few slots at a time.

use super::{Anchored, Outcome};
use crate::alphabet::{Alphabet, ClassId, Kind};
use crate::scratch::{Scratch, scratch};
use crate::span::{Span, UNSET};
use crate::table::{Cells, Header, bit};

/// The low two bits of a state's first cell. The others are its argument, and the second cell is
/// the next state. State 0 is the match.
#[derive(Clone, Copy)]
pub enum Opcode {
    /// Consumes a unit of the set with the argument's number.
    Class,
    /// Tries the argument, then the next state.
    Split,
    /// Passes where the assertion with the argument's number holds.
    Look,
    /// Writes the offset to the argument's slot.
    Save,
}

pub(crate) enum State {
    Match,
    Class { set: usize, next: usize },
    Split { first: usize, second: usize },
    Look { look: usize, next: usize },
    Save { slot: usize, next: usize },
}

/// The table of a Thompson automaton.
pub struct Nfa {
    pub(crate) alphabet: &'static Alphabet,
    pub(crate) len: usize,
    pub(crate) start: usize,
    /// The most threads that can be alive together.
    threads: usize,
    /// The most words that a closure can stack.
    stack: usize,
    slots: usize,
    classes: usize,
    scratch: Scratch,
    states: Cells,
    /// A bitmap of `classes` bits for each set, and of 64 contexts for each assertion.
    sets: &'static [u8],
    looks: &'static [u8],
}

/// The words that a simulation needs to follow `slots` slots at a time.
pub const fn simulation_words(states: usize, stack: usize, threads: usize, slots: usize) -> usize {
    states.div_ceil(32) + stack + 2 * threads * (1 + slots)
}

/// Which slots one pass follows.
#[derive(Clone, Copy)]
enum Pass {
    /// An unanchored search, whose one slot is the start of the match.
    Start,
    /// An anchored search, for the slots from this one on.
    Slots(usize),
}

/// What does not change within one step.
struct Step<'a> {
    at: usize,
    context: usize,
    class: Option<ClassId>,
    first_slot: usize,
    seen: &'a mut [usize],
    stack: &'a mut [usize],
    /// The threads of the next step, each a state and its slots.
    next: &'a mut [usize],
    filled: usize,
}

/// Marks a stacked word as a slot whose old value lies under it.
const RESTORE: usize = 1 << (usize::BITS - 1);

impl Nfa {
    /// Reads the table.
    pub const fn read(table: &'static [u8], alphabet: &'static Alphabet) -> Self {
        let mut header = Header::new(table);
        Self {
            alphabet,
            len: header.number(),
            start: header.number(),
            threads: header.number(),
            stack: header.number(),
            slots: header.number(),
            classes: header.number(),
            scratch: scratch(header.number()),
            states: header.cells(),
            sets: header.bytes(),
            looks: header.bytes(),
        }
    }

    #[inline(always)]
    pub(crate) const fn state(&self, id: usize) -> State {
        let (head, next) = (self.states.get(2 * id), self.states.get(2 * id + 1));
        let argument = head >> 2;
        match head & 3 {
            _ if id == 0 => State::Match,
            op if op == Opcode::Class as usize => State::Class { set: argument, next },
            op if op == Opcode::Split as usize => State::Split { first: argument, second: next },
            op if op == Opcode::Look as usize => State::Look { look: argument, next },
            _ => State::Save { slot: argument, next },
        }
    }

    #[inline(always)]
    pub(crate) const fn accepts(&self, set: usize, class: ClassId) -> bool {
        bit(self.sets, set * self.classes + class.0 as usize)
    }

    #[inline(always)]
    pub(crate) const fn holds(&self, look: usize, context: usize) -> bool {
        bit(self.looks, look * 64 + context)
    }

    /// The leftmost-first match from `at` on.
    pub(crate) fn find(&self, text: &[u8], at: usize) -> Option<Span> {
        let (mut start, mut end) = ([0], None);
        (self.scratch)(&mut |memory: &mut [usize]| {
            end = self.simulate(text, at, Pass::Start, &mut start, memory).end()
        });
        Some(Span { start: start[0], end: end? })
    }

    fn simulate(
        &self,
        text: &[u8],
        from: usize,
        pass: Pass,
        slots: &mut [usize],
        memory: &mut [usize],
    ) -> Outcome {
        let width = 1 + slots.len();
        let mut memory = memory;
        let mut take = |len| memory.split_off_mut(..len).unwrap_or_default();
        let (seen, stack) = (take(self.len.div_ceil(32)), take(self.stack));
        let (mut current, mut next) = (take(self.threads * width), take(self.threads * width));
        let (first_slot, searching) = match pass {
            Pass::Start => (self.slots, true),
            Pass::Slots(first) => (first, false),
        };
        let (mut at, mut filled, mut end) = (from, 0, None);
        let mut behind = self.alphabet.behind(text, at);
        loop {
            if (at == from || searching && end.is_none())
                && let Some([state, slots @ ..]) = current.get_mut(filled..filled + width)
            {
                *state = self.start;
                slots.fill(if searching { at } else { UNSET });
                filled += width;
            }
            let unit = self.alphabet.next(text, at);
            let class = unit.map(|unit| unit.class);
            let context = behind.context(class.map_or(Kind::EDGE, |c| self.alphabet.as_ahead(c)));
            seen.fill(0);
            let mut step = Step { at, context, class, first_slot, seen, stack, next, filled: 0 };
            let mut threads = current.get_mut(..filled).unwrap_or_default();
            while let Some([state, own @ ..]) = threads.split_off_mut(..width) {
                if self.close(&mut step, *state, own) {
                    copy(slots, own);
                    end = Some(at);
                    break;
                }
            }
            filled = step.filled;
            (current, next) = (next, current);
            match unit {
                Some(unit) if filled > 0 || searching && end.is_none() => {
                    behind = self.alphabet.as_behind(unit.class);
                    at += unit.len;
                }
                _ => return end.map_or(Outcome::Fail(at), Outcome::Match),
            }
        }
    }

    /// Follows one thread's empty moves in order of priority, and steps it over the unit. Stops
    /// at the match, which outranks all that is left, with `slots` as they are there.
    fn close(&self, step: &mut Step<'_>, mut id: usize, slots: &mut [usize]) -> bool {
        let mut depth = 0;
        loop {
            while let Some(seen) = step.seen.get_mut(id / 32).filter(|seen| **seen >> (id % 32) & 1 == 0) {
                *seen |= 1 << (id % 32);
                let mut push = |word| {
                    if let Some(top) = step.stack.get_mut(depth) {
                        *top = word;
                        depth += 1;
                    }
                };
                id = match self.state(id) {
                    State::Match => return true,
                    State::Split { first, second } => {
                        push(second);
                        first
                    }
                    State::Look { look, next } if self.holds(look, step.context) => next,
                    State::Look { .. } => break,
                    State::Save { slot, next } => {
                        let index = slot.wrapping_sub(step.first_slot);
                        if let Some(value) = slots.get_mut(index) {
                            push(core::mem::replace(value, step.at));
                            push(index | RESTORE);
                        }
                        next
                    }
                    State::Class { set, next } => {
                        let room = step.filled..step.filled + 1 + slots.len();
                        if step.class.is_some_and(|class| self.accepts(set, class))
                            && let Some([state, own @ ..]) = step.next.get_mut(room.clone())
                        {
                            *state = next;
                            copy(own, slots);
                            step.filled = room.end;
                        }
                        break;
                    }
                };
            }
            id = loop {
                let mut pop = || {
                    depth = depth.checked_sub(1)?;
                    step.stack.get(depth).copied()
                };
                let Some(word) = pop() else { return false };
                if word & RESTORE == 0 {
                    break word;
                }
                if let (Some(old), Some(value)) = (pop(), slots.get_mut(word & !RESTORE)) {
                    *value = old;
                }
            };
        }
    }
}

/// `copy_from_slice` without its panic.
#[inline(always)]
fn copy(to: &mut [usize], from: &[usize]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}

impl Anchored for Nfa {
    fn run(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Outcome {
        let mut outcome = Outcome::Fail(at);
        (self.scratch)(&mut |memory: &mut [usize]| {
            let spare = memory.len().saturating_sub(simulation_words(self.len, self.stack, self.threads, 0));
            let at_a_time = spare.checked_div(2 * self.threads).unwrap_or(0).max(1);
            let wanted = self.slots.min(slots.len());
            let mut first = 0;
            loop {
                let some = slots.get_mut(first..wanted.min(first + at_a_time)).unwrap_or_default();
                outcome = self.simulate(text, at, Pass::Slots(first), some, memory);
                first += at_a_time;
                if first >= wanted || outcome.end().is_none() {
                    break;
                }
            }
        });
        outcome
    }
}
