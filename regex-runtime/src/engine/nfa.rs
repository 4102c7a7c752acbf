//! The table of a Thompson automaton, and the memory that stepping it takes.

use crate::alphabet::{Alphabet, ClassId};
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
    pub(crate) start: usize,
    /// The room that suffices for any text.
    pub(crate) room: Room,
    pub(crate) slots: usize,
    /// The cells of scratch to spend on following more than one slot at a time.
    pub(crate) spare_cells: usize,
    classes: usize,
    states: Cells,
    /// A bitmap of `classes` bits for each set, and of 64 contexts for each assertion.
    sets: &'static [u8],
    looks: &'static [u8],
}

/// What a simulation has memory for. Most texts keep few threads alive, so a search begins with
/// little room, and starts again with more if that overflows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Room {
    /// The states of the automaton.
    pub states: usize,
    /// The threads that can be alive together.
    pub threads: usize,
    /// The cells that a closure can stack.
    pub stack: usize,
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

    /// Ever more room, from `threads` threads up to all of this.
    pub(crate) fn steps(self, threads: usize) -> impl Iterator<Item = Self> {
        let with = move |threads: usize| Self {
            threads: self.threads.min(threads),
            stack: self.stack.min(threads.saturating_add(512)),
            ..self
        };
        let mut threads = Some(threads);
        core::iter::from_fn(move || {
            let room = with(threads?);
            threads = threads.filter(|_| room != self).map(|threads| threads.saturating_mul(8));
            Some(room)
        })
    }
}

impl Nfa {
    /// Reads the table.
    pub const fn read(table: &'static [u8], alphabet: &'static Alphabet) -> Self {
        let mut header = Header::new(table);
        Self {
            alphabet,
            start: header.number(),
            room: Room { states: header.number(), threads: header.number(), stack: header.number() },
            slots: header.number(),
            classes: header.number(),
            spare_cells: header.number(),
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
}
