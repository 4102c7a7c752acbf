//! The tokens of Rust, once for each contender: 63 rules, and white space and comments to skip.

mod source;

use logos::Logos;
pub use source::generate;
use static_regex::{FromRegex, Lexer};

use crate::{Contender, Sum};

macro_rules! tokens {
    (
        keywords { $($keyword:ident $word:literal,)* }
        fields { $($named:ident $whole:literal,)* }
        symbols { $($symbol:ident $spelling:literal,)* }
    ) => {
        #[derive(Lexer)]
        #[lexer(skip = r"\s+|//[^\n]*")]
        enum Ours<'h> {
            $(#[token($word)] $keyword,)*
            $(#[regex($whole)] $named(&'h str),)*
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
            $(#[regex($whole)] $named(&'h str),)*
            $(#[regex($spelling)] $symbol,)*
        }

        enum Variant { $($keyword,)* $($named,)* $($symbol,)* }

        macro_rules! variant {
            ($type:ident, $token:expr) => {
                match $token {
                    $(Ok($type::$keyword) => Variant::$keyword as usize,)*
                    $(Ok($type::$named(field)) => Variant::$named as usize + (field.len() << 8),)*
                    $(Ok($type::$symbol) => Variant::$symbol as usize,)*
                    _ => usize::MAX,
                }
            };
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
        Name r"[\p{L}_]\w*",
        Number r"[0-9]\w*",
        Text r#""(?:[^"\\]|\\(?s:.))*""#,
        Char r"'(?:[^'\\]|\\.)'",
        Lifetime r"'[a-z_]*",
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

/// Joins names into paths, tells calls and macros from other names, and follows the depth of brackets.
macro_rules! parser {
    ($type:ident, $tokens:expr) => {{
        // `parse_iter` passes over a character that begins no token, so the others do too.
        let (mut tokens, mut sum, mut depth) =
            ($tokens.filter(Result::is_ok).peekable(), Sum::default(), 0usize);
        while let Some(token) = tokens.next() {
            match token {
                Ok($type::Name(name)) => {
                    sum.add(name.len());
                    while tokens.next_if(|next| matches!(next, Ok($type::PathSeparator))).is_some() {
                        if let Some(Ok($type::Name(name))) =
                            tokens.next_if(|next| matches!(next, Ok($type::Name(_))))
                        {
                            sum.add(name.len());
                        }
                    }
                    if matches!(tokens.peek(), Some(Ok($type::OpenParen | $type::Not))) {
                        sum.add(depth);
                    }
                }
                Ok($type::OpenParen | $type::OpenBrace | $type::OpenBracket) => depth = depth.wrapping_add(1),
                Ok($type::CloseParen | $type::CloseBrace | $type::CloseBracket) => {
                    depth = depth.wrapping_sub(1)
                }

                token => sum.add(variant!($type, token)),
            }
        }
        Some(sum)
    }};
}

pub const CONTENDERS: &[Contender] = &[
    ("logos", |text| parser!(Peer, Peer::lexer(text))),
    ("Lexer", |text| parser!(Ours, Ours::lex(text).map(|(token, _)| token))),
    ("FromRegex", |text| {
        parser!(Parsed, Parsed::parse_iter(text).filter(|token| !matches!(token, Ok(Parsed::Blank))))
    }),
];
