//! The groups of a match.

use super::{Finder, Spans};
use crate::engine::{Anchored, Outcome};
use crate::facts::Facts;
use crate::parts::Parts;
use crate::span::{Span, UNSET};
use crate::tables::Tables;

/// What `captures` needs.
pub struct Capturer {
    /// Finds where to capture. A pattern that can only match at the start needs none.
    finder: Option<&'static Finder>,
    direct: Option<&'static dyn Anchored>,
    /// None for a pattern without groups.
    engine: Option<&'static dyn Anchored>,
}

impl Capturer {
    /// Picks from the pattern's tables.
    pub const fn new(tables: &Tables, parts: &Parts, finder: &'static Finder) -> Self {
        let facts = Facts::read(tables.facts);
        if facts.groups == 0 {
            return Self { finder: Some(finder), direct: None, engine: None };
        }
        Self {
            finder: if facts.at_start { None } else { Some(finder) },
            direct: parts.direct_captures,
            engine: Some(if tables.tagged.is_empty() { parts.nfa } else { parts.tagged }),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn captures(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Option<Span> {
        let span = match self.finder {
            Some(finder) => finder.find(text, at)?,
            None if at == 0 => Span { start: 0, end: 0 },
            None => return None,
        };
        self.fill(text, span, slots)
    }

    /// Runs the pattern from the start of `span`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) -> Option<Span> {
        let Some(engine) = self.engine else { return Some(span) };
        let start = span.start;
        if let Some(direct) = self.direct {
            match direct.run(text, start, slots) {
                Outcome::GiveUp => slots.fill(UNSET),
                outcome => return Some(Span { start, end: outcome.end()? }),
            }
        }
        Some(Span { start, end: engine.run(text, start, slots).end()? })
    }
}

/// The matches that do not overlap, each with its groups.
#[derive(Clone)]
pub struct CaptureSpans<'h> {
    capturer: &'static Capturer,
    spans: Spans<'h>,
}

impl<'h> CaptureSpans<'h> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(capturer: &'static Capturer, spans: Spans<'h>) -> Self {
        Self { capturer, spans }
    }

    #[inline]
    pub(crate) fn next(&mut self, slots: &mut [usize]) -> Option<Span> {
        let span = self.spans.next()?;
        self.capturer.fill(self.spans.text(), span, slots)
    }
}
