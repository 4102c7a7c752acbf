//! One match, and the iterator over all of them.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::haystack::{Haystack, Quoted};
use crate::search::{SpanPlan, Spans};
use crate::span::Span;

/// Where a pattern, or one of its groups, matched in a haystack.
///
/// ```
/// # use static_regex::regex;
/// let found = regex!("é+").find("purée").unwrap();
/// assert_eq!((found.range(), found.as_str()), (3..5, "é"));
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'h, T: ?Sized = str> {
    haystack: &'h T,
    span: Span,
}

impl<'h, T: Haystack + ?Sized> Match<'h, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn new(haystack: &'h T, span: Span) -> Self {
        Self { haystack, span }
    }

    /// The offset of the first byte.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("b+").find("abbc").unwrap().start(), 1);
    /// ```
    #[inline]
    pub fn start(&self) -> usize {
        self.span.start
    }

    /// The offset after the last byte.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("b+").find("abbc").unwrap().end(), 3);
    /// ```
    #[inline]
    pub fn end(&self) -> usize {
        self.span.end
    }

    /// Both offsets.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("b+").find("abbc").unwrap().range(), 1..3);
    /// ```
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// The length in bytes.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!(".").find("é").unwrap().len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.span.end.wrapping_sub(self.span.start)
    }

    /// Whether the length is zero.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert!(regex!("b*").find("abbc").unwrap().is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.span.start == self.span.end
    }

    #[inline]
    pub(super) fn text(&self) -> &'h T {
        self.haystack.slice(self.span.start, self.span.end)
    }

    pub(super) fn quoted(&self) -> Quoted<'h, T> {
        Quoted(self.haystack, self.span)
    }
}

impl<'h> Match<'h, str> {
    /// The text that matched.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("b+").find("abbc").unwrap().as_str(), "bb");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        self.text()
    }
}

impl<'h> Match<'h, [u8]> {
    /// The bytes that matched.
    ///
    /// ```
    /// # use static_regex::bytes::regex;
    /// assert_eq!(regex!("b+").find(b"abbc").unwrap().as_bytes(), b"bb");
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        self.text()
    }
}

impl<T: ?Sized> Clone for Match<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Match<'_, T> {}

impl<T: Haystack + ?Sized> fmt::Debug for Match<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start())
            .field("end", &self.end())
            .field(T::LABEL, &self.quoted())
            .finish()
    }
}

impl<'h> From<Match<'h, str>> for &'h str {
    #[inline]
    fn from(found: Match<'h, str>) -> Self {
        found.text()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    #[inline]
    fn from(found: Match<'h, [u8]>) -> Self {
        found.text()
    }
}

impl<T: Haystack + ?Sized> From<Match<'_, T>> for Range<usize> {
    #[inline]
    fn from(found: Match<'_, T>) -> Self {
        found.range()
    }
}

/// The iterator of [`Regex::find_iter`](crate::Regex::find_iter).
///
/// It does not borrow the `Regex`. `'r` is there so that types written for the `regex` crate
/// still compile, here and in the other iterators.
///
/// ```
/// # use static_regex::{Matches, regex};
/// fn words(text: &str) -> Matches<'static, '_> {
///     regex!(r"\w+").find_iter(text)
/// }
/// assert_eq!(words("one two").count(), 2);
/// ```
pub struct Matches<'r, 'h, T: ?Sized = str> {
    haystack: &'h T,
    spans: Spans<'h>,
    regex: PhantomData<&'r ()>,
}

impl<'h, T: ?Sized> Matches<'_, 'h, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn new(haystack: &'h T, plan: SpanPlan) -> Self
    where
        T: Haystack,
    {
        Self { haystack, spans: Spans::new(plan, haystack.raw()), regex: PhantomData }
    }
}

impl<'h, T: Haystack + ?Sized> Iterator for Matches<'_, 'h, T> {
    type Item = Match<'h, T>;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some(Match::new(self.haystack, self.spans.next()?))
    }

    #[cfg_attr(optimized_caller, inline(always))]
    fn count(self) -> usize {
        self.spans.count()
    }

    #[cfg_attr(optimized_caller, inline(always))]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut f: F) -> B {
        let haystack = self.haystack;
        self.spans.fold(init, |sum, span| f(sum, Match::new(haystack, span)))
    }
}

impl<T: Haystack + ?Sized> FusedIterator for Matches<'_, '_, T> {}

impl<T: ?Sized> Clone for Matches<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { spans: self.spans.clone(), ..*self }
    }
}

impl<T: ?Sized> fmt::Debug for Matches<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").finish_non_exhaustive()
    }
}
