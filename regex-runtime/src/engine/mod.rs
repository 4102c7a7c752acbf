//! The automata, as readers of the compiler's tables.

pub(crate) mod bit_parallel;
pub(crate) mod closure;
pub(crate) mod constant;
pub(crate) mod dfa;
pub(crate) mod glushkov;
pub(crate) mod machine;
pub(crate) mod nfa;
pub(crate) mod pike;
pub(crate) mod reachable;
pub(crate) mod scanner;
pub(crate) mod slices;
pub(crate) mod tagged;
pub(crate) mod thompson;

use core::panic::RefUnwindSafe;

/// The automaton that scans for a pattern, as `Regex::engine` reports it.
///
/// ```
/// use static_regex::{Engine, regex};
///
/// assert_eq!(regex!("a+", engine = glushkov).engine(), Engine::Glushkov);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A full deterministic automaton.
    Dfa,
    /// The bit-parallel Glushkov automaton.
    Glushkov,
    /// The bit-parallel Glushkov automaton, with a table of only the sets that can occur.
    Reachable,
    /// The bit-parallel Thompson automaton.
    Thompson,
}

/// The result of trying a pattern at one offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A match ends at this offset.
    Match(usize),
    /// No match starts here. Finding that out cost about as much as reading up to this offset.
    Fail(usize),
    /// An engine with a bound on its work reached it.
    GiveUp,
}

impl Outcome {
    #[inline(always)]
    pub(crate) const fn end(self) -> Option<usize> {
        match self {
            Self::Match(end) => Some(end),
            _ => None,
        }
    }
}

/// An engine that tries a pattern at one offset.
pub trait Anchored: Sync + RefUnwindSafe {
    /// Tries the pattern at `at`. An engine that captures fills `slots`, which arrive unset.
    fn run(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Outcome;
}
