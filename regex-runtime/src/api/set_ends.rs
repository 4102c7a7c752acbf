//! Where the matches of a set's members end, in a whole text or in input that arrives in pieces.

use core::fmt;
use core::iter::{FusedIterator, Peekable};

use super::RegexSet;
use super::haystack::Haystack;
use crate::search::{ApartEnds, SetInput, SetScan};

impl<const W: usize, T: Haystack + ?Sized> RegexSet<W, T> {
    /// Each pair of a member and an offset at which it has a match ending, in order of offset and then of member.
    /// Overlapping matches count.
    ///
    /// # Panics
    ///
    /// Only without `alloc`, if the set is too wide for its capacity: see [`can_stream`](Self::can_stream).
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["she", "he", "hers"].match_ends("ushers").eq([(0, 4), (1, 4), (2, 6)]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub fn match_ends<'h>(&self, haystack: &'h T) -> SetMatchEnds<'h, W> {
        let (text, apart) = (haystack.raw(), self.program.map_or(&[][..], |program| program.apart));
        SetMatchEnds {
            scanned: Scanned { scan: self.scan(), input: SetInput::new(text, true) }.peekable(),
            apart: if apart.is_empty() { None } else { Some(ApartEnds::new(apart, text).peekable()) },
        }
    }

    /// A search for [`match_ends`](Self::match_ends) in input that arrives in pieces.
    ///
    /// # Panics
    ///
    /// Unless [`can_stream`](Self::can_stream).
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// let mut replies = regex_set!["OK\r\n", "ERROR\r\n"].stream();
    /// assert_eq!(replies.feed(b"..ERR").next(), None);
    /// assert!(replies.feed(b"OR\r\nOK\r\n").eq([(1, 9), (0, 13)]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub const fn stream(&self) -> SetStream<W> {
        if let Some(program) = self.program {
            assert!(
                program.apart.is_empty(),
                "a member of this set has an atomic group or a look-around that a stream cannot follow"
            );
        }
        SetStream { scan: self.scan() }
    }

    /// Whether [`stream`](Self::stream) takes the set.
    ///
    /// It does not if a member has a look-around of more than one character. Without `alloc`, nor does it if the set has
    /// no DFA, and more positions than 1,024 and than 64 × (`W` + 1). Writing a larger `W` in its type mends that.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["a", "c(?!d)"].can_stream() && !regex_set!["a", "c(?!de)"].can_stream());
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn can_stream(&self) -> bool {
        match self.program {
            Some(program) => program.apart.is_empty() && SetScan::<W>::holds(program.ends),
            None => true,
        }
    }

    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    const fn scan(&self) -> SetScan<W> {
        let Some(program) = self.program else { return SetScan::new(None, 0) };
        assert!(
            SetScan::<W>::holds(program.ends),
            "this set's state is too wide: write a larger `W` in `RegexSet<W>`, or turn on the `alloc` feature"
        );
        SetScan::new(Some(program.ends), program.patterns.len())
    }
}

/// The iterator of [`RegexSet::match_ends`].
///
/// ```
/// # use static_regex::{SetMatchEnds, regex_set};
/// let ends: SetMatchEnds = regex_set!["a+", "(?<=aa)b"].match_ends("aab");
/// assert!(ends.eq([(0, 1), (0, 2), (1, 3)]));
/// ```
#[derive(Clone)]
pub struct SetMatchEnds<'h, const W: usize = 4> {
    scanned: Peekable<Scanned<'h, W>>,
    /// The ends of the members that need oracles, if there are any.
    apart: Option<Peekable<ApartEnds<'h>>>,
}

/// The ends that the set's scanner finds in a whole text.
#[derive(Clone)]
struct Scanned<'h, const W: usize> {
    scan: SetScan<W>,
    input: SetInput<'h>,
}

impl<const W: usize> Iterator for Scanned<'_, W> {
    type Item = (usize, usize);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.scan.next(&mut self.input).map(|(member, end)| (member, end as usize))
    }
}

impl<const W: usize> Iterator for SetMatchEnds<'_, W> {
    type Item = (usize, usize);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(apart) = &mut self.apart else { return self.scanned.next() };
        let order = |&(member, end): &(usize, usize)| (end, member);
        let rival = self.scanned.peek().map(order);
        apart.next_if(|own| rival.is_none_or(|rival| order(own) < rival)).or_else(|| self.scanned.next())
    }
}

impl<const W: usize> FusedIterator for SetMatchEnds<'_, W> {}

impl<const W: usize> fmt::Debug for SetMatchEnds<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetMatchEnds").finish_non_exhaustive()
    }
}

/// A search of a set over input that arrives in pieces, from [`RegexSet::stream`].
///
/// However the input is cut, the pairs and their order are those of `match_ends` on the whole of it.
///
/// ```
/// use std::sync::Mutex;
/// use static_regex::{SetStream, regex_set};
///
/// static REPLIES: Mutex<SetStream> = Mutex::new(regex_set!["OK", "RING"].stream());
/// assert!(REPLIES.lock().unwrap().feed(b"RING").eq([(1, 4)]));
/// ```
#[derive(Clone)]
pub struct SetStream<const W: usize = 4> {
    scan: SetScan<W>,
}

impl<const W: usize> SetStream<W> {
    /// Takes the next piece of input, and gives the pairs of a member and an end that it settles. Ends count from the
    /// start of the stream.
    ///
    /// An end comes with its last byte, unless an assertion needs the character after it. To keep their order, the
    /// later members that end at that offset then wait too. Dropping the iterator still consumes the whole piece. After
    /// [`finish`](Self::finish), input is ignored until [`reset`](Self::reset).
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// let mut stream = regex_set!["ab", r"b\b", "b"].stream();
    /// assert!(stream.feed(b"ab").eq([(0, 2)]));
    /// assert!(stream.feed(b" ").eq([(1, 2), (2, 2)]));
    /// ```
    #[inline]
    pub fn feed<'a>(&'a mut self, chunk: &'a [u8]) -> SetFeed<'a, W> {
        SetFeed { scan: &mut self.scan, input: Some(SetInput::new(chunk, false)) }
    }

    /// Ends the input, and gives the pairs that were waiting for it.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// let mut stream = regex_set!["^#", "[0-9]$"].stream();
    /// assert_eq!(stream.feed(b"room 42").count(), 0);
    /// assert!(stream.finish().eq([(1, 7)]));
    /// ```
    #[inline]
    pub fn finish(&mut self) -> SetFeed<'_, W> {
        SetFeed { scan: &mut self.scan, input: Some(SetInput::new(&[], true)) }
    }

    /// Whether some further input, or its end, can still give a match of some member.
    ///
    /// While the input stops inside a character, this tells what held before that character. For a large set it may
    /// turn false later than it could, but never too early.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// let mut stream = regex_set!["^GET", "^PUT"].stream();
    /// stream.feed(b"P");
    /// assert!(stream.can_match());
    /// stream.feed(b"O");
    /// assert!(!stream.can_match());
    /// ```
    #[must_use]
    pub fn can_match(&self) -> bool {
        self.scan.can_match()
    }

    /// Forgets all input, so that offsets count from 0 again.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// let mut stream = regex_set!["^a", "^b"].stream();
    /// stream.feed(b"x");
    /// stream.reset();
    /// assert!(stream.feed(b"b").eq([(1, 1)]));
    /// ```
    pub fn reset(&mut self) {
        self.scan.reset();
    }
}

impl<const W: usize> fmt::Debug for SetStream<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetStream").finish_non_exhaustive()
    }
}

/// The pairs of a member and an end, from [`SetStream::feed`] or [`SetStream::finish`].
///
/// ```
/// # use static_regex::regex_set;
/// assert!(regex_set!["a", "n"].stream().feed(b"ban").eq([(0, 2), (1, 3)]));
/// ```
pub struct SetFeed<'a, const W: usize = 4> {
    scan: &'a mut SetScan<W>,
    /// None once it has given all.
    input: Option<SetInput<'a>>,
}

impl<const W: usize> Iterator for SetFeed<'_, W> {
    type Item = (usize, u64);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.scan.next(self.input.as_mut()?);
        if found.is_none() {
            self.input = None;
        }
        found
    }
}

impl<const W: usize> FusedIterator for SetFeed<'_, W> {}

impl<const W: usize> Drop for SetFeed<'_, W> {
    #[inline]
    fn drop(&mut self) {
        while self.next().is_some() {}
    }
}

impl<const W: usize> fmt::Debug for SetFeed<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetFeed").finish_non_exhaustive()
    }
}
