//! The deterministic automaton: one table lookup for each unit.
//!
//! It takes any pattern whose subset construction fits the budget; `(a|b)*a(a|b){30}` does not.

use super::machine::{Machine, Saved, set_bit};
use super::{Anchored, Outcome};
use crate::format::{ClassId, Dfa, Kind, Verdict};

#[derive(Clone, Copy)]
pub(crate) struct State(u32);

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

    /// The last end that the automaton finds before it dies: with a leftmost-first table, the end
    /// of the leftmost-first match.
    pub(crate) fn last_end(&self, text: &[u8], mut at: usize) -> Outcome {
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
        end.map_or(Outcome::Fail(at), Outcome::Match)
    }

    /// With a reversed pattern's table, the least start from `floor` on of a match ending at `at`.
    pub(crate) fn first_start(&self, text: &[u8], floor: usize, mut at: usize) -> Option<usize> {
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

    /// A list is a count and that many pattern numbers, among the cells after the last row.
    fn report(&self, state: State, ahead: Kind, found: &mut [u64]) {
        let column = self.classes + 1 + usize::from(ahead.0);
        let list = (self.cells.unmasked(state.0 as usize, column) & self.cells.mask()) as usize;
        for index in 0..self.cells.get(list) {
            set_bit(found, self.cells.get(list + 1 + index));
        }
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
    fn step<const SET: bool>(&mut self, dfa: &Dfa, class: ClassId, found: &mut [u64]) -> bool {
        let (next, matched) = dfa.next(*self, class);
        if SET && matched {
            dfa.report(*self, dfa.alphabet.as_ahead(class), found);
        }
        *self = next;
        matched
    }

    #[inline(always)]
    fn finish<const SET: bool>(&self, dfa: &Dfa, found: &mut [u64]) -> bool {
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
