//! `bytes::FromRegex` and `bytes::Lexer`.

use std::ops::Range;

use static_regex::bytes::{FromRegex, Lexer, ParseError};
use static_regex::piece;

fn refused<T>(result: Result<T, ParseError>) -> Option<(&'static str, Range<usize>)> {
    match result {
        Err(ParseError::Field { name, start, end, .. }) => Some((name, start..end)),
        _ => None,
    }
}

fn checksum(text: &[u8]) -> Result<u8, ()> {
    text.iter().copied().reduce(|sum, byte| sum ^ byte).ok_or(())
}

#[derive(FromRegex, Debug, PartialEq)]
#[regex("(?-u)(?<raw>[^,]*),(?<name>[^,]*),(?<letter>[^,]*),(?<hex>[^,]*),(?<sum>[^,]*)")]
struct Fields<'h> {
    raw: &'h [u8],
    name: &'h str,
    letter: char,
    #[regex(radix = 16)]
    hex: u8,
    #[regex(with = checksum)]
    sum: u8,
}

#[test]
fn only_fields_that_need_a_string_refuse_invalid_text() {
    assert_eq!(
        Fields::parse(b"\xFF,\xC3\xA9,x,1f,\xF0\x01"),
        Ok(Fields { raw: b"\xFF", name: "é", letter: 'x', hex: 31, sum: 0xF1 })
    );
    assert_eq!(refused(Fields::parse(b",\xE9,x,1f,a")), Some(("name", 1..2)));
    assert_eq!(refused(Fields::parse(b",,\xE9,1f,a")), Some(("letter", 2..3)));
    assert_eq!(refused(Fields::parse(b",,x,\xE9,a")), Some(("hex", 4..5)));
    assert_eq!(refused(Fields::parse(b",,x,1,")), Some(("sum", 6..6)));
    assert_eq!(Fields::parse(b"\xFF"), Err(ParseError::NoMatch));
}

#[test]
fn optional_fields() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(?-u)(?:a(.))?(?:b(.))?(?:c(.))?(?:d(.))?(?:e(.))?")]
    struct Options<'h>(
        Option<&'h [u8]>,
        Option<&'h str>,
        Option<u8>,
        #[regex(radix = 16)] Option<u8>,
        #[regex(with = checksum)] Option<u8>,
    );

    assert_eq!(Options::parse(b""), Ok(Options(None, None, None, None, None)));
    assert_eq!(
        Options::parse(b"a\xFFbxc1dfe\xFF"),
        Ok(Options(Some(b"\xFF"), Some("x"), Some(1), Some(15), Some(255)))
    );
    assert_eq!(refused(Options::parse(b"b\xFF")), Some(("1", 1..2)));
}

#[test]
fn one_type_reads_both_kinds_of_text() {
    piece!(DIGITS = "[0-9]+");

    #[derive(FromRegex, Lexer, static_regex::FromRegex, static_regex::Lexer, Debug, PartialEq)]
    enum Word<'h, T> {
        #[regex(concat!("(", DIGITS!(), ")"))]
        Number(T),
        #[regex("([a-z]+)")]
        Name(&'h str),
    }

    assert_eq!(FromRegex::parse(b"12"), Ok(Word::Number(12u8)));
    assert_eq!(static_regex::FromRegex::parse("12"), Ok(Word::Number(12u8)));
    assert_eq!(Lexer::lex(b"ab").next(), Some((Ok(Word::<u8>::Name("ab")), 0..2)));
    assert_eq!(static_regex::Lexer::lex("ab").next(), Some((Ok(Word::<u8>::Name("ab")), 0..2)));
}

#[test]
fn an_enum_of_many_variants_finds_matches_inside_characters() {
    macro_rules! many {
        ($($name:ident $pattern:literal)*) => {
            #[derive(FromRegex, Debug, PartialEq)]
            enum Reply<'h> {
                #[regex(r"(?-u)\xA9")]
                Sign,
                #[regex(r"(?-u)<([^,>]*),([^>]*)>")]
                Pair(&'h [u8], &'h str),
                $(#[regex($pattern)] $name,)*
            }
        };
    }
    many!(A "a" B "b" C "c" D "d" E "e" F "f" G "g" H "h" I "i" J "j" K "k" L "l" M "m" N "n" O "o" P "p");

    assert_eq!(Reply::parse(b"<\xFF,x>"), Ok(Reply::Pair(b"\xFF", "x")));
    assert_eq!(refused(Reply::parse(b"<,\xFF>")), Some(("1", 2..3)));
    assert_eq!(Reply::parse(b"\xFF"), Err(ParseError::NoMatch));
    let replies = Vec::from_iter(Reply::parse_iter(b"\xFFa\xC3\xA9<,>p").flatten());
    assert_eq!(replies, [Reply::A, Reply::Sign, Reply::Pair(b"", ""), Reply::P]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"(?-u) |\xAD")]
enum Token<'h> {
    #[regex(r"(?-u)\xC4")]
    Lead,
    #[regex(r"(?-u)\xAA\x55")]
    Sync,
    #[regex(r"(\p{Greek}+)")]
    Greek(&'h [u8]),
    #[regex(r"(?-u)([a-c]+?)([a-c]*)\b")]
    AsciiBoundary(&'h [u8], &'h [u8]),
    #[regex(r"([x-z]+?)([x-z]*)\B")]
    InsideWord(&'h str, &'h str),
}

fn lex(text: &[u8]) -> Vec<(Option<Token<'_>>, Range<usize>)> {
    Token::lex(text).map(|(token, range)| (token.ok(), range)).collect()
}

#[test]
fn an_error_covers_a_valid_character_or_a_byte() {
    assert_eq!(lex("é€😀".as_bytes()), [(None, 0..2), (None, 2..5), (None, 5..9)]);
    assert_eq!(lex(b"\xE2\x82 \xFF\x80"), [(None, 0..1), (None, 1..2), (None, 3..4), (None, 4..5)]);
    let long = "€".repeat(200);
    assert_eq!(lex(long.as_bytes()), Vec::from_iter((0..200).map(|at| (None, 3 * at..3 * at + 3))));
}

#[test]
fn a_token_may_begin_or_end_inside_a_character() {
    assert_eq!(lex(b"\xC4\x80"), [(Some(Token::Lead), 0..1), (None, 1..2)]);
    assert_eq!(lex(b"\xC3\xAA\x55"), [(None, 0..1), (Some(Token::Sync), 1..3)]);
    assert_eq!(lex(b"\xE2\xAD\x80"), [(None, 0..1), (None, 2..3)]);
    assert_eq!(lex(b"\xCE\xB1\xCE"), [(Some(Token::Greek("α".as_bytes())), 0..2), (None, 2..3)]);
}

#[test]
fn the_groups_of_a_token_see_what_follows_it() {
    for text in [&b"abc"[..], b"abc\xFF", "abcé".as_bytes()] {
        assert_eq!(lex(text)[0], (Some(Token::AsciiBoundary(b"a", b"bc")), 0..3));
    }
    assert_eq!(lex("xyzé".as_bytes())[0], (Some(Token::InsideWord("x", "yz")), 0..3));
    assert_eq!(lex("xyz€".as_bytes())[0], (Some(Token::InsideWord("x", "y")), 0..2));
}

#[test]
fn a_lexer_with_look_around() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Marked<'h> {
        #[regex(r"(?-u)(a+)(b*)(?=\xFF\xFE)")]
        Run(&'h [u8], &'h [u8]),
    }

    let tokens = Vec::from_iter(Marked::lex(b"aab\xFF\xFE\xC3\xA9").map(|(token, at)| (token.ok(), at)));
    assert_eq!(tokens, [(Some(Marked::Run(b"aa", b"b")), 0..3), (None, 3..4), (None, 4..5), (None, 5..7)]);
}
