//! The options of the derives, none of which changes an answer.

use static_regex::{FromRegex, Lexer, ParseError, ParseIter};

macro_rules! with_optimize {
    ($test:ident, $goal:ident) => {
        #[test]
        fn $test() {
            #[derive(FromRegex, Debug, PartialEq)]
            #[regex(r"(\w+)=([0-9]+)", optimize = $goal)]
            struct Setting<'h>(&'h str, u8);

            #[derive(FromRegex, Lexer, Debug, PartialEq)]
            #[regex(optimize = $goal)]
            #[lexer(skip = " +", optimize = $goal)]
            enum Token<'h> {
                #[regex("([0-9]+):([0-9]+)")]
                Time(u8, u8),
                #[regex(r"(\w+)")]
                Word(&'h str),
            }

            assert_eq!(Setting::parse("größe=3"), Ok(Setting("größe", 3)));
            assert_eq!(Token::parse("9:30"), Ok(Token::Time(9, 30)));
            let text = "früh 9:30 ".repeat(20);
            let expected = || (0..20).flat_map(|_| [Ok(Token::Word("früh")), Ok(Token::Time(9, 30))]);
            assert!(Token::lex(&text).map(|token| token.0).eq(expected()));
            assert!(Token::parse_iter(&text).eq(expected()));
        }
    };
}

with_optimize!(optimize_for_size, size);
with_optimize!(optimize_for_speed, speed);

#[test]
fn a_hand_written_impl_needs_no_word_of_the_text_type() {
    struct Never;

    impl<'h> FromRegex<'h> for Never {
        fn parse(_: &'h str) -> Result<Self, ParseError> {
            Err(ParseError::NoMatch)
        }

        fn parse_iter(_: &'h str) -> ParseIter<'h, Self> {
            unimplemented!()
        }
    }

    assert!(Never::parse("").is_err());
}
