//! What the derives' output calls to fill a list field. Other crates reach it only through `__private`.
//!
//! Each function takes the elements in turn, with None for one that has not converted.

use core::str::FromStr;

use super::generated::FieldValue;
use super::haystack::Haystack;
use super::{ParseError, Regex, Split};

/// The parts of `text` between matches of `separator`, and none if it is empty.
#[cfg_attr(optimized_caller, inline(always))]
pub fn parts<'r, 'h, H: Haystack + ?Sized>(separator: &'r Regex<15, H>, text: &'h H) -> Split<'r, 'h, H> {
    let mut parts = separator.split(text);
    if text.raw().is_empty() {
        parts.end();
    }
    parts
}

/// The value that a part spells.
#[inline]
pub fn element<T: FieldValue, H: Haystack + ?Sized>(part: &H) -> Option<T> {
    T::convert(part.utf8()?)
}

/// A field of the type `[Option<T>; N]`.
#[inline]
pub fn up_to<T, const N: usize>(elements: impl Iterator<Item = Option<T>>) -> Option<[Option<T>; N]> {
    let mut array = [const { None }; N];
    for (index, element) in elements.enumerate() {
        *array.get_mut(index)? = Some(element?);
    }
    Some(array)
}

/// A field of the type `[T; N]`.
#[inline]
pub fn exactly<T, const N: usize>(elements: impl Iterator<Item = Option<T>>) -> Option<[T; N]> {
    let array = up_to(elements)?;
    array.iter().all(Option::is_some).then(|| array.map(Option::unwrap))
}

/// A field that is a collection.
#[inline]
pub fn collected<T, C: FromIterator<T>>(elements: impl Iterator<Item = Option<T>>) -> Option<C> {
    elements.collect()
}

/// [`FieldValue`] for a field that is written like a list and has no attribute, with advice for such a field.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is a list, and needs an attribute that tells how to find its elements",
    label = "this field cannot be read from text",
    note = "write `#[regex(split = \", *\")]` for the parts between the matches of a pattern",
    note = "or `#[regex(each)]` for what the `parse_iter` of an element that derives `FromRegex` finds"
)]
pub trait BareList: Sized {
    /// The value that `text` spells.
    fn convert(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> BareList for T {
    #[inline]
    fn convert(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

/// Converts such a field, if its type has `FromStr` after all.
#[inline]
pub fn bare_list<T: BareList>(text: &str) -> Result<T, ParseError> {
    T::convert(text).ok_or(ParseError::NoMatch)
}
