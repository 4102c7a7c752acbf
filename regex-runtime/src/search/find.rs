//! The leftmost-first match.

use super::around::{Iterates, Iteration};
use super::candidates::Fallback;
use super::screen::rejects;
use super::spans::Progress;
use crate::cursor::Cursor;
use crate::engine::Outcome;
use crate::engine::around::Memory;
use crate::engine::nfa::AcceptsAll;
use crate::format::{Attempt, Find, FindMethod, Link, PARABIX_LEAST_TEXT, Prefiltered, UNOPTIMIZED_SCAN};
use crate::simd::UNOPTIMIZED;
use crate::span::{Span, UNSET};

/// A [`FindMethod`] with the one function that runs it.
#[derive(Clone, Copy)]
pub struct Locator {
    pub(super) method: FindMethod,
    locate: fn(&FindMethod, &[u8], usize) -> Option<Span>,
}

impl Link for FindMethod {
    type Linked = Locator;
}

impl FindMethod {
    /// Links this method's engines and no others.
    pub const fn link(self) -> Locator {
        let locate = match self {
            Self::AtStart(_) => Self::at_start,
            Self::Anywhere(_) => Self::anywhere,
            Self::AtEnd(_) => Self::at_end,
            Self::FixedLength { .. } => Self::fixed_length,
            Self::ForwardReverse { .. } => Self::forward_reverse,
            Self::Plain { .. } => Self::plain,
            Self::Around(_) => Self::around,
            Self::PikeVm { .. } => Self::pike_vm,
        };
        Locator { method: self, locate }
    }

    fn at_start(&self, text: &[u8], at: usize) -> Option<Span> {
        let (Self::AtStart(attempt), 0) = (self, at) else { return None };
        Some(Span { start: 0, end: attempt.run(text, 0, &mut [])? })
    }

    fn anywhere(&self, text: &[u8], at: usize) -> Option<Span> {
        let Self::Anywhere(attempt) = self else { return None };
        Some(Span { start: at, end: attempt.run(text, at, &mut [])? })
    }

    fn at_end(&self, text: &[u8], at: usize) -> Option<Span> {
        let Self::AtEnd(reverse) = self else { return None };
        Some(Span { start: reverse.first_start(text, at, text.len(), false)?, end: text.len() })
    }

    fn fixed_length(&self, text: &[u8], at: usize) -> Option<Span> {
        let Self::FixedLength { scanner, len } = self else { return None };
        let end = scanner.end(text, at)?;
        Some(Span { start: end.checked_sub(*len)?, end })
    }

    fn forward_reverse(&self, text: &[u8], at: usize) -> Option<Span> {
        let Self::ForwardReverse { forward, reverse } = self else { return None };
        let end = forward.last_end(text, at).end()?;
        Some(Span { start: reverse.first_start(text, at, end, false)?, end })
    }

    fn plain(&self, text: &[u8], at: usize) -> Option<Span> {
        let (Self::Plain { forward, reverse }, Some(rest)) = (self, text.get(at..)) else { return None };
        let len = forward.longest(rest.iter())?;
        Some(Span { start: at + len - reverse.longest(rest.get(..len)?.iter().rev())?, end: at + len })
    }

    fn pike_vm(&self, text: &[u8], at: usize) -> Option<Span> {
        let Self::PikeVm { scanner, bounds, nfa } = self else { return None };
        let from = bounds.earliest_start(text, at, scanner.end(text, at)?);
        nfa.find(text, nfa.alphabet.align(text, from), &mut AcceptsAll)
    }

    #[inline]
    fn around(&self, text: &[u8], at: usize) -> Option<Span> {
        let Self::Around(engine) = self else { return None };
        let (progress, cursor) = (&mut Progress::Nothing, &mut Cursor::new(at, false));
        progress.candidates(text, at).window.wants_one = true;
        engine.find(text, &mut Memory::new(), Iteration { cursor, progress, overread: &mut 0 });
        cursor.pop()
    }
}

impl Fallback for Locator {
    const EARLIEST: bool = false;

    #[inline(always)]
    fn search(&self, text: &[u8], at: usize) -> Option<Span> {
        (self.locate)(&self.method, text, at)
    }
}

impl Attempt {
    /// The end of the match that starts at `start`. `slots` must arrive unset.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn run(&self, text: &[u8], start: usize, slots: &mut [usize]) -> Option<usize> {
        if let Some(backtracker) = self.backtracker {
            match backtracker.run(text, start, slots) {
                Outcome::Abandon(_) => slots.fill(UNSET),
                outcome => return outcome.end(),
            }
        }
        self.automaton.run(text, start, slots).end()
    }
}

impl Find {
    /// The engine of a pattern that needs oracles.
    #[inline(always)]
    pub(super) fn around(&self) -> Option<&'static dyn Iterates> {
        if let FindMethod::Around(engine) = self.method.method { Some(engine) } else { None }
    }

    #[inline(always)]
    pub(super) fn is_quicker_unfiltered(&self, text: &[u8]) -> bool {
        let is_unsuited = |prefiltered: Prefiltered| prefiltered.cascade.is_for_long_texts();
        UNOPTIMIZED
            && text.len() <= UNOPTIMIZED_SCAN
            && !matches!(self.method.method, FindMethod::PikeVm { .. })
            || text.len() < PARABIX_LEAST_TEXT && self.prefilter.is_some_and(is_unsuited)
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn find(&self, text: &[u8], at: usize) -> Option<Span> {
        if at > text.len() || rejects(self.screen, text, at) {
            return None;
        }
        let at = self.alphabet.align(text, at);
        if self.prefilter.is_some() { self.find_filtered(text, at) } else { self.method.search(text, at) }
    }

    #[cfg_attr(folded, inline(always))]
    fn find_filtered(&self, text: &[u8], at: usize) -> Option<Span> {
        match &self.prefilter {
            Some(prefiltered) if !self.is_quicker_unfiltered(text) => {
                prefiltered.first(&self.method, text, at)
            }
            _ => self.method.search(text, at),
        }
    }
}
