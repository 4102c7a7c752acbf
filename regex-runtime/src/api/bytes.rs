//! The same types for `&[u8]`, which need not be UTF-8.

use super::ParseError;
use super::lexeme::LexerRules;

pub use super::groups::{CaptureLocations, CaptureNames};
pub use super::replace::bytes::NoExpand;
#[cfg(feature = "alloc")]
pub use super::replace::vec::{Replacer, ReplacerRef};
pub use super::set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};

/// [`Regex`](crate::Regex) for bytes, made by `bytes::regex!`.
///
/// ```
/// use static_regex::bytes::{Regex, regex};
///
/// static MARKER: Regex = regex!(r"(?-u)\xFF\x00+");
/// assert!(MARKER.is_match(b"\x01\xFF\x00"));
/// ```
pub type Regex<const N: usize = 15> = super::Regex<N, [u8]>;

/// [`Match`](crate::Match) for bytes.
///
/// ```
/// # use static_regex::bytes::{Match, regex};
/// let found: Match = regex!("[a-z]+").find(b"\xFFabc").unwrap();
/// assert_eq!(found.as_bytes(), b"abc");
/// ```
pub type Match<'h> = super::Match<'h, [u8]>;

/// [`Matches`](crate::Matches) for bytes.
///
/// ```
/// # use static_regex::bytes::{Matches, regex};
/// let words: Matches = regex!("[a-z]+").find_iter(b"ab\xFFc");
/// assert_eq!(words.count(), 2);
/// ```
pub type Matches<'r, 'h> = super::Matches<'r, 'h, [u8]>;

/// [`Captures`](crate::Captures) for bytes.
///
/// ```
/// # use static_regex::bytes::{Captures, regex};
/// let caps: Captures = regex!("(?-u)<(.)>").captures(b"<\xFF>").unwrap();
/// assert_eq!(&caps[1], b"\xFF");
/// ```
pub type Captures<'h, const N: usize = 15> = super::Captures<'h, N, [u8]>;

/// [`CaptureMatches`](crate::CaptureMatches) for bytes.
///
/// ```
/// # use static_regex::bytes::{CaptureMatches, regex};
/// let mut pairs: CaptureMatches = regex!("(.)=(.)").captures_iter(b"a=1 b=2");
/// assert_eq!(&pairs.nth(1).unwrap()[2], b"2");
/// ```
pub type CaptureMatches<'r, 'h, const N: usize = 15> = super::CaptureMatches<'r, 'h, N, [u8]>;

/// [`SubCaptureMatches`](crate::SubCaptureMatches) for bytes.
///
/// ```
/// # use static_regex::bytes::{SubCaptureMatches, regex};
/// let caps = regex!("(a)(b)?").captures(b"a").unwrap();
/// let groups: SubCaptureMatches = caps.iter();
/// assert_eq!(groups.flatten().count(), 2);
/// ```
pub type SubCaptureMatches<'c, 'h, const N: usize = 15> = super::SubCaptureMatches<'c, 'h, N, [u8]>;

/// [`Split`](crate::Split) for bytes.
///
/// ```
/// # use static_regex::bytes::{Split, regex};
/// let names: Split = regex!(r"\x00").split(b"a\0b");
/// assert!(names.eq([b"a", b"b"]));
/// ```
pub type Split<'r, 'h> = super::Split<'r, 'h, [u8]>;

/// [`SplitN`](crate::SplitN) for bytes.
///
/// ```
/// # use static_regex::bytes::{SplitN, regex};
/// let parts: SplitN = regex!("=").splitn(b"a=b=c", 2);
/// assert_eq!(parts.last().unwrap(), b"b=c");
/// ```
pub type SplitN<'r, 'h> = super::SplitN<'r, 'h, [u8]>;

/// [`RegexSet`](crate::RegexSet) for bytes, made by `bytes::regex_set!`.
///
/// ```
/// use static_regex::bytes::{RegexSet, regex_set};
///
/// static IMAGES: RegexSet = regex_set![r"(?-u)^\x89PNG", "^GIF8"];
/// assert!(IMAGES.matches(b"GIF89a").matched(1));
/// ```
pub type RegexSet<const W: usize = 4> = super::RegexSet<W, [u8]>;

/// [`SetFindIter`](crate::SetFindIter) for bytes.
///
/// ```
/// # use static_regex::bytes::{SetFindIter, regex_set};
/// let mut found: SetFindIter = regex_set!["a", r"(?-u)\xFF"].find_iter(b"-\xFF");
/// assert_eq!(found.next().map(|(index, at)| (index, at.start())), Some((1, 1)));
/// ```
pub type SetFindIter<'h> = super::SetFindIter<'h, [u8]>;

/// [`MatchStream`](crate::MatchStream) for bytes.
///
/// ```
/// # use static_regex::bytes::{MatchStream, regex};
/// let mut buffer = [0; 16];
/// let mut frames: MatchStream = regex!(r"(?-u)\x02.*?\x03").match_stream(&mut buffer);
/// frames.feed(b"\x02\xFF", |_| unreachable!());
/// ```
pub type MatchStream<'b, const N: usize = 15> = super::MatchStream<'b, N, [u8]>;

/// [`OwnedMatchStream`](crate::OwnedMatchStream) for bytes.
///
/// ```
/// # use static_regex::bytes::{OwnedMatchStream, regex};
/// let mut frames: OwnedMatchStream<16> = regex!(r"(?-u)\x02.*?\x03").owned_match_stream();
/// frames.feed(b"\x02\xFF", |_| unreachable!());
/// ```
pub type OwnedMatchStream<const BYTES: usize, const N: usize = 15> = super::OwnedMatchStream<BYTES, N, [u8]>;

/// [`Event`](crate::Event) for bytes.
///
/// ```
/// # use static_regex::bytes::{Event, regex};
/// regex!("a").match_stream(&mut []).feed(b"\xFF", |event: Event| assert!(matches!(event, Event::Gap(b"\xFF"))));
/// ```
pub type Event<'a, const N: usize = 15> = super::Event<'a, N, [u8]>;

/// [`StreamMatch`](crate::StreamMatch) for bytes.
///
/// ```
/// # use static_regex::bytes::{Event, StreamMatch, regex};
/// let is_marked = |found: StreamMatch| &found.captures()[1] == b"\xFF";
/// regex!("(?-u)<(.)>").match_stream(&mut []).feed(b"<\xFF>", |event| {
///     let Event::Match(found) = event else { panic!() };
///     assert!(is_marked(found));
/// });
/// ```
pub type StreamMatch<'a, const N: usize = 15> = super::StreamMatch<'a, N, [u8]>;

/// [`FromRegex`](crate::FromRegex) for bytes. The derive macro of the same name implements it.
///
/// ```
/// use static_regex::bytes::FromRegex;
///
/// #[derive(FromRegex)]
/// #[regex(r"(?-u)([0-9]+),(.*)")]
/// struct Entry<'h>(u8, &'h [u8]);
///
/// let Entry(slot, name) = Entry::parse(b"7,Ren\xE9").unwrap();
/// assert_eq!((slot, name), (7, &b"Ren\xE9"[..]));
/// ```
pub trait FromRegex<'h>: Sized {
    /// Reads the whole of `text` as one value.
    ///
    /// # Errors
    ///
    /// If the pattern does not match the whole text, or a field does not convert.
    ///
    /// ```
    /// # use static_regex::bytes::{FromRegex, ParseError};
    /// #[derive(FromRegex)]
    /// #[regex("(?-u)<(.*)>")]
    /// struct Name<'h>(&'h str);
    ///
    /// assert_eq!(Name::parse(b"<Rene>").unwrap().0, "Rene");
    /// assert!(matches!(Name::parse(b"<Ren\xE9>"), Err(ParseError::Field { start: 1, end: 5, .. })));
    /// ```
    fn parse(text: &'h [u8]) -> Result<Self, ParseError>;

    /// Reads a value from each match in `text`, from left to right.
    ///
    /// ```
    /// # use static_regex::bytes::FromRegex;
    /// #[derive(FromRegex)]
    /// #[regex("([0-9]+)%")]
    /// struct Percent(u8);
    ///
    /// assert!(Percent::parse_iter(b"15%\xFF20%").flatten().map(|p| p.0).eq([15, 20]));
    /// ```
    fn parse_iter(text: &'h [u8]) -> ParseIter<'h, Self>;
}

/// [`ParseIter`](crate::ParseIter) for bytes.
///
/// ```
/// # use static_regex::bytes::{FromRegex, ParseIter};
/// # #[derive(FromRegex)]
/// # #[regex("([0-9]+)")]
/// # struct Byte(u8);
/// let bytes: ParseIter<Byte> = Byte::parse_iter(b"1\xFF256");
/// assert!(bytes.map(|byte| byte.is_ok()).eq([true, false]));
/// ```
pub type ParseIter<'h, T> = super::ParseIter<'h, T, [u8]>;

/// [`Lexer`](crate::Lexer) for bytes. Only the derive macro of the same name implements it.
pub trait Lexer<'h>: LexerRules<'h, [u8]> {
    /// Splits all of `text` into tokens, as [`Lexer::lex`](crate::Lexer::lex) does.
    ///
    /// A byte that begins no token gives [`ParseError::NoMatch`]. If it begins a valid character, that one error
    /// covers the character, but ends early where a token begins at another of its bytes.
    ///
    /// ```
    /// use static_regex::bytes::{Lexer, ParseError};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("([0-9]+)")]
    ///     Number(u64),
    /// }
    ///
    /// let mut tokens = Token::lex(b"12\xFF\xC3\xA9");
    /// assert_eq!(tokens.next(), Some((Ok(Token::Number(12)), 0..2)));
    /// assert_eq!(tokens.next(), Some((Err(ParseError::NoMatch), 2..3)));
    /// assert_eq!(tokens.next(), Some((Err(ParseError::NoMatch), 3..5)));
    /// ```
    #[inline]
    fn lex(text: &'h [u8]) -> Tokens<'h, Self> {
        Tokens::new(text)
    }
}

/// [`Scan`](crate::Scan) for bytes.
///
/// ```
/// # use static_regex::bytes::{Lexer, Scan};
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Frame<'h> {
///     #[regex(r"(?s-u)\x02.", action = payload)]
///     Data(&'h [u8]),
///     Short,
/// }
///
/// fn payload<'h>(scan: &mut Scan<'h>) -> Option<Frame<'h>> {
///     let Some(data) = scan.remainder().get(..scan.slice()[1].into()) else { return Some(Frame::Short) };
///     scan.bump(data.len());
///     Some(Frame::Data(data))
/// }
///
/// assert_eq!(Frame::lex(b"\x02\x01\xFF").next(), Some((Ok(Frame::Data(b"\xFF")), 0..3)));
/// ```
pub type Scan<'h, S = ()> = super::Scan<'h, S, [u8]>;

/// [`Tokens`](crate::Tokens) for bytes.
///
/// ```
/// # use static_regex::bytes::{Lexer, Tokens};
/// # #[derive(Lexer)]
/// # enum Token { #[regex(r"(?-u)\xFF")] Mark }
/// let tokens: Tokens<Token> = Token::lex(b"\xFF\xFF");
/// assert_eq!(tokens.count(), 2);
/// ```
pub type Tokens<'h, T> = super::Tokens<'h, T, [u8]>;
