//! The search with failures for a full DFA. A step costs a lookup for each state that has failed.

use super::Failures;
use crate::engine::Deterministic;
use crate::engine::dfa::State;
use crate::format::{ClassId, Dfa, Pruner};
use crate::span::Span;
use crate::text::reader::Reader;

pub(super) fn find(pruner: &Pruner, text: &[u8], from: usize, known: &mut Failures) -> Option<Span> {
    let Pruner::Dfa { forward, reverse } = pruner else { return None };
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
    let end = end?;
    let start = reverse.map_or(Some(from), |reverse| reverse.first_start(text, from, end, false))?;
    Some(Span { start, end })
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
