//! The ways to a leftmost-first match that are linear on any text.

use core::panic::RefUnwindSafe;

use crate::context::{Scan, Search};
use crate::engine::Anchored;
use crate::format::{
    Anywhere, AtEnd, AtStart, Attempt, Bytecode, FindMethod, FixedLength, ForwardReverse, Link, LookNfa,
    PlainPair, ScanThenPikeVm,
};
use crate::span::{Span, UNSET};

/// A search that needs no prefilter, and takes over from one that does not pay.
pub trait Finder: Sync + RefUnwindSafe {
    /// The match from `at` on.
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span>;
}

impl Link for FindMethod {
    type Linked = &'static dyn Finder;
}

impl FindMethod {
    /// Links this method's engines and no others.
    #[inline]
    pub const fn link(self) -> &'static dyn Finder {
        match self {
            Self::AtStart(method) => method,
            Self::Anywhere(method) => method,
            Self::AtEnd(method) => method,
            Self::FixedLength(method) => method,
            Self::ForwardReverse(method) => method,
            Self::Plain(method) => method,
            Self::PikeVm(method) => method,
            Self::Bytecode(method) => method,
            Self::LookNfa(method) => method,
        }
    }
}

impl Attempt {
    /// The end of the match that starts at `start`. `slots` must arrive unset.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn run(&self, search: &mut Search<'_>, start: usize, slots: &mut [usize]) -> Option<usize> {
        if let Some(backtracker) = self.backtracker {
            match backtracker.run(search, start, slots) {
                Ok(outcome) => return outcome.end(),
                Err(_) => slots.fill(UNSET),
            }
        }
        self.automaton.run(search, start, slots).end()
    }
}

impl Finder for AtStart {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        if at > 0 {
            return None;
        }
        Some(Span { start: 0, end: self.attempt.run(search, 0, &mut [])? })
    }
}

impl Finder for Anywhere {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        Some(Span { start: at, end: self.attempt.run(search, at, &mut [])? })
    }
}

impl AtEnd {
    /// With `any`, a match that need not be the leftmost.
    #[inline(always)]
    pub(super) fn search(&self, search: &mut Search<'_>, at: usize, any: bool) -> Option<Span> {
        if let (Some(attempt), 0) = (&self.at_start, at)
            && let Some(end) = attempt.run(search, 0, &mut [])
        {
            return Some(Span { start: 0, end });
        }
        let end = search.limit;
        Some(Span { start: self.reverse.first_start(search, at, end, any)?, end })
    }
}

impl Finder for AtEnd {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        self.search(search, at, false)
    }
}

impl Finder for FixedLength {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        let end = self.scanner.end(search.visible(), at)?;
        Some(Span { start: end.checked_sub(self.len)?, end })
    }
}

impl Finder for ForwardReverse {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        let end = self.forward.last_end(search, at).end()?;
        Some(Span { start: self.reverse.first_start(search, at, end, false)?, end })
    }
}

impl Finder for PlainPair {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        let rest = search.visible().get(at..)?;
        let mut unread = rest.iter();
        let len = self.forward.longest(&mut unread)?;
        search.conclude(Scan { end: Some(len), read_to: rest.len() - unread.len() });
        Some(Span { start: at + len - self.reverse.longest(rest.get(..len)?.iter().rev())?, end: at + len })
    }
}

impl Finder for ScanThenPikeVm {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        let text = search.visible();
        let from = self.bounds.earliest_start(text, at, self.scanner.end(text, at)?);
        self.nfa.find(search, self.nfa.alphabet.align(text, from))
    }
}

impl Finder for Bytecode {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        let text = search.visible();
        let mut starts = (at..text.len()).filter(|&start| self.may_start(text, start));
        starts.find_map(|start| Some(Span { start, end: self.attempt(text, start, &mut [])? }))
    }
}

impl Finder for LookNfa {
    #[cfg_attr(not(profile = "development"), inline)]
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        LookNfa::find(self, search, at)
    }
}
