//! One warning for each pattern, in every macro. They are denied here, as only a failed build is recorded.
#![deny(deprecated)]

use static_regex::{FromRegex, Lexer, assert_subset, bytes, piece, regex, regex_set};

piece!(DIGITS = "[0-9]++");

assert_subset!("a", "a?+");
bytes::assert_equivalent!("a++", "a+");

#[derive(FromRegex)]
#[regex("([0-9]{1,3}+)")]
struct Number(u32);

#[derive(FromRegex)]
enum Nested {
    #[regex("a")]
    Plain,
    #[regex(r"\((?:[^()]|(?R))*\)")]
    Recursive,
}

#[derive(Lexer)]
#[lexer(skip = r"(?s)/\*.*?\*/")]
enum Token {
    #[regex("'[^']*?'")]
    Stops,
    #[regex("<.+?>")]
    RunsOn,
    #[regex(DIGITS!())]
    Possessive,
}

fn main() {
    regex!(r"[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+|\s+(?!\S)");
    regex!("(?:ab)*+");
    regex!("a+?+");
    regex!("(?:(?R)|a)b");
    regex!(r"\((?:[^()]++|(?R))*\)");
    regex!("a" | "b" + "c*+");
    regex!(concat!("x", DIGITS!()));
    regex_set!["a", "b{2}+"];
    regex_set![include_lines!("../files/possessive.txt")];
    bytes::regex!("a{2,}+");
    bytes::regex_set!["a(?R)"];

    regex!(r"(?R)^(?:a+)+\++[*+]+\p{L}+.*?$");
}
