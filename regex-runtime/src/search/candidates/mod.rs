//! The candidate loop: a prefilter marks offsets, and an anchored engine tries them.
//!
//! The loop is in one of these states. Each arrow keeps the invariant that no match starts before the offset it is at.
//!
//! ```text
//!             false candidates spend `false_candidates`; `Choice` names the next stage
//!                  ┌────┐
//!                  ▼    │      no stage beats a DFA, `rereads` is spent, or the verifier gives up
//!  start ──► filtering by a stage ─────────────────────────────────────────────────────────────► paused
//!                  ▲    ▲      at `retry_at`, from a later stage back to the first                  │
//!                  │    └────┘                                                                      │
//!                  └────────────────────────────────────────────────────────────────────────────────┘
//!                              at `Pause::resume`, with the first stage and fresh budgets
//! ```
//!
//! While it is paused, a finder takes the text. `rereads` and the doubling pauses keep the search linear. All else tunes.

mod attempt;
mod choice;
mod first;
mod marked;
mod pause;
mod walk_back;

use core::ops::ControlFlow;

use choice::Choice;
use pause::Pause;

use super::finder::Finder;
use crate::budget::{ATTEMPT_BYTES, Budget, Linear, Tuning};
use crate::context::Search;
use crate::format::{
    CHAR_BYTES, Candidate, Cascade, FastPath, LEAST_DEMOTION, Prefiltered, SINGLE_SCAN_BYTES, Stage,
    TRANSCODING_CYCLES,
};
use crate::simd::VECTORS;
use crate::simd::window::{Marks, Scanned, Window};
use crate::span::Span;

/// An assertion may read one character past a match.
const LOOK_AHEAD: usize = CHAR_BYTES;

/// The text that a search for one match is taken to have ahead of it, at first.
const LIKELY_TEXT: usize = 192;

/// The longest walk back that is quicker than scanning afresh.
const NEAR_WALK: usize = 32;

/// What the caller of the loop is after.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    /// The end of some match, and an offset before which none starts. The finder gives only the earliest end.
    AnyEnd,
    OneMatch,
    AllMatches,
}

/// The state of a prefiltered search, which an iterator keeps from one match to the next.
#[derive(Clone)]
pub(super) struct Candidates {
    wanted: Wanted,
    /// The marks of the stage. Its origin is where the stage began.
    window: Window,
    /// A place in the cascade, or past it if no stage is left.
    stage: usize,
    false_candidates: Budget<Tuning>,
    choice: Choice,
    /// Pays for all that failed attempts have read since the last pause.
    rereads: Budget<Linear>,
    /// Where to return to the first stage, if this one was taken because of false candidates.
    retry_at: usize,
    /// How far on the next such return will be.
    retry_distance: usize,
    pause: Pause,
    /// Whether the last attempt was long.
    overlaps: bool,
    /// Whether the finder has had its head start on this stage.
    had_head_start: bool,
}

/// The prefilters no longer pay from this offset on, before which no match starts.
struct Unfiltered(usize);

/// The match that is left when `stage` has no more marks.
#[inline(always)]
fn unmarked_match(stage: &Stage, finder: &dyn Finder, search: &mut Search<'_>) -> Option<Span> {
    if stage.candidate.may_be_empty() { finder.find(search, search.text.len()) } else { None }
}

/// Lets a finder that stops at the earliest end run for as long as `stage` would take to get going.
fn head_start(
    stage: &Stage,
    finder: &dyn Finder,
    search: &mut Search<'_>,
    at: usize,
) -> ControlFlow<Option<Span>> {
    let set_up = stage.prefilter.price(search.text, at).set_up;
    // A rest that is no longer than the head is not worth the set-up either.
    if search.text.len() <= at + 2 * set_up + LOOK_AHEAD {
        return ControlFlow::Break(finder.find(search, at));
    }
    match search.up_to(at + set_up + LOOK_AHEAD, |search| finder.find(search, at)) {
        Some(span) if span.end < at + set_up => ControlFlow::Break(Some(span)),
        _ => ControlFlow::Continue(()),
    }
}

impl Candidates {
    /// `first` is what [`Prefiltered::first_marks`] has found, if it was asked.
    #[cfg_attr(optimized, inline(always))]
    pub fn new(text: &[u8], at: usize, wanted: Wanted, first: Marks) -> Self {
        let mut window = Window::new(at, wanted != Wanted::AllMatches);
        window.hold(first.base(), first.word, first.end());
        let (left, wants_one) = (text.len().saturating_sub(at), wanted != Wanted::AllMatches);
        Self {
            wanted,
            window,
            stage: 0,
            false_candidates: Self::first_budget(left, wants_one),
            choice: Choice::OPEN,
            rereads: Budget::with_text_left(left),
            retry_at: usize::MAX,
            retry_distance: LEAST_DEMOTION,
            pause: Pause::ended_at(at),
            overlaps: false,
            had_head_start: false,
        }
    }

    /// A search for one match may be over at any moment, so it takes the text for short.
    #[inline(always)]
    fn first_budget(left: usize, wants_one: bool) -> Budget<Tuning> {
        Budget::with_text_left(if VECTORS && wants_one { left.min(LIKELY_TEXT) } else { left })
    }

    /// The first match from `at` on, for a search that wants no other.
    #[cfg_attr(folded, inline(always))]
    pub fn search_once(
        prefiltered: &Prefiltered,
        finder: &dyn Finder,
        search: &mut Search<'_>,
        at: usize,
        wanted: Wanted,
        mut first: Marks,
    ) -> Option<Span> {
        if let found @ Some(_) = prefiltered.at_first_mark(search, &mut first) {
            return found;
        }
        Self::new(search.text, at, wanted, first).go_on(prefiltered, finder, search, at)
    }

    /// The first match from `at` on.
    #[inline(never)]
    pub fn go_on(
        &mut self,
        prefiltered: &Prefiltered,
        finder: &dyn Finder,
        search: &mut Search<'_>,
        mut at: usize,
    ) -> Option<Span> {
        let (cascade, text) = (prefiltered.cascade, search.text);
        loop {
            if at >= self.pause.resume {
                match self.try_candidates(prefiltered, finder, search, at) {
                    Ok(found) => return found,
                    Err(Unfiltered(from)) => at = cascade.alphabet.align(text, from),
                }
                self.pause = self.pause.next(cascade, text, at);
                self.restart(0, text, self.pause.resume);
                self.rereads = Budget::with_text_left(text.len().saturating_sub(self.pause.resume));
                (self.retry_at, self.choice) = (usize::MAX, Choice::OPEN);
            }
            let Pause { resume, horizon, .. } = self.pause;
            let found = search.up_to(horizon.min(text.len()), |search| finder.find(search, at));
            let is_settled = |span: Span| match self.wanted {
                Wanted::AnyEnd => span.end + LOOK_AHEAD < horizon,
                _ => span.start < resume,
            };
            if horizon > text.len() || found.is_some_and(is_settled) {
                return found;
            }
            at = resume;
        }
    }

    #[inline(always)]
    fn owes_head_start(&self, stage: &Stage) -> bool {
        VECTORS
            && FastPath::HeadStart.is_on()
            && stage.starts_slowly
            && self.wanted == Wanted::AnyEnd
            && !self.had_head_start
    }

    #[inline(always)]
    fn try_candidates(
        &mut self,
        prefiltered: &Prefiltered,
        finder: &dyn Finder,
        search: &mut Search<'_>,
        mut at: usize,
    ) -> Result<Option<Span>, Unfiltered> {
        let (cascade, text) = (prefiltered.cascade, search.text);
        while let Some(stage) = cascade.stages.get(self.stage) {
            let candidate = &stage.candidate;
            let Some(mark) = self.window.next_mark(candidate.first_mark(at)) else {
                if FastPath::StageRetry.is_on() && self.window.end >= self.retry_at {
                    (self.retry_at, self.retry_distance) =
                        (usize::MAX, self.retry_distance.saturating_mul(4));
                    self.choice = Choice::OPEN;
                    self.restart(0, text, candidate.earliest_start(text, at, self.unscanned(candidate, at)));
                } else if self.owes_head_start(stage) {
                    self.had_head_start = true;
                    let from = cascade.alphabet.align(text, at.max(self.window.origin).min(text.len()));
                    if let ControlFlow::Break(found) = head_start(stage, finder, search, from) {
                        return Ok(found);
                    }
                } else if !self.refill(stage, text, at) {
                    return Ok(unmarked_match(stage, finder, search));
                }
                continue;
            };
            if let Candidate::Match(len) = *candidate {
                return Ok(Some(Span { start: mark, end: mark + len }));
            }
            if candidate.rules_out(text, mark) {
                self.window.pass(mark + 1);
                self.false_candidates.charge(ATTEMPT_BYTES / 2);
                if self.is_too_dear(stage, mark) {
                    at = candidate.earliest_start(text, at, mark);
                    self.escalate(cascade, text, at, mark);
                }
                continue;
            }
            at = candidate.earliest_start(text, at, mark);
            if candidate.first_mark(at) > mark {
                // The walk back has ruled this mark out.
                self.false_candidates.charge_attempt(mark.saturating_sub(at));
            }
            let first = at;
            loop {
                let start = at;
                if start > text.len() {
                    return Ok(None);
                }
                if candidate.first_mark(start) <= mark {
                    match self.try_start(prefiltered, finder, search, start, start != first) {
                        ControlFlow::Continue(next) => at = next,
                        ControlFlow::Break(result) => return result,
                    }
                }
                if at <= text.len() && self.is_too_dear(stage, start) {
                    self.escalate(cascade, text, at, start);
                    break;
                }
                if candidate.first_mark(at) > mark {
                    break;
                }
            }
        }
        Err(Unfiltered(at.max(self.window.origin).min(text.len())))
    }

    /// Whether the false candidates of `stage` have spent their budget by `at`.
    #[inline(always)]
    fn is_too_dear(&self, stage: &Stage, at: usize) -> bool {
        self.false_candidates.is_spent(at.saturating_sub(self.window.origin), self.choice.allowance(stage))
    }

    /// Where the next scan begins, in a search that is at `at`.
    #[inline(always)]
    fn unscanned(&self, candidate: &Candidate, at: usize) -> usize {
        self.window.end.max(candidate.first_mark(at.max(self.window.origin)))
    }

    /// Leaves a stage whose false candidates have spent their budget by `reached`.
    #[cold]
    fn escalate(&mut self, cascade: &Cascade, text: &[u8], at: usize, reached: usize) {
        let mut next = self.stage + 1;
        if VECTORS {
            let waste = self.false_candidates.rate(reached.saturating_sub(self.window.origin));
            if FastPath::StageTrials.is_on() {
                next = self.choice.after(cascade.stages, self.stage, waste, text, at);
            }
            let cycles = cascade
                .stages
                .get(next)
                .map_or(0, |stage| stage.cycles + stage.prefilter.price(text, at).cycles);
            // A stage that costs as much as transcoding does is left eight times as soon.
            let distance = self.retry_distance / if cycles < TRANSCODING_CYCLES { 1 } else { 8 };
            self.retry_at = self.retry_at.min(at.saturating_add(distance));
        }
        self.restart(next, text, at);
    }

    /// Has the stage scan on, or moves to the next if it cannot. Tells whether a match may be left.
    #[inline(always)]
    fn refill(&mut self, stage: &Stage, text: &[u8], at: usize) -> bool {
        let from = self.unscanned(&stage.candidate, at);
        if from >= text.len() {
            return false;
        }
        match stage.prefilter.scan(text, from, &mut self.window, &mut self.false_candidates) {
            Scanned::Marks => {}
            Scanned::Nothing => return false,
            Scanned::Unsuited => self.skip_stage(&stage.candidate, text, at),
        }
        true
    }

    #[inline(never)]
    fn skip_stage(&mut self, candidate: &Candidate, text: &[u8], at: usize) {
        self.choice.drop_stage(self.stage);
        // Scanning a short stretch again is quicker than walking back over it.
        let (origin, end) = (at.max(self.window.origin), self.unscanned(candidate, at));
        let floor =
            if end <= origin + 2 * SINGLE_SCAN_BYTES { at.max(end.saturating_sub(NEAR_WALK)) } else { at };
        let start = candidate.earliest_start(text, floor, end);
        self.restart(self.stage + 1, text, if start == floor { start.min(origin) } else { start });
    }

    /// Starts `stage` afresh. No match starts before `at`.
    fn restart(&mut self, stage: usize, text: &[u8], at: usize) {
        self.stage = stage;
        self.false_candidates = Self::first_budget(text.len().saturating_sub(at), self.window.wants_one);
        self.window.restart(at);
        self.had_head_start = false;
    }
}
