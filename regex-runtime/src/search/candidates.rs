//! The candidate loop: a prefilter marks offsets, and an anchored engine tries them.
//!
//! False candidates are charged to a budget. When that is spent, the search moves to the cascade's next
//! stage. After the last, the cascade pauses: an automaton takes the next stretch of text, and then the
//! first stage starts again.

use crate::budget::{Allowance, Budget};
use crate::engine::{Anchored, Outcome};
use crate::format::cells::{bit, byte};
use crate::format::{Candidate, Cascade, Form, LEAST_PAUSE, PARABIX_LEAST_TEXT, Prefiltered, Stage};
use crate::reads;
use crate::simd::window::{Scanned, Window};
use crate::span::Span;
use crate::text::utf8::{self, is_continuation};

/// An assertion may read one character past a match.
const LOOK_AHEAD: usize = 4;

/// The search that takes over from the prefilters. It is linear on any text.
pub(super) trait Fallback {
    /// Whether it finds only the earliest end, and gives the offset that it began at as the start.
    const EARLIEST: bool;

    fn search(&self, text: &[u8], at: usize) -> Option<Span>;
}

/// The state of a prefiltered search, which an iterator keeps from one match to the next.
#[derive(Clone)]
pub(super) struct Candidates {
    window: Window,
    /// What the window's marks mean.
    meaning: &'static Candidate,
    /// A place in the cascade, or past it during a pause.
    stage: usize,
    budget: Budget,
    pause: Pause,
}

/// A stretch of text that is left to the fallback.
#[derive(Clone, Copy)]
struct Pause {
    len: usize,
    /// The prefilters start again here.
    resume: usize,
    /// No match that starts before `resume` depends on the text from this offset on.
    horizon: usize,
}

impl Prefiltered {
    /// The first match from `at` on, for a search that wants no other.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first(&self, fallback: &impl Fallback, text: &[u8], at: usize) -> Option<Span> {
        let mut candidates = Candidates::new(text, at);
        // Most lines have no candidate, and this much is small enough to stand in the caller.
        if let Some(stage) = self.cascade.stages.first()
            && !candidates.refill(stage, text, at)
        {
            return None;
        }
        candidates.search_once(self, fallback, text, at)
    }
}

impl Candidates {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn new(text: &[u8], at: usize) -> Self {
        Self {
            window: Window::new(at),
            meaning: &Candidate::Inner { lead: 0, gaps: &[] },
            stage: 0,
            budget: Budget::with_text_left(at, text.len().saturating_sub(at)),
            pause: Pause { len: 0, resume: 0, horizon: 0 },
        }
    }

    #[inline(never)]
    fn search_once(
        &mut self,
        prefiltered: &Prefiltered,
        fallback: &impl Fallback,
        text: &[u8],
        at: usize,
    ) -> Option<Span> {
        self.search(prefiltered, fallback, text, at)
    }

    /// The first match from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search<F: Fallback>(
        &mut self,
        prefiltered: &Prefiltered,
        fallback: &F,
        text: &[u8],
        mut at: usize,
    ) -> Option<Span> {
        let cascade = prefiltered.cascade;
        loop {
            if at >= self.pause.resume {
                match self.try_candidates(cascade, prefiltered.verifier, text, at) {
                    Ok(found) => return found,
                    Err(from) => at = cascade.alphabet.align(text, from),
                }
                self.pause = self.pause.next(cascade, text, at);
                self.restart(0, text, self.pause.resume);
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
    fn try_candidates(
        &mut self,
        cascade: &Cascade,
        verifier: &dyn Anchored,
        text: &[u8],
        mut at: usize,
    ) -> Result<Option<Span>, usize> {
        while let Some(stage) = cascade.stages.get(self.stage) {
            let lead = stage.candidate.lead();
            let Some(mark) = self.window.next_mark(at + lead) else {
                if !self.refill(stage, text, at) {
                    return Ok(None);
                }
                continue;
            };
            if let Candidate::Match(len) = stage.candidate {
                return Ok(Some(Span { start: mark, end: mark + len }));
            }
            at = stage.candidate.earliest_start(text, at, mark);
            if at + lead > mark {
                // The walk back has ruled this mark out.
                self.budget.charge_attempt(at, mark);
            }
            loop {
                let start = at;
                if start + lead <= mark {
                    at += 1;
                    if cascade.alphabet.form == Form::Chars && is_continuation(byte(text, start)) {
                        continue;
                    }
                    match verifier.run(text, start, &mut []) {
                        Outcome::Match(end) => return Ok(Some(Span { start, end })),
                        Outcome::Fail(read_to) => self.budget.charge_attempt(start, read_to),
                        Outcome::GiveUp => return Err(start),
                    }
                    let rest = text.get(start..).unwrap_or_default().iter();
                    at += rest.take_while(|&&byte| bit(cascade.leading, byte.into())).count();
                    at = at.min(text.len());
                    reads::count(at - start);
                }
                if self.budget.is_spent(start, Allowance(stage.allowance)) {
                    // Another stage is not worth setting up for a few bytes.
                    let few = text.len() - at < PARABIX_LEAST_TEXT;
                    self.restart(if few { cascade.stages.len() } else { self.stage + 1 }, text, at);
                    break;
                }
                if at + lead > mark {
                    break;
                }
            }
        }
        Err(at.max(self.window.origin).min(text.len()))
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
        self.restart(
            self.stage + 1,
            text,
            stage.candidate.earliest_start(text, at, from.max(self.window.end)),
        );
    }

    /// Starts `stage` afresh. No match starts before `at`.
    fn restart(&mut self, stage: usize, text: &[u8], at: usize) {
        (self.stage, self.budget) = (stage, Budget::with_text_left(at, text.len().saturating_sub(at)));
        self.window.restart(at);
    }

    /// The next match from `at` on, if it is the window's next mark. This is all that most of many
    /// matches take, and it is small enough to stand in the caller's loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_if_marked(&mut self, verifier: &dyn Anchored, text: &[u8], at: usize) -> Option<Span> {
        let window = &mut self.window;
        if matches!(self.meaning, Candidate::Inner { .. }) {
            return None;
        }
        if window.word == 0 {
            window.next_mark(at)?;
        }
        let (word, base) = (window.word, window.base);
        let start = base + word.trailing_zeros() as usize;
        let end = match *self.meaning {
            Candidate::Match(len) => start + len,
            Candidate::Run { min, max, chars } => {
                // Within one word, the next match need not wait for this one's offsets.
                let reached = (word | word.wrapping_neg()).unbounded_shl(min.min(64) as u32);
                let stops = window.stops(base)? & reached;
                if stops != 0 && max.is_none() {
                    window.word = word & (stops | stops.wrapping_neg());
                    return Some(Span { start, end: base + stops.trailing_zeros() as usize });
                }
                let stop = window.next_stop(start + min)?;
                match max.filter(|&max| stop - start > max) {
                    Some(max) if chars => start + utf8::prefix_len(text.get(start..stop)?, max),
                    Some(max) => start + max,
                    None => stop,
                }
            }
            _ if is_continuation(byte(text, start)) => return None,
            _ => verifier.run(text, start, &mut []).end()?,
        };
        window.pass(end);
        Some(Span { start, end })
    }

    /// Drops the marks before `at`, which [`Self::next_if_marked`] relies on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, at: usize) {
        self.window.pass(at);
    }
}

impl Pause {
    /// The pause after this one, from `at` on. If no bound on a match is in sight, the fallback has to
    /// see all the text, and only a later search resumes.
    #[cold]
    fn next(self, cascade: &Cascade, text: &[u8], at: usize) -> Self {
        let did_well = at.saturating_sub(self.resume) > self.len;
        let len = if did_well { LEAST_PAUSE } else { self.len.saturating_mul(2).max(LEAST_PAUSE) };
        let (resume, bounds) = (at.saturating_add(len), &cascade.bounds);
        let (resume, last_end) = match bounds.max_len {
            Some(max_len) if max_len <= len => {
                (cascade.alphabet.align(text, resume), resume.saturating_add(max_len))
            }
            _ => match bounds.past_barrier(text, resume, resume.saturating_add(len / 2)) {
                Some(past) => (past, past),
                None => (resume, usize::MAX),
            },
        };
        // Aligning may move `resume` by most of a character.
        Self { len, resume, horizon: last_end.saturating_add(3 * LOOK_AHEAD) }
    }
}

impl Candidate {
    /// The least distance from the start of a match to its mark.
    #[inline(always)]
    fn lead(&self) -> usize {
        if let Self::Inner { lead, .. } = self { *lead } else { 0 }
    }

    /// The least start from `floor` on of a match that has its mark at `mark` or later. The caller then
    /// passes the mark, so no other walk back reads the same bytes.
    ///
    /// What lies between is a prefix of something in `S1* S2* …`, with a set for each gap. Such a
    /// language holds the factors of its words, so taking each gap as far as it goes is safe.
    #[inline(always)]
    fn earliest_start(&self, text: &[u8], floor: usize, mark: usize) -> usize {
        let Self::Inner { gaps, .. } = self else { return mark };
        let mut at = mark.min(text.len());
        for gap in *gaps {
            let floor = gap.most.map_or(floor, |most| floor.max(at.saturating_sub(most)));
            while at > floor && bit(gap.bytes, usize::from(byte(text, at - 1))) {
                reads::count(1);
                at -= 1;
            }
        }
        at
    }
}
