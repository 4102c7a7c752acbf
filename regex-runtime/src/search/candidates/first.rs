//! The first marks of a search, which decide most lines before any state is made for the loop.

use super::Wanted;
use super::attempt::BLAMED_BYTES;
use crate::context::{Outcome, Search};
use crate::format::cells::byte;
use crate::format::{Candidate, FastPath, Prefiltered, SHORT_SCAN_BYTES, Stage};
use crate::simd::VECTORS;
use crate::simd::window::Marks;
use crate::span::Span;
use crate::text::utf8::is_continuation;

impl Prefiltered {
    /// The first stage's first marks for a search from `at` on. Most lines have none.
    #[cfg_attr(optimized, inline(always))]
    pub(in crate::search) fn first_marks(&self, text: &[u8], at: usize, wanted: Wanted) -> Marks {
        match self.cascade.stages {
            [stage, ..] if VECTORS && !(stage.starts_slowly && matches!(wanted, Wanted::AnyEnd)) => stage
                .prefilter
                .first_marks(text, stage.candidate.first_mark(at), !matches!(wanted, Wanted::AllMatches)),
            _ => Marks::UNKNOWN,
        }
    }

    /// The match at `at` itself, for a pattern that can match the empty string. Many have one there, and their prefilter
    /// starts slowly.
    #[inline(always)]
    pub(in crate::search) fn at_once(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        (FastPath::FirstMark.is_on() && self.cascade.stages.first()?.candidate.may_be_empty())
            .then_some(())?;
        Some(Span { start: at, end: self.attempt(search, at).ok()?.end()? })
    }

    /// Whether those marks are matches, with nothing to verify.
    #[inline(always)]
    pub(in crate::search) fn marks_matches(&self) -> bool {
        matches!(self.cascade.stages, [Stage { candidate: Candidate::Match(_), .. }, ..])
    }

    /// The match at the first of `marks`, if that is one. Otherwise the loop must go on from them. It may try that mark
    /// again, so one attempt of a search is made twice.
    #[inline(always)]
    pub(super) fn at_first_mark(&self, search: &mut Search<'_>, marks: &mut Marks) -> Option<Span> {
        let start = marks.first().filter(|_| VECTORS && FastPath::FirstMark.is_on())?;
        match self.cascade.stages.first()?.candidate {
            Candidate::Match(len) => Some(Span { start, end: start + len }),
            Candidate::Start if !is_continuation(byte(search.text, start)) => {
                match self.attempt(search, start) {
                    Ok(Outcome::Match(end)) => Some(Span { start, end }),
                    // A longer failure keeps its mark, so that the loop tries it again and charges its budgets.
                    Ok(Outcome::Fail(read_to))
                        if read_to <= start + BLAMED_BYTES && search.wasted.sweep_cells == 0 =>
                    {
                        marks.pass(start + 1);
                        None
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// The same for the next match of an iteration from `from` on, in a line with few marks. It keeps `marks` up to date, and
    /// they are none if no match is left.
    #[inline(always)]
    pub(in crate::search) fn next_in_line(
        &self,
        search: &mut Search<'_>,
        from: usize,
        marks: &mut Marks,
    ) -> Option<Span> {
        let text = search.text;
        let [Stage { candidate: Candidate::Match(_) | Candidate::Start, .. }, ..] = self.cascade.stages
        else {
            return None;
        };
        if !VECTORS || !FastPath::FirstMark.is_on() || text.len() > SHORT_SCAN_BYTES || marks.end() == 0 {
            return None;
        }
        marks.pass(from);
        if marks.word == 0 {
            let next = marks.end().max(from);
            *marks = if next < text.len() {
                self.first_marks(text, next, Wanted::AllMatches)
            } else {
                Marks::NONE
            };
        }
        // With many marks the candidate loop is faster, as it finds their matches in batches.
        if marks.are_many() { None } else { self.at_first_mark(search, marks) }
    }
}
