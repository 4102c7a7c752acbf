//! Look-around by oracles, after Mamouras and Chattopadhyay.
//!
//! It takes every pattern with look-around, though one whose look-arounds are all of one unit does not need it. The
//! automata of `walk` consult the `oracles` at the offsets where a step depends on one. An oracle first reads from its
//! offset. Once such reading has cost as much as the text is long, the search starts again with sweeps.

mod const_eval;
mod dfa;
mod longest;
mod memory;
mod oracles;
mod walk;

pub(crate) use const_eval::const_is_match;
pub use longest::{Effort, Scans};
pub(crate) use memory::LexerMemory;
pub use memory::{Memory, Remember};
pub(crate) use oracles::Oracles;
pub(crate) use walk::{Matched, Position, Referee};

use super::Anchored;
use crate::span::Span;

/// The searches of a pattern with oracles. As an [`Anchored`] engine, it finds the groups.
pub trait LooksAround: Anchored {
    /// The earliest end of a match from `at` on.
    fn earliest(&self, text: &[u8], at: usize) -> Option<usize>;

    /// The end of the longest match that starts at `at`, and the first pattern that has it.
    fn longest(&self, text: &[u8], at: usize, scans: Scans<'_>) -> Option<(usize, usize)>;

    /// Writes the groups of a match that a leftmost-first search has found.
    fn capture(&self, text: &[u8], span: Span, slots: &mut [usize], memory: &mut dyn Remember);

    /// Writes the groups of the preferred match that covers exactly `span`, which [`Self::longest`] has found.
    fn capture_token(&self, text: &[u8], span: Span, slots: &mut [usize], scans: Scans<'_>);

    /// The first pattern with a match that covers exactly `span`.
    fn owner(&self, text: &[u8], span: Span, memory: &mut Memory) -> usize;

    /// A bit for each offset from `base` on at which a match ends.
    fn ends(&self, text: &[u8], base: usize, memory: &mut Memory) -> usize;
}
