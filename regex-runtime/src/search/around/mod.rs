//! The searches of a pattern whose look-arounds need oracles.

mod attempts;

use core::cell::Cell;

use super::overrun;
use super::spans::Progress;
use crate::cursor::Cursor;
use crate::engine::around::{LooksAround, Matched, Memory, Oracles, Position, Referee, Remember, Scans};
use crate::engine::failures::Failures;
use crate::engine::{Anchored, Outcome};
use crate::format::{
    AROUND_STRETCH, AroundEngine, CHAR_BYTES, LONGEST_LEAD, Link, LookAround, Loose, Walker,
};
use crate::span::{Span, UNSET};
use crate::text::utf8;

/// The engine, with the search that also runs its prefilters.
pub trait Iterates: LooksAround {
    /// Searches from the iteration's cursor at least once, and adds the matches to its batch.
    fn find(&self, text: &[u8], memory: &mut Memory, iteration: Iteration<'_>);
}

impl Link for AroundEngine {
    type Linked = &'static dyn Iterates;
}

impl AroundEngine {
    /// Links the engine.
    #[inline]
    pub const fn link(self) -> &'static dyn Iterates {
        self.tables
    }
}

/// What an iterator keeps from one search to the next, besides a [`Memory`].
pub struct Iteration<'a> {
    pub(super) cursor: &'a mut Cursor,
    pub(super) progress: &'a mut Progress,
    /// The bytes that searches have read in vain.
    pub(super) overread: &'a mut usize,
}

impl Loose {
    /// An offset from `at` on before which no match starts, and one up to which asking again is of no use.
    #[inline]
    fn first_candidate(&self, text: &[u8], at: usize) -> Option<Span> {
        let floor = at.saturating_sub(LONGEST_LEAD);
        let from = self.lead.earliest_start(text, floor, at);
        if from == floor && floor > 0 {
            return Some(Span { start: at, end: at + LONGEST_LEAD });
        }
        let Span { start, end } = self.is_match.first_candidate(text, from)?;
        Some(Span { start: start.max(at), end: end.max(at) })
    }
}

/// What a forward pass has found.
struct Ended {
    end: usize,
    /// No match starts before this.
    floor: usize,
    read_to: usize,
}

impl LookAround {
    /// The last end that `forward` finds from `at` on, or with `first` the first.
    #[inline]
    fn end(&self, at: usize, first: bool, oracles: &mut Oracles<'_>) -> Option<Ended> {
        let (mut state, mut end) = ([0], None);
        let mut position = Position::new(at, &mut state);
        let loose = self.loose.filter(|_| matches!(self.forward, Walker::Dfa(_)));
        let (mut floor, mut last) = (at, usize::MAX);
        loop {
            if let Some(loose) = loose {
                last = position.at + AROUND_STRETCH;
                if position.fresh || self.forward.is_idle(position.state) {
                    // Skipping again before its end would read that candidate again.
                    let candidate = loose.first_candidate(oracles.text, position.at)?;
                    (position.at, position.fresh) = (self.align(oracles.text, candidate.start), true);
                    (floor, last) = (position.at, candidate.end + AROUND_STRETCH / 8);
                }
            }
            let found = |matched: Matched| {
                end = Some(if first { matched.first } else { matched.last });
                first
            };
            if !self.forward.walk::<false>(&mut position, last, oracles, found) {
                return end.map(|end| Ended { end, floor, read_to: position.at });
            }
        }
    }

    #[inline(always)]
    fn align(&self, text: &[u8], at: usize) -> usize {
        self.nfa.nfa.alphabet.align(text, at)
    }

    /// Searches from the cursor, and again while the next match is likely to be near.
    #[inline]
    fn search(&self, iteration: &mut Iteration<'_>, oracles: &mut Oracles<'_>) {
        let text = oracles.text;
        let spent = overrun::is_spent(self.rereads, *iteration.overread, text, iteration.cursor.from);
        loop {
            let at = iteration.cursor.from;
            let (found, is_near) = if let Some(known) = iteration.progress.failures(spent) {
                (self.pruned(at, known, oracles), false)
            } else if let Some(attempts) = &self.attempts {
                attempts.find(self, iteration, oracles)
            } else if self.reverse.is_none()
                && let Some(outcome) = self.by_code(at, &mut [], oracles)
            {
                (outcome.end().map(|end| Span { start: at, end }), true)
            } else {
                (self.unaided(at, Cell::from_mut(iteration.overread), oracles), self.reverse.is_none())
            };
            if oracles.has_refused() {
                // Nothing that has come of a wrong answer may last.
                *iteration.progress = Progress::Nothing;
                return;
            }
            if !iteration.cursor.push(found, self.nfa.nfa.alphabet, text) || !is_near {
                return;
            }
        }
    }

    /// The match from `at` on, by the automata that are linear on any text.
    #[inline(never)]
    fn unaided(&self, at: usize, overread: &Cell<usize>, oracles: &mut Oracles<'_>) -> Option<Span> {
        let charge = |bytes| overread.set(overread.get().saturating_add(bytes));
        let (Walker::Dfa(_), None | Some(Walker::Dfa(_))) = (self.forward, self.reverse) else {
            let (text, nfa) = (oracles.text, self.nfa);
            let from = self.loose.map_or(Some(at), |loose| Some(loose.first_candidate(text, at)?.start))?;
            let (start, outcome) =
                nfa.nfa.start_and_end(text, self.align(text, from), &mut Referee { nfa, oracles, end: None });
            charge(outcome.overread());
            return Some(Span { start, end: outcome.end()? });
        };
        let Ended { end, floor, read_to } = self.end(at, false, oracles)?;
        charge(read_to.saturating_sub(end));
        let mut start = floor;
        if let Some(reverse) = &self.reverse {
            reverse.walk::<true>(&mut Position::new(end, &mut []), floor, oracles, |matched| {
                start = matched.last;
                false
            });
        }
        Some(Span { start, end })
    }

    #[cold]
    #[inline]
    fn pruned(&self, at: usize, known: &mut Failures, oracles: &mut Oracles<'_>) -> Option<Span> {
        let (text, nfa) = (oracles.text, self.nfa);
        nfa.nfa.find_pruned(nfa.targets, text, at, known, &mut Referee { nfa, oracles, end: None })
    }

    #[inline]
    fn groups(
        &self,
        text: &[u8],
        start: usize,
        end: Option<usize>,
        slots: &mut [usize],
        memory: &mut dyn Remember,
    ) -> Outcome {
        // No thread is of use past a known end. The oracles still see all the text.
        let cut = end.and_then(|end| text.get(..utf8::boundary(text, end + CHAR_BYTES))).unwrap_or(text);
        let mut outcome = Outcome::Fail(start);
        self.with_oracles(text, memory, false, &mut |oracles| {
            outcome = self.by_code(start, slots, oracles).unwrap_or_else(|| {
                slots.fill(UNSET);
                self.nfa.nfa.capture(cut, start, slots, &mut Referee { nfa: self.nfa, oracles, end })
            });
        });
        outcome
    }
}

impl Anchored for LookAround {
    #[cfg_attr(not(profile = "development"), inline)]
    fn run(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Outcome {
        self.groups(text, at, None, slots, &mut Memory::new())
    }
}

impl Iterates for LookAround {
    #[cfg_attr(not(profile = "development"), inline)]
    fn find(&self, text: &[u8], memory: &mut Memory, mut iteration: Iteration<'_>) {
        self.with_oracles(text, memory, false, &mut |oracles| self.search(&mut iteration, oracles));
    }
}

impl LooksAround for LookAround {
    #[cfg_attr(not(profile = "development"), inline)]
    fn earliest(&self, text: &[u8], at: usize) -> Option<usize> {
        let (at, mut end) = (self.align(text, at), None);
        self.with_oracles(text, &mut Memory::new(), false, &mut |oracles| end = self.end(at, true, oracles));
        end.map(|ended| ended.end)
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn longest(&self, text: &[u8], at: usize, scans: Scans<'_>) -> Option<(usize, usize)> {
        let ((overread, sets, mut memory), mut last) = (scans.split(self), None);
        self.with_oracles(text, &mut memory, false, &mut |oracles| {
            last = self.last_match(at, overread, sets, oracles);
        });
        last.map(|matched| (matched.last, matched.pattern))
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn capture(&self, text: &[u8], span: Span, slots: &mut [usize], memory: &mut dyn Remember) {
        self.groups(text, span.start, Some(span.end), slots, memory);
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn capture_token(&self, text: &[u8], span: Span, slots: &mut [usize], scans: Scans<'_>) {
        self.capture(text, span, slots, &mut scans.split(self).2);
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn owner(&self, text: &[u8], span: Span, memory: &mut Memory) -> usize {
        let mut owner = 0;
        self.with_oracles(text, memory, false, &mut |oracles| {
            self.anchored.walk::<false>(
                &mut Position::new(span.start, &mut []),
                span.end,
                oracles,
                |matched| {
                    owner = matched.pattern;
                    false
                },
            );
        });
        owner
    }

    #[cfg_attr(not(profile = "development"), inline)]
    fn ends(&self, text: &[u8], base: usize, memory: &mut Memory) -> usize {
        let (own, mut word) = (self.oracles.len().saturating_sub(1), 0);
        memory.sweep();
        self.with_oracles(text, memory, true, &mut |oracles| {
            for at in (base..=text.len()).take(usize::BITS as usize) {
                word |= usize::from(oracles.holds(own, at)) << (at - base);
            }
        });
        word
    }
}
