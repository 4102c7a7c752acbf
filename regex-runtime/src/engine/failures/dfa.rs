//! The search with failures for a full DFA. A step costs a lookup for each state that has failed.

use super::Failures;
use crate::cursor::Cursor;
use crate::engine::Deterministic;
use crate::engine::dfa::State;
use crate::format::{ClassId, Dfa, Pruner};
use crate::simd::VECTORS;
use crate::span::Span;
use crate::text::reader::Reader;

pub(super) fn find(pruner: &Pruner, text: &[u8], cursor: &mut Cursor, known: &mut Failures) {
    let Pruner::Dfa { forward, reverse, min_len } = *pruner else { return };
    let search = Search { forward, reverse, min_len, text };
    match forward.cells.raw().1 {
        1 if VECTORS && known.len <= 1 => search.with_one_failure::<1>(cursor, known),
        2 if VECTORS && known.len <= 1 => search.with_one_failure::<2>(cursor, known),
        _ => _ = search.push(cursor, end(forward, text, cursor.from, known)),
    }
}

#[derive(Clone, Copy)]
struct Search<'a> {
    forward: &'a Dfa,
    reverse: Option<&'a Dfa>,
    min_len: usize,
    text: &'a [u8],
}

impl Search<'_> {
    /// Adds the match from `cursor` on that has this `end` to its batch. Tells whether that wants another.
    #[inline(always)]
    fn push(self, cursor: &mut Cursor, end: Option<usize>) -> bool {
        let span = match (end, self.reverse) {
            (Some(end), Some(reverse)) if end - cursor.from > self.min_len => {
                reverse.first_start(self.text, cursor.from, end, false).map(|start| Span { start, end })
            }
            _ => end.map(|end| Span { start: cursor.from, end }),
        };
        cursor.push(span, self.forward.alphabet, self.text)
    }

    /// Fills the batch as by [`end`], in the common case that each search leaves one failed state, which then stays in
    /// a register.
    #[inline(always)]
    fn with_one_failure<const WIDTH: usize>(self, cursor: &mut Cursor, known: &mut Failures) {
        let Self { forward, text, .. } = self;
        let (reader, cells) = (Reader::<false>::new(forward.alphabet, text), forward.cells.raw().0);
        let step = |state: u32, class: ClassId| {
            let (first, mut cell) = (state as usize + usize::from(class.0) * WIDTH, [0; 4]);
            if let Some(bytes) = cells.get(first..first + WIDTH) {
                cell[..WIDTH].copy_from_slice(bytes);
            }
            u32::from_le_bytes(cell)
        };
        let mut carried = known.cells().first().copied().unwrap_or(0);
        loop {
            let (mut at, mut end, known_at) = (cursor.from, None, known.at);
            let (mut state, mut failed) =
                (forward.start(reader.behind(at)).0, if known_at == at { carried } else { 0 });
            while state != 0 && state != failed {
                let Some((class, next)) = reader.read_byte(at).or_else(|| read(forward, text, at)) else {
                    end = forward.accepts_at_end(State(state)).then_some(at).or(end);
                    break;
                };
                state = step(state, class);
                if next == known_at {
                    failed = carried;
                } else if failed != 0 {
                    failed = step(failed, class) & !1;
                }
                if state & 1 != 0 {
                    // This holds unless a later match comes, which then overwrites it.
                    (state, end, known.at, known.len) = (state - 1, Some(at), next, 0);
                    insert(known, State(failed));
                    if state != failed {
                        insert(known, State(state));
                    }
                }
                at = next;
            }
            if !self.push(cursor, end) || known.len != 1 {
                return;
            }
            carried = known.cells[0];
        }
    }
}

#[cold]
#[inline(never)]
fn read(dfa: &Dfa, text: &[u8], at: usize) -> Option<(ClassId, usize)> {
    Reader::<false>::new(dfa.alphabet, text).read(at)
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
