//! The same macros and types for `&[u8]`, which need not be UTF-8.
//!
//! Patterns are still written as strings, and Unicode classes still match whole UTF-8 characters.
//! Under `(?-u)`, `.` and `\xFF` match single bytes.
//!
//! ```
//! use static_regex::bytes::regex;
//!
//! let name = regex!(r"(?-u)([^\x00]+)\x00").captures(b"caf\xE9\0").unwrap();
//! assert_eq!(&name[1], b"caf\xE9");
//! ```

#[doc(no_inline)]
pub use crate::{Engine, Feed, Finish, MatchEnds, ParseError, SetFeed, SetMatchEnds, SetStream, Stream};
/// Implements [`trait@FromRegex`], as [`FromRegex`](derive@crate::FromRegex) does for `&str`.
///
/// A field may be `&[u8]`, or an `Option` of that. A `&str`, a `FromStr` type and a field with `radix` give
/// [`ParseError::Field`] if their text is not UTF-8. `with` names a `fn(&'h [u8]) -> Result<T, E>`.
///
/// As in any pattern for bytes, `.` and `[^"]` match only valid characters, unless they stand under `(?-u)`.
///
/// ```
/// use static_regex::bytes::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// enum Reply<'h> {
///     #[regex("OK")]
///     Ok,
///     #[regex(r#"(?-u)\+CPBR: ([0-9]+),"([^"]*)""#)]
///     Contact(u8, &'h [u8]),
/// }
///
/// assert_eq!(Reply::parse(b"+CPBR: 3,\"Ren\xE9\""), Ok(Reply::Contact(3, b"Ren\xE9")));
/// ```
pub use static_regex_macro::BytesFromRegex as FromRegex;
/// Implements [`trait@Lexer`], as [`Lexer`](derive@crate::Lexer) does for `&str`. Fields are as in
/// [`derive@FromRegex`]. An action is given a [`Scan`], and a `#[token]` may be a byte string.
///
/// ```
/// use static_regex::bytes::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\x00+")]
/// enum Frame<'h> {
///     #[regex(r"\x06")]
///     Ack,
///     #[regex(r"(?-u)\x02([^\x03]*)\x03")]
///     Data(&'h [u8]),
/// }
///
/// let frames: Vec<_> = Frame::lex(b"\x02\xFF\x03\0\x06").collect();
/// assert_eq!(frames, [(Ok(Frame::Data(b"\xFF")), 0..3), (Ok(Frame::Ack), 4..5)]);
/// ```
pub use static_regex_macro::BytesLexer as Lexer;
pub use static_regex_runtime::bytes::*;

// An exported macro always lands at the crate's root, so these are hidden there and named here.
#[doc(inline)]
pub use crate::{
    __bytes_assert_disjoint as assert_disjoint, __bytes_assert_equivalent as assert_equivalent,
    __bytes_assert_subset as assert_subset, __bytes_captures as captures, __bytes_regex as regex,
    __bytes_regex_match as regex_match, __bytes_regex_set as regex_set,
};

/// [`regex!`](crate::regex!) for bytes. Complement is taken among all byte strings.
///
/// ```
/// assert!(static_regex::bytes::regex!(r"(?-u)\xFF\x00+").is_match(b"\xFF\0\0"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($input:tt)*) => {
        $crate::__private::with_target!([$crate::__private::expand_regex] [$crate] bytes $($input)*)
    };
}

/// [`regex_set!`](crate::regex_set!) for bytes.
///
/// ```
/// assert!(static_regex::bytes::regex_set![r"(?-u)\xFF", "a"].is_match(b"\xFF"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($input:tt)*) => {
        $crate::__private::with_target!([$crate::__private::expand_regex_set] [$crate] bytes $($input)*)
    };
}

/// [`captures!`](crate::captures!) for bytes.
///
/// ```
/// let (_, name) = static_regex::bytes::captures!("(?-u)<(.*)>", b"<Ren\xE9>").unwrap();
/// assert_eq!(name, b"Ren\xE9");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_captures {
    ($($input:tt)*) => {
        $crate::__private::with_target!([$crate::__private::expand_captures] [$crate] bytes $($input)*)
    };
}

/// [`regex_match!`](crate::regex_match!) for bytes.
///
/// ```
/// let len = static_regex::bytes::regex_match!(b"\x02\xFF", {
///     r"(?-u)\x02(?<data>.*)" => data.len(),
///     _ => 0,
/// });
/// assert_eq!(len, 1);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_match {
    ($($input:tt)*) => {
        $crate::__private::with_target!([$crate::__private::expand_regex_match] [$crate] bytes $($input)*)
    };
}

/// [`assert_equivalent!`](crate::assert_equivalent!) among byte strings.
///
/// ```
/// static_regex::bytes::assert_equivalent!(!"", "(?s-u).+");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_assert_equivalent {
    ($($input:tt)*) => {
        $crate::__private::expand_assertion! { equivalent [$crate] bytes $($input)* }
    };
}

/// [`assert_subset!`](crate::assert_subset!) among byte strings.
///
/// ```
/// static_regex::bytes::assert_subset!(".", "(?-u).{1,4}");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_assert_subset {
    ($($input:tt)*) => {
        $crate::__private::expand_assertion! { subset [$crate] bytes $($input)* }
    };
}

/// [`assert_disjoint!`](crate::assert_disjoint!) among byte strings.
///
/// ```
/// static_regex::bytes::assert_disjoint!(r"(?-u)\xFF", ".");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_assert_disjoint {
    ($($input:tt)*) => {
        $crate::__private::expand_assertion! { disjoint [$crate] bytes $($input)* }
    };
}
