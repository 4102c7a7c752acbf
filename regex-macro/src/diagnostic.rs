//! Puts an error of the compiler on the tokens that caused it.

use proc_macro2::Span;
use static_regex_compiler::{Error, Subject};

use crate::input::{Place, Places};

/// The error as rustc should show it.
pub fn locate(error: &Error, places: &Places) -> syn::Error {
    let (place, message) = describe(error, places);
    place.error(message)
}

/// Where an error belongs, which is on its literal or option or else on all the literals, and its message.
/// That of one in text from a file begins with the file and the line.
pub fn describe(error: &Error, places: &Places) -> (Place, String) {
    let exact = match error.subject() {
        Subject::Literal(index) => places.literals.get(index).copied(),
        Subject::Option(name) => places.option(name),
        Subject::Whole => None,
    };
    let all_literals = || places.literals.iter().copied().reduce(Place::to);
    let place = exact.or_else(all_literals).unwrap_or(Span::call_site().into());
    if let Subject::Literal(index) = error.subject()
        && let Some(position) = places.in_file(index, error.offset())
    {
        return (place, format!("{position}: {error}"));
    }
    (place, error.to_string())
}
