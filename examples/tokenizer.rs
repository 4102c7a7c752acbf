//! Splits source text into typed tokens with one derived enum.
//!
//! ```text
//! cargo run --example tokenizer -- 'let área = 3.14 * r * r; // a circle'
//! ```

use std::process::ExitCode;

use static_regex::FromRegex;

/// At each position the first variant that matches wins, so keywords come before names.
#[derive(FromRegex, Debug, PartialEq)]
enum Token<'h> {
    #[regex(r"\s+|//.*")]
    Blank,
    #[regex(r"(let|if|else|while)\b")]
    Keyword(&'h str),
    #[regex(r"([\p{L}_]\w*)")]
    Name(&'h str),
    #[regex(r"([0-9]+\.[0-9]+)")]
    Real(f64),
    #[regex("([0-9]+)")]
    Integer(u64),
    #[regex(r#""((?:[^"\\]|\\.)*)""#)]
    Text(&'h str),
    #[regex("([=!<>]=?|[-+*/(){};,])")]
    Symbol(&'h str),
    /// `parse_iter` steps over what no variant matches. This makes sure that there is no such text.
    #[regex("(.)")]
    Stray(char),
}

const SAMPLE: &str = r#"let letters = 26; if área >= 1.5 { say("a \"big\" one") } // done"#;

fn tokenize(source: &str) -> Result<Vec<Token<'_>>, String> {
    let tokens = Token::parse_iter(source).filter_map(|token| match token {
        Ok(Token::Blank) => None,
        Ok(Token::Stray(c)) => Some(Err(format!("unexpected {c:?}"))),
        other => Some(other.map_err(|error| error.to_string())),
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
    assert_eq!(tokenize("a # b").unwrap_err(), "unexpected '#'");
    assert!(tokenize("99999999999999999999").unwrap_err().contains("Token::Integer"));
}
