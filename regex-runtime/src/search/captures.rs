//! The groups of a match.

use super::screen::rejects;
use super::{SpanPlan, Spans};
use crate::context::Search;
use crate::format::{Attempt, CHAR_BYTES, Capture, Link, Nfa, Program, Recapture};
use crate::span::{Span, UNSET};
use crate::text::utf8;

/// The bytes after a match that a capture pass sees at first. An assertion needs only one character of them.
const MARGIN: usize = 4 * CHAR_BYTES;

impl Capture {
    /// `slots` holds the start and end of each group from 1 on, and must arrive unset.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn captures(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Option<Span> {
        let search = &mut Search::new(text);
        let span = self.locate(search, at)?;
        self.fill(search, span, slots)
    }

    /// The match, or for a pattern that can only match at the start, the place to try.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn locate(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        match self.find {
            Some(find) => find.find(search, at),
            None if at > 0 || rejects(self.screen, search.text, 0) => None,
            None if self
                .groups
                .as_ref()
                .is_some_and(|groups| !groups.automaton.may_start(search.text, 0)) =>
            {
                None
            }
            None => Some(Span { start: 0, end: 0 }),
        }
    }

    /// Runs the pattern from the start of `span`.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn fill(&self, search: &mut Search<'_>, span: Span, slots: &mut [usize]) -> Option<Span> {
        let Some(attempt) = &self.groups else { return Some(span) };
        let end = attempt.run(search, span.start, slots)?;
        self.fill_look_groups(search.text, slots);
        Some(Span { start: span.start, end })
    }

    #[inline(always)]
    fn fill_look_groups(&self, text: &[u8], slots: &mut [usize]) {
        if let Some(groups) = &self.look_groups {
            groups.fill(text, slots);
        }
    }
}

/// A [`Recapture`] with its code.
#[derive(Clone, Copy)]
pub struct LinkedRecapture {
    nfa: &'static Nfa,
    fill: fn(&Nfa, &[u8], Span, &mut [usize]),
}

impl Link for Recapture {
    type Linked = LinkedRecapture;
}

impl Recapture {
    /// Links the Pike VM.
    pub const fn link(self) -> LinkedRecapture {
        LinkedRecapture { nfa: self.nfa, fill: Nfa::fill_span }
    }
}

/// The parts of a program that iterating with groups uses.
#[derive(Clone, Copy)]
pub struct CapturePlan {
    pub(super) spans: SpanPlan,
    pub(super) groups: GroupPlan,
}

/// The parts that find the groups of an iteration's match.
#[derive(Clone, Copy)]
pub(super) struct GroupPlan {
    strategy: &'static Capture,
    recapture: Option<&'static LinkedRecapture>,
    /// One of the two ways below, so that a program links only those that its patterns need.
    fill: fn(&Self, &mut Spans<'_>, Span, &mut [usize]) -> bool,
}

impl GroupPlan {
    /// Writes the groups of the match of `spans` at `span` to `slots`, which must arrive unset. Tells whether the
    /// engines found that very match, as they do in any valid text. [`Self::fill_look_groups`] must follow.
    #[inline(always)]
    pub fn fill(self, spans: &mut Spans<'_>, span: Span, slots: &mut [usize]) -> bool {
        (self.fill)(&self, spans, span, slots)
    }

    #[inline(always)]
    pub fn fill_look_groups(self, text: &[u8], slots: &mut [usize]) {
        self.strategy.fill_look_groups(text, slots);
    }

    #[inline]
    fn fill_simply(&self, spans: &mut Spans<'_>, span: Span, slots: &mut [usize]) -> bool {
        let Some(attempt) = &self.strategy.groups else { return true };
        attempt.run(&mut Search::new(spans.text()), span.start, slots) == Some(span.end)
    }

    /// Where searches can overrun, the automaton stops soon after the match. An assertion may take that limit for the end
    /// of the text, and so let a longer match win. Then `recapture` decides. A pattern has none if its threads die soon
    /// after a match, so that a later limit will do.
    fn fill_within_budget(&self, spans: &mut Spans<'_>, span: Span, slots: &mut [usize]) -> bool {
        let Some(attempt) = &self.strategy.groups else { return true };
        let mut margin = if spans.can_overrun() { MARGIN } else { usize::MAX };
        spans.with_search(|search, has_overrun| {
            let (text, backtracker) = (search.text, attempt.backtracker.filter(|_| !has_overrun));
            let attempt = Attempt { backtracker, ..*attempt };
            loop {
                let limit = utf8::boundary(text, span.end.saturating_add(margin).min(text.len()));
                let is_exact =
                    search.up_to(limit, |search| attempt.run(search, span.start, slots)) == Some(span.end);
                if is_exact || limit == text.len() {
                    return is_exact;
                }
                slots.fill(UNSET);
                if let Some(recapture) = self.recapture {
                    (recapture.fill)(recapture.nfa, text, span, slots);
                    return true;
                }
                margin = margin.saturating_mul(2);
            }
        })
    }
}

impl CapturePlan {
    /// Called in a constant, this leaves no other part to link, even in a build that is not optimised.
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn of(program: &Program) -> Self {
        // The captures' own `find` may verify with the groups' compiled backtracker.
        let find = if let Some(find) = program.captures.find { find } else { program.find };
        Self::new(SpanPlan::new(find, program.overrun), program.captures, program.recapture)
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) const fn new(
        spans: SpanPlan,
        strategy: &'static Capture,
        recapture: Option<&'static LinkedRecapture>,
    ) -> Self {
        let fill = if spans.is_simple() { GroupPlan::fill_simply } else { GroupPlan::fill_within_budget };
        Self { spans, groups: GroupPlan { strategy, recapture, fill } }
    }
}

/// The matches that do not overlap, each with its groups.
#[derive(Clone)]
pub struct CaptureSpans<'h> {
    groups: GroupPlan,
    spans: Spans<'h>,
}

impl<'h> CaptureSpans<'h> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn new(CapturePlan { spans, groups }: CapturePlan, text: &'h [u8]) -> Self {
        Self { groups, spans: Spans::new(spans, text) }
    }

    #[cfg_attr(folded, inline)]
    pub(crate) fn next(&mut self, slots: &mut [usize]) -> Option<Span> {
        let span = self.spans.next()?;
        self.groups.fill(&mut self.spans, span, slots);
        self.groups.fill_look_groups(self.spans.text(), slots);
        Some(span)
    }
}
