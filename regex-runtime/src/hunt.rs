//! The result of proposing starts with a filter, and trying them with an anchored engine.

use crate::span::Span;

/// The result of a filtered search.
pub(crate) enum Hunted {
    Found(Span),
    Nothing,
    /// No match starts before this offset, and filtering has stopped paying.
    GaveUp(usize),
}
