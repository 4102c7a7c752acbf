//! Keeps an iteration linear where its searches overrun: read far past the matches that they then report.
//!
//! The ordinary engines search as long as their overruns stay within a budget. Past that, a search that remembers
//! its failures takes over, until the budget has caught up and no failure is left to remember.

use core::cell::Cell;

use super::candidates::Fallback;
use super::find::Locator;
use crate::engine::Outcome;
use crate::engine::nfa::AcceptsAll;
use crate::format::{
    Attempt, CAPTURE_MARGIN, FindMethod, Link, Meter, Nfa, OVERRUN_GRACE, Overrun, Recapture,
};
use crate::span::{Span, UNSET};
use crate::text::utf8;

/// Whether overruns of `overread` bytes in all are too much for an iteration that has come to `at`, and may have
/// `rereads` for each byte. One more reading of the whole text is forgiven.
#[inline(always)]
pub(super) fn is_spent(rereads: usize, overread: usize, text: &[u8], at: usize) -> bool {
    let earned = at.saturating_add(OVERRUN_GRACE).saturating_mul(rereads);
    rereads == 0 || overread.saturating_sub(text.len()) > earned
}

impl Overrun {
    #[inline]
    pub(super) fn is_spent(&self, overread: usize, text: &[u8], at: usize) -> bool {
        is_spent(self.rereads, overread, text, at)
    }
}

/// An iterator's [`FindMethod`], with the sum of what its searches have read in vain.
pub struct Metered<'a> {
    pub(super) locator: &'a Locator,
    pub(super) overrun: Option<&'a Overrun>,
    pub(super) overread: &'a Cell<usize>,
}

impl Fallback for Metered<'_> {
    const EARLIEST: bool = false;

    #[inline(always)]
    fn search(&self, text: &[u8], at: usize) -> Option<Span> {
        match self.overrun {
            Some(overrun) => (overrun.meter)(self, text, at),
            None => self.locator.search(text, at),
        }
    }

    #[inline(always)]
    fn charge(&self, bytes: usize) {
        self.overread.set(self.overread.get().saturating_add(bytes));
    }
}

type MeteredSearch = fn(&Metered<'_>, &[u8], usize) -> Option<Span>;

impl Link for Meter {
    type Linked = MeteredSearch;
}

impl Meter {
    /// Links this method's engines and no others.
    pub const fn link(self) -> MeteredSearch {
        match self {
            Self::Anywhere => anywhere,
            Self::ForwardReverse => forward_reverse,
            Self::Plain => plain,
            Self::PikeVm => pike_vm,
        }
    }
}

impl Metered<'_> {
    #[inline(always)]
    fn end(&self, outcome: Outcome) -> Option<usize> {
        self.charge(outcome.overread());
        outcome.end()
    }
}

fn anywhere(metered: &Metered<'_>, text: &[u8], start: usize) -> Option<Span> {
    let FindMethod::Anywhere(attempt) = &metered.locator.method else { return None };
    let outcome = match attempt.backtracker.map(|backtracker| backtracker.run(text, start, &mut [])) {
        Some(Outcome::Abandon(read_to)) => {
            metered.charge(read_to.saturating_sub(start));
            attempt.automaton.run(text, start, &mut [])
        }
        Some(outcome) => outcome,
        None => attempt.automaton.run(text, start, &mut []),
    };
    Some(Span { start, end: metered.end(outcome)? })
}

fn forward_reverse(metered: &Metered<'_>, text: &[u8], at: usize) -> Option<Span> {
    let FindMethod::ForwardReverse { forward, reverse } = &metered.locator.method else { return None };
    let end = metered.end(forward.last_end(text, at))?;
    Some(Span { start: reverse.first_start(text, at, end, false)?, end })
}

fn plain(metered: &Metered<'_>, text: &[u8], at: usize) -> Option<Span> {
    let FindMethod::Plain { forward, reverse } = &metered.locator.method else { return None };
    let rest = text.get(at..)?;
    let mut unread = rest.iter();
    let len = forward.longest(&mut unread)?;
    metered.charge(rest.len().saturating_sub(len + unread.len()));
    Some(Span { start: at + len - reverse.longest(rest.get(..len)?.iter().rev())?, end: at + len })
}

fn pike_vm(metered: &Metered<'_>, text: &[u8], at: usize) -> Option<Span> {
    let FindMethod::PikeVm { scanner, bounds, nfa } = &metered.locator.method else { return None };
    let from = bounds.earliest_start(text, at, scanner.end(text, at)?);
    let (start, outcome) = nfa.start_and_end(text, nfa.alphabet.align(text, from), &mut AcceptsAll);
    Some(Span { start, end: metered.end(outcome)? })
}

/// A [`Recapture`] with its code.
#[derive(Clone, Copy)]
pub struct LinkedRecapture {
    nfa: &'static Nfa,
    fill: fn(&Nfa, &[u8], Span, &mut [usize]),
}

impl Link for Recapture {
    type Linked = LinkedRecapture;
}

impl Recapture {
    /// Links the Pike VM.
    pub const fn link(self) -> LinkedRecapture {
        LinkedRecapture { nfa: self.nfa, fill: Nfa::fill_span }
    }
}

impl Attempt {
    /// Writes the groups of the match at `span` to `slots`, which must arrive unset, and does not overrun it.
    ///
    /// The engines see a text that is cut off soon after the match. An assertion may take the cut for the end of the
    /// text, and so let a longer match win. Then `recapture` decides. A pattern has none if its threads die soon
    /// after a match, so that a later cut will do. Tells whether they found that very match.
    #[inline]
    pub(super) fn fill_cut(
        &self,
        recapture: Option<&LinkedRecapture>,
        text: &[u8],
        span: Span,
        slots: &mut [usize],
    ) -> bool {
        let mut margin = CAPTURE_MARGIN;
        loop {
            let cut = text.get(..utf8::boundary(text, span.end.saturating_add(margin))).unwrap_or(text);
            let is_exact = self.run(cut, span.start, slots) == Some(span.end);
            if is_exact || cut.len() == text.len() {
                return is_exact;
            }
            slots.fill(UNSET);
            if let Some(recapture) = recapture {
                (recapture.fill)(recapture.nfa, text, span, slots);
                return true;
            }
            margin = margin.saturating_mul(2);
        }
    }
}
