//! The simulations of a Thompson automaton, and the memory that they take.

mod backtrack;
pub(super) mod closure;
mod pike;

use core::convert::Infallible;

pub(crate) use pike::{Goal, Memo, Simulation};

use crate::format::cells::bit;
use crate::format::{ClassId, Nfa, Opcode, Pseudo};

/// Decides the look-arounds that a simulation comes to. It is `()` for an ordinary pattern, and so compiles to nothing.
pub(crate) trait Assertions {
    type Error;

    /// Whether the body of the look-around with this `oracle` matches at `at`.
    fn holds(&mut self, oracle: usize, at: usize) -> Result<bool, Self::Error>;
}

impl Assertions for () {
    type Error = Infallible;

    #[inline(always)]
    fn holds(&mut self, _: usize, _: usize) -> Result<bool, Infallible> {
        Ok(false)
    }
}

/// A look-around that the units next to its offset do not decide.
#[derive(Clone, Copy)]
pub(crate) struct Condition {
    pub oracle: usize,
    pub negated: bool,
    pub next: usize,
}

pub(crate) enum State {
    Condition(Condition),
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
            op if op == Opcode::Look as usize => match argument.checked_sub(self.looks.len() / 8) {
                None => State::Look { look: argument, next },
                Some(rest) => State::Condition(Condition { oracle: rest / 2, negated: rest & 1 != 0, next }),
            },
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
