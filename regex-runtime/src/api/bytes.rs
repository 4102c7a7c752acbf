//! The same types for `&[u8]`, which need not be UTF-8.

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
