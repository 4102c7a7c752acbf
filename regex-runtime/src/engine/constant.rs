//! `is_match` in a constant, where no function pointer or trait can be called.

use super::dfa::Dfa;
use super::pike::{Nfa, State};
use crate::alphabet::Kind;

/// The most states of a Thompson automaton.
pub const MAX_STATES: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(crate) enum Constant {
    Dfa(&'static Dfa),
    Nfa(&'static Nfa),
}

impl Constant {
    pub const fn is_match(self, text: &[u8]) -> bool {
        match self {
            Self::Dfa(dfa) => walk(dfa, text),
            Self::Nfa(nfa) if nfa.len <= 8 * 32 => simulate::<8>(nfa, text),
            Self::Nfa(nfa) if nfa.len <= 128 * 32 => simulate::<128>(nfa, text),
            Self::Nfa(nfa) => simulate::<{ MAX_STATES / 32 }>(nfa, text),
        }
    }
}

const fn walk(dfa: &Dfa, text: &[u8]) -> bool {
    let (mut state, mut at) = (dfa.start(Kind::EDGE), 0);
    while !state.is_dead() {
        if at >= text.len() {
            return dfa.accepts_at_end(state);
        }
        let unit = dfa.alphabet.const_next(text, at);
        let (next, matched) = dfa.next(state, unit.class);
        if matched {
            return true;
        }
        (state, at) = (next, at + unit.len);
    }
    false
}

/// A set of states that remembers which are still to be followed.
struct Agenda<const W: usize> {
    seen: [u32; W],
    waiting: [u32; W],
    /// No word of `waiting` from this one on has a bit.
    top: usize,
}

impl<const W: usize> Agenda<W> {
    const EMPTY: Self = Self { seen: [0; W], waiting: [0; W], top: 0 };

    const fn add(&mut self, id: usize) {
        let (word, bit) = (id / 32 % W, 1 << (id % 32));
        self.waiting[word] |= bit & !self.seen[word];
        self.seen[word] |= bit;
        if word >= self.top {
            self.top = word + 1;
        }
    }

    const fn take(&mut self) -> Option<usize> {
        while self.top > 0 {
            let word = (self.top - 1) % W;
            if let Some(bit) = self.waiting[word].checked_ilog2() {
                self.waiting[word] ^= 1 << bit;
                return Some(word * 32 + bit as usize);
            }
            self.top -= 1;
        }
        None
    }
}

#[inline(never)]
const fn simulate<const W: usize>(nfa: &Nfa, text: &[u8]) -> bool {
    let (mut current, mut behind, mut at) = (Agenda::<W>::EMPTY, Kind::EDGE, 0);
    loop {
        let more = at < text.len();
        let unit = nfa.alphabet.const_next(text, at);
        let context = behind.context(if more { nfa.alphabet.as_ahead(unit.class) } else { Kind::EDGE });
        let mut following = Agenda::EMPTY;
        current.add(nfa.start);
        while let Some(id) = current.take() {
            match nfa.state(id) {
                State::Match => return true,
                State::Class { set, next } if nfa.accepts(set, unit.class) => following.add(next),
                State::Look { look, next } if nfa.holds(look, context) => current.add(next),
                State::Class { .. } | State::Look { .. } => {}
                State::Save { next, .. } => current.add(next),
                State::Split { first, second } => {
                    current.add(first);
                    current.add(second);
                }
            }
        }
        if !more {
            return false;
        }
        (current, behind, at) = (following, nfa.alphabet.as_behind(unit.class), at + unit.len);
    }
}
