//! `#[derive(FromRegex)]`.

use std::error::Error;
use std::net::Ipv4Addr;

use static_regex::{FromRegex, ParseError};

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?:-(?<day>[0-9]+))?")]
struct Date<'h> {
    day: Option<u8>,
    year: u16,
    month: &'h str,
}

#[derive(FromRegex, Debug, PartialEq)]
enum Reply<'h> {
    #[regex("OK")]
    Ok,
    #[regex(r"\+CSQ: ([0-9]+),([0-9]+)")]
    Signal(u8, u8),
    #[regex("(?i)error(?: (?<text>.+))?")]
    Error { text: Option<&'h str> },
    #[regex("(?<text>[A-Z]+)")]
    Other { text: String },
}

#[test]
fn named_fields_take_their_groups() {
    assert_eq!(Date::parse("2026-12"), Ok(Date { year: 2026, month: "12", day: None }));
    assert_eq!(Date::parse("2026-12-21").unwrap().day, Some(21));
}

#[test]
fn the_whole_text_must_match() {
    for text in ["", " 2026-12", "2026-12 ", "2026-12\n", "2026-12-"] {
        assert_eq!(Date::parse(text), Err(ParseError::NoMatch), "{text:?}");
    }

    #[derive(FromRegex)]
    #[regex("(a|ab)(.*?)")]
    struct Lazy<'h>(&'h str, &'h str);
    let Lazy(first, rest) = Lazy::parse("abc").unwrap();
    assert_eq!((first, rest), ("a", "bc"));
}

#[test]
fn an_error_names_the_field_and_its_text() {
    let error = Date::parse("2026-12-999").unwrap_err();
    assert!(matches!(error, ParseError::Field { owner: "Date", name: "day", start: 8, end: 11, .. }));

    let error: Box<dyn Error> = Reply::parse("+CSQ: 1,256").unwrap_err().into();
    assert_eq!(error.to_string(), "field `1` of `Reply::Signal` did not convert from bytes 8..11");
}

#[test]
fn the_first_variant_that_matches_in_full_wins() {
    assert_eq!(Reply::parse("OK"), Ok(Reply::Ok));
    assert_eq!(Reply::parse("OKAY"), Ok(Reply::Other { text: "OKAY".into() }));
    assert_eq!(Reply::parse("+CSQ: 17,99"), Ok(Reply::Signal(17, 99)));
    assert_eq!(Reply::parse("ERROR"), Ok(Reply::Error { text: None }));
    assert_eq!(Reply::parse("Error 5"), Ok(Reply::Error { text: Some("5") }));
    // The flag of one variant does not reach the next.
    assert_eq!(Reply::parse("ring"), Err(ParseError::NoMatch));
}

#[test]
fn parse_iter_goes_on_after_a_bad_field() {
    let days: Vec<_> =
        Date::parse_iter("2026-01-02, 2026-01-300 or 2027-03").map(|date| date.map(|d| d.day)).collect();
    assert!(matches!(days[..], [Ok(Some(2)), Err(ParseError::Field { start: 20, .. }), Ok(None)]));

    let replies: Vec<_> = Reply::parse_iter("\r\n+CSQ: 1,2\r\nOK\r\n").flatten().collect();
    assert_eq!(replies, [Reply::Signal(1, 2), Reply::Ok]);
}

#[test]
fn tuple_and_unit_types() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(?<ip>[0-9.]+)(?::([0-9]+))?(/)?")]
    struct Address(Ipv4Addr, core::option::Option<u16>);

    #[derive(FromRegex)]
    #[regex("(yes|y)")]
    struct Yes;

    #[derive(FromRegex, Debug, PartialEq)]
    enum Only {
        #[regex("(.)")]
        One(char),
    }

    assert_eq!(Address::parse("127.0.0.1:80/"), Ok(Address(Ipv4Addr::LOCALHOST, Some(80))));
    assert!(Yes::parse("y").is_ok() && Yes::parse("n").is_err());
    assert_eq!(Only::parse("é"), Ok(Only::One('é')));
}

#[test]
fn a_group_that_repeats_or_is_empty_is_not_optional() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(?:([0-9]),)+(x*)")]
    struct Last<'h>(u8, &'h str);

    assert_eq!(Last::parse("1,2,"), Ok(Last(2, "")));
}

#[test]
fn generics_and_lifetimes() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(.)(.)=([0-9]+)(?:,(.+))?")]
    struct Pair<'text, 'b: 'text, T: Copy, U = f32, const N: usize = 1>(&'text str, &'b str, T, Option<U>)
    where
        U: Clone;

    #[derive(FromRegex)]
    #[regex("(.+)")]
    struct Forever(&'static str);

    fn owned<T: for<'h> FromRegex<'h>>(text: &str) -> Option<T> {
        T::parse(&text.to_lowercase()).ok()
    }

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("x(.+)")]
    struct Tagged<T>(T);

    assert_eq!(Pair::<u8>::parse("ab=1,0.5"), Ok(Pair("a", "b", 1, Some(0.5))));
    assert_eq!(Forever::parse("a").unwrap().0, "a");
    assert_eq!(owned("XTRUE"), Some(Tagged(true)));
}

#[test]
fn raw_identifiers_lose_their_prefix() {
    #[derive(FromRegex, Debug)]
    #[regex("(?<type>.+)")]
    struct Item {
        r#type: u8,
    }
    assert_eq!(Item::parse("7").unwrap().r#type, 7);
    assert!(matches!(Item::parse("x"), Err(ParseError::Field { name: "type", .. })));
}

#[test]
fn a_macro_can_declare_the_type() {
    macro_rules! declare {
        ($name:ident<$lifetime:lifetime>, $pattern:expr, $($field:ident: $ty:ty),*) => {
            #[derive(FromRegex)]
            #[regex(concat!("<", $pattern, ">"))]
            struct $name<$lifetime> { $($field: $ty),* }
        };
    }
    declare!(Tag<'a>, "(?<name>[a-z]+)(?<level>[0-9])?", name: &'a str, level: Option<u8>);

    let tag = Tag::parse("<h1>").unwrap();
    assert_eq!((tag.name, tag.level), ("h", Some(1)));
}
