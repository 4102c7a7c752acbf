//! A builder for each engine and prefilter, from an automaton or a tree to its format. None decides
//! whether it is used: that is for the planner.

pub mod alphabet;
pub(crate) mod around;
pub(crate) mod backtracker;
pub mod bit_parallel;
pub(crate) mod bndm;
pub(crate) mod branches;
pub(crate) mod byte_dfa;
pub(crate) mod bytecode;
pub(crate) mod coded;
pub mod common;
pub(crate) mod dfa;
pub(crate) mod dictionary;
mod lazy_dfa;
pub(crate) mod loops;
pub(crate) mod narrow_tokenizer;
pub(crate) mod nfa;
pub(crate) mod packed;
pub(crate) mod parabix;
pub(crate) mod plain_dfa;
pub(crate) mod rabin_karp;
pub(crate) mod rule_set;
pub(crate) mod stream_dfa;
pub(crate) mod tagged;
pub(crate) mod tokenizer;
