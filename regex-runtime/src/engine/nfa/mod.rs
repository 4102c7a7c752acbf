//! The simulations of a Thompson automaton, and the memory that they take.

mod backtrack;
pub(super) mod closure;
mod pike;

use crate::format::cells::bit;
use crate::format::{ClassId, Nfa, Opcode, Pseudo, Room};

/// Decides what it means that a simulation has come to a match state.
pub(crate) trait Judge {
    fn judge(&mut self, pattern: usize, at: usize) -> Ruling;
}

pub(crate) enum Ruling {
    Accept,
    Fail,
    /// The state stood for a look-around that holds, and this one follows it.
    Goto(usize),
}

/// For an automaton without look-arounds.
pub(crate) struct AcceptsAll;

impl Judge for AcceptsAll {
    #[inline(always)]
    fn judge(&mut self, _: usize, _: usize) -> Ruling {
        Ruling::Accept
    }
}

pub(crate) enum State {
    Match { pattern: usize },
    Switch { table: usize },
    Class { set: usize, next: usize },
    Split { first: usize, second: usize },
    Look { look: usize, next: usize },
    Save { slot: usize, next: usize },
}

impl Room {
    /// An offset takes two cells whatever the target, so that the compiler can tell the total.
    pub(crate) const SLOT_CELLS: usize = 2;

    /// The cells of a stacked slot: its number and its old value.
    pub const SAVE_CELLS: usize = 1 + Self::SLOT_CELLS;

    /// The most words of visited states that are cleared one by one.
    pub(crate) const DIRTY_WORDS: usize = 64;

    /// The cells of a closure: the visited states, which words of them are in use, and the stack.
    pub(crate) const fn closure_cells(self) -> [usize; 3] {
        let seen = self.states.div_ceil(32);
        [seen, if seen > Self::DIRTY_WORDS / 4 { Self::DIRTY_WORDS } else { 0 }, self.stack]
    }

    /// The cells of a list of threads, each a state and `slots` slots.
    pub(crate) const fn list_cells(self, slots: usize) -> usize {
        self.threads * (1 + slots * Self::SLOT_CELLS)
    }

    /// The cells of a closure and two lists.
    pub const fn cells(self, slots: usize) -> usize {
        let [seen, dirty, stack] = self.closure_cells();
        seen + dirty + stack + 2 * self.list_cells(slots)
    }

    /// As much of this as about `threads` threads need.
    pub(crate) const fn with_threads(self, threads: usize) -> Self {
        let stack = threads.saturating_add(512);
        Self {
            threads: if threads < self.threads { threads } else { self.threads },
            stack: if stack < self.stack { stack } else { self.stack },
            ..self
        }
    }

    /// Ever more room, from `threads` threads up to all of this. Most texts keep few threads alive, so a
    /// search begins with little room, and starts again with more if that overflows.
    pub(crate) fn steps(self, threads: usize) -> impl Iterator<Item = Self> {
        let mut threads = Some(threads);
        core::iter::from_fn(move || {
            let room = self.with_threads(threads?);
            threads = threads
                .filter(|_| room != self)
                .map(|threads| threads.saturating_mul(if threads < 4096 { 8 } else { 2 }));
            Some(room)
        })
    }
}

impl Nfa {
    #[inline(always)]
    pub(crate) const fn state(&self, id: usize) -> State {
        let (head, next) = (self.states.get(2 * id), self.states.get(2 * id + 1));
        let argument = head >> 2;
        match head & 3 {
            _ if id == 0 => State::Match { pattern: 0 },
            op if op == Opcode::Class as usize => match argument.checked_sub(self.set_count) {
                None => State::Class { set: argument, next },
                Some(pseudo) if pseudo == Pseudo::Switch as usize => State::Switch { table: next },
                Some(_) => State::Match { pattern: next },
            },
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
}
