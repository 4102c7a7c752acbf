//! The engines, which step the compiler's tables. None knows the strategy that runs it.

pub(crate) mod backtrack;
pub(crate) mod bit_parallel;
mod byte_dfa;
mod bytecode;
pub(crate) mod coded;
mod const_eval;
mod dfa;
mod dfa_unoptimized;
pub(crate) mod failures;
pub(crate) mod lazy;
pub(crate) mod look;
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

use crate::context::{GaveUp, Outcome, Search};
use crate::format::{AnchoredEngine, AnyDfa, Link, Verifier};

/// An engine that tries a pattern at one offset, in linear time.
pub trait Anchored: Sync + RefUnwindSafe {
    /// Tries the pattern at `at`. An engine that captures fills `slots`, which arrive unset.
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Outcome;

    /// False if a test that is much quicker than a run, and needs no slots, shows that no match starts at `at`.
    #[inline]
    fn may_start(&self, _text: &[u8], _at: usize) -> bool {
        true
    }
}

impl Link for AnchoredEngine {
    type Linked = &'static dyn Anchored;
}

impl AnchoredEngine {
    /// Links this engine and no other.
    #[inline]
    pub const fn link(self) -> &'static dyn Anchored {
        match self {
            Self::CodedDfa(code) => code,
            Self::Bytecode(code) => code,
            Self::Dfa(dfa) => dfa,
            Self::LazyDfa(dfa) => dfa,
            Self::Earliest(scanner) => scanner,
            Self::TaggedDfa(dfa) => dfa,
            Self::Branches(branches) => branches,
            Self::PikeVm(nfa) => nfa,
            Self::LookDfa(dfa) => dfa,
            Self::LookNfa(nfa) => nfa,
            Self::GroupsBehind(groups) => groups,
            Self::Key(dictionary) => dictionary,
        }
    }
}

impl Verifier {
    /// Tries the pattern at `at`, without its groups.
    #[inline(always)]
    pub(crate) fn run(&self, search: &mut Search<'_>, at: usize) -> Result<Outcome, GaveUp> {
        match self {
            Self::Backtracker(code) => code.run(search, at, &mut []),
            Self::Automaton(automaton) => Ok(automaton.run(search, at, &mut [])),
        }
    }
}

/// A DFA, whether built in full or lazily.
pub trait Deterministic: Sync + RefUnwindSafe {
    /// The last end that the automaton finds from `at` on before it dies: with a leftmost-first table, the
    /// end of the leftmost-first match.
    fn last_end(&self, search: &mut Search<'_>, at: usize) -> Outcome;

    /// With a reversed pattern's table, the least start from `floor` on of a match that ends at `at`.
    /// Where `any` will do, it may give another.
    fn first_start(&self, search: &mut Search<'_>, floor: usize, at: usize, any: bool) -> Option<usize>;
}

impl Link for AnyDfa {
    type Linked = &'static dyn Deterministic;
}

impl AnyDfa {
    /// Links this kind of DFA and no other.
    #[inline]
    pub const fn link(self) -> &'static dyn Deterministic {
        match self {
            Self::Full(dfa) => dfa,
            Self::Lazy(dfa) => dfa,
            Self::Look(dfa) => dfa,
        }
    }
}
