//! A crate that denies all it can, and shadows the names that careless expansions rely on.
#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, missing_docs, unused)]
#![deny(future_incompatible, rust_2018_idioms)]
#![deny(warnings, clippy::pedantic, clippy::nursery)]
#![deny(unused_qualifications, unused_results, single_use_lifetimes, trivial_casts)]

/// Not the real one.
pub mod core {}
/// Not the real one.
pub mod static_regex {}
/// Not the real one.
pub struct Result;
/// Not the real one.
pub struct Ok;
/// Not the real one.
pub struct Some;
/// Not the real one.
pub struct None;
/// Not the real one.
pub struct Program;

/// A pattern with Unicode tables and groups.
pub static WORDS: ::renamed::Regex = ::renamed::regex!(r"\b(?<first>\w+)\s+(.*?)$");
/// The engines, and the algebra.
pub const ENGINES: [::renamed::Regex; 5] = [
    ::renamed::regex!("(AT|GA)((AG|AAA)*)"),
    ::renamed::regex!("ab+", engine = glushkov),
    ::renamed::regex!("ab+", engine = thompson),
    ::renamed::regex!("ab+", engine = reachable, optimize = size),
    ::renamed::regex!("[a-z]+" & !concat!("i", "f")),
];
/// Bytes.
pub static RAW: ::renamed::bytes::Regex = ::renamed::bytes::regex!(r"(?-u)\xFF\x00+");
/// A set.
pub static SET: ::renamed::RegexSet = ::renamed::regex_set!["a+", r"\d"];
/// A set for bytes.
pub static RAW_SET: ::renamed::bytes::RegexSet = ::renamed::bytes::regex_set!["a+"];

::renamed::assert_equivalent!("x*", "x*x*");
::renamed::bytes::assert_disjoint!("a", "b");

::renamed::piece!(pub(crate) DIGITS = "[0-9]+");
::renamed::piece!(WORD = any_of![include_lines!("../../files/words.txt")]);

/// Composed.
pub static COMPOSED: ::renamed::Regex = ::renamed::regex!(concat!(WORD!(), include_str!("../../files/pair.regex")));

/// Derived through a piece, with conversions.
#[derive(::renamed::FromRegex)]
#[regex(concat!("(", DIGITS!(), ")(.)?"))]
pub struct Converted(#[regex(radix = 16)] pub u8, #[regex(with = str::parse)] pub ::core::option::Option<char>);

/// Uses a pattern in place.
#[must_use]
pub fn is_number(text: &str) -> bool {
    ::renamed::regex!("[0-9]+").is_full_match(text)
}

/// Derived without importing anything.
#[derive(::renamed::FromRegex)]
#[regex("(?<name>[a-z]+)(?:=(?<value>.+))?")]
pub struct Setting<'h, T> {
    /// Borrowed.
    pub name: &'h str,
    /// Converted.
    pub value: ::core::option::Option<T>,
}

/// Derived with the path given.
#[derive(::renamed::FromRegex)]
#[regex(crate = crate::facade::inner)]
pub enum Reply {
    /// Without fields.
    #[regex("OK")]
    Ok,
    /// With fields.
    #[regex("([0-9]+),([0-9]+)")]
    Signal(u8, u8),
}

/// Derived without fields.
#[derive(::renamed::FromRegex)]
#[regex("", crate = "::renamed")]
pub struct Empty;

/// Both derives, on enough variants that each has a tokenizer.
#[derive(::renamed::Lexer, ::renamed::FromRegex)]
#[lexer(skip = " +")]
pub enum Token<'h> {
    /// At fixed offsets.
    #[regex("([a-z]+)")]
    Name(&'h str),
    /// Captured.
    #[regex(r"([0-9]+)\.([0-9]+)\b")]
    Version(u8, u8),
    /// Without fields, as are the rest.
    #[regex("<")]
    Less,
    /// `>`
    #[regex(">")]
    Greater,
    /// `=`
    #[regex("=")]
    Equal,
    /// `~`
    #[regex("~")]
    Tilde,
    /// `,`
    #[regex(",")]
    Comma,
    /// `;`
    #[regex(";")]
    Semicolon,
}

/// Lists.
#[derive(::renamed::FromRegex)]
#[regex("(.*);(.*)")]
pub struct Lists(#[regex(split = ",", radix = 16)] pub [u8; 2], #[regex(each)] pub [::core::option::Option<Reply>; 2]);

/// A lexer with an action and state.
#[derive(::renamed::Lexer)]
#[lexer(state = u8)]
pub enum Acting<'h> {
    /// Made by its action.
    #[token("#", action = rest)]
    Rest(&'h str),
    /// The whole token.
    #[regex(DIGITS!())]
    Number(u8),
}

fn rest<'h>(scan: &mut ::renamed::Scan<'h, u8>) -> ::core::option::Option<Acting<'h>> {
    *scan.state() += 1;
    scan.remainder().get(..1).map(Acting::Rest)
}

/// Uses typed groups in place.
#[must_use]
pub fn width(text: &str) -> usize {
    ::renamed::regex_match!(text, {
        concat!("(?<Left>", DIGITS!(), ")x(?<unused>.)?") => Left.len(),
        _ => ::renamed::captures!("a(b)", text).map_or(0, |(_, b)| b.len()),
    })
}

/// Stands for a crate that re-exports ours.
pub mod facade {
    pub use ::renamed as inner;
}
