//! Splits source text into typed tokens with a derived lexer.
//!
//! ```text
//! cargo run --example tokenizer -- 'let área = 3.14 * r * r; // a circle'
//! ```

use std::process::ExitCode;

use static_regex::{Lexer, ParseError};

/// The longest match wins, so `letter` is a name. Among equals the first variant does, so `let` is a keyword.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s+|//.*")]
enum Token<'h> {
    #[regex("(let|if|else|while)")]
    Keyword(&'h str),
    #[regex(r"([\p{L}_]\w*)")]
    Name(&'h str),
    #[regex("([0-9]+)")]
    Integer(u64),
    #[regex(r"([0-9]+\.[0-9]+)")]
    Real(f64),
    #[regex(r#""((?:[^"\\]|\\.)*)""#)]
    Text(&'h str),
    #[regex("([=!<>]=?|[-+*/(){};,])")]
    Symbol(&'h str),
}

const SAMPLE: &str = r#"let letters = 26; if área >= 1.5 { say("a \"big\" one") } // done"#;

fn tokenize(source: &str) -> Result<Vec<Token<'_>>, String> {
    let tokens = Token::lex(source).map(|(token, range)| {
        token.map_err(|error| match error {
            ParseError::NoMatch => format!("unexpected {:?} at byte {}", &source[range.clone()], range.start),
            _ => error.to_string(),
        })
    });
    tokens.collect()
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
        tokenize(r#"let letter<=1.5 7 "a\"" // c"#).unwrap(),
        [Keyword("let"), Name("letter"), Symbol("<="), Real(1.5), Integer(7), Text(r#"a\""#)]
    );
    assert_eq!(tokenize("a # b").unwrap_err(), r##"unexpected "#" at byte 2"##);
    assert!(tokenize("99999999999999999999").unwrap_err().contains("Token::Integer"));
}
