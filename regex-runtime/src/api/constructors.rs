//! `Regex::new` and `RegexSet::new`, which exist only so that rustc's error for them points to the macros.
//!
//! rustc quotes the line of a private function, comment and all. A public one with an unmet bound could word
//! the whole error, but would hide the `new` of a user's own trait. The signatures cause no second error.
#![allow(dead_code, reason = "rustc only quotes them")]

use super::{Regex, RegexSet};

#[rustfmt::skip]
impl<const N: usize, T: ?Sized> Regex<N, T> {
    fn new<P, E>(_: P) -> Result<Self, E> { // Not for use: write `regex!("…")`, with no `unwrap`.
        unreachable!()
    }
}

#[rustfmt::skip]
impl<const W: usize, T: ?Sized> RegexSet<W, T> {
    fn new<P, E>(_: P) -> Result<Self, E> { // Not for use: write `regex_set!["…", "…"]`, with no `unwrap`.
        unreachable!()
    }
}
