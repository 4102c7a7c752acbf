//! However a bad pattern is used, its own error is the only one.

use static_regex::{FromRegex, Regex, RegexSet, bytes, regex, regex_set};

static PLAIN: Regex = regex!("(a");
static LARGE: Regex<40> = regex!("(b");
const RAW: bytes::Regex = bytes::regex!("(c");
static SET: RegexSet = regex_set!["(d"];
const _: () = assert!(regex!("(e").const_is_match("e"));

#[derive(FromRegex)]
#[regex("(f")]
struct Word<'h, T>(&'h str, T);

fn main() {
    let words: Vec<_> = regex!("(g").find_iter("g").map(|m| m.as_str()).collect();
    let _ = (words, PLAIN.find(""), LARGE.find(""), RAW.find(b""), SET.len());
    let _ = Word::<u8>::parse("f").map(|word| (word.0, word.1));
    let _ = Word::<u8>::parse_iter("f").count();
}
