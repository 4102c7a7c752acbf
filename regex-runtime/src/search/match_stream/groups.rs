//! The groups of a stream's match, which are worked out only if they are asked for.

use core::cell::Cell;

use crate::engine::around::{LooksAround, Memory};
use crate::format::{Capture, Linked, Program, Recapture, Tracking};
use crate::span::{Span, UNSET};

/// The engine of a pattern with oracles, and what they have learnt in finding a match.
pub(crate) type Asking<'a> = (&'static dyn LooksAround, &'a Cell<Memory>);

/// The parts of a program that find the groups of a stream's match.
#[derive(Clone, Copy)]
pub(crate) struct Capturing {
    strategy: &'static Capture,
    tracking: &'static Tracking,
    can_overrun: bool,
    recapture: Option<&'static Linked<Recapture>>,
}

impl Capturing {
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn new(program: &Program) -> Self {
        let (strategy, tracking, recapture) = (program.captures, program.match_stream, program.recapture);
        Self { strategy, tracking, can_overrun: program.overrun.is_some(), recapture }
    }

    /// Writes the groups of a match, counted from its start.
    #[inline]
    pub fn fill_relative(&self, text: &[u8], span: Span, asking: Option<Asking<'_>>, slots: &mut [usize]) {
        let is_exact = match (&self.strategy.groups, asking) {
            (Some(_), Some((engine, memory))) => {
                let mut taken = memory.replace(Memory::new());
                engine.capture(text, span, slots, &mut taken);
                memory.set(taken);
                true
            }
            (Some(attempt), None) if self.can_overrun => attempt.fill_cut(self.recapture, text, span, slots),
            _ => self.strategy.fill(text, span, slots).is_some_and(|found| found.end == span.end),
        };
        // Code for a `str` pattern may have run on into invalid text.
        if !is_exact && self.tracking.rechecks {
            slots.fill(UNSET);
            self.tracking.nfa.fill_span(text, span, slots);
        }
        for slot in slots.iter_mut().filter(|slot| **slot != UNSET) {
            *slot = slot.saturating_sub(span.start);
        }
    }
}
