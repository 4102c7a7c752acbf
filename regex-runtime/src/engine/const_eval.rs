//! `is_match` in a constant, where no function pointer or trait can be called.

use super::nfa::Condition;
use super::nfa::closure::{Closure, Context, Reached, Slots};
use crate::format::{ConstIsMatch, ConstNfa, Dfa, Kind, MAX_SCRATCH_CELLS, Room};

impl ConstIsMatch {
    #[inline]
    pub(crate) const fn is_match(self, text: &[u8]) -> bool {
        match self {
            Self::Dfa(dfa) => walk(dfa, text),
            Self::Nfas(automata) => run(automata, text, 0, false),
        }
    }
}

/// Whether the last of `automata` matches from `at`, or if it is not `anchored` from there on. The others are the
/// bodies of its look-arounds, which are decided by reading from their offsets.
#[inline]
const fn run(automata: &[ConstNfa], text: &[u8], at: usize, anchored: bool) -> bool {
    let [.., last] = automata else { return false };
    let mut threads = 64usize;
    loop {
        let room = last.nfa.room.with_threads(threads);
        let answer = match room.cells(0) {
            0..=256 => simulate::<256>(automata, room, text, at, anchored),
            257..=4096 => simulate::<4096>(automata, room, text, at, anchored),
            4097..=32768 => simulate::<32768>(automata, room, text, at, anchored),
            32769..=196_608 => simulate::<196_608>(automata, room, text, at, anchored),
            196_609..=2_097_152 => simulate::<2_097_152>(automata, room, text, at, anchored),
            _ => simulate::<MAX_SCRATCH_CELLS>(automata, room, text, at, anchored),
        };
        match answer {
            Some(answer) => return answer,
            // Only a damaged table overflows all its room.
            None if threads == usize::MAX => return false,
            None => threads = threads.saturating_mul(8),
        }
    }
}

#[inline]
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
const fn simulate<const CELLS: usize>(
    automata: &[ConstNfa],
    room: Room,
    text: &[u8],
    mut at: usize,
    anchored: bool,
) -> Option<bool> {
    let [earlier @ .., ConstNfa { backwards, nfa }] = automata else { return Some(false) };
    let (alphabet, mut zeros) = (nfa.alphabet, [0; CELLS]);
    let (mut closure, [mut current, mut next]) = Closure::new(room, &mut zeros);
    let (mut threads, mut starts) = (0, true);
    while threads > 0 || starts {
        let before =
            if at > 0 { Some(alphabet.const_next(text, alphabet.unit_before(text, at))) } else { None };
        let after = if at < text.len() { Some(alphabet.const_next(text, at)) } else { None };
        let behind = if let Some(unit) = before { alphabet.as_behind(unit.class) } else { Kind::EDGE };
        let ahead = if let Some(unit) = after { alphabet.as_ahead(unit.class) } else { Kind::EDGE };
        let unit = if *backwards { before } else { after };
        let class = if let Some(unit) = unit { Some(unit.class) } else { None };
        let context =
            if *backwards { Context::new(ahead, behind, class) } else { Context::new(behind, ahead, class) };
        let (mut thread, mut filled) = (0, 0);
        closure.clear();
        while thread < threads + starts as usize {
            closure.enter(if thread < threads { current[thread] as usize } else { nfa.start });
            while let Some(reached) = closure.next(nfa, context, &mut Slots::none()) {
                match (reached, class) {
                    (Reached::Match { .. }, _) => return Some(true),
                    (Reached::Condition(Condition { oracle, negated, next }), _) => {
                        if let Some((body, _)) = earlier.split_at_checked(oracle + 1)
                            && run(body, text, at, true) != negated
                        {
                            closure.enter(next);
                        }
                    }
                    (Reached::Class { set, next: target }, Some(class)) if nfa.accepts(set, class) => {
                        if filled >= next.len() {
                            return None;
                        }
                        next[filled] = target as u32;
                        filled += 1;
                    }
                    _ => {}
                }
            }
            thread += 1;
        }
        if closure.overflowed {
            return None;
        }
        let Some(unit) = unit else { break };
        core::mem::swap(&mut current, &mut next);
        (threads, starts) = (filled, !anchored);
        at = if *backwards { at - unit.len } else { at + unit.len };
    }
    Some(false)
}
