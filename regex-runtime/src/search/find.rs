//! The leftmost-first match, and all matches in turn.

use core::cell::Cell;
use core::iter::FusedIterator;

use super::candidates::{Candidates, Fallback};
use super::overrun::Metered;
use super::screen::rejects;
use crate::engine::Outcome;
use crate::engine::around::{Iteration, LooksAround, Memory};
use crate::engine::failures::Failures;
use crate::engine::nfa::AcceptsAll;
use crate::format::{Attempt, Find, FindMethod, Link, Overrun, UNOPTIMIZED_SCAN};
use crate::simd::UNOPTIMIZED;
use crate::simd::window::Window;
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
        let mut window = Window::new(at);
        window.wants_one = true;
        engine.find(
            text,
            at,
            &mut Memory::new(),
            Iteration { window: &mut window, overread: &mut 0, failures: &mut None },
        )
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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
    pub(super) fn around(&self) -> Option<&'static dyn LooksAround> {
        if let FindMethod::Around(engine) = self.method.method { Some(engine) } else { None }
    }

    #[inline(always)]
    fn is_quicker_unfiltered(&self, text: &[u8]) -> bool {
        UNOPTIMIZED
            && text.len() <= UNOPTIMIZED_SCAN
            && !matches!(self.method.method, FindMethod::PikeVm { .. })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&self, text: &[u8], at: usize) -> Option<Span> {
        if at > text.len() || rejects(self.screen, text, at) {
            return None;
        }
        let at = self.alphabet.align(text, at);
        match &self.prefilter {
            Some(prefiltered) if !self.is_quicker_unfiltered(text) => {
                prefiltered.first(&self.method, text, at)
            }
            _ => self.method.search(text, at),
        }
    }
}

/// The matches that do not overlap, from left to right.
#[derive(Clone)]
pub struct Spans<'h> {
    find: &'static Find,
    text: &'h [u8],
    /// The end of the last match, or past the text once there are no more.
    at: usize,
    matched: bool,
    candidates: Candidates,
    memory: Memory,
    overrun: Option<&'static Overrun>,
    /// The bytes that searches have read in vain.
    overread: usize,
    /// Some while the pruner does the searches.
    failures: Option<Failures>,
}

impl<'h> Spans<'h> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(find: &'static Find, overrun: Option<&'static Overrun>, text: &'h [u8]) -> Self {
        let at = if rejects(find.screen, text, 0) { usize::MAX } else { 0 };
        Self {
            find,
            text,
            at,
            matched: false,
            candidates: Candidates::new(text, 0),
            memory: Memory::new(),
            overrun,
            overread: 0,
            failures: None,
        }
    }

    /// The matches from `at` on. With `matched`, one has just ended there.
    #[inline]
    pub(super) fn resume(
        find: &'static Find,
        overrun: Option<&'static Overrun>,
        text: &'h [u8],
        at: usize,
        matched: bool,
    ) -> Self {
        let at = find.alphabet.align(text, at);
        let mut spans = Self::new(find, overrun, text);
        (spans.at, spans.matched, spans.candidates) = (spans.at.max(at), matched, Candidates::new(text, at));
        spans
    }

    pub(crate) fn text(&self) -> &'h [u8] {
        self.text
    }

    /// The engine of a pattern that needs oracles, and what those have learnt so far.
    #[inline(always)]
    pub(super) fn around(&mut self) -> Option<(&'static dyn LooksAround, &mut Memory)> {
        Some((self.find.around()?, &mut self.memory))
    }

    pub(super) fn can_overrun(&self) -> bool {
        self.overrun.is_some()
    }

    /// The first match from `from` on, by the engines that the overruns so far call for.
    #[inline(always)]
    fn first(&mut self, from: usize) -> Option<Span> {
        if let Some(overrun) = self.overrun {
            if let Some(known) = self.failures.as_mut().filter(|known| !known.is_empty()) {
                return overrun.pruner.find(self.text, from, known);
            }
            let is_spent = overrun.is_spent(self.overread, self.text, from);
            if is_spent && self.failures.is_none() {
                self.start_pruning(from);
            }
            match &mut self.failures {
                Some(known) if is_spent => {
                    return overrun.pruner.find(self.text, from, known);
                }
                _ => self.failures = None,
            }
        }
        let overread = Cell::from_mut(&mut self.overread);
        let method = Metered { locator: &self.find.method, overrun: self.overrun, overread };
        match &self.find.prefilter {
            Some(prefiltered) if !self.find.is_quicker_unfiltered(self.text) => {
                self.candidates.search(prefiltered, &method, self.text, from)
            }
            _ => match self.find.method.method {
                FindMethod::Around(engine) => {
                    let Self { memory, candidates, overread, failures, .. } = self;
                    engine.find(
                        self.text,
                        from,
                        memory,
                        Iteration { window: &mut candidates.window, overread, failures },
                    )
                }
                _ => method.search(self.text, from),
            },
        }
    }

    /// Also drops the marks, so that none is tried while the pruner searches.
    #[cold]
    fn start_pruning(&mut self, from: usize) {
        (self.failures, self.candidates) = (Some(Failures::NONE), Candidates::new(self.text, from));
    }

    fn search(&mut self) -> Option<Span> {
        let mut from = core::mem::replace(&mut self.at, usize::MAX);
        loop {
            self.text.get(from..)?;
            let span = self.first(from)?;
            // An empty match may not touch the match before it.
            if span.end != from || !core::mem::take(&mut self.matched) {
                (self.at, self.matched) = (span.end, true);
                return Some(span);
            }
            from = self.find.alphabet.align(self.text, from + 1);
        }
    }
}

impl Iterator for Spans<'_> {
    type Item = Span;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Span> {
        let affords = |bytes| {
            self.overread = self.overread.saturating_add(bytes);
            self.overrun.is_none_or(|overrun| !overrun.is_spent(self.overread, self.text, self.at))
        };
        if let Some(prefiltered) = &self.find.prefilter
            && let Some(span) =
                self.candidates.next_if_marked(prefiltered.verifier, self.text, self.at, affords)
        {
            self.at = span.end;
            return Some(span);
        }
        let span = self.search();
        self.candidates.pass(self.at);
        span
    }
}

impl FusedIterator for Spans<'_> {}
