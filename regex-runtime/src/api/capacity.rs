//! Lets a macro's value take any capacity that is written out, and its own where none is.
//!
//! A const parameter has no default in an expression, but an integer literal has one: `i32`. So the
//! macros pass a literal. As an `i32` it allows only the least capacity, and as a `u8` any.

/// A literal of this type allows the capacity `N` for a pattern that needs `LEAST`. `OUTGROWN` is the
/// type's default capacity where that is too small, and otherwise 0.
#[diagnostic::on_unimplemented(
    message = "this needs a capacity of {LEAST}",
    label = "its type was written with a capacity of {N}",
    note = "write `Regex<{LEAST}>`, or for a set `RegexSet<{LEAST}>`"
)]
pub trait Allows<const N: usize, const LEAST: usize, const OUTGROWN: usize>: Copy {}

#[diagnostic::do_not_recommend]
impl<const LEAST: usize, const OUTGROWN: usize> Allows<LEAST, LEAST, OUTGROWN> for i32 {}

#[diagnostic::do_not_recommend]
impl<const N: usize, const LEAST: usize, const OUTGROWN: usize> Allows<N, LEAST, OUTGROWN> for u8 {}

/// For a default capacity that is too small, this and the `u8` both apply. So the literal falls back to
/// `i32`, which does not allow it, and the usual mistake is a type error. `cargo check` reports those,
/// but does not evaluate the constants inside functions.
#[cfg(not(feature = "alloc"))]
#[diagnostic::do_not_recommend]
impl<const LEAST: usize, const OUTGROWN: usize> Allows<OUTGROWN, LEAST, OUTGROWN> for u16 {}

/// A capacity that is known to suffice.
pub struct Capacity<const N: usize>(());

/// The capacity that inference finds.
///
/// # Panics
///
/// With `message`, if that is less than `LEAST` and there is no heap for the rest. The macros call this while the program compiles.
#[track_caller]
pub const fn capacity<const LEAST: usize, const OUTGROWN: usize, const N: usize>(
    _: impl Allows<N, LEAST, OUTGROWN>,
    message: &str,
) -> Capacity<N> {
    assert!(N >= LEAST || cfg!(feature = "alloc"), "{}", message);
    Capacity(())
}
