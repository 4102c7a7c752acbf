//! The searches of a pattern whose look-arounds need oracles.

use core::ops::ControlFlow;

use super::overrun;
use crate::budget::{Allowance, Budget};
use crate::engine::around::{
    Iteration, LooksAround, Matched, Memory, Oracles, Position, Referee, Remember, Scans,
};
use crate::engine::failures::Failures;
use crate::engine::{Anchored, Outcome};
use crate::format::{AROUND_STRETCH, Alphabet, AroundAttempts, AroundEngine, CHAR_BYTES, LookAround, Walker};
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

impl Iteration<'_> {
    /// Whether `oracles` have answered rightly. If they may not have, forgets what has come of their answers.
    #[inline(always)]
    fn trusts(&mut self, oracles: &Oracles<'_>) -> bool {
        if oracles.has_refused() {
            self.window.restart(self.cursor.from);
            *self.failures = None;
        }
        !oracles.has_refused()
    }

    /// Takes what a search from the cursor has found, if it can be trusted. Tells whether the batch wants another.
    #[inline(always)]
    fn push(&mut self, found: Option<Span>, alphabet: &Alphabet, oracles: &Oracles<'_>) -> bool {
        self.trusts(oracles) && self.cursor.push(found, alphabet, oracles.text)
    }

    #[inline(always)]
    fn charge(&mut self, overread: usize) {
        *self.overread = self.overread.saturating_add(overread);
    }
}

impl AroundAttempts {
    /// Fills the batch, or else continues with the offset from which attempts no longer pay.
    #[inline(never)]
    fn find(&self, iteration: &mut Iteration<'_>, oracles: &mut Oracles<'_>) -> ControlFlow<(), usize> {
        let (text, alphabet, mut at) = (oracles.text, self.dfa.alphabet, iteration.cursor.from);
        let mut budget = Budget::since(at);
        loop {
            if let Some(start) = iteration.window.next_mark(at) {
                at = start + 1;
                if alphabet.align(text, start) != start {
                    continue;
                }
                let (mut position, mut end) = (Position::new(start, &mut []), None);
                self.dfa.walk::<false>(&mut position, usize::MAX, oracles, |matched| {
                    end = Some(matched.last);
                    false
                });
                iteration.charge(position.at.saturating_sub(end.unwrap_or(start)));
                if let Some(end) = end {
                    at = at.max(end);
                    if iteration.push(Some(Span { start, end }), alphabet, oracles) {
                        continue;
                    }
                    return ControlFlow::Break(());
                }
                budget.charge_attempt(start, position.at);
            } else if iteration.cursor.holds_some() {
                // The next match may be far away, and the caller may not want it.
                break;
            } else {
                let from = iteration.window.end.max(at);
                let scanned =
                    (from < text.len()).then(|| self.starts.scan(text, from, iteration.window, &mut budget));
                match scanned.unwrap_or(Scanned::Nothing) {
                    Scanned::Marks => {}
                    Scanned::Nothing => {
                        iteration.push(None, alphabet, oracles);
                        return ControlFlow::Break(());
                    }
                    Scanned::Unsuited => break,
                }
            }
            if budget.is_spent(at, Allowance::DFA) {
                break;
            }
        }
        if iteration.trusts(oracles) && !iteration.cursor.holds_some() {
            ControlFlow::Continue(at)
        } else {
            ControlFlow::Break(())
        }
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

    /// Searches from the cursor, and again while the next match is sure to be near.
    #[inline]
    fn search(&self, iteration: &mut Iteration<'_>, oracles: &mut Oracles<'_>) {
        let (alphabet, mut at) = (self.nfa.nfa.alphabet, iteration.cursor.from);
        let prunes = overrun::is_spent(self.rereads, *iteration.overread, oracles.text, at)
            || iteration.failures.as_ref().is_some_and(|known| !known.is_empty());
        let (false, Walker::Dfa(_), None | Some(Walker::Dfa(_))) = (prunes, self.forward, self.reverse)
        else {
            let found = self.simulate(prunes, iteration, oracles);
            iteration.push(found, alphabet, oracles);
            return;
        };
        if let Some(attempts) = &self.attempts {
            let ControlFlow::Continue(from) = attempts.find(iteration, oracles) else { return };
            at = alphabet.align(oracles.text, from);
        }
        loop {
            let found = self.forward_reverse(at, iteration, oracles);
            if !iteration.push(found, alphabet, oracles) || self.reverse.is_some() {
                return;
            }
            at = iteration.cursor.from;
        }
    }

    #[inline(always)]
    fn forward_reverse(
        &self,
        at: usize,
        iteration: &mut Iteration<'_>,
        oracles: &mut Oracles<'_>,
    ) -> Option<Span> {
        let Ended { end, floor, read_to } = self.end(at, false, oracles)?;
        iteration.charge(read_to.saturating_sub(end));
        let mut start = floor;
        if let Some(reverse) = &self.reverse {
            reverse.walk::<true>(&mut Position::new(end, &mut []), floor, oracles, |matched| {
                start = matched.last;
                false
            });
        }
        Some(Span { start, end })
    }

    /// The match from the cursor on by the Pike VM, which with `prunes` remembers its failures.
    #[inline(never)]
    fn simulate(
        &self,
        prunes: bool,
        iteration: &mut Iteration<'_>,
        oracles: &mut Oracles<'_>,
    ) -> Option<Span> {
        let (text, at, nfa) = (oracles.text, iteration.cursor.from, self.nfa);
        let referee = &mut Referee { nfa, oracles, end: None };
        if prunes {
            let known = iteration.failures.get_or_insert(Failures::NONE);
            return nfa.nfa.find_pruned(nfa.targets, text, at, known, referee);
        }
        let from = self.loose.map_or(Some(at), |loose| Some(loose.first_candidate(text, at)?.start))?;
        let (start, outcome) = nfa.nfa.start_and_end(text, from, referee);
        iteration.charge(outcome.overread());
        Some(Span { start, end: outcome.end()? })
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
    fn find(&self, text: &[u8], memory: &mut Memory, mut iteration: Iteration<'_>) {
        self.with_oracles(text, memory, false, &mut |oracles| self.search(&mut iteration, oracles));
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
