//! The Pike VM: Thompson's simulation with ordered threads and capture slots.
//!
//! It takes every pattern, and runs when no deterministic table fits. Threads are kept in order
//! of priority and at most one enters each state, so a search costs `O(mn)`. When the scratch
//! cannot hold every slot of every thread, the search is repeated for a few slots at a time.

use super::closure::{Closure, Context, Reached, Slots, offset_from_cells, offset_to_cells};
use super::{AcceptsAll, Judge, Ruling};
use crate::engine::scratch::with_cells;
use crate::engine::{Anchored, Outcome};
use crate::format::{Kind, Nfa, Room};
use crate::simd::VECTORS;
use crate::span::{Span, UNSET};

/// Which slots one pass follows.
#[derive(Clone, Copy)]
enum Pass {
    /// An unanchored search, whose one slot is the start of the match.
    Start,
    /// An anchored search, for the slots from `first` on. It stops at the offset `last`.
    Slots { first: usize, last: usize },
}

/// The threads to begin with, where the spare cells do not hold all that there can be.
const FIRST_THREADS: usize = 8;

impl Nfa {
    /// The leftmost-first match from `at` on.
    pub(crate) fn find(&self, text: &[u8], at: usize, judge: &mut impl Judge) -> Option<Span> {
        let (start, outcome) = self.start_and_end(text, at, judge);
        Some(Span { start, end: outcome.end()? })
    }

    /// The start of that match, if the outcome has an end.
    #[inline]
    pub(crate) fn start_and_end(&self, text: &[u8], at: usize, judge: &mut impl Judge) -> (usize, Outcome) {
        let mut start = [0];
        let outcome = self.pass(text, at, Pass::Start, &mut start, judge).0;
        (start[0], outcome)
    }

    /// Writes the groups of the match at `span` to `slots`, and reads only one unit past it.
    pub(crate) fn fill_span(&self, text: &[u8], span: Span, slots: &mut [usize]) {
        self.fill(text, span.start, span.end, slots, &mut AcceptsAll);
    }

    /// Makes as many passes from `at` to `last` as the slots take.
    fn fill(
        &self,
        text: &[u8],
        at: usize,
        last: usize,
        slots: &mut [usize],
        judge: &mut impl Judge,
    ) -> Outcome {
        let (wanted, mut first) = (self.slots.min(slots.len()), 0);
        loop {
            let rest = slots.get_mut(first..wanted).unwrap_or_default();
            let (outcome, count) = self.pass(text, at, Pass::Slots { first, last }, rest, judge);
            first += count;
            if first >= wanted || outcome.end().is_none() {
                return outcome;
            }
        }
    }

    /// Searches once, for as many of `slots` as there is memory for. Also tells how many those were.
    fn pass(
        &self,
        text: &[u8],
        at: usize,
        pass: Pass,
        slots: &mut [usize],
        judge: &mut impl Judge,
    ) -> (Outcome, usize) {
        let roomy = self.room.cells(slots.len()) <= self.spare_cells.max(self.room.cells(1).min(512));
        let (mut outcome, mut count) = (Outcome::GiveUp, 0);
        for room in self.room.steps(if roomy { usize::MAX } else { FIRST_THREADS }) {
            let spare = self.spare_cells.saturating_sub(room.cells(0));
            count =
                spare.checked_div(2 * room.threads * Room::SLOT_CELLS).unwrap_or(0).max(1).min(slots.len());
            let slots = slots.get_mut(..count).unwrap_or_default();
            with_cells(room.cells(count), &mut |zeros: &mut [u32]| {
                outcome = self.simulate(text, at, pass, slots, Closure::new(room, zeros), judge);
            });
            if outcome != Outcome::GiveUp {
                break;
            }
        }
        (outcome, count)
    }

    /// Gives up if the memory overflows.
    fn simulate<'m>(
        &self,
        text: &[u8],
        from: usize,
        pass: Pass,
        slots: &mut [usize],
        (mut closure, [mut current, mut next]): (Closure<'m>, [&'m mut [u32]; 2]),
        judge: &mut impl Judge,
    ) -> Outcome {
        let width = 1 + slots.len() * Room::SLOT_CELLS;
        let (first, last, searching) = match pass {
            Pass::Start => (self.slots, text.len(), true),
            Pass::Slots { first, last } => (first, last, false),
        };
        let (mut at, mut filled, mut end) = (from, 0, None);
        let mut behind = self.alphabet.behind(text, at);
        loop {
            if at == from || searching && end.is_none() {
                let Some([state, cells @ ..]) = current.get_mut(filled..filled + width) else {
                    return Outcome::GiveUp;
                };
                *state = self.start as u32;
                cells.as_chunks_mut().0.fill(offset_to_cells(if searching { at } else { UNSET }));
                filled += width;
            }
            let unit = self.alphabet.next(text, at);
            let ahead = unit.map_or(Kind::EDGE, |unit| self.alphabet.as_ahead(unit.class));
            let context = Context::new(behind, ahead, unit.map(|unit| unit.class));
            let mut threads = current.get_mut(..core::mem::take(&mut filled)).unwrap_or_default();
            closure.clear();
            'threads: while let Some([state, cells @ ..]) = threads.split_off_mut(..width) {
                let mut own = Slots { cells, first, at };
                closure.enter(*state as usize);
                while let Some(reached) = closure.next(self, context, &mut own) {
                    let (set, target) = match reached {
                        Reached::Class { set, next } => (set, next),
                        Reached::Match { pattern } => match judge.judge(pattern, at) {
                            Ruling::Fail => continue,
                            Ruling::Goto(next) => {
                                closure.enter(next);
                                continue;
                            }
                            // A match outranks every thread that is left.
                            Ruling::Accept => {
                                for (slot, cells) in slots.iter_mut().zip(own.cells.as_chunks().0) {
                                    *slot = offset_from_cells(*cells);
                                }
                                end = Some(at);
                                break 'threads;
                            }
                        },
                    };
                    if unit.is_some_and(|unit| self.accepts(set, unit.class)) {
                        let Some([state, cells @ ..]) = next.get_mut(filled..filled + width) else {
                            return Outcome::GiveUp;
                        };
                        *state = target as u32;
                        cells.iter_mut().zip(&*own.cells).for_each(|(to, from)| *to = *from);
                        filled += width;
                    }
                }
            }
            (current, next) = (next, current);
            match unit {
                _ if closure.overflowed => return Outcome::GiveUp,
                Some(unit) if at < last && (filled > 0 || searching && end.is_none()) => {
                    behind = self.alphabet.as_behind(unit.class);
                    at += unit.len;
                }
                _ => return Outcome::of(end, at),
            }
        }
    }

    /// The preferred match from `at`, with its groups. `slots` must arrive unset.
    pub(crate) fn capture(
        &self,
        text: &[u8],
        at: usize,
        slots: &mut [usize],
        judge: &mut impl Judge,
    ) -> Outcome {
        if VECTORS
            && self.backtracks
            && let Some(outcome) = self.backtrack(text, at, slots, judge)
        {
            return outcome;
        }
        self.fill(text, at, text.len(), slots, judge)
    }
}

impl Anchored for Nfa {
    fn run(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Outcome {
        self.capture(text, at, slots, &mut AcceptsAll)
    }
}
