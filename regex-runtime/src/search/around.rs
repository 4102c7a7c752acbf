//! The searches of a pattern whose look-arounds need oracles.

use crate::engine::around::{LooksAround, Memory, Oracles, Position, Referee};
use crate::engine::{Anchored, Outcome};
use crate::format::{AROUND_STRETCH, AroundEngine, LookAround, Walker};
use crate::span::{Span, UNSET};

impl AroundEngine {
    /// Links the engine.
    #[inline]
    pub const fn link(self) -> &'static dyn LooksAround {
        self.tables
    }
}

impl LookAround {
    /// The last end that `forward` finds from `at` on, or with `first` the first. Also gives an offset before which
    /// no match starts.
    #[inline]
    fn end(&self, at: usize, first: bool, oracles: &mut Oracles<'_>) -> Option<(usize, usize)> {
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
            let found = |at, _| {
                end = Some(at);
                first
            };
            if !self.forward.walk::<false>(&mut position, last, oracles, found) {
                return end.map(|end| (end, floor));
            }
        }
    }

    #[inline]
    fn span(&self, at: usize, oracles: &mut Oracles<'_>) -> Option<Span> {
        let (Walker::Dfa(_), None | Some(Walker::Dfa(_))) = (self.forward, self.reverse) else {
            let from =
                self.loose.map_or(Some(at), |loose| Some(loose.first_candidate(oracles.text, at)?.start))?;
            return self.nfa.nfa.find(oracles.text, from, &mut Referee { nfa: self.nfa, oracles, end: None });
        };
        let mut at = at;
        if let (Some(loose), Some(attempt)) = (self.loose, &self.attempt) {
            let mut end = None;
            at = loose.first_candidate(oracles.text, at)?.start;
            attempt.walk::<false>(&mut Position::new(at, &mut []), usize::MAX, oracles, |at, _| {
                end = Some(at);
                false
            });
            if let Some(end) = end {
                return Some(Span { start: at, end });
            }
        }
        let (end, floor) = self.end(at, false, oracles)?;
        let mut start = floor;
        if let Some(reverse) = &self.reverse {
            reverse.walk::<true>(&mut Position::new(end, &mut []), floor, oracles, |at, _| {
                start = at;
                false
            });
        }
        Some(Span { start, end })
    }

    #[inline]
    fn groups(
        &self,
        text: &[u8],
        start: usize,
        end: Option<usize>,
        slots: &mut [usize],
        memory: &mut Memory,
    ) -> Outcome {
        let mut outcome = Outcome::Fail(start);
        self.with_oracles(text, memory, false, &mut |oracles| {
            slots.fill(UNSET);
            outcome = self.nfa.nfa.capture(text, start, slots, &mut Referee { nfa: self.nfa, oracles, end });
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
        end.map(|(end, _)| end)
    }

    #[inline]
    fn find(&self, text: &[u8], at: usize, memory: &mut Memory) -> Option<Span> {
        let mut span = None;
        self.with_oracles(text, memory, false, &mut |oracles| span = self.span(at, oracles));
        span
    }

    #[inline]
    fn longest(
        &self,
        text: &[u8],
        at: usize,
        spent: &mut usize,
        cells: &mut [u32],
    ) -> Option<(usize, usize)> {
        let mut longest = None;
        let mut search = |oracles: &mut Oracles<'_>| {
            longest = None;
            self.anchored.walk::<false>(
                &mut Position::new(at, &mut []),
                usize::MAX,
                oracles,
                |end, pattern| {
                    longest = Some((end, pattern));
                    false
                },
            );
        };
        if !self.try_directly(text, spent, &mut search) {
            self.with_sweeps(text, cells, false, &mut search);
        }
        longest
    }

    #[inline]
    fn capture(&self, text: &[u8], span: Span, slots: &mut [usize], memory: &mut Memory) {
        self.groups(text, span.start, Some(span.end), slots, memory);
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
