//! The simulations of a Thompson automaton, and the memory that they take.

mod backtrack;
pub(super) mod closure;
mod pike;

use crate::format::cells::bit;
use crate::format::{ClassId, Nfa, Opcode, Pseudo};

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
