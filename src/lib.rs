//! Regular expressions compiled with your program.
//!
//! [`regex!`] turns a pattern into static tables while your crate builds. A bad pattern is a
//! compile error, and a search needs no heap and never waits for another thread. Syntax, answers and
//! method names are those of the [`regex`](https://docs.rs/regex/1.13.2/regex/#syntax) crate.
//!
//! ```
//! use static_regex::{Regex, regex};
//!
//! static DATE: Regex = regex!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})");
//!
//! let caps = DATE.captures("due 2026-12").unwrap();
//! assert_eq!(&caps["month"], "12");
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Search, capture, split and replace | [`regex!`] and [`Regex`] |
//! | Do the same in `&[u8]` | [`bytes`] |
//! | Build patterns from shared text, word lists and files | [`piece!`], and [the other forms](regex!#composing-patterns) |
//! | Get typed groups with no struct | [`captures!`], [`regex_match!`] |
//! | Read text into a struct or an enum | [`derive@FromRegex`] |
//! | Split text into tokens | [`derive@Lexer`] |
//! | Learn which of many patterns match, and where | [`regex_set!`] and [`RegexSet`] |
//! | Search input that arrives in pieces | [`Regex::match_stream`] for matches and groups, [`Regex::stream`] for ends alone |
//! | Intersect or complement patterns | [the operators of `regex!`](regex!#pattern-algebra) |
//! | Prove facts about patterns | [`assert_equivalent!`], [`assert_subset!`], [`assert_disjoint!`] |
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | none | | Every search, captures, typed parsing, lexers, split, sets and streams, on `core` alone |
//! | `alloc` | through `std` | `replace`, `replacen`, `replace_all`, `expand` and `Replacer`; a plain `Regex` holds any pattern |
//! | `std` | yes | Run-time CPU detection for the vector paths, and the lazy DFA's cache |
//!
//! # Memory
//!
//! A search needs no heap if the pattern is within its type's capacity, which for a plain [`Regex`] is
//! 15 groups and a stream state of 1,024 bits. With `alloc`, what does not fit goes to the heap. Without
//! it, a compile error names the capacity to write, as in `Regex<40>`.
//!
//! With `alloc`, two rare cases allocate at any capacity: a simulation that needs more than 928 KiB of working memory,
//! and an iterator that has no room for what keeps it linear, as with more than about seven look-arounds that read far.
//!
//! With `std`, a pattern whose DFA is too large to build gets a lazy one. All such patterns and all threads
//! share one static cache of 32 MiB, or 4 MiB on a 32-bit target, which takes RAM only as it fills.
#![no_std]
#![forbid(unsafe_code)]

pub mod bytes;
mod macros;

/// Implements [`trait@FromRegex`] from the pattern in `#[regex("…")]`.
///
/// The attribute goes on a struct, or on each variant of an enum, where the first variant that
/// matches wins. Named fields take the groups of the same name, and tuple fields take the groups
/// in order. A field is `&str`, any `FromStr` type, or an `Option` of either. A lone field whose pattern has no group
/// takes the whole match.
///
/// Any other field without a group is a compile error. So is a group that may not take part, unless its
/// field is an `Option`. `&str` and `Option` are recognised as written, not through aliases.
///
/// ```
/// use static_regex::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// enum Reply<'h> {
///     #[regex("OK")]
///     Ok,
///     #[regex(r"\+CSQ: ([0-9]+),([0-9]+)")]
///     Signal(u8, u8),
///     #[regex("ERROR(?:: (?<cause>.+))?")]
///     Error { cause: Option<&'h str> },
/// }
///
/// assert_eq!(Reply::parse("+CSQ: 17,99"), Ok(Reply::Signal(17, 99)));
/// assert_eq!(Reply::parse("ERROR"), Ok(Reply::Error { cause: None }));
/// ```
///
/// The pattern may be [composed](regex!#composing-patterns) of pieces and files. For `&[u8]` there is
/// [`bytes::FromRegex`](derive@bytes::FromRegex).
///
/// # Field conversions
///
/// | On a field | Converts by |
/// |---|---|
/// | `#[regex(radix = 16)]` | The type's `from_str_radix`, for a radix from 2 to 36 |
/// | `#[regex(with = path)]` | A `fn(&'h str) -> Result<T, E>`, for any `E` |
///
/// On an `Option<T>` field, both convert to `T`. A failure is a [`ParseError::Field`].
///
/// ```
/// use static_regex::FromRegex;
///
/// fn on_off(text: &str) -> Result<bool, ()> {
///     Ok(text == "on")
/// }
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex("0x([0-9a-f]+)(?: (on|off))?")]
/// struct Pin(#[regex(radix = 16)] u32, #[regex(with = on_off)] Option<bool>);
///
/// assert_eq!(Pin::parse("0x10 on"), Ok(Pin(16, Some(true))));
/// ```
///
/// For a field whose type derives `FromRegex`, write `with = Type::parse`.
///
/// # Lists
///
/// | On a field | Its elements are |
/// |---|---|
/// | `#[regex(split = "…")]` | The parts of the group's text between matches of that pattern, and none if the text is empty. `radix` and `with` apply to each |
/// | `#[regex(each)]` | What the element type's own `parse_iter` finds in the group's text |
///
/// The field is `[T; N]` for exactly `N` elements, `[Option<T>; N]` for up to `N`, or a `FromIterator` collection such as
/// `Vec<T>`. A wrong count, or an element that does not convert, is a [`ParseError::Field`] with the range of the group.
/// A collection of fixed capacity may panic when it is full, so bound the count in the pattern or take an array.
///
/// ```
/// use static_regex::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex(r"\(([0-9]+) ([0-9]+)\)")]
/// struct Point(u8, u8);
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex("(?<ids>[0-9a-f, ]*);(?<path>.*)")]
/// struct Shape {
///     #[regex(split = ", *", radix = 16)]
///     ids: Vec<u8>,
///     #[regex(each)]
///     path: [Option<Point>; 2],
/// }
///
/// assert_eq!(Shape::parse("a, 10;(1 2)"), Ok(Shape { ids: vec![10, 16], path: [Some(Point(1, 2)), None] }));
/// ```
///
/// # Options
///
/// `optimize` and `possessive` are as in [`regex!`]. They stand after a struct's pattern, or in an enum's own
/// `#[regex(…)]`.
///
/// ```
/// use static_regex::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex(optimize = size)]
/// enum Power {
///     #[regex("off")]
///     Off,
///     #[regex("([0-9]+)%")]
///     Level(u8),
/// }
///
/// assert_eq!(Power::parse("40%"), Ok(Power::Level(40)));
/// ```
///
/// # The crate's path
///
/// rustc finds a renamed dependency by itself, but an editor's macro server may not. There, and where this crate is
/// reached only through another crate's re-export, add `#[regex(crate = path::to::static_regex)]` to the type.
pub use static_regex_macro::FromRegex;
/// Implements [`trait@Lexer`] for an enum of tokens.
///
/// At each offset the longest match wins, and among equals the first variant. Patterns, fields and `crate = …` are as in
/// [`derive@FromRegex`].
///
/// | Attribute | On | Means |
/// |---|---|---|
/// | `#[regex("…")]` | A variant | A pattern. A variant may have several, or none |
/// | `#[token("…")]` | A variant | The same for literal text |
/// | `action = path`, after either | A variant | A function [makes the token](#actions-and-modes) |
/// | `#[lexer(skip = "…")]` | The enum | Its matches are dropped. It may be repeated, and ranks after the variants |
/// | `#[lexer(state = Type)]` | The enum | A `Default + Clone` value that actions share. Left out, it is `()` |
/// | `#[lexer(optimize = …, possessive = …)]` | The enum | As in [`regex!`] |
///
/// ```
/// use static_regex::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = r"\s+|//.*")]
/// enum Token<'h> {
///     #[token("let")]
///     Let,
///     #[regex(r"[a-z]\w*")]
///     Name(&'h str),
///     #[regex("[0-9]+")]
///     Number(u64),
/// }
///
/// let tokens: Vec<_> = Token::lex("let letters 26 // a to z").collect();
/// assert_eq!(
///     tokens,
///     [(Ok(Token::Let), 0..3), (Ok(Token::Name("letters")), 4..11), (Ok(Token::Number(26)), 12..14)]
/// );
/// ```
///
/// A pattern that can match the empty string is a compile error. So is a variant that can never win, as
/// `Let` would be below `Name`.
///
/// Assertions such as `\b` and `$` see the text around a token. A lazy repeat does not shorten a token, so
/// write a block comment as `/\*[^*]*\*+(?:[^*/][^*]*\*+)*/` and not as `/\*.*?\*/`. A lazy repeat that lets its
/// token run on gets a [warning](crate::regex!#warnings).
///
/// # Actions and modes
///
/// An action is a `fn(&mut Scan<'h, State>) -> Option<Self>`. It runs when its pattern wins, and gives any variant, or
/// `None` to skip. The fields of its variant need no groups. Through its [`Scan`] it can take more text into the token.
/// [`Tokens::morph`] goes on with another lexer, as inside an interpolated string.
///
/// ```
/// use static_regex::{Lexer, Scan};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " +")]
/// enum Token<'h> {
///     #[token("(*", action = comment)]
///     Unclosed,
///     #[regex("[a-z]+")]
///     Name(&'h str),
/// }
///
/// fn comment<'h>(scan: &mut Scan<'h>) -> Option<Token<'h>> {
///     let mut depth = 1;
///     for mark in static_regex::regex!(r"\(\*|\*\)").find_iter(scan.remainder()) {
///         depth += if mark.as_str() == "(*" { 1 } else { -1 };
///         if depth == 0 {
///             scan.bump(mark.end());
///             return None;
///         }
///     }
///     scan.bump(scan.remainder().len());
///     Some(Token::Unclosed)
/// }
///
/// let tokens: Vec<_> = Token::lex("(* a (* b *) *) c (* d").collect();
/// assert_eq!(tokens, [(Ok(Token::Name("c")), 16..17), (Ok(Token::Unclosed), 18..22)]);
/// ```
pub use static_regex_macro::Lexer;
pub use static_regex_runtime::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Engine, Event, Feed, Finish, FromRegex, Lexer,
    Match, MatchEnds, MatchStream, Matches, NoExpand, OwnedMatchStream, ParseError, ParseIter, Regex,
    RegexSet, Scan, SetFeed, SetFindIter, SetMatchEnds, SetMatches, SetMatchesIntoIter, SetMatchesIter,
    SetStream, Split, SplitN, Stream, StreamMatch, SubCaptureMatches, Tokens,
};
#[cfg(feature = "alloc")]
pub use static_regex_runtime::{Replacer, ReplacerRef};

/// What generated code needs. It is no part of the public interface, and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use static_regex_macro::{
        expand_assertion, expand_bundle, expand_bytes_from_regex, expand_bytes_lexer, expand_captures,
        expand_from_regex, expand_lexer, expand_piece, expand_regex, expand_regex_match, expand_regex_set,
    };
    pub use static_regex_runtime::__private::*;
    pub use static_regex_runtime::__with_target as with_target;

    /// Every name that a printed plan uses.
    #[allow(missing_docs, reason = "the compiler's `build/common.rs` describes the tables")]
    pub mod format {
        pub use static_regex_runtime::__private::format::*;

        static_regex_macro::expand_common_tables!();
    }
}

#[cfg(doctest)]
#[doc = include_str!("../docs/migrating.md")]
struct Migrating;

#[cfg(doctest)]
#[doc = include_str!("../docs/algebra.md")]
struct Algebra;

#[cfg(doctest)]
#[doc = include_str!("../docs/firmware.md")]
struct Firmware;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
