//! `#[derive(Lexer)]`, and `FromRegex` enums of so many variants that they have a tokenizer too.

use static_regex::{FromRegex, Lexer, ParseError};

#[derive(Lexer, FromRegex, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+|//.*")]
enum Token<'h> {
    #[regex("let")]
    Let,
    #[regex(r"([a-z]\w*)")]
    Name(&'h str),
    #[regex("([0-9]+)")]
    Number(u8),
    #[regex(r"(?<whole>[0-9]+)\.(?<part>[0-9]+)(?:e(?<power>[0-9]))?")]
    Real { whole: u8, part: &'h str, power: Option<u8> },
    #[regex("«([^»]*)»")]
    Quote(&'h str),
    #[regex(r"\.")]
    Dot,
    #[regex("/")]
    Slash,
    #[regex("//!")]
    Doc,
}

fn lex<'h, T: Lexer<'h>>(text: &'h str) -> Vec<T> {
    T::lex(text).map(|(token, _)| token.unwrap()).collect()
}

#[test]
fn the_longest_match_wins_and_then_the_first_variant() {
    use Token::*;
    assert_eq!(lex::<Token>("let letters lét"), [Let, Name("letters"), Name("lét")]);
    assert_eq!(lex::<Token>("1.x"), [Number(1), Dot, Name("x")]);
    assert_eq!(lex::<Token>(""), []);
}

#[test]
fn skip_ranks_after_the_variants() {
    assert_eq!(lex::<Token>("/ //!\n//! longer\n"), [Token::Slash, Token::Doc]);
}

#[test]
fn fields_take_their_groups() {
    let real = |power| Token::Real { whole: 12, part: "50", power };
    assert_eq!(lex::<Token>("12.50 12.50e3«é»"), [real(None), real(Some(3)), Token::Quote("é")]);
}

#[test]
fn lexing_goes_on_after_an_error() {
    let mut tokens = Token::lex("— 256«x");
    assert_eq!(tokens.next(), Some((Err(ParseError::NoMatch), 0..3)));
    let (error, range) = tokens.next().unwrap();
    assert!(matches!(error, Err(ParseError::Field { owner: "Token::Number", start: 4, end: 7, .. })));
    assert_eq!(range, 4..7);
    assert!(tokens.clone().eq([(Err(ParseError::NoMatch), 7..9), (Ok(Token::Name("x")), 9..10)]));
    assert_eq!((tokens.nth(2), tokens.next()), (None, None));
}

#[test]
#[expect(deprecated, reason = "the lazy repeat runs on")]
fn groups_cover_the_whole_token_and_see_the_text_around_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = "[ é]")]
    enum Piece<'h> {
        #[regex("(a|ab)(c*?)")]
        Lazy(&'h str, &'h str),
        #[regex(r"\B(x)|(x)$|(x)\b|(x)")]
        X(Option<char>, Option<char>, Option<char>, Option<char>),
    }
    use Piece::*;
    let x = Some('x');
    let expected = [
        Lazy("ab", "cc"),
        X(x, None, None, None),
        X(None, None, x, None),
        X(None, None, None, x),
        X(None, x, None, None),
    ];
    assert_eq!(lex::<Piece>("abccx x xé x"), expected);
}

#[test]
fn a_lexer_can_be_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    #[regex(crate = ::static_regex)]
    enum Item<T> {
        #[regex("([0-9]+),?")]
        Value(T),
    }
    assert_eq!(lex::<Item<u16>>("1,300"), [Item::Value(1), Item::Value(300)]);
}

#[test]
fn parse_iter_takes_the_first_variant_and_parse_the_first_that_fits() {
    use Token::*;
    let tokens: Vec<_> = Token::parse_iter("letters — 1.5 «é»").flatten().collect();
    assert_eq!(tokens, [Let, Name("ters"), Number(1), Dot, Number(5), Quote("é")]);
    assert_eq!(Token::parse("letters"), Ok(Name("letters")));
    assert_eq!(Token::parse("1.5"), Ok(Real { whole: 1, part: "5", power: None }));
    for text in ["", "?", "let ", "1."] {
        assert_eq!(Token::parse(text), Err(ParseError::NoMatch), "{text:?}");
    }
}

#[test]
fn an_enum_of_rare_or_empty_matches_is_searched_for() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Reply<'h> {
        #[regex("OK")]
        Ok,
        #[regex("OKAY")]
        Okay,
        #[regex("RING")]
        Ring,
        #[regex("BUSY")]
        Busy,
        #[regex("CONNECT")]
        Connect,
        #[regex("DELAYED")]
        Delayed,
        #[regex("ABORTED")]
        Aborted,
        #[regex("NO ANSWER")]
        NoAnswer,
        #[regex("NO DIALTONE")]
        NoDialtone,
        #[regex("NO CARRIER")]
        NoCarrier,
        #[regex(r"\+CSQ: ([0-9]+),([0-9]+)")]
        Signal(u8, u8),
        #[regex("ERROR(?:: (.+))?")]
        Error(Option<&'h str>),
        #[regex("(?m)^$")]
        Blank,
    }
    use Reply::*;
    let replies: Vec<_> = Reply::parse_iter("OKAY é\n\n+CSQ: 17,9 ERROR: é\n").flatten().collect();
    assert_eq!(replies, [Ok, Blank, Signal(17, 9), Error(Some("é")), Blank]);
    assert_eq!(["OKAY", "", "x"].map(|text| Reply::parse(text).ok()), [Some(Okay), Some(Blank), None]);
}
