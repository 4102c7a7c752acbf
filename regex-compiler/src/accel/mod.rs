//! The builders of the fast paths. Each says what it would cost; the planner decides.

pub(crate) mod compact;
pub(crate) mod cost;
pub mod direct;
mod narrow;
pub(crate) mod probes;
pub(crate) mod sequences;
pub(crate) mod sieve;
pub(crate) mod streams;
