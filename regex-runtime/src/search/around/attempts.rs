//! Attempts at known starts, by the compiled backtracker while it may read and otherwise by a DFA.

use core::cell::Cell;

use super::Iteration;
use crate::engine::Outcome;
use crate::engine::around::{Oracles, Position};
use crate::format::{AroundAttempts, CODE_ADVANTAGE, Cascade, FREE_ATTEMPT, LookAround};
use crate::search::candidates::{Candidates, Fallback, Verified};
use crate::span::Span;

impl LookAround {
    /// What the compiled backtracker makes of `start`, if there is one and it comes to an answer. What it reads in vain
    /// counts as the oracles' own reading, so the sweeps take over from it too.
    #[inline(always)]
    pub(super) fn by_code(
        &self,
        start: usize,
        slots: &mut [usize],
        oracles: &mut Oracles<'_>,
    ) -> Option<Outcome> {
        let outcome = self.code.filter(|_| oracles.may_read())?.run(oracles.text, start, slots);
        let (in_vain, answer) = match outcome {
            Outcome::Match(_) => return Some(outcome),
            Outcome::Overrun { end, .. } => {
                (outcome.overread().saturating_sub(FREE_ATTEMPT), Some(Outcome::Match(end)))
            }
            Outcome::Fail(read_to) => (read_to.saturating_sub(start + FREE_ATTEMPT), Some(outcome)),
            Outcome::Abandon(read_to) => (read_to.saturating_sub(start) + FREE_ATTEMPT, None),
            Outcome::GiveUp => return None,
        };
        oracles.spend(in_vain / CODE_ADVANTAGE);
        answer
    }
}

/// The engines as the candidate loop sees them. Its starts lie `shift` bytes before theirs, and its ends are theirs.
struct Shifted<'a, 'o> {
    tables: &'a LookAround,
    attempts: &'a AroundAttempts,
    /// Empty only while it is lent.
    oracles: Cell<Option<&'a mut Oracles<'o>>>,
    overread: &'a Cell<usize>,
}

impl<'o> Shifted<'_, 'o> {
    #[inline(always)]
    fn with_oracles<T>(&self, job: impl FnOnce(&mut Oracles<'o>) -> Option<T>) -> Option<T> {
        let oracles = self.oracles.take()?;
        let result = job(oracles);
        self.oracles.set(Some(oracles));
        result
    }

    #[inline(never)]
    fn by_dfa(&self, start: usize, oracles: &mut Oracles<'_>) -> Option<Outcome> {
        let (mut position, mut end) = (Position::new(start, &mut []), None);
        self.attempts.dfa?.walk::<false>(&mut position, usize::MAX, oracles, |matched| {
            end = Some(matched.last);
            false
        });
        Some(Outcome::of(end, position.at))
    }
}

impl Verified for Shifted<'_, '_> {
    #[inline(always)]
    fn cascade(&self) -> &'static Cascade {
        self.attempts.cascade
    }

    #[inline(always)]
    fn attempt(&self, text: &[u8], mark: usize) -> Outcome {
        let start = mark + self.attempts.shift;
        if start > text.len() || self.tables.align(text, start) != start {
            return Outcome::Fail(mark);
        }
        self.with_oracles(|oracles| {
            self.tables.by_code(start, &mut [], oracles).or_else(|| self.by_dfa(start, oracles))
        })
        .unwrap_or(Outcome::GiveUp)
    }
}

impl Fallback for Shifted<'_, '_> {
    const EARLIEST: bool = false;

    /// The cascade has no bounds, so `text` is never cut short.
    #[inline]
    fn search(&self, text: &[u8], at: usize) -> Option<Span> {
        let shift = self.attempts.shift;
        let from = text.get(at + shift..).map(|_| self.tables.align(text, at + shift))?;
        let span = self.with_oracles(|oracles| self.tables.unaided(from, self.overread, oracles))?;
        Some(Span { start: span.start.checked_sub(shift)?, ..span })
    }

    #[inline(always)]
    fn charge(&self, bytes: usize) {
        self.overread.set(self.overread.get().saturating_add(bytes));
    }
}

impl AroundAttempts {
    /// The match from the cursor on, and whether the prefilter has marked another candidate.
    #[inline(always)]
    pub(super) fn find(
        &self,
        tables: &LookAround,
        iteration: &mut Iteration<'_>,
        oracles: &mut Oracles<'_>,
    ) -> (Option<Span>, bool) {
        let Iteration { cursor, progress, overread } = iteration;
        let (text, at) = (oracles.text, cursor.from.saturating_sub(self.shift));
        let candidates = progress.candidates(text, at);
        if candidates.began > at {
            let wants_one = candidates.window.wants_one;
            *candidates = Candidates::new(text, at);
            candidates.window.wants_one = wants_one;
        }
        let shifted = Shifted {
            tables,
            attempts: self,
            oracles: Cell::new(Some(oracles)),
            overread: Cell::from_mut(*overread),
        };
        let Some(Span { start, end }) = candidates.search(&shifted, &shifted, text, at) else {
            return (None, false);
        };
        (
            Some(Span { start: start + self.shift, end }),
            candidates.window.next_mark(end.saturating_sub(self.shift)).is_some(),
        )
    }
}
