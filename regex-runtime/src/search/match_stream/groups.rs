//! The groups of a stream's match, which are worked out only if they are asked for.

use core::cell::RefCell;

use crate::context::Search;
use crate::format::{Attempt, Tracking};
use crate::search::Spans;
use crate::search::captures::GroupPlan;
use crate::simd::VECTORS;
use crate::span::{Span, UNSET};

/// Finds the groups of a match that an event has just reported.
pub(crate) trait Grouper {
    /// Writes the groups of the match whose bytes are `matched`, counted from its start.
    fn fill(&self, matched: &[u8], slots: &mut [usize]);
}

/// Without assertions, the groups depend on nothing but the matched text.
impl Grouper for Option<Attempt> {
    fn fill(&self, matched: &[u8], slots: &mut [usize]) {
        // The automaton alone will do, and takes less flash.
        match self {
            Some(attempt) if VECTORS => _ = attempt.run(&mut Search::new(matched), 0, slots),
            Some(attempt) => _ = attempt.automaton.run(&mut Search::new(matched), 0, slots),
            None => {}
        }
    }
}

/// The iteration that finds a stream's matches, which lends what it has learnt of the text to finding their groups.
pub(super) struct Iteration<'a> {
    pub text: &'a [u8],
    pub spans: RefCell<Spans<'a>>,
    pub groups: GroupPlan,
    pub tracking: &'static Tracking,
}

impl Grouper for (&Iteration<'_>, Span) {
    fn fill(&self, _: &[u8], slots: &mut [usize]) {
        let (Iteration { text, spans, groups, tracking }, span) = *self;
        let is_exact = spans.try_borrow_mut().is_ok_and(|mut spans| groups.fill(&mut spans, span, slots));
        // Code for a `str` pattern may have run on into invalid text.
        if !is_exact && tracking.rechecks {
            slots.fill(UNSET);
            tracking.nfa.fill_span(text, span, slots);
        }
        groups.fill_look_groups(text, slots);
        // An event has only the text of its match, which a group in a look-around may leave.
        for group in slots.as_chunks_mut::<2>().0 {
            let is_inside = span.start <= group[0] && group[0] <= group[1] && group[1] <= span.end;
            *group = if is_inside { group.map(|offset| offset - span.start) } else { [UNSET; 2] };
        }
    }
}
