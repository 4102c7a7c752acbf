//! `radix` and `with` on the fields of both derives.

use std::borrow::Cow;

use static_regex::{FromRegex, Lexer, ParseError};

fn unescape(text: &str) -> Result<Cow<'_, str>, ()> {
    match text {
        "bad" => Err(()),
        _ if text.contains('_') => Ok(text.replace('_', " ").into()),
        _ => Ok(text.into()),
    }
}

#[test]
fn a_struct_converts_its_fields() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("0x(?<n>[0-9a-f]+)(?:/(?<mask>[01]+))?(?: (?<label>[a-z_]+))?")]
    struct Register<'h> {
        #[regex(radix = 16)]
        n: u8,
        #[regex(radix = 2)]
        mask: Option<i64>,
        #[regex(with = unescape)]
        label: Option<Cow<'h, str>>,
    }
    assert_eq!(Register::parse("0x10"), Ok(Register { n: 16, mask: None, label: None }));
    let full = Register { n: 255, mask: Some(5), label: Some("a b".into()) };
    assert_eq!(Register::parse_iter("at 0xff/101 a_b").next(), Some(Ok(full)));
    assert!(matches!(Register::parse("0x100"), Err(ParseError::Field { name: "n", start: 2, end: 5, .. })));
    assert!(matches!(Register::parse("0x1 bad"), Err(ParseError::Field { name: "label", start: 4, .. })));
}

#[test]
fn a_function_needs_no_from_str() {
    fn default<T: Default, E>(_: &str) -> Result<T, E> {
        Ok(T::default())
    }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(a)(b)")]
    struct Both<T: Default>(#[regex(with = default::<T, ()>)] T, #[regex(with = "Self::name")] &'static str);
    impl<T: Default> Both<T> {
        fn name(_: &str) -> Result<&'static str, ()> {
            Ok("bee")
        }
    }
    assert_eq!(Both::parse(&String::from("ab")), Ok(Both((), "bee")));
}

#[test]
fn tokenizers_convert_their_fields() {
    fn trimmed(text: &str) -> Result<&str, ()> {
        Ok(text.trim_matches('\''))
    }
    // With this many variants, `FromRegex` too has a tokenizer.
    #[derive(Lexer, FromRegex, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Token<'h> {
        #[regex("#([0-9a-f]+)(?:/([0-7]+))?")] Number(#[regex(radix = 16)] u8, #[regex(radix = 8)] Option<u8>),
        #[regex("('[a-z]*')")] Quoted(#[regex(with = trimmed)] &'h str),
        #[regex("([a-z_]+)")] Name(#[regex(with = unescape)] Cow<'h, str>),
        #[regex("<")] Less,
        #[regex(">")] Greater,
        #[regex("=")] Equal,
        #[regex(",")] Comma,
        #[regex(";")] Semicolon,
    }
    let text = "#10/10'a'b_c";
    let expected = [Ok(Token::Number(16, Some(8))), Ok(Token::Quoted("a")), Ok(Token::Name("b c".into()))];
    assert_eq!(Token::lex(text).map(|token| token.0).collect::<Vec<_>>(), expected);
    assert_eq!(Token::parse_iter(text).collect::<Vec<_>>(), expected);
    assert!(matches!(Token::parse("#100"), Err(ParseError::Field { owner: "Token::Number", .. })));
    assert!(matches!(Token::lex("bad").next(), Some((Err(ParseError::Field { .. }), _))));
}
