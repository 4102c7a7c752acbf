//! The engines, which step the compiler's tables. None knows the strategy that runs it.

pub(crate) mod around;
pub(crate) mod backtrack;
pub(crate) mod bit_parallel;
mod byte_dfa;
pub(crate) mod coded;
mod const_eval;
mod dfa;
mod dfa_unoptimized;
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

use crate::format::{AnyDfa, Link, Verifier};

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
