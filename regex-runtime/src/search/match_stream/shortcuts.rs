//! The text that a stream's DFA need not step through on a host.

use core::mem::take;
use core::ops::ControlFlow;

use super::checked::Checked;
use super::scan::Reporter;
use super::skip::StartMarks;
use crate::format::cells::array;
use crate::format::stream_flags::LOOP_SHIFT;
use crate::format::{Alphabet, LoopRanges, NEAR_BARRIER, StreamDfa, StreamShortcuts};
use crate::search::{SpanPlan, Spans};
use crate::text::run;

/// The DFA is done with fewer bytes than this before an ordinary search is set up.
const LEAST_SEARCH: usize = 48;

/// The shortcuts through one text.
pub(super) struct Skipper {
    plan: &'static StreamShortcuts,
    chars: Option<&'static Alphabet>,
    is_str: bool,
    /// The ordinary search gets one turn, which keeps the stream linear.
    may_search: bool,
    marks: StartMarks,
}

impl Skipper {
    #[inline(always)]
    pub fn new(plan: &'static StreamShortcuts, dfa: &StreamDfa) -> Self {
        let may_search = plan.bounds.max_len.is_some() || plan.bounds.barriers != [0; _];
        Self { plan, chars: dfa.chars, is_str: dfa.is_str, may_search, marks: StartMarks::NONE }
    }

    /// The offset at which the DFA must go on, if no thread is alive at `at`. The matches before it are reported.
    #[inline(always)]
    pub fn next_start(
        &mut self,
        text: &[u8],
        mut at: usize,
        reporter: &mut Reporter<'_>,
    ) -> ControlFlow<(), usize> {
        if take(&mut self.may_search) && at + LEAST_SEARCH <= text.len() {
            at = self.search(text, at, reporter)?;
        }
        if let Some(filter) = &self.plan.starts {
            at = self.marks.next(filter, text, at);
            at = self.align(text, at);
        }
        ControlFlow::Continue(at)
    }

    /// How many bytes from `at` on leave a state with these flags as it is.
    #[inline(always)]
    pub fn pass_loop(&self, flags: u8, text: &[u8], at: usize) -> usize {
        let Some(place) = usize::from(flags >> LOOP_SHIFT).checked_sub(1) else { return 0 };
        let ranges: LoopRanges =
            core::array::from_fn(|index| array(self.plan.loops, place * size_of::<LoopRanges>() + 2 * index));
        run::in_ranges::<false>(text, at, usize::MAX, &ranges)
    }

    /// The first offset from `at` on at which a unit starts.
    #[inline(always)]
    fn align(&self, text: &[u8], at: usize) -> usize {
        self.chars.map_or(at, |alphabet| alphabet.align(text, at))
    }

    /// Has the ordinary search report the matches up to a horizon: an offset such that whatever starts before it is
    /// decided within `text`. Gives the offset to go on from.
    #[inline(never)]
    fn search(&self, text: &[u8], at: usize, reporter: &mut Reporter<'_>) -> ControlFlow<(), usize> {
        let StreamShortcuts { find, overrun, bounds, .. } = *self.plan;
        let floor = (at + LEAST_SEARCH).max(text.len().saturating_sub(2 * NEAR_BARRIER));
        let horizon = bounds.earliest_start(text, floor, text.len());
        if horizon == floor {
            return ControlFlow::Continue(at);
        }
        let mut spans = Spans::resume(SpanPlan::new(find, overrun), text, at, false);
        let mut checked = Checked::default();
        while let Some(span) = spans.next().filter(|span| span.start < horizon) {
            let gap = span.start.wrapping_sub(reporter.reported);
            let string = if self.is_str { checked.get(text, span, gap) } else { Some("") };
            // Code that is written for a `str` pattern takes the text to be valid, and the DFA does not.
            let Some(string) = string else {
                return ControlFlow::Continue(at.max(reporter.reported));
            };
            reporter.matched(span, text.get(span.start..span.end).unwrap_or_default(), string)?;
        }
        ControlFlow::Continue(self.align(text, horizon).max(reporter.reported))
    }
}
