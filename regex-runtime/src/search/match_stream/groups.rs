//! The groups of a stream's match, which are worked out only if they are asked for.

use core::cell::RefCell;

use crate::format::Tracking;
use crate::search::Spans;
use crate::search::captures::GroupPlan;
use crate::span::{Span, UNSET};

/// Finds the groups of a match that an event has just reported.
pub(crate) trait Grouper {
    /// Writes the groups of the match at `span`, counted from its start.
    fn fill_relative(&self, span: Span, slots: &mut [usize]);
}

/// The iteration that finds a stream's matches, which lends what it has learnt of the text to finding their groups.
pub(super) struct Iteration<'a> {
    pub text: &'a [u8],
    pub spans: RefCell<Spans<'a>>,
    pub groups: GroupPlan,
    pub tracking: &'static Tracking,
}

impl Grouper for Iteration<'_> {
    fn fill_relative(&self, span: Span, slots: &mut [usize]) {
        let is_exact =
            self.spans.try_borrow_mut().is_ok_and(|mut spans| self.groups.fill(&mut spans, span, slots));
        // Code for a `str` pattern may have run on into invalid text.
        if !is_exact && self.tracking.rechecks {
            slots.fill(UNSET);
            self.tracking.nfa.fill_span(self.text, span, slots);
        }
        for slot in slots.iter_mut().filter(|slot| **slot != UNSET) {
            *slot = slot.saturating_sub(span.start);
        }
    }
}
