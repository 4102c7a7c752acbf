//! The search with failures for a Thompson automaton: a Pike VM that follows the failed threads before its own, so
//! that the closure passes over every state that they reach. A step costs as much as the threads of both kinds.

use super::Failures;
use crate::cursor::Cursor;
use crate::engine::nfa::closure::{Closure, Context, Reached, Slots, offset_from_cells, offset_to_cells};
use crate::engine::nfa::{AcceptsAll, Judge, Ruling};
use crate::engine::scratch::with_cells;
use crate::format::{FAILURE_CELLS, Kind, LAZY_FIRST_THREADS, Nfa, Pruner, Room};
use crate::span::Span;

/// A state, and the offset at which its match would start.
type Thread = [u32; 1 + Room::SLOT_CELLS];

/// The threads need more room than they were given.
struct Overflow;

pub(super) fn find(pruner: &Pruner, text: &[u8], cursor: &mut Cursor, known: &mut Failures) {
    let Pruner::Nfa { nfa, targets } = pruner else { return };
    cursor.push(nfa.find_pruned(*targets, text, cursor.from, known, &mut AcceptsAll), nfa.alphabet, text);
}

impl Nfa {
    /// The leftmost-first match from `from` on. Only the states below `targets` are led to by a unit.
    #[inline]
    pub(crate) fn find_pruned(
        &self,
        targets: usize,
        text: &[u8],
        from: usize,
        known: &mut Failures,
        judge: &mut impl Judge,
    ) -> Option<Span> {
        let words = targets.div_ceil(32).min(FAILURE_CELLS);
        for room in self.room.steps(LAZY_FIRST_THREADS) {
            let mut result = Err(Overflow);
            with_cells(room.cells(1), &mut |zeros: &mut [u32]| {
                result = simulate((self, words), text, from, known, judge, Closure::new(room, zeros));
            });
            if let Ok(found) = result {
                return found;
            }
        }
        None
    }
}

/// A bitmap of failures has `words` cells. `known` stays as it is if the memory overflows.
fn simulate<'m>(
    (nfa, words): (&Nfa, usize),
    text: &[u8],
    from: usize,
    known: &mut Failures,
    judge: &mut impl Judge,
    (mut closure, lists): (Closure<'m>, [&'m mut [u32]; 2]),
) -> Result<Option<Span>, Overflow> {
    let [mut current, mut next]: [&mut [Thread]; 2] = lists.map(|list| list.as_chunks_mut().0);
    let mut sets = [Failures::NONE; 3];
    let [mut failed, mut stepped, after_match] = sets.each_mut();
    let (mut at, mut live, mut found) = (from, 0, None);
    let mut behind = nfa.alphabet.behind(text, at);
    if known.at == from {
        failed.copy(known);
    }
    loop {
        if found.is_none() {
            let [low, high] = offset_to_cells(at);
            *current.get_mut(live).ok_or(Overflow)? = [nfa.start as u32, low, high];
            live += 1;
        }
        let unit = nfa.alphabet.next(text, at);
        let class = unit.map(|unit| unit.class);
        let ahead = class.map_or(Kind::EDGE, |class| nfa.alphabet.as_ahead(class));
        let context = Context::new(behind, ahead, class);
        let takes = |set| class.is_some_and(|class| nfa.accepts(set, class));

        closure.clear();
        stepped.len = 0;
        for state in states(failed) {
            closure.enter(state);
            while let Some(reached) = closure.next(nfa, context, &mut Slots::none()) {
                match reached {
                    Reached::Class { set, next: target } if takes(set) => insert(stepped, words, target),
                    Reached::Class { .. } => {}
                    Reached::Match { pattern } => {
                        if let Ruling::Goto(next) = judge.judge(pattern, at) {
                            closure.enter(next);
                        }
                    }
                }
            }
        }
        let mut matched = false;
        'threads: for &[state, low, high] in current.iter().take(core::mem::take(&mut live)) {
            closure.enter(state as usize);
            while let Some(reached) = closure.next(nfa, context, &mut Slots::none()) {
                match reached {
                    Reached::Class { set, next: target } if takes(set) => {
                        *next.get_mut(live).ok_or(Overflow)? = [target as u32, low, high];
                        live += 1;
                    }
                    Reached::Class { .. } => {}
                    Reached::Match { pattern } => match judge.judge(pattern, at) {
                        Ruling::Accept => {
                            // A match outranks every thread that is left.
                            (found, matched) =
                                (Some(Span { start: offset_from_cells([low, high]), end: at }), true);
                            break 'threads;
                        }
                        Ruling::Fail => {}
                        Ruling::Goto(next) => closure.enter(next),
                    },
                }
            }
        }
        if closure.overflowed {
            return Err(Overflow);
        }
        let Some(unit) = unit else { break };
        (current, next, failed, stepped) = (next, current, stepped, failed);
        (at, behind) = (at + unit.len, nfa.alphabet.as_behind(unit.class));
        if at == known.at {
            failed.copy(known);
        }
        if matched {
            // This holds unless a later match comes, which then overwrites it.
            failed.at = at;
            after_match.copy(failed);
            current.iter().take(live).for_each(|thread| insert(after_match, words, thread[0] as usize));
        }
        if live == 0 && found.is_some() {
            break;
        }
    }
    known.copy(after_match);
    Ok(found)
}

fn states(failed: &Failures) -> impl Iterator<Item = usize> {
    failed.cells().iter().enumerate().flat_map(|(index, &word)| {
        let mut rest = word;
        core::iter::from_fn(move || {
            let lowest = rest.trailing_zeros() as usize;
            rest &= rest.checked_sub(1)?;
            Some(32 * index + lowest)
        })
    })
}

/// Forgets a state that lies beyond the bitmap.
fn insert(failed: &mut Failures, words: usize, state: usize) {
    let bitmap = failed.cells.get_mut(..words).unwrap_or_default();
    if core::mem::replace(&mut failed.len, words) == 0 {
        bitmap.fill(0);
    }
    if let Some(word) = bitmap.get_mut(state / 32) {
        *word |= 1 << (state % 32);
    }
}
