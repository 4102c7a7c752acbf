//! Splits source text into typed tokens with two derived lexers: one for code, and one for the inside of a string.
//!
//! ```text
//! cargo run --example tokenizer -- 'let área = 3.14 * r; /* a /* nested */ comment */ say("{área} m²")'
//! ```

use std::ops::Range;
use std::process::ExitCode;

use static_regex::{Lexer, ParseError, Scan, Tokens, regex};

/// The longest match wins, so `letter` is a name. Among equals the first variant does, so `let` is a keyword.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s+", skip = "//.*")]
enum Token<'h> {
    #[regex("let|if|else|while")]
    Keyword(&'h str),
    #[regex(r"[\p{L}_]\w*")]
    Name(&'h str),
    #[regex("[0-9]+")]
    Integer(u64),
    #[regex(r"[0-9]+\.[0-9]+")]
    Real(f64),
    #[regex("[=!<>]=?|[-+*/(){};,]")]
    Symbol(&'h str),
    #[token("\"")]
    Quote,
    #[token("/*", action = comment)]
    UnclosedComment,
    /// It has no pattern, as the other lexer finds it.
    Text(&'h str),
}

#[derive(Lexer)]
enum Quoted<'h> {
    #[regex(r#"[^"\\{]+"#)]
    #[regex(r#"\\(["\\{])"#)]
    Text(&'h str),
    #[token("{")]
    Interpolation,
    #[token("\"")]
    End,
}

/// Skips a comment, with any comments inside it.
fn comment<'h>(scan: &mut Scan<'h>) -> Option<Token<'h>> {
    let mut depth = 1;
    for mark in regex!(r"/\*|\*/").find_iter(scan.remainder()) {
        depth += if mark.as_str() == "/*" { 1 } else { -1 };
        if depth == 0 {
            scan.bump(mark.end());
            return None;
        }
    }
    scan.bump(scan.remainder().len());
    Some(Token::UnclosedComment)
}

const SAMPLE: &str =
    r#"let n = 26; /* a /* nested */ one */ if área >= 1.5 { say("\"{n + 1}\" m²") } // done"#;

fn tokenize(source: &str) -> Result<Vec<Token<'_>>, String> {
    // For each open brace, whether it interpolates into a string.
    let (mut code, mut tokens, mut braces) = (Token::lex(source), Vec::new(), Vec::new());
    while let Some(item) = code.next() {
        let token = checked(source, item)?;
        let resumes_string = match token {
            Token::UnclosedComment => return Err("a comment is not closed".to_owned()),
            Token::Symbol("{") => {
                braces.push(false);
                false
            }
            Token::Symbol("}") => braces.pop() == Some(true),
            _ => token == Token::Quote,
        };
        tokens.push(token);
        if resumes_string {
            let mut quoted = code.morph();
            if string(source, &mut quoted, &mut tokens)? {
                braces.push(true);
            }
            code = quoted.morph();
        }
    }
    if braces.contains(&true) { Err("a string is not closed".to_owned()) } else { Ok(tokens) }
}

/// Takes the pieces of a string up to its end or to an interpolation, and tells whether it is the latter.
fn string<'h>(
    source: &str,
    quoted: &mut Tokens<'h, Quoted<'h>>,
    tokens: &mut Vec<Token<'h>>,
) -> Result<bool, String> {
    for item in quoted {
        let piece = checked(source, item)?;
        tokens.push(match piece {
            Quoted::Text(text) => Token::Text(text),
            Quoted::Interpolation => Token::Symbol("{"),
            Quoted::End => Token::Quote,
        });
        if !matches!(piece, Quoted::Text(_)) {
            return Ok(matches!(piece, Quoted::Interpolation));
        }
    }
    Err("a string is not closed".to_owned())
}

fn checked<T>(source: &str, (token, range): (Result<T, ParseError>, Range<usize>)) -> Result<T, String> {
    token.map_err(|error| match error {
        ParseError::NoMatch => format!("unexpected {:?} at byte {}", &source[range.clone()], range.start),
        _ => error.to_string(),
    })
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1).unwrap_or_else(|| SAMPLE.into());
    match tokenize(&argument.to_string_lossy()) {
        Ok(tokens) => {
            tokens.iter().for_each(|token| println!("{token:?}"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("tokenizer: {error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn tokens_have_their_kinds_and_values() {
    use Token::*;
    assert_eq!(
        tokenize("let letter<=1.5 /* a /* b */ c */ 7 // d").unwrap(),
        [Keyword("let"), Name("letter"), Symbol("<="), Real(1.5), Integer(7)]
    );
    assert_eq!(tokenize("a # b").unwrap_err(), r##"unexpected "#" at byte 2"##);
    assert!(tokenize("99999999999999999999").unwrap_err().contains("Token::Integer"));
    assert_eq!(tokenize("/* /* */").unwrap_err(), "a comment is not closed");
}

#[test]
fn strings_nest_through_interpolations() {
    use Token::*;
    let [open, close] = [|| Symbol("{"), || Symbol("}")];
    assert_eq!(
        tokenize(r#""a {{"b"}}\" ""#).unwrap(),
        [
            Quote,
            Text("a "),
            open(),
            open(),
            Quote,
            Text("b"),
            Quote,
            close(),
            close(),
            Text("\""),
            Text(" "),
            Quote
        ]
    );
    for unclosed in [r#""a"#, r#""{a"#, r#""{a}"#] {
        assert_eq!(tokenize(unclosed).unwrap_err(), "a string is not closed");
    }
}
