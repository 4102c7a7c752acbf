//! JSON, by recursive descent.

use std::fmt::Write;
use std::iter::Peekable;

use bench_workloads::Random;
use logos::Logos;
use static_regex::{Lexer, Tokens};

use crate::{Contender, Sum};

/// The same attributes serve both derives.
macro_rules! language {
    ($module:ident, $(#[$attribute:meta])* $tokens:ty) => {
        mod $module {
            use super::*;

            $(#[$attribute])*
            pub enum Token<'h> {
                #[token("{")] OpenBrace,
                #[token("}")] CloseBrace,
                #[token("[")] OpenBracket,
                #[token("]")] CloseBracket,
                #[token(":")] Colon,
                #[token(",")] Comma,
                #[token("true")] True,
                #[token("false")] False,
                #[token("null")] Null,
                #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")] Number(&'h str),
                #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Text(&'h str),
            }

            pub struct Parser<'h> {
                pub tokens: Peekable<$tokens>,
                pub sum: Sum,
            }

            impl<'h> Parser<'h> {
                fn next(&mut self) -> Option<Token<'h>> {
                    let (token, range) = self.tokens.next()?;
                    self.sum.add(range.start);
                    token.ok()
                }

                fn peek(&mut self) -> Option<&Token<'h>> {
                    self.tokens.peek()?.0.as_ref().ok()
                }

                pub fn value(&mut self) -> Option<()> {
                    match self.next()? {
                        Token::OpenBrace => return self.members(),
                        Token::OpenBracket => return self.elements(),
                        Token::Number(text) | Token::Text(text) => self.sum.add(text.len()),
                        Token::True => self.sum.add(1),
                        Token::False | Token::Null => self.sum.add(0),
                        _ => return None,
                    }
                    Some(())
                }

                fn members(&mut self) -> Option<()> {
                    while !matches!(self.peek()?, Token::CloseBrace) {
                        let (Token::Text(key), Token::Colon) = (self.next()?, self.next()?) else { return None };
                        self.sum.add(key.len());
                        self.value()?;
                        if matches!(self.peek()?, Token::Comma) {
                            self.next();
                        }
                    }
                    self.next().map(drop)
                }

                fn elements(&mut self) -> Option<()> {
                    while !matches!(self.peek()?, Token::CloseBracket) {
                        self.value()?;
                        if matches!(self.peek()?, Token::Comma) {
                            self.next();
                        }
                    }
                    self.next().map(drop)
                }
            }
        }
    };
}

language!(peer, #[derive(Logos)] #[logos(skip r"[ \t\r\n]+")] logos::SpannedIter<'h, Token<'h>>);
language!(ours, #[derive(Lexer)] #[lexer(skip = r"[ \t\r\n]+")] Tokens<'h, Token<'h>>);

pub const CONTENDERS: &[Contender] = &[
    ("logos", |text| {
        let mut parser =
            peer::Parser { tokens: peer::Token::lexer(text).spanned().peekable(), sum: Sum::default() };
        parser.value().map(|()| parser.sum)
    }),
    ("Lexer", |text| {
        let mut parser = ours::Parser { tokens: ours::Token::lex(text).peekable(), sum: Sum::default() };
        parser.value().map(|()| parser.sum)
    }),
];

const WORDS: &[&str] = &[
    "id",
    "name",
    "created_at",
    "url",
    "count",
    "status",
    "description",
    "of",
    "the",
    "café",
    "line\\n",
    "items",
    "x",
];

/// An array of at least `len` bytes of records, half of them indented.
pub fn generate(len: usize) -> String {
    let (mut random, mut text) = (Random::seeded(2), String::from("["));
    while text.len() < len {
        let indent = random.one_in(2).then_some(1);
        object(&mut random, indent, 3, &mut text);
        text += ",\n";
    }
    text + "null]"
}

fn object(random: &mut Random, indent: Option<usize>, levels: usize, text: &mut String) {
    let line =
        |depth: Option<usize>| depth.map_or(String::new(), |depth| format!("\n{}", "  ".repeat(depth)));
    let inner = indent.map(|depth| depth + 1);
    for member in 0..random.between(2, 9) {
        let (before, space) = (if member == 0 { "{" } else { "," }, if indent.is_some() { " " } else { "" });
        _ = write!(text, "{before}{}\"{}\":{space}", line(inner), random.choose(&WORDS[..7]));
        match random.below(if levels > 0 { 10 } else { 9 }) {
            0..4 => {
                let words = Vec::from_iter((0..random.between(1, 8)).map(|_| *random.choose(WORDS)));
                _ = write!(text, "\"{}\"", words.join(" "));
            }
            4 | 5 => *text += &(random.below(1 << 20) >> random.below(20)).to_string(),
            6 => _ = write!(text, "-{}.{}", random.below(180), random.below(1_000_000)),
            7 => *text += *random.choose(&["true", "false", "null"]),
            8 => _ = write!(text, "{:?}", Vec::from_iter((0..random.below(5)).map(|_| random.below(300)))),
            _ => object(random, inner, levels - 1, text),
        }
    }
    _ = write!(text, "{}}}", line(indent));
}
