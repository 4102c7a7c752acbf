//! The writers of the runtime's tables. Each format is described beside its reader.

pub mod alphabet;
pub mod bit_parallel;
pub mod dfa;
pub mod facts;
pub mod glushkov;
pub mod nfa;
pub mod reachable;
mod slices;
pub mod tagged;
pub mod thompson;
pub mod writer;
