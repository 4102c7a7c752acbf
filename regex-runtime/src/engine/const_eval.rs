//! `is_match` in a constant, where no function pointer or trait can be called.

use super::nfa::closure::{Closure, Reached, Slots};
use crate::format::{ConstIsMatch, Dfa, Kind, MAX_SCRATCH_CELLS, Nfa};

impl ConstIsMatch {
    pub(crate) const fn is_match(self, text: &[u8]) -> bool {
        match self {
            Self::Dfa(dfa) => walk(dfa, text),
            Self::Nfa(nfa) => match nfa.room.cells(0) {
                0..=256 => simulate::<256>(nfa, text),
                257..=4096 => simulate::<4096>(nfa, text),
                4097..=32768 => simulate::<32768>(nfa, text),
                _ => simulate::<MAX_SCRATCH_CELLS>(nfa, text),
            },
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

#[inline(never)]
const fn simulate<const CELLS: usize>(nfa: &Nfa, text: &[u8]) -> bool {
    let mut zeros = [0; CELLS];
    let (mut closure, [mut current, mut next]) = Closure::new(nfa.room, &mut zeros);
    let (mut threads, mut behind, mut at) = (0, Kind::EDGE, 0);
    loop {
        let (more, unit) = (at < text.len(), nfa.alphabet.const_next(text, at));
        let context = behind.context(if more { nfa.alphabet.as_ahead(unit.class) } else { Kind::EDGE });
        let (mut thread, mut filled) = (0, 0);
        closure.clear();
        while thread <= threads {
            closure.enter(if thread < threads { current[thread] as usize } else { nfa.start });
            while let Some(reached) = closure.next(nfa, context, &mut Slots::none()) {
                let Reached::Class { set, next: target } = reached else { return true };
                if nfa.accepts(set, unit.class) && filled < next.len() {
                    next[filled] = target as u32;
                    filled += 1;
                }
            }
            thread += 1;
        }
        if !more {
            return false;
        }
        core::mem::swap(&mut current, &mut next);
        (threads, behind, at) = (filled, nfa.alphabet.as_behind(unit.class), at + unit.len);
    }
}
