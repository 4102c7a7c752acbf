//! Turns the settled part of a text into gaps and matches.
//!
//! The text is a chunk or the buffer, and offsets count from its start. The tracker says how far it is settled,
//! and the pattern's ordinary search finds the matches there.

use core::cell::RefCell;

use super::checked::Checked;
use super::groups::Iteration;
use super::skip::Starts;
use super::{Found, Piece, Sink};
use crate::context::Search;
use crate::engine::tracker::{Thread, Tracker};
use crate::format::{NEAR_BARRIER, Tracking};
use crate::search::{CapturePlan, SpanPlan, Spans};
use crate::span::Span;
use crate::text::utf8;

/// Without a horizon near the end of a text, the tracker may take a step for every so many bytes before other means are tried.
const SCOUTED_SHARE: usize = 512;

/// With fewer new bytes than this, the tracker steps through them all.
const LEAST_LEAP: usize = 32;

/// What may be left of a text once it has been searched. More than that overflows.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The bytes that are in no event yet.
    pub undecided: usize,
    /// Those with their context.
    pub needed: usize,
    /// Whether text that has no match may be left untracked.
    pub defers: bool,
}

pub(super) struct Progress {
    plan: &'static Tracking,
    /// Whether the sink has asked to stop. Nothing is reported until this is cleared.
    pub is_stopped: bool,
    /// The offset of the text in the input.
    base: u64,
    /// The bytes before this offset have been in a piece.
    pub reported: usize,
    /// Whether a match ends there, so that an empty one may not.
    after_match: bool,
    tracker: Tracker,
    /// A tracker whose threads were too many to keep must read the undecided text again. If that is long, it
    /// waits until there is this much of it.
    retry_len: usize,
    /// Whether the tracker tries to skip through a chunk first. It does not while chunks have horizons near their ends.
    scouts: bool,
}

impl Progress {
    #[inline]
    pub fn new(plan: &'static Tracking) -> Self {
        Self {
            plan,
            is_stopped: false,
            base: 0,
            reported: 0,
            after_match: false,
            tracker: Tracker::new(0),
            retry_len: 0,
            scouts: true,
        }
    }

    pub fn context(&self) -> usize {
        self.plan.context
    }

    /// The first offset that a later search may read.
    pub fn needed(&self) -> usize {
        let Tracker { settled, at, past, .. } = self.tracker;
        let floor = if self.plan.remembers { past.floor } else { at };
        self.reported.min(settled).min(at).min(floor).saturating_sub(self.context())
    }

    /// Counts offsets from `origin` on, which is at most [`Self::needed`].
    pub fn rebase(&mut self, threads: &mut [Thread], origin: usize) {
        self.tracker.rebase(threads, origin);
        (self.base, self.reported) = (self.base + origin as u64, self.reported - origin);
    }

    /// `text` without a last character that has not all arrived, if the pattern's classes depend on it.
    fn whole_units<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        let waits = self.plan.nfa.alphabet.looks_ahead();
        let len = text.len() - if waits { utf8::unfinished(text) } else { 0 };
        &text[..len.max(self.tracker.at).max(self.reported)]
    }

    /// Reports all that `arrived` decides, and as an overflow what is then past the limits.
    pub fn advance(&mut self, threads: &mut [Thread], arrived: &[u8], limits: Limits, sink: Sink<'_>) {
        let (plan, text) = (self.plan, self.whole_units(arrived));
        let undecided = |this: &Self| text.len() - this.reported;
        let needed = |this: &Self| arrived.len() - this.needed();
        if undecided(self) < self.retry_len.min(limits.undecided) && needed(self) < limits.needed {
            return;
        }
        let mut starts = Starts::new(plan, text);
        let mut skip = |at| starts.next(at);
        let (fresh, floor) = (text.len() - self.tracker.at, self.tracker.past.floor);
        if fresh >= LEAST_LEAP && self.tracker.past.trusted.is_some() {
            let horizon = plan.near_horizon(text, self.tracker.at).or_else(|| {
                // Where few threads start, the tracker skips to the end sooner than a horizon is found.
                if self.scouts {
                    self.tracker.run(plan, threads, text, LEAST_LEAP + fresh / SCOUTED_SHARE, &mut skip);
                }
                let horizon = plan.bounded_horizon(text, self.tracker.at);
                self.scouts = horizon.is_none_or(|horizon| text.len() - horizon > NEAR_BARRIER);
                horizon
            });
            if let Some(horizon) = horizon {
                let may_match = self.report(text, self.reported, horizon, sink);
                if self.is_stopped {
                    return self.rewind(threads, text, floor, limits);
                }
                self.tracker = Tracker::new(if plan.ordered { self.reported } else { horizon });
                let fits = undecided(self) <= limits.undecided && needed(self) < limits.needed;
                if limits.defers && fits && !may_match {
                    self.retry_len = 0;
                    return;
                }
            }
        }
        self.tracker.run(plan, threads, text, usize::MAX, &mut skip);

        if let Some(trusted) = self.tracker.past.trusted {
            if plan.remembers {
                self.report_overflow(text, trusted, sink);
            }
            let settled = self.tracker.settled;
            if let Some((first, last)) = self.tracker.matched.filter(|&(first, _)| first < settled) {
                self.report(text, first, settled.min(plan.nfa.alphabet.align(text, last + 1)), sink);
                self.tracker.matched = (last >= settled).then_some((settled, last));
            }
            self.report_gap(text, settled, sink);
            if self.is_stopped {
                return self.rewind(threads, text, floor, limits);
            }
        }
        let is_costly = self.tracker.at < text.len() && undecided(self) > plan.nfa.room.states;
        self.retry_len = if is_costly { undecided(self).saturating_mul(2) } else { 0 };
        if undecided(self) > limits.undecided || needed(self) > limits.needed {
            self.overflow(threads, arrived, sink);
        }
    }

    /// Makes the tracker forget what it has read past the last piece. The look-behinds of what follows need no text
    /// before `floor`, so their threads are followed again from there.
    #[cold]
    fn rewind(&mut self, threads: &mut [Thread], text: &[u8], floor: usize, limits: Limits) {
        self.retry_len = 0;
        if !self.plan.remembers {
            self.tracker = Tracker::new(self.reported);
            return;
        }
        self.tracker = Tracker::new(floor.min(self.reported));
        let text = self.whole_units(&text[..self.reported]);
        self.tracker.run(self.plan, threads, text, usize::MAX, &mut |at| at);
        if self.reported - self.needed() > limits.needed {
            self.tracker.forget(self.plan, threads, text.len());
        }
    }

    /// Gives up on the undecided text, and starts afresh after it.
    pub fn overflow(&mut self, threads: &mut [Thread], arrived: &[u8], sink: Sink<'_>) {
        let text = self.whole_units(arrived);
        self.report_overflow(text, text.len(), sink);
        self.tracker.forget(self.plan, threads, text.len());
        self.retry_len = 0;
    }

    fn report_overflow(&mut self, text: &[u8], end: usize, sink: Sink<'_>) {
        if let Some(lost @ [_, ..]) = text.get(self.reported..end) {
            self.is_stopped = sink(Piece::Overflow(lost)).is_break();
            (self.reported, self.after_match) = (end, false);
        }
    }

    /// Reports the rest of the input, and forgets it.
    pub fn finish(&mut self, text: &[u8], sink: Sink<'_>) {
        match self.tracker.past.trusted {
            Some(_) => _ = self.report(text, self.reported, usize::MAX, sink),
            None => self.report_overflow(text, text.len(), sink),
        }
        *self = Self::new(self.plan);
    }

    /// Reports the matches that start before `end`, and the gaps up to there. None starts before `from`. Tells
    /// whether `text` may have a later one.
    #[inline(never)]
    fn report(&mut self, text: &[u8], mut from: usize, end: usize, sink: Sink<'_>) -> bool {
        let (tracking, is_str) = (self.plan, self.plan.is_str);
        let spans = SpanPlan::new(tracking.find, tracking.overrun);
        let CapturePlan { spans: plan, groups } =
            CapturePlan::new(spans, tracking.captures, tracking.recapture);
        let mut checked = Checked::default();
        let may_match = 'search: loop {
            from = from.max(self.reported);
            if from >= end || from > text.len() || self.is_stopped {
                break true;
            }
            let start = tracking.nfa.alphabet.align(text, from);
            let spans = Spans::resume(plan, text, start, self.after_match && from == self.reported);
            let mut iteration = Iteration { text, spans: RefCell::new(spans), groups, tracking };
            while let Some(span) = iteration.spans.get_mut().next() {
                if span.start >= end {
                    break 'search true;
                }
                let gap = span.start.saturating_sub(self.reported);
                let string = if is_str { checked.get(text, span, gap) } else { Some("") };
                if string.is_none() && tracking.rechecks {
                    from = self.report_invalid(&iteration, span.start, span.end.min(end), end, sink);
                    continue 'search;
                }
                self.report_match(&iteration, span, string.unwrap_or_default(), sink);
                if span.end.max(span.start + 1) >= end || self.is_stopped {
                    break 'search true;
                }
            }
            break false;
        };
        self.report_gap(text, end, sink);
        may_match
    }

    /// Code that is written for a `str` pattern takes the text to be valid, and has matched some that is not. The
    /// Pike VM takes over from `from` until it is past `until`. Gives the offset to go on from.
    #[cold]
    fn report_invalid(
        &mut self,
        iteration: &Iteration<'_>,
        mut from: usize,
        until: usize,
        end: usize,
        sink: Sink<'_>,
    ) -> usize {
        let (nfa, text) = (self.plan.nfa, iteration.text);
        while from < until && !self.is_stopped {
            let Some(span) = nfa.find(&mut Search::new(text), from).filter(|span| span.start < end) else {
                return usize::MAX;
            };
            if span.end > self.reported || !self.after_match {
                let string = Checked::default().get(text, span, 0).unwrap_or_default();
                self.report_match(iteration, span, string, sink);
            }
            from = nfa.alphabet.align(text, span.end.max(span.start + 1));
        }
        from
    }

    #[inline(always)]
    fn report_match(&mut self, iteration: &Iteration<'_>, span: Span, string: &str, sink: Sink<'_>) {
        let text = iteration.text;
        self.report_gap(text, span.start, sink);
        if !self.is_stopped {
            let (bytes, start) = (&text[span.start..span.end], self.base + span.start as u64);
            let found = Found { bytes, string, start, grouper: &(iteration, span) };
            self.is_stopped = sink(Piece::Match(&found)).is_break();
            (self.reported, self.after_match) = (span.end, true);
        }
    }

    #[inline(always)]
    fn report_gap(&mut self, text: &[u8], end: usize, sink: Sink<'_>) {
        if let Some(gap @ [_, ..]) = text.get(self.reported..end.min(text.len()))
            && !self.is_stopped
        {
            self.is_stopped = sink(Piece::Gap(gap)).is_break();
            (self.reported, self.after_match) = (self.reported + gap.len(), false);
        }
    }
}
