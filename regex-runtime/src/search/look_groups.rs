//! The groups inside look-arounds, after Barrière and Pit-Claudel.
//!
//! A search only notes where its match last passed each such look-around. Its body then runs there once, so one search stays
//! linear.

use crate::context::Search;
use crate::format::{CapturingLook, Link, LookGroups};
use crate::span::{Span, UNSET};

/// [`LookGroups`] with their code.
#[derive(Clone, Copy)]
pub struct LinkedLookGroups {
    list: &'static [CapturingLook],
    fill: fn(&[CapturingLook], &[u8], &mut [usize]),
}

impl Link for LookGroups {
    type Linked = LinkedLookGroups;
}

impl LookGroups {
    /// Links the code that only such groups need.
    #[inline]
    pub const fn link(self) -> LinkedLookGroups {
        LinkedLookGroups { list: self.list, fill }
    }
}

impl LinkedLookGroups {
    /// Replaces the notes that a search of `text` has left in `slots` by the groups.
    #[inline(always)]
    pub(crate) fn fill(&self, text: &[u8], slots: &mut [usize]) {
        (self.fill)(self.list, text, slots);
    }
}

fn fill(list: &[CapturingLook], text: &[u8], slots: &mut [usize]) {
    for look in list {
        if let Some(own @ &mut [passed @ ..UNSET, ..]) =
            slots.get_mut(look.first_slot..look.first_slot + look.slots)
        {
            let start = passed.saturating_sub(look.back);
            own.fill(UNSET);
            look.body.fill(&mut Search::new(text), Span { start, end: start }, own);
        }
    }
}
