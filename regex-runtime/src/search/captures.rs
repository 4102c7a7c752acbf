//! The groups of a match.

use super::overrun::LinkedRecapture;
use super::screen::rejects;
use super::{SpanPlan, Spans};
use crate::format::{Capture, Program};
use crate::span::Span;

impl Capture {
    /// `slots` holds the start and end of each group from 1 on, and must arrive unset.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn captures(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Option<Span> {
        self.fill(text, self.locate(text, at)?, slots)
    }

    /// The match, or for a pattern that can only match at the start, the place to try.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn locate(&self, text: &[u8], at: usize) -> Option<Span> {
        match self.find {
            Some(find) => find.find(text, at),
            None => (at == 0 && !rejects(self.screen, text, 0)).then_some(Span { start: 0, end: 0 }),
        }
    }

    /// Runs the pattern from the start of `span`.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) -> Option<Span> {
        let Some(attempt) = &self.groups else { return Some(span) };
        Some(Span { start: span.start, end: attempt.run(text, span.start, slots)? })
    }
}

/// The parts of a program that iterating with groups uses.
#[derive(Clone, Copy)]
pub(crate) struct CapturePlan {
    spans: SpanPlan,
    strategy: &'static Capture,
    recapture: Option<&'static LinkedRecapture>,
}

impl CapturePlan {
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn of(program: &Program) -> Self {
        Self { spans: SpanPlan::of(program), strategy: program.captures, recapture: program.recapture }
    }
}

/// The matches that do not overlap, each with its groups.
#[derive(Clone)]
pub struct CaptureSpans<'h> {
    strategy: &'static Capture,
    recapture: Option<&'static LinkedRecapture>,
    spans: Spans<'h>,
}

impl<'h> CaptureSpans<'h> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn new(CapturePlan { spans, strategy, recapture }: CapturePlan, text: &'h [u8]) -> Self {
        Self { strategy, recapture, spans: Spans::new(spans, text) }
    }

    #[cfg_attr(folded, inline)]
    pub(crate) fn next(&mut self, slots: &mut [usize]) -> Option<Span> {
        let span = self.spans.next()?;
        let text = self.spans.text();
        if let (Some((engine, memory)), Some(_)) = (self.spans.around(), &self.strategy.groups) {
            engine.capture(text, span, slots, memory);
            return Some(span);
        }
        match &self.strategy.groups {
            Some(attempt) if self.spans.can_overrun() => {
                attempt.fill_cut(self.recapture, text, span, slots);
                Some(span)
            }
            _ => self.strategy.fill(text, span, slots),
        }
    }
}
