//! Lexers with literal tokens, actions, state and modes.

use static_regex::{Lexer, ParseError, Scan, bytes, piece};

piece!(ARROW = "->");

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " +", skip = "#.*")]
#[lexer(state = Vec<&'h str>)]
enum Token<'h> {
    #[token("+")]
    #[token("plus")]
    #[regex("a+nd")]
    Plus,
    #[token(ARROW!())]
    Arrow,
    #[token("(*", action = comment)]
    Comment,
    #[regex("[a-z]+")]
    Name(&'h str),
    #[regex("0x([0-9a-f]+)")]
    #[regex("[0-9][0-9a-f]*")]
    Number(#[regex(radix = 16)] u8),
    Unclosed(usize),
}

/// Keeps each comment in the state.
fn comment<'h>(scan: &mut Scan<'h, Vec<&'h str>>) -> Option<Token<'h>> {
    let Some(len) = scan.remainder().find("*)") else { return Some(Token::Unclosed(scan.range().start)) };
    scan.bump(len + 2);
    let comment = scan.slice();
    scan.state().push(comment);
    None
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(state = u8)]
enum Suffix<'h> {
    #[regex(r"\B[a-zé]+")]
    Joined(&'h str),
    #[regex("(?<=us )[a-z]+")]
    AfterPlus(&'h str),
}

#[test]
fn a_variant_may_have_several_patterns_or_none() {
    use Token::*;
    let tokens = Vec::from_iter(Token::lex("+ plus aand plush -> 0x1f 1f # no\n").map(|(token, _)| token));
    let expected = [Plus, Plus, Plus, Name("plush"), Arrow, Number(31), Number(31)].map(Ok);
    assert_eq!(tokens, [&expected[..], &[Err(ParseError::NoMatch)]].concat());
}

#[test]
fn an_action_skips_or_makes_any_variant() {
    let mut tokens = Token::lex("(* é *) a (* b");
    assert_eq!(tokens.next(), Some((Ok(Token::Name("a")), 9..10)));
    assert_eq!(tokens.state(), &["(* é *)"]);
    assert_eq!(tokens.next(), Some((Ok(Token::Unclosed(11)), 11..13)));
    assert_eq!((tokens.offset(), tokens.remainder()), (13, " b"));
}

#[test]
fn a_clone_has_a_state_of_its_own() {
    let mut tokens = Token::lex("(* 1 *) a (* 2 *) ");
    tokens.next();
    let mut ahead = tokens.clone();
    assert_eq!((ahead.next(), ahead.state().len(), ahead.remainder()), (None, 2, ""));
    assert_eq!((tokens.state().len(), tokens.offset()), (1, 9));
}

#[test]
fn another_lexer_sees_the_text_before_it() {
    let mut tokens = Token::lex("(**) 1xé plus b");
    tokens.next();
    let mut suffix = tokens.morph::<Suffix>();
    assert_eq!((suffix.next(), *suffix.state()), (Some((Ok(Suffix::Joined("xé")), 6..9)), 0));
    let mut tokens = suffix.morph::<Token>();
    assert_eq!((tokens.next(), tokens.state().len()), (Some((Ok(Token::Plus), 10..14)), 0));
    tokens.bump(1);
    assert_eq!(tokens.morph().next(), Some((Ok(Suffix::AfterPlus("b")), 15..16)));
}

#[test]
#[should_panic = "inside a character"]
fn bump_does_not_split_a_character() {
    Token::lex("é").bump(1);
}

#[test]
#[should_panic = "past the end"]
fn bump_does_not_pass_the_end() {
    let mut tokens = Token::lex("a b");
    tokens.next();
    tokens.bump(usize::MAX);
}

#[test]
fn bytes_have_the_same() {
    #[derive(bytes::Lexer, Debug, PartialEq)]
    #[lexer(state = usize)]
    enum Frame<'h> {
        #[token(b"\xFF.")]
        #[token("é")]
        Mark,
        #[regex("[0-9]", action = payload)]
        Data(&'h [u8]),
    }
    #[derive(bytes::Lexer, Debug, PartialEq)]
    enum Rest<'h> {
        #[regex("(?s-u).+")]
        All(&'h [u8]),
    }
    fn payload<'h>(scan: &mut bytes::Scan<'h, usize>) -> Option<Frame<'h>> {
        let data = scan.remainder().get(..usize::from(scan.slice()[0] - b'0'))?;
        scan.bump(data.len());
        *scan.state() += data.len();
        Some(Frame::Data(data))
    }

    let mut frames = <Frame as bytes::Lexer>::lex(b"\xFF.\xC3\xA91\xC3\xA9");
    let expected = [(Ok(Frame::Mark), 0..2), (Ok(Frame::Mark), 2..4), (Ok(Frame::Data(b"\xC3")), 4..6)];
    assert!(frames.by_ref().take(3).eq(expected) && *frames.state() == 1);
    assert_eq!(frames.morph().next(), Some((Ok(Rest::All(b"\xA9")), 6..7)));
}

#[test]
fn an_action_may_be_a_function_of_the_enum() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'h> {
        #[token("#", action = Self::rest)]
        Comment(&'h str),
    }
    impl<'h> Token<'h> {
        fn rest(scan: &mut Scan<'h>) -> Option<Self> {
            let rest = scan.remainder();
            scan.bump(rest.len());
            Some(Self::Comment(rest))
        }
    }
    assert!(Token::lex("#note").eq([(Ok(Token::Comment("note")), 0..5)]));
}
