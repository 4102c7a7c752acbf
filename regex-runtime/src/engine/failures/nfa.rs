//! The failures of a Thompson automaton, as a memo for the Pike VM. A step costs as much as the threads of both kinds.

use super::{Failures, Prunes, copy};
use crate::context::Search;
use crate::cursor::Cursor;
use crate::engine::nfa::closure::{Closure, Context, Slots, insert, members, split};
use crate::engine::nfa::{Assertions, Goal, Memo, Simulation};
use crate::format::Nfa;
use crate::span::Span;

/// Its scratch is three bitmaps: the failures at the offset of the search, those a unit later, and those after the
/// latest match. `known` changes only once the search is over, so one that starts again finds it as it was.
pub(crate) struct Remembering<'a> {
    nfa: &'a Nfa,
    known: &'a mut Failures,
    /// The words of a bitmap.
    words: usize,
    /// The offset one unit after the latest match.
    after_match: usize,
}

impl<'a> Remembering<'a> {
    #[inline]
    pub fn new(nfa: &'a Nfa, known: &'a mut Failures) -> Self {
        Self { nfa, words: nfa.targets.div_ceil(32).min(known.cells.len()), known, after_match: 0 }
    }

    #[inline(always)]
    fn bitmaps<'c>(&self, cells: &'c mut [u32]) -> [&'c mut [u32]; 3] {
        let (failed, rest) = split(cells, self.words);
        let (stepped, after_match) = split(rest, self.words);
        [failed, stepped, after_match]
    }
}

impl Memo for Remembering<'_> {
    #[inline]
    fn cells(&self) -> usize {
        3 * self.words
    }

    #[inline]
    fn first_offset(&self, from: usize) -> usize {
        if self.known.is_empty() { from } else { self.known.at.min(from) }
    }

    #[inline]
    fn before_step<A: Assertions>(
        &mut self,
        cells: &mut [u32],
        closure: &mut Closure<'_>,
        context: Context,
        at: usize,
        assertions: &mut A,
    ) -> Result<(), A::Error> {
        let [failed, stepped, _] = self.bitmaps(cells);
        failed.iter_mut().zip(&mut *stepped).for_each(|(now, before)| *now = core::mem::take(before));
        if at == self.known.at {
            copy(self.known.cells(), failed);
        }
        for state in members(failed) {
            closure.enter(state);
            closure.step(self.nfa, context, &mut Slots::none_at(at), assertions, |target, _| {
                insert(stepped, target)
            })?;
        }
        Ok(())
    }

    #[inline]
    fn after_match(&mut self, cells: &mut [u32], at: usize, live: impl Iterator<Item = usize>) {
        let [_, stepped, after_match] = self.bitmaps(cells);
        copy(stepped, after_match);
        if at == self.known.at {
            copy(self.known.cells(), after_match);
        }
        live.for_each(|state| insert(after_match, state));
        self.after_match = at;
    }

    #[inline]
    fn finish(&mut self, cells: &mut [u32]) {
        let [.., after_match] = self.bitmaps(cells);
        copy(after_match, &mut self.known.cells);
        self.known.at = self.after_match;
        self.known.len = if after_match.iter().any(|&word| word != 0) { self.words } else { 0 };
    }
}

impl Prunes for Nfa {
    fn find(&self, search: &mut Search<'_>, cursor: &mut Cursor, known: &mut Failures) {
        let simulation = Simulation::new(self, search.text, cursor.from);
        let Ok((scan, start)) = simulation.find(Goal::Leftmost, &mut (), &mut Remembering::new(self, known));
        cursor.push(scan.end.map(|end| Span { start, end }), self.alphabet, search.text);
    }
}
