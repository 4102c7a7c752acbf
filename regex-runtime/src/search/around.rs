//! The searches of a pattern whose look-arounds need oracles.

use core::ops::ControlFlow;

use super::overrun;
use crate::budget::{Allowance, Budget};
use crate::engine::around::{
    Iteration, LooksAround, Matched, Memory, Oracles, Position, Referee, Remember, Scans,
};
use crate::engine::failures::Failures;
use crate::engine::{Anchored, Outcome};
use crate::format::{AROUND_STRETCH, AroundAttempts, AroundEngine, CHAR_BYTES, LookAround, Walker};
use crate::simd::window::Scanned;
use crate::span::{Span, UNSET};
use crate::text::utf8;

impl AroundEngine {
    /// Links the engine.
    #[inline]
    pub const fn link(self) -> &'static dyn LooksAround {
        self.tables
    }
}

impl AroundAttempts {
    /// Breaks with the first match from `at` on, or continues with the offset from which attempts no longer pay.
    #[inline(always)]
    fn find(
        &self,
        mut at: usize,
        Iteration { window, overread, .. }: &mut Iteration<'_>,
        oracles: &mut Oracles<'_>,
    ) -> ControlFlow<Option<Span>, usize> {
        let (text, mut budget) = (oracles.text, Budget::since(at));
        while !budget.is_spent(at, Allowance::DFA) {
            let Some(start) = window.next_mark(at) else {
                let from = window.end.max(at);
                if from >= text.len() {
                    return ControlFlow::Break(None);
                }
                match self.starts.scan(text, from, window, &mut budget) {
                    Scanned::Marks => continue,
                    Scanned::Nothing => return ControlFlow::Break(None),
                    Scanned::Unsuited => break,
                }
            };
            at = start + 1;
            if self.dfa.alphabet.align(text, start) == start {
                let (mut position, mut end) = (Position::new(start, &mut []), None);
                self.dfa.walk::<false>(&mut position, usize::MAX, oracles, |matched| {
                    end = Some(matched.last);
                    false
                });
                **overread = overread.saturating_add(position.at.saturating_sub(end.unwrap_or(start)));
                if let Some(end) = end {
                    return ControlFlow::Break(Some(Span { start, end }));
                }
                budget.charge_attempt(start, position.at);
            }
        }
        ControlFlow::Continue(at)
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
                    (position.at, position.fresh) = (candidate.start, true);
                    (floor, last) = (candidate.start, candidate.end + AROUND_STRETCH / 8);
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn span(&self, at: usize, iteration: &mut Iteration<'_>, oracles: &mut Oracles<'_>) -> Option<Span> {
        let Iteration { overread, failures, .. } = iteration;
        if overrun::is_spent(self.rereads, **overread, oracles.text, at)
            || failures.as_ref().is_some_and(|known| !known.is_empty())
        {
            return self.pruned(at, failures, oracles);
        }
        let (Walker::Dfa(_), None | Some(Walker::Dfa(_))) = (self.forward, self.reverse) else {
            let from =
                self.loose.map_or(Some(at), |loose| Some(loose.first_candidate(oracles.text, at)?.start))?;
            let (start, outcome) = self.nfa.nfa.start_and_end(
                oracles.text,
                from,
                &mut Referee { nfa: self.nfa, oracles, end: None },
            );
            **overread = overread.saturating_add(outcome.overread());
            return Some(Span { start, end: outcome.end()? });
        };
        let at = match self
            .attempts
            .as_ref()
            .map_or(ControlFlow::Continue(at), |attempts| attempts.find(at, iteration, oracles))
        {
            ControlFlow::Continue(at) => self.nfa.nfa.alphabet.align(oracles.text, at),
            ControlFlow::Break(found) => return found,
        };
        let Ended { end, floor, read_to } = self.end(at, false, oracles)?;
        *iteration.overread = iteration.overread.saturating_add(read_to.saturating_sub(end));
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
    fn pruned(&self, at: usize, failures: &mut Option<Failures>, oracles: &mut Oracles<'_>) -> Option<Span> {
        let (text, known) = (oracles.text, failures.get_or_insert(Failures::NONE));
        self.nfa.nfa.find_pruned(
            self.nfa.targets,
            text,
            at,
            known,
            &mut Referee { nfa: self.nfa, oracles, end: None },
        )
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
            slots.fill(UNSET);
            outcome = self.nfa.nfa.capture(cut, start, slots, &mut Referee { nfa: self.nfa, oracles, end });
        });
        outcome
    }
}

impl Anchored for LookAround {
    #[inline]
    fn run(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Outcome {
        self.groups(text, at, None, slots, &mut Memory::new())
    }
}

impl LooksAround for LookAround {
    #[inline]
    fn earliest(&self, text: &[u8], at: usize) -> Option<usize> {
        let (at, mut end) = (self.nfa.nfa.alphabet.align(text, at), None);
        self.with_oracles(text, &mut Memory::new(), false, &mut |oracles| end = self.end(at, true, oracles));
        end.map(|ended| ended.end)
    }

    #[inline]
    fn find(
        &self,
        text: &[u8],
        at: usize,
        memory: &mut Memory,
        mut iteration: Iteration<'_>,
    ) -> Option<Span> {
        while let Some(mut oracles) = self.oracles_in(text, memory) {
            let span = self.span(at, &mut iteration, &mut oracles);
            if !oracles.has_refused() {
                return span;
            }
            iteration.window.restart(at);
            *iteration.failures = None;
        }
        let mut span = None;
        self.with_oracles(text, memory, false, &mut |oracles| span = self.span(at, &mut iteration, oracles));
        span
    }

    #[inline]
    fn longest(&self, text: &[u8], at: usize, scans: Scans<'_>) -> Option<(usize, usize)> {
        let ((overread, sets, mut memory), mut last) = (scans.split(self), None);
        self.with_oracles(text, &mut memory, false, &mut |oracles| {
            last = self.last_match(at, overread, sets, oracles);
        });
        last.map(|matched| (matched.last, matched.pattern))
    }

    #[inline]
    fn capture(&self, text: &[u8], span: Span, slots: &mut [usize], memory: &mut dyn Remember) {
        self.groups(text, span.start, Some(span.end), slots, memory);
    }

    #[inline]
    fn capture_token(&self, text: &[u8], span: Span, slots: &mut [usize], scans: Scans<'_>) {
        self.capture(text, span, slots, &mut scans.split(self).2);
    }

    #[inline]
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

    #[inline]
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
