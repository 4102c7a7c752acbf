//! What the action of a lexer's rule is given.

use core::fmt;
use core::ops::Range;

use super::haystack::Haystack;
use crate::span::Span;

/// A lexer at the token that an `action` is to make. `S` is the lexer's `state`.
///
/// ```
/// use static_regex::{Lexer, Scan};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'h> {
///     #[regex("r#*\"", action = raw_string)]
///     Raw(&'h str),
///     Unclosed,
/// }
///
/// fn raw_string<'h>(scan: &mut Scan<'h>) -> Option<Token<'h>> {
///     let (close, rest) = (format!("\"{}", "#".repeat(scan.slice().len() - 2)), scan.remainder());
///     let Some(len) = rest.find(&close) else { return Some(Token::Unclosed) };
///     scan.bump(len + close.len());
///     Some(Token::Raw(&rest[..len]))
/// }
///
/// assert_eq!(Token::lex(r##"r#"a"b"#"##).next(), Some((Ok(Token::Raw("a\"b")), 0..8)));
/// ```
pub struct Scan<'h, S = (), H: ?Sized = str> {
    pub(super) text: &'h H,
    pub(super) token: Span,
    pub(super) state: S,
}

impl<'h, S, H: Haystack + ?Sized> Scan<'h, S, H> {
    /// The text of the token so far: the match, and what has been bumped.
    ///
    /// ```
    /// # use static_regex::{Lexer, Scan};
    /// # #[derive(Lexer)] enum Token { #[regex("[a-z]+", action = word)] Word(usize) }
    /// fn word(scan: &mut Scan<'_>) -> Option<Token> {
    ///     Some(Token::Word(scan.slice().len()))
    /// }
    /// # assert!(matches!(Token::lex("abc").next(), Some((Ok(Token::Word(3)), _))));
    /// ```
    #[inline]
    pub fn slice(&self) -> &'h H {
        self.text.slice(self.token.start, self.token.end)
    }

    /// The offsets of the token so far.
    ///
    /// ```
    /// # use static_regex::{Lexer, Scan};
    /// # #[derive(Lexer)] #[lexer(skip = " ")] enum Token { #[token("@", action = mark)] Mark(usize) }
    /// fn mark(scan: &mut Scan<'_>) -> Option<Token> {
    ///     Some(Token::Mark(scan.range().start))
    /// }
    /// # assert!(matches!(Token::lex("  @").next(), Some((Ok(Token::Mark(2)), _))));
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.token.start..self.token.end
    }

    /// The text after the token so far.
    ///
    /// ```
    /// # use static_regex::{Lexer, Scan};
    /// # #[derive(Lexer)] enum Token { #[regex("[a-z]+", action = name)] Name, Call }
    /// fn name(scan: &mut Scan<'_>) -> Option<Token> {
    ///     Some(if scan.remainder().starts_with('(') { Token::Call } else { Token::Name })
    /// }
    /// # assert!(matches!(Token::lex("f(").next(), Some((Ok(Token::Call), _))));
    /// ```
    #[inline]
    pub fn remainder(&self) -> &'h H {
        self.text.tail(self.token.end)
    }

    /// Adds the next `bytes` bytes to the token.
    ///
    /// # Panics
    ///
    /// If that is past the end of the text, or inside a character of a `&str`.
    ///
    /// ```
    /// # use static_regex::{Lexer, Scan};
    /// # #[derive(Lexer)] enum Token { #[token("__END__", action = ignore_the_rest)] End }
    /// fn ignore_the_rest(scan: &mut Scan<'_>) -> Option<Token> {
    ///     scan.bump(scan.remainder().len());
    ///     None
    /// }
    /// # assert!(Token::lex("__END__ ?").next().is_none());
    /// ```
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let rest = self.remainder();
        assert!(bytes <= rest.raw().len(), "`bump` goes past the end of the text");
        assert!(rest.checked_slice(0, bytes).is_some(), "`bump` ends inside a character");
        self.token.end += bytes;
    }

    /// The lexer's state.
    ///
    /// ```
    /// # use static_regex::{Lexer, Scan};
    /// # #[derive(Lexer)] #[lexer(state = u32)] enum Token { #[token("\n", action = count_line)] Newline }
    /// fn count_line(scan: &mut Scan<'_, u32>) -> Option<Token> {
    ///     *scan.state() += 1;
    ///     None
    /// }
    /// # let mut tokens = Token::lex("\n\n");
    /// # assert!(tokens.next().is_none() && *tokens.state() == 2);
    /// ```
    #[inline]
    pub fn state(&mut self) -> &mut S {
        &mut self.state
    }
}

impl<S, H: Haystack + ?Sized> fmt::Debug for Scan<'_, S, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").field("range", &self.range()).finish_non_exhaustive()
    }
}
