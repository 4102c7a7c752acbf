//! Lexing: the trait that `#[derive(Lexer)]` implements, and its iterator.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::ParseError;
use super::haystack::Haystack;
use super::lexeme::{Lexeme, LexerRules};
use crate::search::TokenSource;

/// An enum of the tokens that a text is split into. `'h` is the text that `&str` fields borrow from.
///
/// Only the derive macro of the same name implements it.
pub trait Lexer<'h>: LexerRules<'h> {
    /// Splits all of `text` into tokens, and gives each with its range of bytes.
    ///
    /// At each offset the longest match wins, and among equals the first variant. A character that begins
    /// no token gives [`ParseError::NoMatch`], and a field that does not convert [`ParseError::Field`].
    /// Lexing goes on after either. A whole run takes time linear in the text, and never allocates.
    ///
    /// ```
    /// use static_regex::{Lexer, ParseError};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip = " +")]
    /// enum Token {
    ///     #[regex("([0-9]+)")]
    ///     Number(u64),
    /// }
    ///
    /// let mut tokens = Token::lex("12 ?");
    /// assert_eq!(tokens.next(), Some((Ok(Token::Number(12)), 0..2)));
    /// assert_eq!(tokens.next(), Some((Err(ParseError::NoMatch), 3..4)));
    /// ```
    #[inline]
    fn lex(text: &'h str) -> Tokens<'h, Self> {
        Tokens::new(text)
    }
}

/// The iterator of [`Lexer::lex`].
///
/// ```
/// # use static_regex::{Lexer, Tokens};
/// # #[derive(Lexer)]
/// # #[lexer(skip = " +")]
/// # enum Token { #[regex("([0-9]+)")] Number(u64) }
/// struct Parser<'h> {
///     tokens: std::iter::Peekable<Tokens<'h, Token>>,
/// }
///
/// let mut parser = Parser { tokens: Token::lex("12 7").peekable() };
/// assert!(matches!(parser.tokens.peek(), Some((Ok(Token::Number(12)), _))));
/// ```
pub struct Tokens<'h, T: LexerRules<'h, H>, H: ?Sized = str> {
    text: &'h H,
    spans: T::Spans,
}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> Tokens<'h, T, H> {
    #[inline]
    pub(super) fn new(text: &'h H) -> Self {
        Self { text, spans: T::Spans::new(T::TOKENIZER, text) }
    }
}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> Iterator for Tokens<'h, T, H> {
    type Item = (Result<T, ParseError>, Range<usize>);

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.spans.next()?;
        let value = T::from_lexeme(Lexeme::new(self.text, token), self.spans.oracles());
        let is_stray_byte = !H::IS_STR && matches!(value, Err(ParseError::NoMatch));
        let end = if is_stray_byte { self.spans.take_rest_of_character(token) } else { token.span.end };
        Some((value, token.span.start..end))
    }
}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> FusedIterator for Tokens<'h, T, H> {}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> Clone for Tokens<'h, T, H> {
    fn clone(&self) -> Self {
        Self { text: self.text, spans: self.spans.clone() }
    }
}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> fmt::Debug for Tokens<'h, T, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").finish_non_exhaustive()
    }
}
