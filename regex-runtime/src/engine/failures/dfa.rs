//! The search with failures for a deterministic automaton. A step costs a lookup for each state that has failed.

use super::{Failures, Prunes, copy};
use crate::context::Search;
use crate::cursor::Cursor;
use crate::engine::Deterministic;
use crate::engine::dfa::{State, cell};
use crate::format::{Alphabet, ClassId, Dfa, DfaPruner, FAILURE_CELLS, FastPath, Kind};
use crate::simd::VECTORS;
use crate::span::Span;
use crate::text::reader::Reader;

/// A deterministic automaton whose states are numbers, of which 0 is dead.
pub(crate) trait Steps {
    /// What tells one match from another.
    type Match: Copy;

    fn alphabet(&self) -> &Alphabet;

    fn start(&self, behind: Kind) -> u32;

    /// The state after a unit of `class`, or after the end of the text, and what has matched before it.
    fn step(&self, state: u32, class: Option<ClassId>) -> (u32, Option<Self::Match>);

    /// Whether a scan in `state` can read far without a match, so that its failure is worth remembering.
    fn can_run_away(&self, state: u32) -> bool {
        state != 0
    }
}

/// Adds `state` to the first `len` of `cells`, if it is new and there is room.
#[inline(always)]
fn insert(dfa: &impl Steps, cells: &mut [u32], len: &mut usize, state: u32) {
    if dfa.can_run_away(state)
        && !cells.iter().take(*len).any(|&other| other == state)
        && let Some(cell) = cells.get_mut(*len)
    {
        *cell = state;
        *len += 1;
    }
}

/// Steps the first `len` of `cells` over a unit, and keeps those that are still worth remembering.
#[inline(always)]
fn step_all(dfa: &impl Steps, cells: &mut [u32], len: &mut usize, class: Option<ClassId>) {
    // The list never grows, so each state is read before its cell is written.
    for index in 0..core::mem::take(len).min(cells.len()) {
        let stepped = dfa.step(cells[index], class).0;
        insert(dfa, cells, len, stepped);
    }
}

/// Brings the failures that are `known` to the offset `to`, over text that no scan of `dfa` has taken.
#[inline(always)]
pub(crate) fn catch_up(dfa: &impl Steps, text: &[u8], to: usize, known: &mut Failures) {
    while known.at < to
        && known.len > 0
        && let Some(unit) = dfa.alphabet().next(text, known.at)
    {
        step_all(dfa, &mut known.cells, &mut known.len, Some(unit.class));
        known.at += unit.len;
    }
}

/// The last match that `dfa` passes from `from` on, with its end. `spare` is as large as the cells of `known`.
#[inline(always)]
pub(crate) fn last_match<D: Steps>(
    dfa: &D,
    text: &[u8],
    from: usize,
    known: &mut Failures,
    spare: &mut [u32],
) -> Option<(D::Match, usize)> {
    let reader = Reader::<false>::new(dfa.alphabet(), text);
    let (mut state, mut at, mut last) = (dfa.start(reader.behind(from)), from, None);
    // The first `failed` of `spare` are the states that are known to fail at `at`.
    let (mut failed, known_at) = (0, known.at);
    if known_at == from {
        copy(known.cells(), spare);
        failed = known.len;
    }
    while state != 0 && !spare.iter().take(failed).any(|&other| other == state) {
        let unit = reader.read(at);
        let class = unit.map(|unit| unit.0);
        let matched;
        (state, matched) = dfa.step(state, class);
        last = matched.map(|matched| (matched, at)).or(last);
        let Some((_, next)) = unit else { break };
        if next == known_at {
            copy(known.cells(), spare);
            failed = known.len;
        } else {
            step_all(dfa, spare, &mut failed, class);
        }
        if matched.is_some() {
            // This holds unless a later match comes, which then overwrites it.
            copy(spare.get(..failed).unwrap_or_default(), &mut known.cells);
            (known.at, known.len) = (next, failed);
            insert(dfa, &mut known.cells, &mut known.len, state);
        }
        at = next;
    }
    last
}

impl Steps for Dfa {
    type Match = ();

    #[inline(always)]
    fn alphabet(&self) -> &Alphabet {
        self.alphabet
    }

    #[inline(always)]
    fn start(&self, behind: Kind) -> u32 {
        Dfa::start(self, behind).0
    }

    #[inline(always)]
    fn step(&self, state: u32, class: Option<ClassId>) -> (u32, Option<()>) {
        let (next, matched) = match class {
            Some(class) => self.next(State(state), class),
            None => (State(0), self.accepts_at_end(State(state))),
        };
        (next.0, matched.then_some(()))
    }
}

impl Prunes for DfaPruner {
    fn find(&self, search: &mut Search<'_>, cursor: &mut Cursor, known: &mut Failures) {
        let has_one = VECTORS && FastPath::OneFailure.is_on() && known.len <= 1;
        match self.forward.cells.raw().1 {
            1 if has_one => self.with_one_failure::<1>(search, cursor, known),
            2 if has_one => self.with_one_failure::<2>(search, cursor, known),
            _ => {
                let last = last_match(self.forward, search.text, cursor.from, known, &mut [0; FAILURE_CELLS]);
                self.push(search, cursor, last.map(|((), end)| end));
            }
        }
    }
}

impl DfaPruner {
    /// Adds the match from `cursor` on that has this `end` to its batch. Tells whether that wants another.
    #[inline(always)]
    fn push(&self, search: &mut Search<'_>, cursor: &mut Cursor, end: Option<usize>) -> bool {
        let span = match (end, self.reverse) {
            (Some(end), Some(reverse)) if end - cursor.from > self.min_len => {
                reverse.first_start(search, cursor.from, end, false).map(|start| Span { start, end })
            }
            _ => end.map(|end| Span { start: cursor.from, end }),
        };
        cursor.push(span, self.forward.alphabet, search.text)
    }

    /// Fills the batch as by [`last_match`], in the common case that each search leaves one failed state, which then
    /// stays in a register.
    #[inline(always)]
    fn with_one_failure<const WIDTH: usize>(
        &self,
        search: &mut Search<'_>,
        cursor: &mut Cursor,
        known: &mut Failures,
    ) {
        let (forward, text) = (self.forward, search.text);
        let (reader, cells) = (Reader::<false>::new(forward.alphabet, text), forward.cells.raw().0);
        let step = |state: u32, class: ClassId| {
            cell::<WIDTH>(cells, state as usize + usize::from(class.0) * WIDTH) as u32
        };
        loop {
            let carried = known.cells().first().copied().unwrap_or(0);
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
                    state -= 1;
                    end = Some(at);
                    (known.at, known.len) = (next, 0);
                    insert(forward, &mut known.cells, &mut known.len, failed);
                    if state != failed {
                        insert(forward, &mut known.cells, &mut known.len, state);
                    }
                }
                at = next;
            }
            if !self.push(search, cursor, end) || known.len != 1 {
                return;
            }
        }
    }
}

#[cold]
#[inline(never)]
fn read(dfa: &Dfa, text: &[u8], at: usize) -> Option<(ClassId, usize)> {
    Reader::<false>::new(dfa.alphabet, text).read(at)
}
