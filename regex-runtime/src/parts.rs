//! A pattern's engines, before the searches pick from them.

use crate::alphabet::Alphabet;
use crate::engine::Anchored;
use crate::engine::dfa::AnchoredDfa;
use crate::engine::nfa::Nfa;
use crate::engine::scanner::{Scanner, Shortest};
use crate::engine::tagged::Tagged;

/// Each engine is a constant of its own, so one that no search picks is not linked.
pub struct Parts {
    /// The map from units to classes.
    pub alphabet: &'static Alphabet,
    /// Finds every end.
    pub ends: &'static Scanner,
    /// Finds the first end.
    pub check: &'static Scanner,
    /// Finds every end of the matches that start at one offset.
    pub whole: &'static Scanner,
    /// Finds the first of those.
    pub shortest_here: &'static Shortest,
    /// Finds the preferred one of those.
    pub anchored: &'static AnchoredDfa,
    /// Captures, where the plan has its table.
    pub tagged: &'static Tagged,
    /// Does whatever no other table can.
    pub nfa: &'static Nfa,
    /// Straight-line code that tries one offset.
    pub direct: Option<&'static dyn Anchored>,
    /// The same, with captures.
    pub direct_captures: Option<&'static dyn Anchored>,
}
