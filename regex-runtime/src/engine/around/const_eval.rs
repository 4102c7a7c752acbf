//! `is_match` with look-around in a constant. Each look-around is decided by reading from its offset.

use crate::engine::nfa::closure::{Closure, Context, Reached, Slots};
use crate::format::{Alphabet, ConstAround, Form, Kind, MAX_SCRATCH_CELLS};
use crate::text::alphabet::Unit;
use crate::text::utf8;

#[inline]
pub(crate) const fn const_is_match(automata: &[ConstAround], text: &[u8]) -> bool {
    run(automata, text, 0, false)
}

/// Whether the last of `automata` matches from `at`, or if it is not `anchored` from there on.
#[inline]
const fn run(automata: &[ConstAround], text: &[u8], at: usize, anchored: bool) -> bool {
    let [.., last] = automata else { return false };
    match last.nfa.nfa.room.cells(0) {
        0..=256 => simulate::<256>(automata, text, at, anchored),
        257..=4096 => simulate::<4096>(automata, text, at, anchored),
        4097..=131_072 => simulate::<131_072>(automata, text, at, anchored),
        _ => simulate::<MAX_SCRATCH_CELLS>(automata, text, at, anchored),
    }
}

#[inline(never)]
const fn simulate<const CELLS: usize>(
    automata: &[ConstAround],
    text: &[u8],
    mut at: usize,
    anchored: bool,
) -> bool {
    let [earlier @ .., ConstAround { behind: back, nfa: asking }] = automata else { return false };
    let (nfa, mut zeros) = (asking.nfa, [0; CELLS]);
    let (mut closure, [mut current, mut next]) = Closure::new(nfa.room, &mut zeros);
    let (mut threads, mut starts) = (0, true);
    while threads > 0 || starts {
        let before = unit_before(nfa.alphabet, text, at);
        let after = if at < text.len() { Some(nfa.alphabet.const_next(text, at)) } else { None };
        let behind = if let Some(unit) = before { nfa.alphabet.as_behind(unit.class) } else { Kind::EDGE };
        let ahead = if let Some(unit) = after { nfa.alphabet.as_ahead(unit.class) } else { Kind::EDGE };
        let unit = if *back { before } else { after };
        let class = if let Some(unit) = unit { Some(unit.class) } else { None };
        let context =
            if *back { Context::new(ahead, behind, class) } else { Context::new(behind, ahead, class) };
        let (mut thread, mut filled) = (0, 0);
        closure.clear();
        while thread < threads + starts as usize {
            closure.enter(if thread < threads { current[thread] as usize } else { nfa.start });
            while let Some(reached) = closure.next(nfa, context, &mut Slots::none()) {
                match (reached, class) {
                    (Reached::Match { pattern }, _) => {
                        let Some(ask) = pattern.checked_sub(asking.patterns) else { return true };
                        let question = asking.asks.get(2 * ask);
                        if let Some((asked, _)) = earlier.split_at_checked(question / 2 + 1)
                            && run(asked, text, at, true) == (question & 1 == 0)
                        {
                            closure.enter(asking.asks.get(2 * ask + 1));
                        }
                    }
                    (Reached::Class { set, next: target }, Some(class))
                        if nfa.accepts(set, class) && filled < next.len() =>
                    {
                        next[filled] = target as u32;
                        filled += 1;
                    }
                    _ => {}
                }
            }
            thread += 1;
        }
        let Some(unit) = unit else { return false };
        core::mem::swap(&mut current, &mut next);
        (threads, starts, at) = (filled, !anchored, if *back { at - unit.len } else { at + unit.len });
    }
    false
}

#[inline]
const fn unit_before(alphabet: &Alphabet, text: &[u8], at: usize) -> Option<Unit> {
    let Some(last) = at.checked_sub(1) else { return None };
    let lead = if matches!(alphabet.form, Form::Chars) { utf8::lead(text, last) } else { last };
    let unit = alphabet.const_next(text, lead);
    Some(if lead + unit.len == at { unit } else { alphabet.const_next(text, last) })
}
