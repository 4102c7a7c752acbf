//! Lets a macro's value take any capacity that is written out, and its own where none is.
//!
//! A const parameter has no default in an expression, but an integer literal has one: `i32`. So the
//! macros pass a literal. As an `i32` it allows only the least capacity, and as a `u8` any.

/// A literal of this type lets a value that needs the capacity `LEAST` take `N`.
///
/// Any written capacity passes, and [`capacity`] checks it. So this fails only where values of different
/// capacities meet in a type that nobody wrote, as in an array.
#[diagnostic::on_unimplemented(
    message = "values of capacity {N} and {LEAST} cannot share a type unless it is written out",
    label = "this one has capacity {LEAST}, which follows from its groups, its length or its number of patterns",
    note = "write the type with the larger capacity, as `Regex<N>` or `RegexSet<N>`; with `alloc`, a plain `Regex` or `RegexSet` will do"
)]
pub trait Takes<const N: usize, const LEAST: usize>: Copy {}

#[diagnostic::do_not_recommend]
impl<const LEAST: usize> Takes<LEAST, LEAST> for i32 {}

#[diagnostic::do_not_recommend]
impl<const N: usize, const LEAST: usize> Takes<N, LEAST> for u8 {}

/// A capacity that is known to suffice.
pub struct Capacity<const N: usize>(());

/// The capacity that inference finds.
///
/// # Panics
///
/// With `message`, if that is less than `LEAST` and there is no heap for the rest. The macros call this while the program compiles.
#[track_caller]
pub const fn capacity<const LEAST: usize, const N: usize>(
    _: impl Takes<N, LEAST>,
    message: &str,
) -> Capacity<N> {
    assert!(N >= LEAST || cfg!(feature = "alloc"), "{}", message);
    Capacity(())
}
