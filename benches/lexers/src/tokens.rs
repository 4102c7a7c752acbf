//! The tokens of Rust, once for each contender: 63 rules, and white space and comments to skip.

use std::ops::Range;

use logos::Logos;
use static_regex::{FromRegex, Lexer};

/// What a parser would take from a token: its variant, its range and its field.
#[derive(Debug, PartialEq)]
pub struct Seen<'h> {
    /// None for a character that begins no token.
    pub variant: Option<u8>,
    /// None from `parse_iter`, which gives no ranges.
    pub range: Option<Range<usize>>,
    pub field: &'h str,
}

macro_rules! tokens {
    (
        keywords { $($keyword:ident $word:literal,)* }
        fields { $($named:ident $whole:literal $group:literal,)* }
        symbols { $($symbol:ident $spelling:literal,)* }
    ) => {
        #[derive(Lexer)]
        #[lexer(skip = r"\s+|//[^\n]*")]
        enum Ours<'h> {
            $(#[regex($word)] $keyword,)*
            $(#[regex($group)] $named(&'h str),)*
            $(#[regex($spelling)] $symbol,)*
        }

        #[derive(Logos)]
        #[logos(skip r"\s+")]
        #[logos(skip(r"//[^\n]*", allow_greedy = true))]
        enum Peer<'h> {
            $(#[token($word)] $keyword,)*
            $(#[regex($whole, priority = 1)] $named(&'h str),)*
            $(#[regex($spelling)] $symbol,)*
        }

        /// Here the first match wins, and only what no variant matches is skipped.
        #[derive(FromRegex)]
        enum Parsed<'h> {
            #[regex(r"\s+|//[^\n]*")]
            Blank,
            $(#[regex(concat!($word, r"\b"))] $keyword,)*
            $(#[regex($group)] $named(&'h str),)*
            $(#[regex($spelling)] $symbol,)*
        }

        enum Variant { $($keyword,)* $($named,)* $($symbol,)* }

        macro_rules! seen {
            ($type:ident, $token:expr, $range:expr) => {{
                let (variant, field) = match $token {
                    $(Ok($type::$keyword) => (Some(Variant::$keyword as u8), ""),)*
                    $(Ok($type::$named(field)) => (Some(Variant::$named as u8), field),)*
                    $(Ok($type::$symbol) => (Some(Variant::$symbol as u8), ""),)*
                    _ => (None, ""),
                };
                Seen { variant, range: $range, field }
            }};
        }
    };
}

tokens! {
    keywords {
        As "as", Break "break", Const "const", Continue "continue", Else "else",
        Enum "enum", Fn "fn", For "for", If "if", Impl "impl",
        In "in", Let "let", Loop "loop", Match "match", Mod "mod",
        Mut "mut", Pub "pub", Return "return", This "self", Static "static",
        Struct "struct", Trait "trait", Type "type", Use "use", Where "where",
        While "while",
    }
    fields {
        Name r"[\p{L}_]\w*" r"([\p{L}_]\w*)",
        Number r"[0-9]\w*" r"([0-9]\w*)",
        Text r#""(?:[^"\\]|\\(?s:.))*""# r#"("(?:[^"\\]|\\(?s:.))*")"#,
        Char r"'(?:[^'\\]|\\.)'" r"('(?:[^'\\]|\\.)')",
        Lifetime r"'[a-z_]*" r"('[a-z_]*)",
    }
    symbols {
        PathSeparator "::", Arrow "->", FatArrow "=>", Equal "==", NotEqual "!=",
        AndAnd "&&", Range r"\.\.", OpenParen r"\(", CloseParen r"\)", OpenBrace r"\{",
        CloseBrace r"\}", OpenBracket r"\[", CloseBracket r"\]", Dot r"\.", Plus r"\+",
        Star r"\*", Question r"\?", Or r"\|", Caret r"\^", Dollar r"\$",
        Semicolon ";", Comma ",", Colon ":", Assign "=", Not "!",
        Pound "#", Minus "-", Slash "/", Percent "%", And "&",
        Less "<", Greater ">",
    }
}

/// The tokens of `#[derive(Lexer)]`.
pub fn lexer(text: &str) -> impl Iterator<Item = Seen<'_>> {
    Ours::lex(text).map(|(token, range)| seen!(Ours, token, Some(range)))
}

/// The tokens of `logos`.
pub fn logos(text: &str) -> impl Iterator<Item = Seen<'_>> {
    Peer::lexer(text).spanned().map(|(token, range)| seen!(Peer, token, Some(range)))
}

/// The tokens of `parse_iter`.
pub fn parse_iter(text: &str) -> impl Iterator<Item = Seen<'_>> {
    let tokens = Parsed::parse_iter(text).filter(|token| !matches!(token, Ok(Parsed::Blank)));
    tokens.map(|token| seen!(Parsed, token, None))
}

/// A contender's name, and its timed pass.
pub type Contender = (&'static str, fn(&str) -> usize);

/// Each pass hands every token, as the contender gives it, to code that the optimiser cannot see.
pub const PASSING: [Contender; 3] = [
    ("logos", |text| pass_on(Peer::lexer(text).spanned())),
    ("Lexer", |text| pass_on(Ours::lex(text))),
    ("FromRegex", |text| pass_on(Parsed::parse_iter(text))),
];

/// Each pass matches on every token.
pub const MATCHING: [Contender; 3] = [
    ("logos", |text| sum(logos(text))),
    ("Lexer", |text| sum(lexer(text))),
    ("FromRegex", |text| sum(parse_iter(text))),
];

fn pass_on(tokens: impl Iterator) -> usize {
    tokens.map(|token| _ = std::hint::black_box(&token)).fold(0, |count, ()| count + 1)
}

fn sum<'h>(tokens: impl Iterator<Item = Seen<'h>>) -> usize {
    let weigh = |Seen { variant, range, field }| {
        usize::from(variant.unwrap_or(u8::MAX))
            + range.map_or(0, |range| range.start ^ range.end)
            + field.len()
    };
    tokens.map(weigh).fold(0, usize::wrapping_add)
}
