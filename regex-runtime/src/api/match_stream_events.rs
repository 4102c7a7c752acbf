//! The events of a stream of matches.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::captures::Captures;
use super::groups::Groups;
use super::haystack::Haystack;
use crate::search::{Found, Piece};

/// The next part of the input of a [`MatchStream`](crate::MatchStream). Every byte is in exactly one event, in order.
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

/// A match in the input of a [`MatchStream`](crate::MatchStream).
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
    found: &'a Found<'a>,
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
        self.found.start..self.found.start + self.found.bytes.len() as u64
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
        self.found.bytes
    }

    /// Its groups, which each call works out. Their offsets count from the start of the match. A group of a look-around
    /// that reaches outside the match is `None`.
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
        Captures::of_whole(T::pick(self.as_bytes(), self.found.string), *self.groups, |slots| {
            self.found.grouper.fill(self.found.bytes, slots);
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
        self.found.string
    }
}

impl<const N: usize, T: Haystack + ?Sized> fmt::Debug for StreamMatch<'_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}/", self.range())?;
        T::pick(self.as_bytes(), self.found.string).quote(f)
    }
}

impl Groups {
    #[inline(always)]
    pub(super) fn event<'a, const N: usize, T: ?Sized>(&'a self, piece: Piece<'a>) -> Event<'a, N, T> {
        match piece {
            Piece::Gap(bytes) => Event::Gap(bytes),
            Piece::Overflow(bytes) => Event::Overflow(bytes),
            Piece::Match(found) => Event::Match(StreamMatch { groups: self, found, haystack: PhantomData }),
        }
    }
}
