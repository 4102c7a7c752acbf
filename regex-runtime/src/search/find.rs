//! The leftmost-first match, and all matches in turn.

use core::iter::FusedIterator;

use super::Filter;
use crate::accel::LongHunt;
use crate::alphabet::Alphabet;
use crate::engine::dfa::Dfa;
use crate::engine::nfa::Nfa;
use crate::engine::scanner::Shortest;
use crate::engine::{Anchored, Outcome};
use crate::facts::{Facts, Reach};
use crate::hunt::Hunted;
use crate::parts::Parts;
use crate::span::Span;
use crate::tables::Tables;

/// What `find` needs.
pub struct Finder {
    alphabet: &'static Alphabet,
    method: Method,
    /// Chosen with `method`, so that only its engines are linked.
    locate: Locate,
    filter: Option<Filter>,
}

type Locate = fn(&Method, &[u8], usize) -> Option<Span>;

/// A search that is linear on any text.
enum Method {
    /// Matches start at the start of the text.
    Start { direct: Option<&'static dyn Anchored>, engine: &'static dyn Anchored },
    /// Matches end at the end of the text, so the reversed automaton finds the start.
    End(Dfa),
    /// Matches have one length, so the earliest end tells the start.
    Fixed(Shortest, usize),
    /// A leftmost-first automaton finds the end, and the reversed one the start.
    TwoWay(Dfa, Dfa),
    /// The scanner finds the earliest end, and a simulation starts as shortly before it as it can.
    Simulate(Shortest, Reach, &'static Nfa),
}

impl Finder {
    /// Picks from the pattern's tables.
    #[inline]
    pub const fn new(tables: &Tables, parts: &Parts) -> Self {
        let (facts, alphabet) = (Facts::read(tables.facts), parts.alphabet);
        let engine: &dyn Anchored = if !tables.anchored.is_empty() {
            parts.anchored
        } else if facts.at_end || facts.fixed_len().is_some() {
            parts.shortest_here
        } else {
            parts.nfa
        };
        let (method, locate): (_, Locate) = if facts.at_start {
            (Method::Start { direct: parts.direct, engine }, from_start)
        } else if facts.at_end && !tables.reverse.is_empty() {
            (Method::End(Dfa::read(tables.reverse, alphabet)), from_end)
        } else if let Some(len) = facts.fixed_len() {
            (Method::Fixed(Shortest::new(parts.check), len), fixed)
        } else if !tables.forward.is_empty() {
            let (forward, reverse) = (tables.forward, tables.reverse);
            (Method::TwoWay(Dfa::read(forward, alphabet), Dfa::read(reverse, alphabet)), two_way)
        } else {
            (Method::Simulate(Shortest::new(parts.check), facts.reach, parts.nfa), simulate)
        };
        let filter = match (&method, parts.direct) {
            (Method::Start { .. } | Method::End(_), _) => None,
            (_, Some(direct)) => Filter::new(tables, alphabet, direct),
            (_, None) => Filter::new(tables, alphabet, engine),
        };
        Self { alphabet, method, locate, filter }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&self, text: &[u8], at: usize) -> Option<Span> {
        text.get(at..)?;
        self.search(
            text,
            self.alphabet.align(text, at),
            #[cfg_attr(not(debug_assertions), inline(always))]
            |filter, at| filter.first(text, at),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(
        &self,
        text: &[u8],
        mut at: usize,
        hunt: impl FnOnce(&Filter, usize) -> Hunted,
    ) -> Option<Span> {
        if let Some(filter) = &self.filter {
            match hunt(filter, at) {
                Hunted::Found(Span { start, end }) => return Some(Span { start, end }),
                Hunted::Nothing => return None,
                Hunted::GaveUp(from) => at = from,
            }
        }
        (self.locate)(&self.method, text, at)
    }
}

fn from_start(method: &Method, text: &[u8], at: usize) -> Option<Span> {
    let (Method::Start { direct, engine }, 0) = (method, at) else { return None };
    let outcome = match direct.map(|direct| direct.run(text, 0, &mut [])) {
        None | Some(Outcome::GiveUp) => engine.run(text, 0, &mut []),
        Some(outcome) => outcome,
    };
    Some(Span { start: 0, end: outcome.end()? })
}

fn from_end(method: &Method, text: &[u8], at: usize) -> Option<Span> {
    let Method::End(reverse) = method else { return None };
    Some(Span { start: reverse.first_start(text, at, text.len())?, end: text.len() })
}

fn fixed(method: &Method, text: &[u8], at: usize) -> Option<Span> {
    let Method::Fixed(shortest, len) = method else { return None };
    let end = shortest.end(text, at)?;
    Some(Span { start: end.checked_sub(*len)?, end })
}

fn two_way(method: &Method, text: &[u8], at: usize) -> Option<Span> {
    let Method::TwoWay(forward, reverse) = method else { return None };
    let end = forward.last_end(text, at).end()?;
    Some(Span { start: reverse.first_start(text, at, end)?, end })
}

fn simulate(method: &Method, text: &[u8], at: usize) -> Option<Span> {
    let Method::Simulate(shortest, reach, nfa) = method else { return None };
    let from = reach.earliest_start(text, at, shortest.end(text, at)?);
    nfa.find(text, nfa.alphabet.align(text, from))
}

/// The matches that do not overlap, from left to right.
#[derive(Clone)]
pub struct Spans<'h> {
    finder: &'static Finder,
    text: &'h [u8],
    /// The end of the last match, or past the text once there are no more.
    at: usize,
    matched: bool,
    hunt: LongHunt,
}

impl<'h> Spans<'h> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(finder: &'static Finder, text: &'h [u8]) -> Self {
        Self { finder, text, at: 0, matched: false, hunt: LongHunt::new(0) }
    }

    pub(crate) fn text(&self) -> &'h [u8] {
        self.text
    }

    fn search(&mut self) -> Option<Span> {
        let mut from = core::mem::replace(&mut self.at, usize::MAX);
        loop {
            self.text.get(from..)?;
            let span = self
                .finder
                .search(self.text, from, |filter, at| filter.hunt(&mut self.hunt, self.text, at))?;
            // An empty match may not touch the match before it.
            if span.end != from || !core::mem::take(&mut self.matched) {
                (self.at, self.matched) = (span.end, true);
                return Some(span);
            }
            from = self.finder.alphabet.align(self.text, from + 1);
        }
    }
}

impl Iterator for Spans<'_> {
    type Item = Span;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Span> {
        if let Some(filter) = &self.finder.filter
            && let Some(span) = self.hunt.at_hand(filter.verifier, self.text, self.at)
        {
            self.at = span.end;
            return Some(span);
        }
        let span = self.search();
        self.hunt.pass(self.at);
        span
    }
}

impl FusedIterator for Spans<'_> {}
