//! A scripting language. Actions take its nested comments and raw strings and count its lines, and a second mode takes
//! the inside of an interpolated string.

use bench_workloads::Random;

use crate::{Contender, Sum};

/// The bytes up to the end of a comment that has been opened, with any comments inside it.
fn rest_of_comment(rest: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

/// Declares both modes. The arguments are what the two derives spell differently.
macro_rules! tokens {
    ($derive:path, #[$settings:meta], #[$newline:meta], #[$comment:meta], #[$raw:meta]) => {
        #[derive($derive, Clone, Copy, PartialEq)]
        #[$settings]
        pub enum Code<'h> {
            #[token("let")]
            Let,
            #[token("if")]
            If,
            #[token("while")]
            While,
            #[token("return")]
            Return,
            #[regex("[a-z_][a-z0-9_]*")]
            Name(&'h str),
            #[regex("[0-9]+")]
            Number(&'h str),
            #[token("+")]
            #[token("-")]
            #[token("*")]
            #[token("/")]
            #[token("==")]
            #[token("<")]
            Operator,
            #[token("=")]
            Assign,
            #[token("(")]
            OpenParen,
            #[token(")")]
            CloseParen,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token(",")]
            Comma,
            #[token(";")]
            Semicolon,
            #[token("\"")]
            Quote,
            #[$raw]
            Raw(&'h str),
            #[$newline]
            Newline,
            #[$comment]
            Unclosed,
        }

        #[derive($derive)]
        pub enum Quoted<'h> {
            #[regex(r#"[^"\\{]+"#)]
            Text(&'h str),
            #[regex(r"\\[a-z\\{]")]
            Escape,
            #[token("{")]
            OpenBrace,
            #[token("\"")]
            Quote,
        }
    };
}

/// The parser, given a `Parser` with the methods `advance` and `quoted`, which drive its lexers.
macro_rules! parser {
    () => {
        impl<'h> Parser<'h> {
            fn take(&mut self) -> Option<Code<'h>> {
                let token = self.peeked?;
                self.advance();
                Some(token)
            }

            fn skip(&mut self, token: Code<'h>) -> Option<()> {
                (self.peeked == Some(token)).then(|| self.advance())
            }

            fn statements(&mut self) -> Option<()> {
                while !matches!(self.peeked, None | Some(Code::CloseBrace)) {
                    if self.skip(Code::If).or_else(|| self.skip(Code::While)).is_some() {
                        self.expression()?;
                        self.skip(Code::OpenBrace)?;
                        self.statements()?;
                        self.skip(Code::CloseBrace)?;
                        continue;
                    }
                    if self.skip(Code::Let).is_some() {
                        self.operand()?;
                        self.skip(Code::Assign)?;
                    }
                    self.skip(Code::Return);
                    self.expression()?;
                    self.skip(Code::Semicolon)?;
                }
                Some(())
            }

            fn expression(&mut self) -> Option<()> {
                self.operand()?;
                while self.skip(Code::Operator).is_some() {
                    self.operand()?;
                }
                Some(())
            }

            fn operand(&mut self) -> Option<()> {
                // The lexer stands just after the token that has been peeked at.
                while let Some(Code::Quote) = self.peeked {
                    while self.quoted()? {
                        self.advance();
                        self.expression()?;
                        (self.peeked == Some(Code::CloseBrace)).then_some(())?;
                    }
                    self.advance();
                    if self.peeked != Some(Code::Quote) {
                        return Some(());
                    }
                }
                let (Code::Name(text) | Code::Number(text) | Code::Raw(text)) = self.take()? else {
                    return None;
                };
                self.sum.add(text.len());
                if self.skip(Code::OpenParen).is_some() {
                    while self.skip(Code::CloseParen).is_none() {
                        self.expression()?;
                        self.skip(Code::Comma);
                    }
                }
                Some(())
            }
        }

        /// Reads to the end of a string or to an interpolation, and tells whether it is the latter.
        fn pieces<'h>(tokens: impl Iterator<Item = Option<Quoted<'h>>>, sum: &mut Sum) -> Option<bool> {
            for token in tokens {
                match token? {
                    Quoted::Text(text) => sum.add(text.len()),
                    Quoted::Escape => sum.add(1),
                    Quoted::OpenBrace => return Some(true),
                    Quoted::Quote => return Some(false),
                }
            }
            None
        }
    };
}

mod ours {
    use static_regex::{Lexer, Scan, Tokens};

    use super::{Sum, rest_of_comment};

    tokens! {
        Lexer,
        #[lexer(skip = " +|//.*", state = usize)],
        #[token("\n", action = newline)],
        #[token("/*", action = comment)],
        #[token("`", action = raw)]
    }
    parser!();

    fn newline<'h>(scan: &mut Scan<'h, usize>) -> Option<Code<'h>> {
        *scan.state() += 1;
        None
    }

    fn comment<'h>(scan: &mut Scan<'h, usize>) -> Option<Code<'h>> {
        let Some(len) = rest_of_comment(scan.remainder().as_bytes()) else { return Some(Code::Unclosed) };
        scan.bump(len);
        None
    }

    fn raw<'h>(scan: &mut Scan<'h, usize>) -> Option<Code<'h>> {
        let Some((text, _)) = scan.remainder().split_once('`') else { return Some(Code::Unclosed) };
        scan.bump(text.len() + 1);
        Some(Code::Raw(text))
    }

    struct Parser<'h> {
        code: Tokens<'h, Code<'h>>,
        peeked: Option<Code<'h>>,
        sum: Sum,
    }

    impl Parser<'_> {
        fn advance(&mut self) {
            self.peeked = self.code.next().and_then(|(token, _)| token.ok());
        }

        fn quoted(&mut self) -> Option<bool> {
            let (lines, mut quoted) = (*self.code.state(), self.code.morph::<Quoted>());
            let is_open = pieces(quoted.by_ref().map(|(token, _)| token.ok()), &mut self.sum);
            self.code = quoted.morph();
            *self.code.state() = lines;
            is_open
        }
    }

    pub fn parse(text: &str) -> Option<Sum> {
        let mut parser = Parser { code: Code::lex(text), peeked: None, sum: Sum::default() };
        parser.advance();
        parser.statements()?;
        parser.sum.add(*parser.code.state());
        parser.code.remainder().is_empty().then_some(parser.sum)
    }
}

mod peer {
    use logos::{Filter, Lexer, Logos, Skip};

    use super::{Sum, rest_of_comment};

    tokens! {
        Logos,
        #[logos(extras = usize, skip(" +|//.*", allow_greedy = true))],
        #[token("\n", newline)],
        #[token("/*", comment)],
        #[token("`", raw)]
    }
    parser!();

    fn newline<'h>(lexer: &mut Lexer<'h, Code<'h>>) -> Skip {
        lexer.extras += 1;
        Skip
    }

    fn comment<'h>(lexer: &mut Lexer<'h, Code<'h>>) -> Filter<()> {
        let Some(len) = rest_of_comment(lexer.remainder().as_bytes()) else { return Filter::Emit(()) };
        lexer.bump(len);
        Filter::Skip
    }

    fn raw<'h>(lexer: &mut Lexer<'h, Code<'h>>) -> Option<&'h str> {
        let (text, _) = lexer.remainder().split_once('`')?;
        lexer.bump(text.len() + 1);
        Some(text)
    }

    struct Parser<'h> {
        code: Lexer<'h, Code<'h>>,
        peeked: Option<Code<'h>>,
        sum: Sum,
    }

    impl Parser<'_> {
        fn advance(&mut self) {
            self.peeked = self.code.next().and_then(Result::ok);
        }

        /// The cheapest way to and fro, which needs no conversion of the extras.
        fn quoted(&mut self) -> Option<bool> {
            let mut quoted = Quoted::lexer(self.code.remainder());
            let is_open = pieces(quoted.by_ref().map(Result::ok), &mut self.sum);
            self.code.bump(quoted.span().end);
            is_open
        }
    }

    pub fn parse(text: &str) -> Option<Sum> {
        let mut parser = Parser { code: Code::lexer(text), peeked: None, sum: Sum::default() };
        parser.advance();
        parser.statements()?;
        parser.sum.add(parser.code.extras);
        parser.code.remainder().is_empty().then_some(parser.sum)
    }
}

pub const CONTENDERS: &[Contender] = &[("logos", peer::parse), ("Lexer", ours::parse)];

/// In a template, `N` stands for a name, `E` for an expression, `S` for a statement and `W` for some words.
const STATEMENTS: &[&str] = &[
    "let N = E;\n",
    "let N = E;\n",
    "N(E, E);\n",
    "N(E); // W\n",
    "return E;\n",
    "if E < E {\n  S}\n",
    "while E {\n  S  S}\n",
    "/* W */\n",
    "/* W /* W */\n W */\n",
];
const EXPRESSIONS: &[&str] = &[
    "N",
    "N",
    "N",
    "N",
    "7",
    "1024",
    "N(E)",
    "E + E",
    "N == E",
    "\"W\"",
    "\"W {E} W\\n\"",
    "\"{N}: {N}\"",
    "`W`",
];
const WORDS: &[&str] = &[
    "at", "total", "len", "item", "index", "line", "rest", "value", "file", "width", "of", "the", "message",
    "x",
];

/// At least `len` bytes.
pub fn generate(len: usize) -> String {
    let (mut random, mut text) = (Random::seeded(3), String::new());
    while text.len() < len {
        expand("S", &mut random, &mut text);
    }
    text
}

fn expand(template: &str, random: &mut Random, text: &mut String) {
    for symbol in template.chars() {
        match symbol {
            'N' => *text += *random.choose(WORDS),
            'W' => {
                *text += &Vec::from_iter((0..random.between(1, 6)).map(|_| *random.choose(WORDS))).join(" ")
            }
            'E' => expand(random.choose::<&str>(EXPRESSIONS), random, text),
            'S' => expand(random.choose::<&str>(STATEMENTS), random, text),
            _ => text.push(symbol),
        }
    }
}
