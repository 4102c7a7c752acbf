//! The Pike VM: Thompson's simulation with ordered threads and capture slots.
//!
//! It takes every pattern, and runs when no deterministic table fits. Threads are kept in order of
//! priority and at most one enters each state, so a search costs `O(mn)`. When the scratch cannot
//! hold every slot of every thread, the search is repeated for a few slots at a time.

use super::Assertions;
use super::closure::{Closure, Context, Slots, offset_from_cells, offset_to_cells, split};
use crate::context::{Outcome, Scan, Search};
use crate::engine::Anchored;
use crate::engine::scratch::{Overflow, with_cells};
use crate::format::{Kind, Nfa, Room};
use crate::simd::VECTORS;
use crate::span::{Span, UNSET};

/// The threads to begin with, where the spare cells do not hold all that there can be.
const FIRST_THREADS: usize = 8;

/// What a simulation looks for, and what it writes to its slots.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// The leftmost-first match from an offset on. Its one slot is the start.
    Leftmost,
    /// The preferred match at an offset. Its slots are those of the groups, from `first` on.
    Groups { first: usize },
    /// The longest match at an offset. Its one slot is the first pattern that has it.
    Longest,
}

/// One search of a text.
#[derive(Clone, Copy)]
pub(crate) struct Simulation<'a> {
    pub nfa: &'a Nfa,
    pub text: &'a [u8],
    pub from: usize,
    /// The least and the greatest end that a match may have. No thread goes past the greatest.
    pub ends: Span,
}

/// Remembers which threads lead to no match. It is `()` for a search that stands alone.
pub(crate) trait Memo {
    /// The cells of scratch that the other methods are given.
    fn cells(&self) -> usize {
        0
    }

    /// Where a search from `from` begins to step. If the failures lie before it, they must catch up.
    fn first_offset(&self, from: usize) -> usize {
        from
    }

    /// Before a step, follows the threads that have failed, so that `closure` passes over every state that they reach.
    fn before_step<A: Assertions>(
        &mut self,
        _cells: &mut [u32],
        _closure: &mut Closure<'_>,
        _context: Context,
        _at: usize,
        _assertions: &mut A,
    ) -> Result<(), A::Error> {
        Ok(())
    }

    /// A match has ended before the unit that ends at `at`, where the threads `live` are still preferred to it.
    fn after_match(&mut self, _cells: &mut [u32], _at: usize, _live: impl Iterator<Item = usize>) {}

    /// The search is over.
    fn finish(&mut self, _cells: &mut [u32]) {}
}

impl Memo for () {}

impl<'a> Simulation<'a> {
    /// A search of all of `text` from `from` on.
    #[inline(always)]
    pub fn new(nfa: &'a Nfa, text: &'a [u8], from: usize) -> Self {
        Self { nfa, text, from, ends: Span { start: from, end: text.len() } }
    }

    /// A search for the match that is known to lie at `span`.
    #[inline(always)]
    pub fn of_match(nfa: &'a Nfa, text: &'a [u8], span: Span) -> Self {
        Self { nfa, text, from: span.start, ends: Span { start: span.end, end: span.end } }
    }

    /// The preferred match, with its groups. `slots` must arrive unset.
    pub fn capture<A: Assertions>(self, slots: &mut [usize], assertions: &mut A) -> Result<Scan, A::Error> {
        if VECTORS
            && self.nfa.backtracks
            && let Ok(scan) = self.backtrack(slots, assertions)?
        {
            return Ok(scan);
        }
        let (wanted, mut first) = (self.nfa.slots.min(slots.len()), 0);
        loop {
            let rest = slots.get_mut(first..wanted).unwrap_or_default();
            let (scan, count) = self.pass(Goal::Groups { first }, rest, assertions, &mut ())?;
            first += count;
            if first >= wanted || scan.end.is_none() {
                return Ok(scan);
            }
        }
    }

    /// The match of a `goal` that has one slot, and that slot.
    pub fn find<A: Assertions>(
        self,
        goal: Goal,
        assertions: &mut A,
        memo: &mut impl Memo,
    ) -> Result<(Scan, usize), A::Error> {
        let mut slot = [0];
        Ok((self.pass(goal, &mut slot, assertions, memo)?.0, slot[0]))
    }

    /// Searches once, for as many of `slots` as there is memory for. Also tells how many those were.
    fn pass<A: Assertions>(
        self,
        goal: Goal,
        slots: &mut [usize],
        assertions: &mut A,
        memo: &mut impl Memo,
    ) -> Result<(Scan, usize), A::Error> {
        let Nfa { room: most, spare_cells, .. } = *self.nfa;
        let roomy = most.cells(slots.len()) <= spare_cells.max(most.cells(1).min(512));
        for room in most.steps(if roomy { usize::MAX } else { FIRST_THREADS }) {
            let spare = spare_cells.saturating_sub(room.cells(0));
            let count =
                spare.checked_div(2 * room.threads * Room::SLOT_CELLS).unwrap_or(0).max(1).min(slots.len());
            let (slots, mut result) = (slots.get_mut(..count).unwrap_or_default(), Ok(Err(Overflow)));
            with_cells(memo.cells() + room.cells(count), &mut |zeros: &mut [u32]| {
                let (remembered, zeros) = split(zeros, memo.cells());
                result =
                    self.simulate(goal, slots, Closure::new(room, zeros), assertions, (memo, remembered));
            });
            if let Ok(scan) = result? {
                return Ok((scan, count));
            }
        }
        // Only a damaged table overflows all its room.
        Ok((Scan { end: None, read_to: self.from }, 0))
    }

    fn simulate<'m, A: Assertions>(
        self,
        goal: Goal,
        slots: &mut [usize],
        (mut closure, [mut current, mut next]): (Closure<'m>, [&'m mut [u32]; 2]),
        assertions: &mut A,
        (memo, remembered): (&mut impl Memo, &mut [u32]),
    ) -> Result<Result<Scan, Overflow>, A::Error> {
        let (Self { nfa, text, from, ends }, width) = (self, 1 + slots.len() * Room::SLOT_CELLS);
        let first = if let Goal::Groups { first } = goal { first } else { nfa.slots };
        let (mut at, mut filled, mut end) = (memo.first_offset(from), 0, None);
        let mut behind = nfa.alphabet.behind(text, at);
        let searches_on = |end: Option<usize>| matches!(goal, Goal::Leftmost) && end.is_none();
        loop {
            if at == from || at > from && searches_on(end) {
                let Some([state, cells @ ..]) = current.get_mut(filled..filled + width) else {
                    return Ok(Err(Overflow));
                };
                *state = nfa.start as u32;
                cells.as_chunks_mut().0.fill(offset_to_cells(if searches_on(end) { at } else { UNSET }));
                filled += width;
            }
            let unit = nfa.alphabet.next(text, at);
            let ahead = unit.map_or(Kind::EDGE, |unit| nfa.alphabet.as_ahead(unit.class));
            let context = Context::new(behind, ahead, unit.map(|unit| unit.class));
            let mut threads = current.get_mut(..core::mem::take(&mut filled)).unwrap_or_default();
            closure.clear();
            memo.before_step(remembered, &mut closure, context, at, assertions)?;
            let mut take = |target: usize, own: &[u32]| {
                if let Some([state, cells @ ..]) = next.get_mut(filled..filled + width) {
                    *state = target as u32;
                    cells.iter_mut().zip(own).for_each(|(to, from)| *to = *from);
                }
                filled += width;
            };
            'threads: while let Some([state, cells @ ..]) = threads.split_off_mut(..width) {
                let mut own = Slots { cells, first, at };
                closure.enter(*state as usize);
                while let Some(pattern) = closure.step(nfa, context, &mut own, assertions, &mut take)? {
                    if at < ends.start {
                        continue;
                    }
                    if let (Goal::Longest, [lowest]) = (goal, &mut *slots) {
                        *lowest = if end == Some(at) { pattern.min(*lowest) } else { pattern };
                        end = Some(at);
                        continue;
                    }
                    for (slot, cells) in slots.iter_mut().zip(own.cells.as_chunks().0) {
                        *slot = offset_from_cells(*cells);
                    }
                    end = Some(at);
                    // A match outranks every thread that is left.
                    break 'threads;
                }
            }
            (current, next) = (next, current);
            let Some(live) = current.get(..filled).filter(|_| !closure.overflowed) else {
                return Ok(Err(Overflow));
            };
            if let Some(unit) = unit.filter(|_| end == Some(at)) {
                memo.after_match(
                    remembered,
                    at + unit.len,
                    live.iter().step_by(width).map(|&state| state as usize),
                );
            }
            let Some(unit) = unit.filter(|_| at < ends.end && (filled > 0 || at < from || searches_on(end)))
            else {
                memo.finish(remembered);
                return Ok(Ok(Scan { end, read_to: at }));
            };
            (behind, at) = (nfa.alphabet.as_behind(unit.class), at + unit.len);
        }
    }
}

impl Nfa {
    /// The leftmost-first match from `at` on.
    pub(crate) fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        let Ok((scan, start)) =
            Simulation::new(self, search.visible(), at).find(Goal::Leftmost, &mut (), &mut ());
        Some(Span { start, end: search.conclude(scan).end()? })
    }

    /// Writes the groups of the match at `span` to `slots`, and reads only one unit past it.
    pub(crate) fn fill_span(&self, text: &[u8], span: Span, slots: &mut [usize]) {
        let Ok(_) = Simulation::of_match(self, text, span).capture(slots, &mut ());
    }
}

impl Anchored for Nfa {
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Outcome {
        let Ok(scan) = Simulation::new(self, search.visible(), at).capture(slots, &mut ());
        search.conclude(scan)
    }
}
