//! Lexing: the trait that `#[derive(Lexer)]` implements, and its iterator.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::ParseError;
use super::haystack::Haystack;
use super::lexeme::{Lexeme, LexerRules};
use super::scan::Scan;
use crate::engine::tokenizer::Token;
use crate::format::RuleId;
use crate::search::{Parking, TokenRun};
use crate::span::Span;

/// An enum of the tokens that a text is split into. `'h` is the text that `&str` fields borrow from.
///
/// Only the derive macro of the same name implements it.
pub trait Lexer<'h>: LexerRules<'h> {
    /// Splits all of `text` into tokens, and gives each with its range of bytes.
    ///
    /// At each offset the longest match wins, and among equals the first variant. A character that begins
    /// no token gives [`ParseError::NoMatch`], and a field that does not convert [`ParseError::Field`].
    /// Lexing goes on after either. A whole run takes time linear in the text, apart from what actions read.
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
    /// The end of its token is where the next one begins.
    scan: Scan<'h, T::State, H>,
    run: TokenRun<T::Memory>,
    parking: Option<Parking>,
}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> Tokens<'h, T, H> {
    #[inline]
    pub(super) fn new(text: &'h H) -> Self {
        Self::at(text, 0, TokenRun::NEW, None)
    }

    #[inline(always)]
    fn at(text: &'h H, at: usize, run: TokenRun<T::Memory>, parking: Option<Parking>) -> Self {
        Self {
            scan: Scan { text, token: Span { start: at, end: at }, state: T::State::default() },
            run,
            parking,
        }
    }

    /// The end of the last token, with what has been bumped. Once there is no further token, it is the end of the text.
    ///
    /// ```
    /// # use static_regex::Lexer;
    /// # #[derive(Lexer)] #[lexer(skip = " +")] enum Token { #[regex("[0-9]+")] Number(u64) }
    /// let mut tokens = Token::lex(" 12 7");
    /// tokens.next();
    /// assert_eq!(tokens.offset(), 3);
    /// ```
    #[inline]
    pub fn offset(&self) -> usize {
        self.scan.token.end
    }

    /// The text from [`offset`](Self::offset) on.
    ///
    /// ```
    /// # use static_regex::Lexer;
    /// # #[derive(Lexer)] #[lexer(skip = " +")] enum Token { #[regex("[0-9]+")] Number(u64) }
    /// let mut tokens = Token::lex("12 7");
    /// tokens.next();
    /// assert_eq!(tokens.remainder(), " 7");
    /// ```
    #[inline]
    pub fn remainder(&self) -> &'h H {
        self.scan.remainder()
    }

    /// Passes the next `bytes` bytes without lexing them.
    ///
    /// # Panics
    ///
    /// If that is past the end of the text, or inside a character of a `&str`.
    ///
    /// ```
    /// # use static_regex::Lexer;
    /// # #[derive(Lexer)] enum Token { #[regex("([0-9]+):")] Length(usize) }
    /// let mut tokens = Token::lex("3:abc0:");
    /// let Some((Ok(Token::Length(len)), _)) = tokens.next() else { panic!() };
    /// tokens.bump(len);
    /// assert_eq!(tokens.remainder(), "0:");
    /// ```
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        self.scan.bump(bytes);
    }

    /// The `state` that the lexer's actions share.
    ///
    /// ```
    /// # use static_regex::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(state = u32)]
    /// enum Token { #[token("\n")] Newline }
    ///
    /// let mut tokens = Token::lex("\n");
    /// *tokens.state() = 1;
    /// ```
    #[inline]
    pub fn state(&mut self) -> &mut T::State {
        &mut self.scan.state
    }

    /// The tokens of another lexer from [`offset`](Self::offset) on. Its assertions see the text before that, and its
    /// state starts as the default. A run stays linear if it returns by morphing too.
    ///
    /// ```
    /// # use static_regex::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Code { #[token("\"")] Quote }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Quoted<'h> { #[regex("[^\"]+")] Text(&'h str) }
    ///
    /// let mut code = Code::lex("\"a b\"");
    /// code.next();
    /// let mut quoted = code.morph::<Quoted>();
    /// assert_eq!(quoted.next(), Some((Ok(Quoted::Text("a b")), 1..4)));
    /// assert_eq!(quoted.morph::<Code>().next(), Some((Ok(Code::Quote), 4..5)));
    /// ```
    #[inline]
    #[must_use = "this lexer stays as it is"]
    pub fn morph<Other: LexerRules<'h, H>>(&self) -> Tokens<'h, Other, H> {
        if self.parking.is_none() && !self.run.has_learnt() {
            Tokens::at(self.scan.text, self.offset(), self.run.fresh(), None)
        } else {
            self.morph_remembering()
        }
    }

    #[cold]
    #[inline(never)]
    fn morph_remembering<Other: LexerRules<'h, H>>(&self) -> Tokens<'h, Other, H> {
        let (run, parking) = self.parking.clone().unwrap_or_default().switch(T::ID, &self.run, Other::ID);
        Tokens::at(self.scan.text, self.offset(), run, parking)
    }

    /// Moves `scan` to the next token that is not skipped, and gives its rule.
    #[inline]
    fn advance(&mut self) -> Option<RuleId> {
        let (text, mut at) = (self.scan.text.raw(), self.scan.token.end);
        loop {
            let Some(Token { rule, span }) = self.run.token(T::TOKENIZER, T::plain_token, text, at) else {
                self.scan.token.end = at;
                return None;
            };
            if !T::SKIPPED.contains(&rule.0) {
                self.scan.token = span;
                return Some(rule);
            }
            at = span.end;
        }
    }
}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> Iterator for Tokens<'h, T, H> {
    type Item = (Result<T, ParseError>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let token = Token { rule: self.advance()?, span: self.scan.token };
            let Self { scan, run, .. } = self;
            let Some(value) = T::from_lexeme(Lexeme::new(scan.text, token), run.memory(), scan) else {
                continue;
            };
            if !H::IS_STR && matches!(value, Err(ParseError::NoMatch)) {
                scan.token.end = run.end_of_character(T::TOKENIZER, scan.text.raw(), token);
            }
            return Some((value, token.span.start..scan.token.end));
        }
    }
}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> FusedIterator for Tokens<'h, T, H> {}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> Clone for Tokens<'h, T, H> {
    fn clone(&self) -> Self {
        let scan = Scan { state: self.scan.state.clone(), ..self.scan };
        Self { scan, run: self.run.clone(), parking: self.parking.clone() }
    }
}

impl<'h, T: LexerRules<'h, H>, H: Haystack + ?Sized> fmt::Debug for Tokens<'h, T, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("offset", &self.offset()).finish_non_exhaustive()
    }
}
