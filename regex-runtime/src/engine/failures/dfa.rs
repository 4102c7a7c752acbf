//! The search with failures for a full DFA. A step costs a lookup for each state that has failed.

use super::Failures;
use crate::engine::Deterministic;
use crate::engine::dfa::State;
use crate::format::{ClassId, Dfa, Pruner};
use crate::span::Span;
use crate::text::reader::Reader;

pub(super) fn find(pruner: &Pruner, text: &[u8], from: usize, known: &mut Failures) -> Option<Span> {
    let Pruner::Dfa { forward, reverse, min_len } = pruner else { return None };
    let end = end_with_one_failure(forward, text, from, known)
        .unwrap_or_else(|| end(forward, text, from, known))?;
    let reverse = reverse.filter(|_| end - from > *min_len);
    Some(Span {
        start: reverse.map_or(Some(from), |reverse| reverse.first_start(text, from, end, false))?,
        end,
    })
}

/// [`end`] for the common case of at most one failed state, which then stays in a register. None if there are
/// more, and `known` is then as it was.
#[inline(always)]
fn end_with_one_failure(
    forward: &Dfa,
    text: &[u8],
    from: usize,
    known: &mut Failures,
) -> Option<Option<usize>> {
    let (carried, known_at) = (if known.is_empty() { 0 } else { known.cells[0] }, known.at);
    (known.len <= 1).then_some(())?;
    let reader = Reader::<false>::new(forward.alphabet, text);
    let (mut state, mut at, mut last) = (forward.start(reader.behind(from)), from, None);
    let mut failed = State(if known_at == from { carried } else { 0 });
    while !state.is_dead() && state.0 != failed.0 {
        let Some((class, next)) = reader.read(at) else {
            if forward.accepts_at_end(state) {
                return Some(Some(at));
            }
            break;
        };
        let matched;
        (state, matched) = forward.next(state, class);
        if next == known_at {
            failed = State(carried);
        } else if !failed.is_dead() {
            failed = forward.next(failed, class).0;
        }
        if matched {
            last = Some((at, next, [failed, state]));
        }
        at = next;
    }
    let Some((end, next, states)) = last else { return Some(None) };
    let [one, other] = states.map(|state| state.0);
    let (first, second) = (one.max(other), one.min(other));
    (known.cells[0], known.cells[1]) = (first, second);
    (known.at, known.len) = (next, usize::from(first != 0) + usize::from(second != 0 && second != first));
    Some(Some(end))
}

/// The end of the leftmost-first match.
#[inline(never)]
fn end(forward: &Dfa, text: &[u8], from: usize, known: &mut Failures) -> Option<usize> {
    let reader = Reader::<false>::new(forward.alphabet, text);
    let (mut state, mut at, mut end) = (forward.start(reader.behind(from)), from, None);
    let (mut failed, known_at) = (Failures::NONE, known.at);
    if known_at == from {
        failed.copy(known);
    }
    while !state.is_dead() && !failed.cells().contains(&state.0) {
        let Some((class, next)) = reader.read(at) else {
            if forward.accepts_at_end(state) {
                end = Some(at);
            }
            break;
        };
        let matched;
        (state, matched) = forward.next(state, class);
        if next == known_at {
            failed.copy(known);
        } else {
            step(forward, &mut failed, class);
        }
        if matched {
            // This holds unless a later match comes, which then overwrites it.
            (end, failed.at) = (Some(at), next);
            known.copy(&failed);
            insert(known, state);
        }
        at = next;
    }
    end
}

#[inline(always)]
fn step(dfa: &Dfa, failed: &mut Failures, class: ClassId) {
    // The list never grows, so each state is read before its cell is written.
    for index in 0..core::mem::take(&mut failed.len) {
        let Some(&state) = failed.cells.get(index) else { break };
        insert(failed, dfa.next(State(state), class).0);
    }
}

#[inline(always)]
fn insert(failed: &mut Failures, state: State) {
    if !state.is_dead()
        && !failed.cells().contains(&state.0)
        && let Some(cell) = failed.cells.get_mut(failed.len)
    {
        *cell = state.0;
        failed.len += 1;
    }
}
