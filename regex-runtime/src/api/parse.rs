//! Typed parsing: the trait that `#[derive(FromRegex)]` implements, and its results.

use core::fmt;
use core::iter::FusedIterator;

use crate::engine::failures::LinearMemory;
use crate::format::FAILURE_CELLS;
use crate::search::{CaptureSpans, TokenRun};

/// A type that is read from text by a pattern. `'h` is the text that `&str` fields borrow from.
///
/// The derive macro of the same name implements it.
///
/// ```
/// use static_regex::FromRegex;
///
/// #[derive(FromRegex)]
/// #[regex("(?<name>[a-z]+)(?::(?<port>[0-9]+))?")]
/// struct Host<'h> {
///     name: &'h str,
///     port: Option<u16>,
/// }
///
/// let host = Host::parse("gate:8080").unwrap();
/// assert_eq!((host.name, host.port), ("gate", Some(8080)));
/// ```
pub trait FromRegex<'h>: Sized {
    /// Reads the whole of `text` as one value.
    ///
    /// # Errors
    ///
    /// If the pattern does not match the whole text, or a field does not convert.
    ///
    /// ```
    /// # use static_regex::{FromRegex, ParseError};
    /// #[derive(FromRegex, Debug, PartialEq)]
    /// #[regex("([0-9]+)%")]
    /// struct Percent(u8);
    ///
    /// assert_eq!(Percent::parse("15%"), Ok(Percent(15)));
    /// assert_eq!(Percent::parse("15% off"), Err(ParseError::NoMatch));
    /// ```
    fn parse(text: &'h str) -> Result<Self, ParseError>;

    /// Reads a value from each match in `text`, from left to right.
    ///
    /// ```
    /// # use static_regex::FromRegex;
    /// #[derive(FromRegex)]
    /// #[regex("([0-9]+)%")]
    /// struct Percent(u8);
    ///
    /// assert!(Percent::parse_iter("15% or 20%").flatten().map(|p| p.0).eq([15, 20]));
    /// ```
    fn parse_iter(text: &'h str) -> ParseIter<'h, Self>;
}

/// Why [`FromRegex`] or a [`Lexer`](crate::Lexer) gave no value.
///
/// ```
/// # use static_regex::{FromRegex, ParseError};
/// #[derive(FromRegex)]
/// #[regex("(?<level>[0-9]+)")]
/// struct Volume { level: u8 }
///
/// assert!(matches!(Volume::parse("loud"), Err(ParseError::NoMatch)));
/// assert!(matches!(Volume::parse("300"), Err(ParseError::Field { name: "level", .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseError {
    /// The pattern does not match the whole text, or no token begins at this character.
    NoMatch,
    /// The pattern matched, but a field's conversion refused the text of its group. Among bytes, so does a field
    /// that needs a string where the text is not UTF-8. A list refuses its group for a wrong count or a bad element.
    #[non_exhaustive]
    Field {
        /// The struct or variant, as in `Date` or `Reply::Signal`.
        owner: &'static str,
        /// The field's name, or its index in a tuple.
        name: &'static str,
        /// The offset at which the refused text starts.
        start: usize,
        /// The offset at which it ends.
        end: usize,
    },
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("no match: the text does not fit the pattern"),
            Self::Field { owner, name, start, end } => {
                write!(f, "field `{name}` of `{owner}` did not convert from bytes {start}..{end}")
            }
        }
    }
}

impl core::error::Error for ParseError {}

/// Finds the next match and converts it. As a function it keeps the number of groups, which sizes
/// its scratch, out of the iterator's type.
type Step<'h, S, T, H> = fn(&mut S, &'h H) -> Option<Result<T, ParseError>>;

/// The offset of the next token, and what the scans before it have left.
type Tokenizing = (usize, TokenRun<LinearMemory<FAILURE_CELLS, FAILURE_CELLS>>);

/// Where the matches come from.
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
enum Source<'h, T, H: ?Sized> {
    Search(CaptureSpans<'h>, Step<'h, CaptureSpans<'h>, T, H>),
    Tokenizer(Tokenizing, Step<'h, Tokenizing, T, H>),
}

/// The iterator of [`FromRegex::parse_iter`]. It goes on after a field that does not convert.
///
/// ```
/// # use static_regex::FromRegex;
/// #[derive(FromRegex)]
/// #[regex("([0-9]+)")]
/// struct Byte(u8);
///
/// assert!(Byte::parse_iter("1 256 3").map(|byte| byte.is_ok()).eq([true, false, true]));
/// ```
pub struct ParseIter<'h, T, H: ?Sized = str> {
    text: &'h H,
    source: Source<'h, T, H>,
}

impl<'h, T, H: ?Sized> ParseIter<'h, T, H> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn new(text: &'h H, spans: CaptureSpans<'h>, step: Step<'h, CaptureSpans<'h>, T, H>) -> Self {
        Self { text, source: Source::Search(spans, step) }
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn of_tokens(text: &'h H, step: Step<'h, Tokenizing, T, H>) -> Self {
        Self { text, source: Source::Tokenizer((0, TokenRun::NEW), step) }
    }
}

impl<T, H: ?Sized> Iterator for ParseIter<'_, T, H> {
    type Item = Result<T, ParseError>;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.source {
            Source::Search(spans, step) => step(spans, self.text),
            Source::Tokenizer(tokens, step) => step(tokens, self.text),
        }
    }
}

impl<T, H: ?Sized> FusedIterator for ParseIter<'_, T, H> {}

impl<T, H: ?Sized> Clone for ParseIter<'_, T, H> {
    fn clone(&self) -> Self {
        match &self.source {
            Source::Search(spans, step) => Self::new(self.text, spans.clone(), *step),
            Source::Tokenizer(tokens, step) => {
                Self { text: self.text, source: Source::Tokenizer(tokens.clone(), *step) }
            }
        }
    }
}

impl<T, H: ?Sized> fmt::Debug for ParseIter<'_, T, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseIter").finish_non_exhaustive()
    }
}
