//! Whole matches in input that arrives in pieces, and the events that report them.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::captures::Captures;
use super::groups::Groups;
use super::haystack::Haystack;
use crate::format::Program;
use crate::search::{CapturePlan, Grouper, Piece, Pieces, Strategies};
use crate::span::Span;

/// A search for matches and their groups in input that arrives in pieces, from
/// [`Regex::match_stream`](crate::Regex::match_stream).
///
/// However the input is cut, the matches are those of `captures_iter` on the whole of it, as long as the
/// undecided text fits the buffer. That is the text from the first offset at which a match may yet start, with
/// the character that decides it and, for a pattern with assertions, up to four bytes before it.
///
/// The input need not be UTF-8. A `str` pattern matches no invalid byte.
///
/// ```
/// use static_regex::{Event, regex};
///
/// let (mut buffer, mut values) = ([0; 128], Vec::new());
/// let mut pairs = regex!(r"(\w+)=(\w+)").match_stream(&mut buffer);
/// for chunk in ["mode=fa", "st size", "=9 "] {
///     pairs.feed(chunk.as_bytes(), |event| {
///         if let Event::Match(found) = event {
///             values.push(found.captures()[2].to_owned());
///         }
///     });
/// }
/// assert_eq!(values, ["fast", "9"]);
/// ```
pub struct MatchStream<'b, const N: usize = 15, T: ?Sized = str> {
    pieces: Pieces<'b, N>,
    groups: Groups,
    haystack: PhantomData<fn(&T)>,
}

impl<'b, const N: usize, T: Haystack + ?Sized> MatchStream<'b, N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn new(program: &Program, groups: Groups, buffer: &'b mut [u8]) -> Self {
        let tracking = program.match_stream;
        Self {
            pieces: Pieces::new(
                Strategies { tracking, matches: CapturePlan::of(program), is_str: T::IS_STR },
                buffer,
            ),
            groups,
            haystack: PhantomData,
        }
    }

    /// Takes the next piece of input, and calls `on_event` with all that it decides.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// let (mut buffer, mut ends) = ([0; 16], Vec::new());
    /// let mut replies = regex!("OK\r\n").match_stream(&mut buffer);
    /// replies.feed(b"..O", |event| assert!(matches!(event, Event::Gap(b".."))));
    /// replies.feed(b"K\r\n", |event| ends.push(matches!(event, Event::Match(_))));
    /// assert_eq!(ends, [true]);
    /// ```
    #[inline]
    pub fn feed(&mut self, chunk: &[u8], mut on_event: impl FnMut(Event<'_, N, T>)) {
        self.pieces.feed(chunk, &mut |piece| on_event(self.groups.event(piece)));
    }

    /// Ends the input, and calls `on_event` with what was waiting for that. The next `feed` begins a new
    /// input, whose offsets count from 0.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// let (mut buffer, mut last) = ([0; 16], None);
    /// let mut numbers = regex!("[0-9]+").match_stream(&mut buffer);
    /// numbers.feed(b"room 42", |_| {});
    /// numbers.finish(|event| {
    ///     if let Event::Match(found) = event {
    ///         last = Some(found.range());
    ///     }
    /// });
    /// assert_eq!(last, Some(5..7));
    /// ```
    #[inline]
    pub fn finish(&mut self, mut on_event: impl FnMut(Event<'_, N, T>)) {
        self.pieces.finish(&mut |piece| on_event(self.groups.event(piece)));
    }
}

impl Groups {
    #[inline(always)]
    fn event<'a, const N: usize, T: ?Sized>(&'a self, piece: Piece<'a>) -> Event<'a, N, T> {
        match piece {
            Piece::Gap(bytes) => Event::Gap(bytes),
            Piece::Overflow(bytes) => Event::Overflow(bytes),
            Piece::Match { text, span, base, string, grouper } => Event::Match(StreamMatch {
                groups: self,
                text,
                span,
                base,
                string,
                grouper,
                haystack: PhantomData,
            }),
        }
    }
}

impl<const N: usize, T: ?Sized> fmt::Debug for MatchStream<'_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatchStream").finish_non_exhaustive()
    }
}

/// The next part of the input of a [`MatchStream`]. Every byte is in exactly one event, in order.
///
/// ```
/// # use static_regex::{Event, regex};
/// let (mut buffer, mut output) = ([0; 16], Vec::new());
/// regex!("[0-9]+").match_stream(&mut buffer).feed(b"pin 1234.", |event| match event {
///     Event::Gap(bytes) => output.extend(bytes),
///     _ => output.push(b'#'),
/// });
/// assert_eq!(output, b"pin #.");
/// ```
#[non_exhaustive]
pub enum Event<'a, const N: usize = 15, T: ?Sized = str> {
    /// A match.
    Match(StreamMatch<'a, N, T>),
    /// Text between matches. One gap may come as several events, cut anywhere, even inside a character.
    Gap(&'a [u8]),
    /// Undecided text that the buffer could not keep. It may hold matches, or the beginning of one. The search
    /// starts afresh after it, as `captures_at` would.
    Overflow(&'a [u8]),
}

impl<const N: usize, T: Haystack + ?Sized> fmt::Debug for Event<'_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Match(found) => f.debug_tuple("Match").field(found).finish(),
            Self::Gap(bytes) => write!(f, "Gap(\"{}\")", bytes.escape_ascii()),
            Self::Overflow(bytes) => write!(f, "Overflow(\"{}\")", bytes.escape_ascii()),
        }
    }
}

/// A match in the input of a [`MatchStream`].
///
/// ```
/// # use static_regex::{Event, regex};
/// regex!("<(.)>").match_stream(&mut [0; 16]).feed("<é>".as_bytes(), |event| {
///     let Event::Match(found) = event else { panic!() };
///     assert_eq!((found.range(), found.as_str()), (0..4, "<é>"));
/// });
/// ```
pub struct StreamMatch<'a, const N: usize = 15, T: ?Sized = str> {
    groups: &'a Groups,
    /// The match with the text around it, which begins at the offset `base` of the input.
    text: &'a [u8],
    span: Span,
    base: u64,
    /// The match itself, for a `str` pattern.
    string: &'a str,
    grouper: &'a dyn Grouper,
    haystack: PhantomData<fn(&T)>,
}

impl<'a, const N: usize, T: Haystack + ?Sized> StreamMatch<'a, N, T> {
    /// Its offsets, counted from the start of the input.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// regex!("b").match_stream(&mut [0; 16]).feed(b"abc", |event| {
    ///     if let Event::Match(found) = event {
    ///         assert_eq!(found.range(), 1..2);
    ///     }
    /// });
    /// ```
    #[inline]
    pub fn range(&self) -> Range<u64> {
        self.base + self.span.start as u64..self.base + self.span.end as u64
    }

    /// The bytes that matched.
    ///
    /// ```
    /// # use static_regex::{Event, bytes::regex};
    /// regex!(r"(?-u)\xFF.").match_stream(&mut [0; 16]).feed(b"\xFF\x01", |event| {
    ///     assert!(matches!(event, Event::Match(found) if found.as_bytes() == b"\xFF\x01"));
    /// });
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'a [u8] {
        self.text.slice(self.span.start, self.span.end)
    }

    /// Its groups, which each call works out. Their offsets count from the start of the match.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// regex!("<(.)>").match_stream(&mut [0; 16]).feed(b"..<b>", |event| {
    ///     if let Event::Match(found) = event {
    ///         assert_eq!(found.captures().get(1).unwrap().range(), 1..2);
    ///     }
    /// });
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn captures(&self) -> Captures<'a, N, T> {
        Captures::of_whole(T::pick(self.as_bytes(), self.string), *self.groups, |slots| {
            self.grouper.fill_relative(self.span, slots);
        })
    }
}

impl<'a, const N: usize> StreamMatch<'a, N, str> {
    /// The text that matched.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// regex!(".+").match_stream(&mut [0; 16]).feed(b"ab\xFF", |event| {
    ///     if let Event::Match(found) = event {
    ///         assert_eq!(found.as_str(), "ab");
    ///     }
    /// });
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'a str {
        self.string
    }
}

impl<const N: usize, T: Haystack + ?Sized> fmt::Debug for StreamMatch<'_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}/", self.range())?;
        T::pick(self.as_bytes(), self.string).quote(f)
    }
}
