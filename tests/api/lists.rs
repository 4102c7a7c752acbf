//! Fields with `split` and `each`, and the lone field that takes the whole match.

use std::collections::{BTreeMap, BTreeSet};

use static_regex::{FromRegex, Lexer, ParseError, bytes, piece};

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"\(([a-z]+) ([0-9]+)\)")]
struct Point<'h>(&'h str, u8);

#[derive(FromRegex, Debug, PartialEq)]
#[regex("(?<ids>[0-9a-f, ]*);(?<path>.*)")]
struct Shape<'h> {
    #[regex(split = ", *", radix = 16)]
    ids: Vec<u8>,
    #[regex(each)]
    path: [Option<Point<'h>>; 2],
}

/// The field that `result` has refused, and its text's offsets.
fn refused<T>(result: Result<T, ParseError>) -> Option<(&'static str, usize, usize)> {
    if let Err(ParseError::Field { name, start, end, .. }) = result { Some((name, start, end)) } else { None }
}

#[test]
fn elements_are_parts_or_matches() {
    let path = [Some(Point("a", 1)), None];
    assert_eq!(Shape::parse("a,  10,f;to (a 1)!"), Ok(Shape { ids: vec![10, 16, 15], path }));
    assert_eq!(Shape::parse(";"), Ok(Shape { ids: vec![], path: [None, None] }));
}

#[test]
fn a_bad_element_or_count_refuses_the_group() {
    assert_eq!(refused(Shape::parse("1,100;")), Some(("ids", 0, 5)));
    assert_eq!(refused(Shape::parse("1,;")), Some(("ids", 0, 2)));
    assert_eq!(refused(Shape::parse(";(a 256)")), Some(("path", 1, 8)));
    assert_eq!(refused(Shape::parse(";(a 1)(b 2)(c 3)")), Some(("path", 1, 16)));

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("[0-9.]*")]
    struct Address(#[regex(split = r"\.")] [u8; 4]);
    assert_eq!(Address::parse("10.0.0.1"), Ok(Address([10, 0, 0, 1])));
    for text in ["", "10.0.0", "10.0.0.1.2"] {
        assert_eq!(refused(Address::parse(text)), Some(("0", 0, text.len())));
    }
}

#[test]
fn any_collection_will_do() {
    type Bytes = Vec<u8>;
    piece!(COMMA = ",");
    fn pair(text: &str) -> Result<(&str, &str), ()> {
        text.split_once('=').ok_or(())
    }

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)(?:;(.*))?")]
    struct All<'h, T>(
        #[regex(split = COMMA!())] BTreeSet<&'h str>,
        #[regex(split = "&", with = pair)] BTreeMap<&'h str, &'h str>,
        #[regex(split = ",")] Bytes,
        #[regex(radix = 2, split = ",")] Bytes,
        #[regex(each)] Box<[Point<'h>]>,
        #[regex(split = ",")] Option<Vec<T>>,
    );

    let All(set, map, decimal, binary, points, last) =
        All::<i8>::parse("b,a,b;k=v&l=;10,11;10,11;(p 7);-1").unwrap();
    assert!(set.into_iter().eq(["a", "b"]) && map.into_iter().eq([("k", "v"), ("l", "")]));
    assert_eq!(
        (decimal, binary, &*points, last),
        (vec![10, 11], vec![2, 3], &[Point("p", 7)][..], Some(vec![-1]))
    );
    assert_eq!(All::<i8>::parse(";;;;").unwrap().5, None);
}

#[test]
fn lists_work_on_bytes_and_in_lexers() {
    #[derive(bytes::FromRegex, Debug, PartialEq)]
    #[regex("[0-9]")]
    struct Digit(u8);

    #[derive(bytes::FromRegex, Debug, PartialEq)]
    #[regex("(?-u)(.*);(.*);(.*)")]
    struct Row<'h>(
        #[regex(split = r"(?-u)\xFF")] Vec<&'h [u8]>,
        #[regex(split = ",")] [&'h str; 2],
        #[regex(each)] Vec<Digit>,
    );
    let parse = <Row as bytes::FromRegex>::parse;
    assert_eq!(parse(b"\xFE\xFFa;b,c;\xFF7"), Ok(Row(vec![b"\xFE", b"a"], ["b", "c"], vec![Digit(7)])));
    assert_eq!(refused(parse(b";b,\xFF;")), Some(("1", 1, 4)));

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("v([0-9.]+)")]
        Version(#[regex(split = r"\.")] [Option<u8>; 3]),
        #[token("!")]
        Bang,
    }
    assert!(
        Token::lex("v1.2!")
            .map(|(token, _)| token)
            .eq([Ok(Token::Version([Some(1), Some(2), None])), Ok(Token::Bang)])
    );
}

#[test]
fn a_lone_field_takes_the_whole_match() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Value<'h> {
        #[regex("(?x) [0-9]+ # digits")]
        Number(u8),
        #[regex("[a-z]+|-")]
        Word { text: &'h str },
    }
    assert_eq!(Value::parse("12"), Ok(Value::Number(12)));
    assert!(Value::parse_iter("ab 7").flatten().eq([Value::Word { text: "ab" }, Value::Number(7)]));
}

#[test]
fn a_type_that_is_only_written_like_a_list_goes_through_from_str() {
    #[derive(Debug, PartialEq)]
    struct Vec<T>(T);
    impl std::str::FromStr for Vec<usize> {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            Ok(Self(text.len()))
        }
    }

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(.*)")]
    struct Length(Vec<usize>);
    assert_eq!(Length::parse("abc"), Ok(Length(Vec(3))));
}

#[test]
fn a_generic_list_may_state_the_bound_of_its_elements() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("[0-9]")]
    struct Digit(u8);

    #[derive(FromRegex)]
    #[regex(".*")]
    struct All<T: for<'h> FromRegex<'h>>(#[regex(each)] Vec<T>);

    assert_eq!(All::<Digit>::parse("1 2").unwrap().0, [Digit(1), Digit(2)]);
}
