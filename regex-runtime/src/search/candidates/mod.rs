//! The candidate loop: a prefilter marks offsets, and an anchored engine tries them.
//!
//! False candidates are charged to a budget. When that is spent, the search tries the cascade's later stages,
//! keeps to the one that did best, and much later begins again with the first. If none beats an automaton, or
//! attempts have read more than one would, the cascade pauses: an automaton takes the next stretch of text, and
//! then the first stage starts again.

mod attempt;
mod choice;
mod marked;
mod pause;
mod walk_back;

use core::ops::ControlFlow;

pub(super) use attempt::Verified;
use choice::Choice;
use pause::Pause;

use crate::budget::Budget;
use crate::format::{
    ATTEMPT_BYTES, CHAR_BYTES, Candidate, Cascade, DEAR_STAGE_CYCLES, LEAST_DEMOTION, LIKELY_TEXT, NEAR_WALK,
    Prefiltered, SINGLE_SCAN_BYTES, Stage,
};
use crate::simd::VECTORS;
use crate::simd::window::{Scanned, Window};
use crate::span::Span;

/// An assertion may read one character past a match.
pub(super) const LOOK_AHEAD: usize = CHAR_BYTES;

/// The search that takes over from the prefilters. It is linear on any text.
pub(super) trait Fallback {
    /// Whether it finds only the earliest end, and gives the offset that it began at as the start.
    const EARLIEST: bool;

    fn search(&self, text: &[u8], at: usize) -> Option<Span>;

    /// Hears of bytes that an attempt has read in vain, and that no budget of this search pays for.
    #[inline(always)]
    fn charge(&self, _bytes: usize) {}
}

/// The state of a prefiltered search, which an iterator keeps from one match to the next.
#[derive(Clone)]
pub(super) struct Candidates {
    pub window: Window,
    /// What the window's marks mean.
    meaning: &'static Candidate,
    /// A place in the cascade, or past it during a pause.
    stage: usize,
    /// Pays for the false candidates of this stage.
    budget: Budget,
    choice: Choice,
    pub began: usize,
    /// Pays for all that failed attempts read.
    rereads: Budget,
    /// Where to return to the first stage, if this one was taken because of false candidates.
    demotion: Demotion,
    pause: Pause,
    /// Whether the last attempt was long.
    overlaps: bool,
    /// Whether the fallback has had its head start on this stage.
    has_raced: bool,
}

#[derive(Clone, Copy)]
struct Demotion {
    at: usize,
    /// How far on the next one will be.
    distance: usize,
}

impl Cascade {
    /// Whether its only stage is a Parabix program that a line would just be passed on from.
    #[inline(always)]
    pub(super) fn is_for_long_texts(&self) -> bool {
        matches!(self.stages, [stage] if stage.candidate.may_be_empty())
    }
}

impl Prefiltered {
    /// The first match from `at` on, for a search that wants no other.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn first<F: Fallback>(&self, fallback: &F, text: &[u8], at: usize) -> Option<Span> {
        let mut candidates = Candidates::new(text, at);
        candidates.window.wants_one = true;
        candidates.budget = candidates.fresh_budget(text, at);
        candidates.begin(self, fallback, text, at)
    }
}

/// The match that is left when `stage` has no more marks.
#[inline(always)]
fn unmarked_match(stage: &Stage, fallback: &impl Fallback, text: &[u8]) -> Option<Span> {
    if stage.candidate.may_be_empty() { at_end(fallback, text) } else { None }
}

#[cold]
fn at_end(fallback: &impl Fallback, text: &[u8]) -> Option<Span> {
    fallback.search(text, text.len())
}

/// Lets a fallback that stops at the earliest end run for as long as `stage` would take to get going.
fn head_start(stage: &Stage, fallback: &impl Fallback, text: &[u8], at: usize) -> ControlFlow<Option<Span>> {
    let head = at + stage.prefilter.price(text, at).set_up;
    // A rest that is no longer than the head is not worth the set-up either.
    let Some(front) = text.get(..head + LOOK_AHEAD).filter(|_| text.len() - head > head - at) else {
        return ControlFlow::Break(fallback.search(text, at));
    };
    match fallback.search(front, at) {
        Some(span) if span.end < head => ControlFlow::Break(Some(span)),
        _ => ControlFlow::Continue(()),
    }
}

impl Candidates {
    #[cfg_attr(optimized, inline(always))]
    pub const fn new(text: &[u8], at: usize) -> Self {
        Self {
            window: Window::new(at),
            meaning: &Candidate::Inner { lead: 0, gaps: &[] },
            stage: 0,
            budget: Budget::with_text_left(at, text.len().saturating_sub(at)),
            rereads: Budget::with_text_left(at, text.len().saturating_sub(at)),
            demotion: Demotion { at: usize::MAX, distance: LEAST_DEMOTION },
            overlaps: false,
            has_raced: false,
            choice: Choice::OPEN,
            began: at,
            pause: Pause::NONE,
        }
    }

    /// The first search. Most lines have no candidate, and learn that without entering the loop.
    #[cfg_attr(optimized, inline(always))]
    pub fn begin<F: Fallback>(
        &mut self,
        prefiltered: &Prefiltered,
        fallback: &F,
        text: &[u8],
        at: usize,
    ) -> Option<Span> {
        if let Some(stage) = prefiltered.cascade.stages.first()
            && !(F::EARLIEST && stage.starts_slowly)
            && !self.refill(stage, text, at)
        {
            return unmarked_match(stage, fallback, text);
        }
        self.go_on(prefiltered, fallback, text, at)
    }

    #[inline(never)]
    pub fn go_on(
        &mut self,
        prefiltered: &Prefiltered,
        fallback: &impl Fallback,
        text: &[u8],
        at: usize,
    ) -> Option<Span> {
        self.search(prefiltered, fallback, text, at)
    }

    /// The first match from `at` on.
    #[cfg_attr(optimized, inline(always))]
    pub fn search<F: Fallback>(
        &mut self,
        prefiltered: &impl Verified,
        fallback: &F,
        text: &[u8],
        mut at: usize,
    ) -> Option<Span> {
        let cascade = prefiltered.cascade();
        loop {
            if at >= self.pause.resume {
                match self.try_candidates(prefiltered, fallback, text, at) {
                    Ok(found) => return found,
                    Err(from) => at = cascade.alphabet.align(text, from),
                }
                self.pause = self.pause.next(cascade, text, at);
                self.restart(0, text, self.pause.resume);
                (self.rereads, self.demotion.at, self.choice) = (self.budget, usize::MAX, Choice::OPEN);
            }
            let Pause { resume, horizon, .. } = self.pause;
            let Some(visible) = text.get(..horizon) else { return fallback.search(text, at) };
            let is_settled =
                |span: &Span| if F::EARLIEST { span.end + LOOK_AHEAD < horizon } else { span.start < resume };
            if let Some(span) = fallback.search(visible, at).filter(is_settled) {
                return Some(span);
            }
            at = resume;
        }
    }

    /// The first match from `at` on, or the offset from which the prefilters no longer pay.
    #[inline(always)]
    fn try_candidates<F: Fallback>(
        &mut self,
        prefiltered: &impl Verified,
        fallback: &F,
        text: &[u8],
        mut at: usize,
    ) -> Result<Option<Span>, usize> {
        let cascade = prefiltered.cascade();
        while let Some(stage) = cascade.stages.get(self.stage) {
            let lead = stage.candidate.lead();
            let Some(mark) = self.window.next_mark(at + lead) else {
                if self.window.end >= self.demotion.at {
                    self.demotion =
                        Demotion { at: usize::MAX, distance: self.demotion.distance.saturating_mul(4) };
                    self.choice = Choice::OPEN;
                    self.restart(
                        0,
                        text,
                        stage.candidate.earliest_start(text, at, self.window.end.max(at + lead)),
                    );
                } else if VECTORS
                    && F::EARLIEST
                    && stage.starts_slowly
                    && !core::mem::replace(&mut self.has_raced, true)
                {
                    let from = cascade.alphabet.align(text, at.max(self.window.origin).min(text.len()));
                    if let ControlFlow::Break(found) = head_start(stage, fallback, text, from) {
                        return Ok(found);
                    }
                } else if !self.refill(stage, text, at) {
                    return Ok(unmarked_match(stage, fallback, text));
                }
                continue;
            };
            if let Candidate::Match(len) = stage.candidate {
                return Ok(Some(Span { start: mark, end: mark + len }));
            }
            if stage.candidate.rules_out(text, mark) {
                self.window.pass(mark + 1);
                self.budget.charge(ATTEMPT_BYTES / 2);
                if self.budget.is_spent(mark, self.choice.allowance(stage)) {
                    at = stage.candidate.earliest_start(text, at, mark);
                    self.escalate(cascade, text, at, mark);
                }
                continue;
            }
            at = stage.candidate.earliest_start(text, at, mark);
            if at + lead > mark {
                // The walk back has ruled this mark out.
                self.budget.charge_attempt(at, mark);
            }
            let first = at;
            loop {
                let start = at;
                if start + lead <= mark {
                    match self.try_start(prefiltered, fallback, text, start, start != first) {
                        ControlFlow::Continue(next) => at = next,
                        ControlFlow::Break(result) => return result,
                    }
                }
                if self.budget.is_spent(start, self.choice.allowance(stage)) {
                    self.escalate(cascade, text, at, start);
                    break;
                }
                if at + lead > mark {
                    break;
                }
            }
        }
        Err(at.max(self.window.origin).min(text.len()))
    }

    /// Leaves a stage whose false candidates have spent its budget by `reached`.
    #[cold]
    fn escalate(&mut self, cascade: &Cascade, text: &[u8], at: usize, reached: usize) {
        let next = if VECTORS {
            self.choice.after(cascade.stages, self.stage, self.budget.rate(reached), text, at)
        } else {
            self.stage + 1
        };
        let cycles = cascade
            .stages
            .get(next)
            .filter(|_| VECTORS)
            .map_or(0, |stage| stage.cycles + stage.prefilter.price(text, at).cycles);
        let distance = self.demotion.distance / if cycles < DEAR_STAGE_CYCLES { 1 } else { 8 };
        self.demotion.at = self.demotion.at.min(at.saturating_add(distance));
        self.restart(next, text, at);
    }

    /// Has the stage scan on, or moves to the next if it cannot. Tells whether a match may be left.
    #[inline(always)]
    fn refill(&mut self, stage: &'static Stage, text: &[u8], at: usize) -> bool {
        let from = self.window.end.max(at + stage.candidate.lead());
        if from >= text.len() {
            return false;
        }
        self.meaning = &stage.candidate;
        match stage.prefilter.scan(text, from, &mut self.window, &mut self.budget) {
            Scanned::Marks => {}
            Scanned::Nothing => return false,
            Scanned::Unsuited => self.skip_stage(stage, text, at, from),
        }
        true
    }

    #[inline(never)]
    fn skip_stage(&mut self, stage: &Stage, text: &[u8], at: usize, from: usize) {
        self.choice.drop_stage(self.stage);
        let from = from.max(self.window.end);
        // Scanning a short stretch again is quicker than walking back over it.
        let origin = at.max(self.window.origin);
        let near = from.saturating_sub(NEAR_WALK);
        let floor = if from <= origin + 2 * SINGLE_SCAN_BYTES { at.max(near) } else { at };
        let start = stage.candidate.earliest_start(text, floor, from);
        self.restart(self.stage + 1, text, if start == floor { start.min(origin) } else { start });
    }

    /// A search for one match may be over at any moment, so it takes the text for short.
    #[inline(always)]
    fn fresh_budget(&self, text: &[u8], at: usize) -> Budget {
        let left = text.len().saturating_sub(at);
        Budget::with_text_left(
            at,
            if VECTORS && self.window.wants_one { left.min(LIKELY_TEXT) } else { left },
        )
    }

    /// Starts `stage` afresh. No match starts before `at`.
    fn restart(&mut self, stage: usize, text: &[u8], at: usize) {
        (self.stage, self.budget) = (stage, self.fresh_budget(text, at));
        self.window.restart(at);
        self.has_raced = false;
    }
}
