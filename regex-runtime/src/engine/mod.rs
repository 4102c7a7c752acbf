//! The engines, which step the compiler's tables. None knows the strategy that runs it.

pub(crate) mod around;
pub(crate) mod backtrack;
pub(crate) mod bit_parallel;
mod byte_dfa;
pub(crate) mod coded;
mod const_eval;
mod dfa;
mod dfa_unoptimized;
pub(crate) mod failures;
pub(crate) mod lazy;
pub(crate) mod machine;
pub(crate) mod members;
pub(crate) mod nfa;
pub(crate) mod parabix;
mod past;
pub(crate) mod plain_dfa;
pub(crate) mod scanner;
mod scratch;
mod tagged;
pub(crate) mod tokenizer;
pub(crate) mod tracker;

use core::panic::RefUnwindSafe;

use crate::format::{AnyDfa, FREE_OVERRUN, Link, Verifier};

/// The result of trying a pattern at one offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A match ends at this offset.
    Match(usize),
    /// The same, but finding that out took reading at least `1 << log_bytes` bytes past `end`.
    #[allow(missing_docs, reason = "the variant names its fields")]
    Overrun { end: usize, log_bytes: u8 },
    /// No match starts here. Finding that out cost about as much as reading up to this offset.
    Fail(usize),
    /// An engine with a bound on its work reached it.
    GiveUp,
    /// The compiled backtracker reached its bound, having read up to this offset.
    Abandon(usize),
}

impl Outcome {
    /// The outcome of a search that read up to `read_to`, and found a match up to `end` or none.
    #[inline(always)]
    pub(crate) const fn of(end: Option<usize>, read_to: usize) -> Self {
        match end {
            Some(end) if read_to.saturating_sub(end) > FREE_OVERRUN => {
                Self::Overrun { end, log_bytes: ((read_to - end) | 1).ilog2() as u8 }
            }
            Some(end) => Self::Match(end),
            None => Self::Fail(read_to),
        }
    }

    /// The bytes that were read past a match: more than half of them, or 0 if they were few.
    #[inline(always)]
    pub(crate) const fn overread(self) -> usize {
        if let Self::Overrun { log_bytes, .. } = self { 1usize.wrapping_shl(log_bytes as u32) } else { 0 }
    }

    #[inline(always)]
    pub(crate) const fn end(self) -> Option<usize> {
        match self {
            Self::Match(end) | Self::Overrun { end, .. } => Some(end),
            _ => None,
        }
    }
}

/// An engine that tries a pattern at one offset.
pub trait Anchored: Sync + RefUnwindSafe {
    /// Tries the pattern at `at`. An engine that captures fills `slots`, which arrive unset.
    fn run(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Outcome;
}

impl Link for Verifier {
    type Linked = &'static dyn Anchored;
}

impl Verifier {
    /// Links this engine and no other.
    #[inline]
    pub const fn link(self) -> &'static dyn Anchored {
        match self {
            Self::Backtracker(code) | Self::CodedDfa(code) => code,
            Self::Dfa(dfa) => dfa,
            Self::LazyDfa(dfa) => dfa,
            Self::Earliest(scanner) => scanner,
            Self::TaggedDfa(dfa) => dfa,
            Self::Branches(branches) => branches,
            Self::PikeVm(nfa) => nfa,
            Self::Around(engine) => engine,
            Self::Key(dictionary) => dictionary,
        }
    }
}

/// A DFA, whether built in full or lazily.
pub trait Deterministic: Sync + RefUnwindSafe {
    /// The last end that the automaton finds from `at` on before it dies: with a leftmost-first table, the
    /// end of the leftmost-first match.
    fn last_end(&self, text: &[u8], at: usize) -> Outcome;

    /// With a reversed pattern's table, the least start from `floor` on of a match that ends at `at`.
    /// Where `any` will do, it may give another.
    fn first_start(&self, text: &[u8], floor: usize, at: usize, any: bool) -> Option<usize>;
}

impl Link for AnyDfa {
    type Linked = &'static dyn Deterministic;
}

impl AnyDfa {
    /// Links this kind of DFA and not the other.
    #[inline]
    pub const fn link(self) -> &'static dyn Deterministic {
        match self {
            Self::Full(dfa) => dfa,
            Self::Lazy(dfa) => dfa,
        }
    }
}
