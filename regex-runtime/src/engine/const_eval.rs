//! `is_match` in a constant, where no function pointer or trait can be called.

use super::nfa::closure::{Closure, Context, Reached, Slots};
use crate::format::{ConstIsMatch, Dfa, Kind, MAX_SCRATCH_CELLS, Nfa, Room};

impl ConstIsMatch {
    pub(crate) const fn is_match(self, text: &[u8]) -> bool {
        match self {
            Self::Dfa(dfa) => walk(dfa, text),
            Self::Around(automata) => super::around::const_is_match(automata, text),
            Self::Nfa(nfa) => {
                let mut threads = 64usize;
                loop {
                    let room = nfa.room.with_threads(threads);
                    let answer = match room.cells(0) {
                        0..=256 => simulate::<256>(nfa, room, text),
                        257..=4096 => simulate::<4096>(nfa, room, text),
                        4097..=32768 => simulate::<32768>(nfa, room, text),
                        32769..=196_608 => simulate::<196_608>(nfa, room, text),
                        196_609..=2_097_152 => simulate::<2_097_152>(nfa, room, text),
                        _ => simulate::<MAX_SCRATCH_CELLS>(nfa, room, text),
                    };
                    match answer {
                        Some(answer) => return answer,
                        // Only a damaged table overflows all its room.
                        None if threads == usize::MAX => return false,
                        None => threads = threads.saturating_mul(8),
                    }
                }
            }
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

/// None if `room` overflows.
#[inline(never)]
const fn simulate<const CELLS: usize>(nfa: &Nfa, room: Room, text: &[u8]) -> Option<bool> {
    let mut zeros = [0; CELLS];
    let (mut closure, [mut current, mut next]) = Closure::new(room, &mut zeros);
    let (mut threads, mut behind, mut at) = (0, Kind::EDGE, 0);
    loop {
        let (more, unit) = (at < text.len(), nfa.alphabet.const_next(text, at));
        let context = Context::new(
            behind,
            if more { nfa.alphabet.as_ahead(unit.class) } else { Kind::EDGE },
            Some(unit.class),
        );
        let (mut thread, mut filled) = (0, 0);
        closure.clear();
        while thread <= threads {
            closure.enter(if thread < threads { current[thread] as usize } else { nfa.start });
            while let Some(reached) = closure.next(nfa, context, &mut Slots::none()) {
                let Reached::Class { set, next: target } = reached else { return Some(true) };
                if nfa.accepts(set, unit.class) {
                    if filled >= next.len() {
                        return None;
                    }
                    next[filled] = target as u32;
                    filled += 1;
                }
            }
            thread += 1;
        }
        if closure.overflowed {
            return None;
        }
        if !more {
            return Some(false);
        }
        core::mem::swap(&mut current, &mut next);
        (threads, behind, at) = (filled, nfa.alphabet.as_behind(unit.class), at + unit.len);
    }
}
