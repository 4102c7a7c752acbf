//! Look-around by oracles, after Mamouras and Chattopadhyay.
//!
//! It takes every pattern with look-around, though one whose look-arounds are all of one unit does not need it.
//! The automata here are ordinary ones with *conditions*: at an offset where a step depends on a look-around, they ask
//! its oracle. They implement the same traits as the ordinary engines, so the strategies above them know of no difference.

mod dfa;
mod oracles;
mod sweep;
mod walk;

use core::panic::RefUnwindSafe;

use oracles::Oracles;
use walk::Position;

use super::failures::nfa::Remembering;
use super::failures::{Failures, Prunes};
use super::nfa::{Goal, Simulation};
use super::{Anchored, Deterministic};
use crate::context::{GaveUp, Outcome, Scan, Search};
use crate::cursor::Cursor;
use crate::format::{BranchBehind, GroupsBehind, Link, LookDfa, LookNfa, LookScanner, LookTables};
use crate::span::{Span, UNSET};

impl LookDfa {
    /// The last match on the way from `at` to `last`, or with `any` the first.
    #[inline(never)]
    fn scan<const BACK: bool>(
        &self,
        at: usize,
        last: usize,
        any: bool,
        oracles: &mut Oracles<'_>,
    ) -> Result<Scan, GaveUp> {
        let (mut position, mut end) = (Position::new(at, &mut []), None);
        self.dfa.walk::<BACK>(&mut position, last, oracles, |matched| {
            end = Some(matched.last);
            any
        })?;
        Ok(Scan { end, read_to: position.at })
    }
}

impl Deterministic for LookDfa {
    #[cfg_attr(not(profile = "development"), inline)]
    fn last_end(&self, search: &mut Search<'_>, at: usize) -> Outcome {
        let limit = search.limit;
        let scan = self.oracles.consulted(search, |oracles| self.scan::<false>(at, limit, false, oracles));
        search.conclude(scan)
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn first_start(&self, search: &mut Search<'_>, floor: usize, at: usize, any: bool) -> Option<usize> {
        self.oracles.consulted(search, |oracles| self.scan::<true>(at, floor, any, oracles)).end
    }
}

impl Anchored for LookDfa {
    #[cfg_attr(not(profile = "development"), inline)]
    fn run(&self, search: &mut Search<'_>, at: usize, _: &mut [usize]) -> Outcome {
        self.last_end(search, at)
    }
}

impl LookNfa {
    #[inline]
    fn capture(&self, search: &mut Search<'_>, simulation: Simulation<'_>, slots: &mut [usize]) -> Scan {
        self.oracles.consulted(search, |oracles| {
            slots.fill(UNSET);
            simulation.capture(slots, oracles)
        })
    }

    /// The leftmost-first match from `at` on.
    #[inline]
    pub(crate) fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        let simulation = Simulation::new(self.nfa, search.text, at);
        let (scan, start) =
            self.oracles.consulted(search, |oracles| simulation.find(Goal::Leftmost, oracles, &mut ()));
        Some(Span { start, end: search.conclude(scan).end()? })
    }

    #[inline]
    fn find_remembering(
        &self,
        search: &mut Search<'_>,
        at: usize,
        goal: Goal,
        known: &mut Failures,
    ) -> (Scan, usize) {
        let (simulation, memo) =
            (Simulation::new(self.nfa, search.text, at), &mut Remembering::new(self.nfa, known));
        self.oracles.consulted(search, |oracles| simulation.find(goal, oracles, memo))
    }
}

impl Anchored for LookNfa {
    #[cfg_attr(not(profile = "development"), inline)]
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Outcome {
        let ends = Span { start: at, end: search.limit };
        let scan =
            self.capture(search, Simulation { nfa: self.nfa, text: search.text, from: at, ends }, slots);
        search.conclude(scan)
    }
}

/// It finds the groups of a match that ends at the offset.
impl Anchored for GroupsBehind {
    #[inline]
    fn run(&self, search: &mut Search<'_>, end: usize, slots: &mut [usize]) -> Outcome {
        for BranchBehind { starts, nfa } in self.branches {
            // Each branch has oracles of its own.
            let search = &mut Search::new(search.text);
            let least = nfa.oracles.consulted(search, |oracles| {
                let mut least = None;
                starts.walk::<true>(&mut Position::new(end, &mut []), 0, oracles, |matched| {
                    least = Some(matched.last);
                    false
                })?;
                Ok(least)
            });
            if let Some(start) = least {
                return nfa
                    .capture(search, Simulation::of_match(nfa.nfa, search.text, Span { start, end }), slots)
                    .outcome();
            }
        }
        Outcome::Fail(end)
    }
}

impl Prunes for LookNfa {
    #[cfg_attr(not(profile = "development"), inline)]
    fn find(&self, search: &mut Search<'_>, cursor: &mut Cursor, known: &mut Failures) {
        let (scan, start) = self.find_remembering(search, cursor.from, Goal::Leftmost, known);
        cursor.push(scan.end.map(|end| Span { start, end }), self.nfa.alphabet, search.text);
    }
}

/// The searches that keep every thread, for scanners, sets and lexers.
pub trait LookScanning: Sync + RefUnwindSafe {
    /// The earliest end of a match from `at` on.
    fn earliest(&self, text: &[u8], at: usize) -> Option<usize>;

    /// The end of the longest match that starts at `at` and ends within the limit, and the first pattern that has it. With
    /// `known`, the search remembers its failures.
    fn longest(
        &self,
        search: &mut Search<'_>,
        at: usize,
        known: Option<&mut Failures>,
    ) -> Option<(usize, usize)>;

    /// Writes the groups of the preferred match that covers exactly `span`.
    fn fill_span(&self, search: &mut Search<'_>, span: Span, slots: &mut [usize]);

    /// A bit for each offset from `base` on at which a match ends.
    fn ends(&self, search: &mut Search<'_>, base: usize) -> usize;
}

impl Link for LookScanner {
    type Linked = &'static dyn LookScanning;
}

impl LookScanner {
    /// Links the engine.
    #[inline]
    pub const fn link(self) -> &'static dyn LookScanning {
        self.tables
    }
}

impl LookScanning for LookTables {
    #[cfg_attr(not(profile = "development"), inline)]
    fn earliest(&self, text: &[u8], at: usize) -> Option<usize> {
        let at = self.nfa.nfa.alphabet.align(text, at);
        self.nfa.oracles.consulted(&mut Search::new(text), |oracles| {
            let mut end = None;
            self.ends.automaton.walk::<false>(
                &mut Position::new(at, &mut []),
                usize::MAX,
                oracles,
                |matched| {
                    end = Some(matched.first);
                    true
                },
            )?;
            Ok(end)
        })
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn longest(
        &self,
        search: &mut Search<'_>,
        start: usize,
        known: Option<&mut Failures>,
    ) -> Option<(usize, usize)> {
        let limit = search.limit;
        let (scan, pattern) = match known {
            Some(known) => self.nfa.find_remembering(search, start, Goal::Longest, known),
            None => self.nfa.oracles.consulted(search, |oracles| {
                let (mut position, mut end, mut pattern) = (Position::new(start, &mut []), None, 0);
                self.anchored.walk::<false>(&mut position, limit, oracles, |matched| {
                    (end, pattern) = (Some(matched.last), matched.pattern);
                    false
                })?;
                Ok((Scan { end, read_to: position.at }, pattern))
            }),
        };
        Some((search.conclude(scan).end()?, pattern))
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn fill_span(&self, search: &mut Search<'_>, span: Span, slots: &mut [usize]) {
        self.nfa.capture(search, Simulation::of_match(self.nfa.nfa, search.text, span), slots);
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn ends(&self, search: &mut Search<'_>, base: usize) -> usize {
        let last = search.text.len();
        self.nfa.oracles.swept(search, self.ends.cells(last).end, &mut |oracles| {
            let mut word = 0;
            for at in (base..=last).take(usize::BITS as usize) {
                word |= usize::from(oracles.look_up::<false>(&self.ends, at)?) << (at - base);
            }
            Ok(word)
        })
    }
}
