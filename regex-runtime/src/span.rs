//! Where a match lies.

/// The value of a capture slot whose group took no part in the match.
pub const UNSET: usize = usize::MAX;

/// The byte offsets of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}
