//! Look-around through the macros and derives.

use static_regex::{FromRegex, Lexer, Regex, bytes, regex, regex_set};

const PASSWORD: Regex = regex!("^(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(?=.*[^A-Za-z0-9]).{8,}$");
const _: () = assert!(PASSWORD.const_is_match("Passw0rd!") && !PASSWORD.const_is_match("Password!"));

#[test]
fn searches_and_replacements() {
    assert!(PASSWORD.is_match("Passw0rd!") && !PASSWORD.is_match("Pw0rd!"));
    assert!(regex!(r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#).split(r#"a,"b,c",d"#).eq(["a", r#""b,c""#, "d"]));
    assert_eq!(regex!(r"(?<=[0-9])(?=(?:[0-9]{3})+$)").replace_all("1234567", ","), "1,234,567");
    assert_eq!(&regex!(r"(?<=Title:\s+)(?<word>\w+)").captures("Title:  Emma").unwrap()["word"], "Emma");
    assert_eq!(regex!("(?<=ab)c").find_at("abc", 2).unwrap().range(), 2..3);
    assert_eq!(regex!("(a)(?!bc)(b)").static_captures_len(), Some(3));
    assert!(regex!("[(?=]+(?x) (?! a b )").is_full_match("=?("));
}

#[test]
fn bytes_that_are_not_utf8() {
    let starts = |regex: bytes::Regex, text| Vec::from_iter(regex.find_iter(text).map(|m| m.start()));
    assert_eq!(starts(bytes::regex!(r"(?-u)(?<=\xFF+\x00)a"), b"a\xFF\xFF\0a\0a"), [4]);
    assert_eq!(starts(bytes::regex!(r"a(?!\w)"), b"a\xC3\xA9 a\xC3"), [4]);
    assert_eq!(starts(bytes::regex!(r"(?<!\w)"), b"\xC3\xA9\xFF"), [0, 1, 3]);
}

#[test]
fn more_looks_at_one_character_than_an_assertion_can_tell_apart() {
    let regex = regex!("0(?=a)|1(?=b)|2(?=c)|3(?=d)|4(?=e)|5(?=f)|6(?=g)|7(?=h)|8(?!i)");
    assert!(regex.find_iter("0a 7h 7a 8i 8").map(|m| m.start()).eq([0, 3, 12]));
    assert!(regex.stream().feed(b"7h8i").eq([1]));
}

#[test]
fn streams_follow_look_behind() {
    let mut stream = regex!(r"(?<=Title:\s+)\w(?!\w)").stream();
    assert_eq!(stream.feed(b"a Title: ").count() + stream.feed(b" x").count(), 0);
    assert!(stream.feed(b".").eq([11]));
}

#[test]
#[should_panic(expected = "use `match_stream`")]
fn a_stream_cannot_look_far_ahead() {
    let _ = regex!("a(?=bc)").stream();
}

#[test]
fn sets() {
    let set = regex_set!["ab(?!cd)", "ab", "(?<=b)c", "(?<!^a+b)cd"];
    assert!(set.matches("abcd").iter().eq([1, 2]));
    assert!(set.find_iter("abcd ab cd").map(|(member, m)| (member, m.start())).eq([
        (1, 0),
        (2, 2),
        (0, 5),
        (3, 8)
    ]));
}

/// Alone, neither member needs an oracle. Joined, they are spelled in bytes, and `\w` is then several units.
#[test]
fn a_set_that_needs_oracles_only_as_a_whole() {
    let set = bytes::regex_set!["^$", r"foo(?!\w)"];
    assert_eq!(set.find(b"foo").map(|(member, _)| member), Some(1));
    assert!(set.find_iter(b"foo food foo").map(|(member, m)| (member, m.start())).eq([(1, 0), (1, 9)]));
}

#[derive(Lexer, FromRegex, Debug, PartialEq)]
enum Token<'h> {
    #[regex(r"([0-9]+)\.(?!\.|[a-z]+\()([0-9]*)")]
    Float(u32, &'h str),
    #[regex("([0-9]+)")]
    Integer(u32),
    #[regex(r"\.\.?")]
    Dots,
    #[regex(r"([a-z]+)(?=\()")]
    Call(&'h str),
    #[regex("[() ]")]
    Other,
}

#[test]
fn derives() {
    use Token::*;
    let (text, expected) = (
        "1.5 2..3 4.max(",
        [Float(1, "5"), Other, Integer(2), Dots, Integer(3), Other, Integer(4), Dots, Call("max"), Other],
    );
    assert_eq!(Vec::from_iter(Token::lex(text).map(|(token, _)| token.unwrap())), expected);
    assert_eq!(Vec::from_iter(Token::parse_iter(text).map(Result::unwrap)), expected);
    assert_eq!(Token::parse("7."), Ok(Float(7, "")));
}
