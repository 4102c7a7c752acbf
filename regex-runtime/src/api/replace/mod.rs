//! Replacing matches: into a writer on `core` alone, or into a new string with `alloc`.

#[cfg(feature = "alloc")]
mod owned;
#[cfg(feature = "alloc")]
pub(super) mod string;
#[cfg(feature = "alloc")]
pub(super) mod vec;
mod writer;

/// A replacement in which `$` has no special meaning.
///
/// ```
/// # use static_regex::{NoExpand, regex};
/// assert_eq!(regex!("price").replace("price each", NoExpand("$5")), "$5 each");
/// ```
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s str);

/// The byte form is a type of its own, since an alias could not be called as a constructor.
pub(super) mod bytes {
    /// A replacement in which `$` has no special meaning.
    ///
    /// ```
    /// # use static_regex::bytes::{NoExpand, regex};
    /// assert_eq!(*regex!("price").replace(b"price", NoExpand(b"$5")), *b"$5");
    /// ```
    #[derive(Clone, Debug)]
    pub struct NoExpand<'s>(pub &'s [u8]);
}
