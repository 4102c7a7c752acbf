//! A pattern that builds, and almost surely does not mean what its author thinks.

use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningKind {
    /// `a++`, which other engines read as possessive.
    RepeatOfRepeat,
    /// `(?R)` at the end of a branch, which other engines read as recursion.
    IdleCrlfFlag,
    /// A lazy repeat that does not end a lexer's token.
    TokenRunsOn,
}

/// A pattern has at most one of each kind.
#[derive(Clone, Debug)]
pub struct Warning {
    pub kind: WarningKind,
    /// Its literal, place, cause and advice, which are shown as an error's are.
    pub report: Error,
}
