//! `Regex` and its searches.

use core::fmt;
use core::marker::PhantomData;

use super::captures::{CaptureMatches, Captures};
use super::groups::{CaptureLocations, CaptureNames, Groups};
use super::haystack::{Haystack, checked_start};
use super::match_stream::{MatchStream, OwnedMatchStream};
use super::matches::{Match, Matches};
use super::split::{Split, SplitN};
use crate::context::Search;
use crate::format::Program;
use crate::search::{CapturePlan, CaptureSpans, SpanPlan};
use crate::{Engine, MatchEnds, Stream};

/// A compiled pattern, made by `regex!`.
///
/// `N` is its capacity, which ordinary patterns can leave out: see the manual's page on limits. `T` is
/// `[u8]` in [`bytes::Regex`](crate::bytes::Regex), and is never written by hand.
///
/// All offsets count bytes. Of the matches that start leftmost, a search reports the one that the
/// pattern prefers, as the `regex` crate does.
///
/// ```
/// use static_regex::{Regex, regex};
///
/// static WORD: Regex = regex!(r"\w+");
/// assert_eq!(WORD.find_iter("to be or not").count(), 4);
/// ```
pub struct Regex<const N: usize = 15, T: ?Sized = str> {
    program: &'static Program,
    haystack: PhantomData<fn(&T)>,
}

impl<const N: usize, T: ?Sized> Regex<N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) const fn from_program(program: &'static Program) -> Self {
        Self { program, haystack: PhantomData }
    }
}

/// Searching.
impl<const N: usize, T: Haystack + ?Sized> Regex<N, T> {
    /// Whether the pattern matches anywhere in `haystack`.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(regex!("[0-9]").is_match("route 66"));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn is_match(&self, haystack: &T) -> bool {
        self.program.is_match.is_match(haystack.raw(), 0)
    }

    /// Whether the whole of `haystack` is in the pattern's language, by any alternative.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(regex!("a|ab").is_full_match("ab"));
    /// assert!(!regex!("a|ab").is_full_match("abc"));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn is_full_match(&self, haystack: &T) -> bool {
        self.program.is_full_match.matches_whole(haystack.raw())
    }

    /// The first match.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("[0-9]+").find("route 66").unwrap().range(), 6..8);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn find<'h>(&self, haystack: &'h T) -> Option<Match<'h, T>> {
        let span = self.program.find.find(&mut Search::new(haystack.raw()), 0)?;
        Some(Match::new(haystack, span))
    }

    /// Every match, from left to right and without overlap.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let numbers = regex!("[0-9]+").find_iter("3 by 40");
    /// assert!(numbers.map(|m| m.as_str()).eq(["3", "40"]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn find_iter<'h>(&self, haystack: &'h T) -> Matches<'static, 'h, T> {
        Matches::new(haystack, self.span_plan())
    }

    /// The first match, with its groups.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let caps = regex!(r"(?<key>\w+)=(\w+)").captures("set mode=fast").unwrap();
    /// assert_eq!((&caps["key"], &caps[2]), ("mode", "fast"));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn captures<'h>(&self, haystack: &'h T) -> Option<Captures<'h, N, T>> {
        self.captures_from(haystack, 0)
    }

    /// The matches of [`find_iter`](Self::find_iter), with their groups.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let pairs = regex!(r"(\w)=(\w)").captures_iter("a=1 b=2");
    /// assert!(pairs.map(|caps| caps.extract().1).eq([["a", "1"], ["b", "2"]]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn captures_iter<'h>(&self, haystack: &'h T) -> CaptureMatches<'static, 'h, N, T> {
        let spans = CaptureSpans::new(self.capture_plan(), haystack.raw());
        CaptureMatches::new(haystack, self.groups(), spans)
    }

    /// The first match. The offsets of its groups go into `locations`.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let re = regex!("a(b+)");
    /// let mut locations = re.capture_locations();
    /// re.captures_read(&mut locations, "cabb");
    /// assert_eq!(locations.get(1), Some((2, 4)));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations<N>,
        haystack: &'h T,
    ) -> Option<Match<'h, T>> {
        self.captures_read_at(locations, haystack, 0)
    }

    /// The earliest offset at which any match ends.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("a+").shortest_match("baaa"), Some(2));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn shortest_match(&self, haystack: &T) -> Option<usize> {
        self.program.shortest_match.unwrap_or(self.program.is_match).shortest_match(haystack.raw(), 0)
    }

    /// Every offset at which some match ends, ascending and once each. Overlapping matches count.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(regex!("aa").match_ends("baaa").eq([3, 4]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn match_ends<'h>(&self, haystack: &'h T) -> MatchEnds<'h, N> {
        MatchEnds::new(self.program.match_ends, haystack.raw())
    }

    /// A search for [`match_ends`](Self::match_ends) in input that arrives in pieces.
    ///
    /// # Panics
    ///
    /// Unless [`can_stream`](Self::can_stream), which only look-around, or an atomic group that needs it, can make false.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let mut stream = regex!("OK\r\n").stream();
    /// assert_eq!(stream.feed(b"..O").next(), None);
    /// assert_eq!(stream.feed(b"K\r\n").next(), Some(6));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn stream(&self) -> Stream<N> {
        assert!(
            self.can_stream(),
            "this pattern has an atomic group or a look-around that a `Stream` cannot follow; use `match_stream`"
        );
        Stream::new(self.program.stream)
    }

    /// Whether [`stream`](Self::stream) takes the pattern.
    ///
    /// It does not if a look-ahead is longer than one character, as a `Stream` cannot hold text back. Nor does
    /// it if the pattern and its longer look-behinds together have no DFA of up to 20,000 states.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(regex!("(?<=ab+)c(?!d)").can_stream() && !regex!("c(?!de)").can_stream());
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn can_stream(&self) -> bool {
        self.program.facts.can_stream
    }

    /// A search for the matches of [`captures_iter`](Self::captures_iter) in input that arrives in pieces.
    /// `buffer` keeps the text that is still undecided between them.
    ///
    /// ```
    /// # use static_regex::{Event, regex};
    /// let mut buffer = [0; 16];
    /// let mut tags = regex!("<([a-z]+)>").match_stream(&mut buffer);
    /// tags.feed(b"<bo", |_| unreachable!());
    /// tags.feed(b"dy>", |event| assert!(matches!(event, Event::Match(tag) if &tag.captures()[1] == "body")));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn match_stream<'b>(&self, buffer: &'b mut [u8]) -> MatchStream<'b, N, T> {
        MatchStream::new(self.program, self.groups(), buffer)
    }

    /// A [`match_stream`](Self::match_stream) with a buffer of its own, of `BYTES` bytes.
    ///
    /// ```
    /// # use static_regex::{OwnedMatchStream, regex};
    /// const REPLIES: OwnedMatchStream<64> = regex!("OK\r\n").owned_match_stream();
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn owned_match_stream<const BYTES: usize>(&self) -> OwnedMatchStream<BYTES, N, T> {
        OwnedMatchStream::new(self.program, self.groups())
    }

    /// The pieces of `haystack` between matches, empty ones included.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(regex!(", *").split("a, b,,c").eq(["a", "b", "", "c"]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn split<'h>(&self, haystack: &'h T) -> Split<'static, 'h, T> {
        Split::new(haystack, self.find_iter(haystack))
    }

    /// At most `limit` pieces of [`split`](Self::split), the last of which is all that remains.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(regex!(" +").splitn("a  b c", 2).eq(["a", "b c"]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn splitn<'h>(&self, haystack: &'h T, limit: usize) -> SplitN<'static, 'h, T> {
        SplitN::new(self.split(haystack), limit)
    }
}

/// Searching from an offset. Unlike in a slice of the haystack, assertions such as `^` and `\b`
/// still see what comes before `start`.
///
/// # Panics
///
/// Each of these panics if `start` is greater than `haystack.len() + 1`.
impl<const N: usize, T: Haystack + ?Sized> Regex<N, T> {
    /// [`is_match`](Self::is_match), from `start` on.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(!regex!(r"\bcat").is_match_at("bobcat", 3));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &T, start: usize) -> bool {
        let text = haystack.raw();
        self.program.is_match.is_match(text, checked_start(text, start))
    }

    /// [`find`](Self::find), from `start` on.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("a").find_at("aba", 1).unwrap().start(), 2);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h T, start: usize) -> Option<Match<'h, T>> {
        let text = haystack.raw();
        let span = self.program.find.find(&mut Search::new(text), checked_start(text, start))?;
        Some(Match::new(haystack, span))
    }

    /// [`captures`](Self::captures), from `start` on.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(&regex!("a(.)").captures_at("a1a2", 1).unwrap()[1], "2");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h T, start: usize) -> Option<Captures<'h, N, T>> {
        self.captures_from(haystack, checked_start(haystack.raw(), start))
    }

    #[cfg_attr(optimized_caller, inline(always))]
    fn captures_from<'h>(&self, haystack: &'h T, start: usize) -> Option<Captures<'h, N, T>> {
        let search = &mut Search::new(haystack.raw());
        let span = self.program.captures.locate(search, start)?;
        Captures::search(
            haystack,
            self.groups(),
            #[cfg_attr(optimized_caller, inline(always))]
            |slots| self.program.captures.fill(search, span, slots),
        )
    }

    /// [`captures_read`](Self::captures_read), from `start` on.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let re = regex!("a(.)");
    /// let mut locations = re.capture_locations();
    /// re.captures_read_at(&mut locations, "a1a2", 1);
    /// assert_eq!(locations.get(1), Some((3, 4)));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations<N>,
        haystack: &'h T,
        start: usize,
    ) -> Option<Match<'h, T>> {
        let text = haystack.raw();
        let start = checked_start(text, start);
        let span = locations
            .search(self.program.facts.groups, |slots| self.program.captures.captures(text, start, slots))?;
        Some(Match::new(haystack, span))
    }

    /// [`shortest_match`](Self::shortest_match), from `start` on.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("a+").shortest_match_at("abaa", 1), Some(3));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub fn shortest_match_at(&self, haystack: &T, start: usize) -> Option<usize> {
        let text = haystack.raw();
        self.program
            .shortest_match
            .unwrap_or(self.program.is_match)
            .shortest_match(text, checked_start(text, start))
    }
}

impl<const N: usize> Regex<N, str> {
    /// [`is_match`](Self::is_match) for constants. It is slower at run time.
    ///
    /// On kilobytes of text, rustc may stop with the lint `long_running_const_eval`, which the constant can allow.
    ///
    /// ```
    /// # use static_regex::regex;
    /// const VERSION: &str = "1.4";
    /// const _: () = assert!(regex!(r"^[0-9]+\.[0-9]+$").const_is_match(VERSION));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn const_is_match(&self, haystack: &str) -> bool {
        self.program.facts.const_is_match.is_match(haystack.as_bytes())
    }
}

impl<const N: usize> Regex<N, [u8]> {
    /// [`is_match`](Self::is_match) for constants. It is slower at run time.
    ///
    /// ```
    /// # use static_regex::bytes::regex;
    /// const _: () = assert!(regex!(r"(?-u)^\x89PNG").const_is_match(b"\x89PNG\r\n"));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn const_is_match(&self, haystack: &[u8]) -> bool {
        self.program.facts.const_is_match.is_match(haystack)
    }
}

/// What was compiled.
impl<const N: usize, T: ?Sized> Regex<N, T> {
    /// The pattern.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!(concat!("a", "+")).as_str(), "a+");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn as_str(&self) -> &'static str {
        self.program.facts.pattern
    }

    /// The number of groups, counting the whole match as group 0.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("(a)|(b)").captures_len(), 3);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn captures_len(&self) -> usize {
        self.program.facts.groups + 1
    }

    /// The number of groups that take part in a match, with group 0, if it never varies.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("(a)|(b)").static_captures_len(), Some(2));
    /// assert_eq!(regex!("(a)?").static_captures_len(), None);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn static_captures_len(&self) -> Option<usize> {
        match self.program.facts.static_groups {
            Some(groups) => Some(groups + 1),
            None => None,
        }
    }

    /// The name of each group that has one, from group 0 on.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(regex!("(a)(?<b>b)").capture_names().eq([None, None, Some("b")]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn capture_names(&self) -> CaptureNames<'static> {
        self.groups().names()
    }

    /// Room for [`captures_read`](Self::captures_read) to write in.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("(a)(b)").capture_locations().len(), 3);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn capture_locations(&self) -> CaptureLocations<N> {
        CaptureLocations::new(self.program.facts.groups)
    }

    /// The size of the pattern's tables, which the `max_table_bytes` option limits.
    ///
    /// ```
    /// # use static_regex::regex;
    /// const _: () = assert!(regex!("ab+", max_table_bytes = 512).table_bytes() <= 512);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn table_bytes(&self) -> usize {
        self.program.facts.table_bytes
    }

    /// The automaton that scans without a cache. With `std`, a lazy DFA may run in place of any but a full DFA.
    ///
    /// ```
    /// # use static_regex::{Engine, regex};
    /// assert_eq!(regex!("ab+", engine = glushkov).engine(), Engine::Glushkov);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn engine(&self) -> Engine {
        self.program.facts.engine
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn span_plan(&self) -> SpanPlan {
        SpanPlan::of(self.program)
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn capture_plan(&self) -> CapturePlan {
        CapturePlan::of(self.program)
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) const fn groups(&self) -> Groups {
        Groups {
            named: self.program.facts.names,
            explicit: self.program.facts.groups,
            in_every_match: self.program.facts.static_groups,
        }
    }
}

impl<const N: usize, T: ?Sized> Clone for Regex<N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    fn clone(&self) -> Self {
        *self
    }
}

impl<const N: usize, T: ?Sized> Copy for Regex<N, T> {}

impl<const N: usize, T: ?Sized> fmt::Display for Regex<N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl<const N: usize, T: ?Sized> fmt::Debug for Regex<N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
