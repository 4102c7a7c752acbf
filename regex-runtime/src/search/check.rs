//! Whether there is a match, and where the earliest one ends.

use super::Filter;
use crate::accel::{self, Compact};
use crate::alphabet::Alphabet;
use crate::engine::dfa::Dfa;
use crate::engine::scanner::Shortest;
use crate::engine::{Anchored, Outcome};
use crate::facts::Facts;
use crate::hunt::Hunted;
use crate::parts::Parts;
use crate::tables::Tables;

/// What `is_match` and `shortest_match` need.
pub struct Checker {
    alphabet: &'static Alphabet,
    shortest: Shortest,
    compact: Option<Compact>,
    shortcut: Shortcut,
    min_len: usize,
}

#[allow(clippy::large_enum_variant, reason = "a constant, and there is no heap to box it in")]
enum Shortcut {
    None,
    /// Straight-line code for a pattern that can only match at the start.
    Start(&'static dyn Anchored),
    /// The reversed automaton of a pattern that can only match at the end.
    End(Dfa),
    Filter(Filter),
}

impl Checker {
    /// Picks from the pattern's tables.
    #[inline]
    pub const fn new(tables: &Tables, parts: &Parts) -> Self {
        let (facts, alphabet) = (Facts::read(tables.facts), parts.alphabet);
        let verifier: &dyn Anchored = match parts.direct {
            Some(direct) => direct,
            None => parts.shortest_here,
        };
        let shortcut = if facts.at_start {
            if parts.direct.is_some() { Shortcut::Start(verifier) } else { Shortcut::None }
        } else if accel::ENABLED && facts.at_end && !tables.reverse.is_empty() {
            Shortcut::End(Dfa::read(tables.reverse, alphabet))
        } else if let Some(filter) = Filter::new(tables, alphabet, verifier) {
            Shortcut::Filter(filter)
        } else {
            Shortcut::None
        };
        let min_len = if accel::ENABLED { facts.min_len } else { 0 };
        Self {
            alphabet,
            shortest: Shortest::new(parts.check),
            compact: Compact::read(tables.compact),
            shortcut,
            min_len,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        if text.len().checked_sub(at).is_none_or(|len| len < self.min_len) {
            return false;
        }
        if let (Some(compact), 0) = (&self.compact, at)
            && let Some(answer) = compact.is_match(text)
        {
            return answer;
        }
        let mut at = self.alphabet.align(text, at);
        match &self.shortcut {
            Shortcut::None => {}
            Shortcut::Start(direct) => match direct.run(text, at, &mut []) {
                Outcome::GiveUp => {}
                outcome => return outcome.end().is_some(),
            },
            Shortcut::End(reverse) => return reverse.first_start(text, at, text.len()).is_some(),
            Shortcut::Filter(filter) => match filter.first(text, at) {
                Hunted::GaveUp(from) => at = from,
                hunted => return matches!(hunted, Hunted::Found(_)),
            },
        }
        self.shortest.end(text, at).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shortest_match(&self, text: &[u8], at: usize) -> Option<usize> {
        text.get(at..)?;
        let mut at = self.alphabet.align(text, at);
        if let Shortcut::Filter(filter) = &self.shortcut {
            at = match filter.first(text, at) {
                Hunted::Found(span) => span.start,
                Hunted::GaveUp(from) => from,
                Hunted::Nothing => return None,
            };
        }
        self.shortest.end(text, at)
    }
}
