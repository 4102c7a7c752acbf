//! The text between matches.

use core::fmt;
use core::iter::FusedIterator;

use super::haystack::Haystack;
use super::matches::Matches;

/// The iterator of [`Regex::split`](crate::Regex::split).
///
/// ```
/// # use static_regex::regex;
/// assert!(regex!("/").split("/usr/").eq(["", "usr", ""]));
/// ```
pub struct Split<'r, 'h, T: ?Sized = str> {
    haystack: &'h T,
    separators: Matches<'r, 'h, T>,
    /// Where the next piece starts, until the last has been given.
    start: Option<usize>,
}

impl<'r, 'h, T: Haystack + ?Sized> Split<'r, 'h, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn new(haystack: &'h T, separators: Matches<'r, 'h, T>) -> Self {
        Self { haystack, separators, start: Some(0) }
    }

    /// Gives no further piece.
    #[inline]
    pub(super) fn end(&mut self) {
        self.start = None;
    }

    #[inline]
    fn take_rest(&mut self) -> Option<&'h T> {
        Some(self.haystack.tail(self.start.take()?))
    }
}

impl<'h, T: Haystack + ?Sized> Iterator for Split<'_, 'h, T> {
    type Item = &'h T;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<&'h T> {
        let start = self.start?;
        let Some(separator) = self.separators.next() else {
            return self.take_rest();
        };
        self.start = Some(separator.end());
        Some(self.haystack.slice(start, separator.start()))
    }
}

impl<T: Haystack + ?Sized> FusedIterator for Split<'_, '_, T> {}

impl<T: ?Sized> Clone for Split<'_, '_, T> {
    fn clone(&self) -> Self {
        Self { separators: self.separators.clone(), ..*self }
    }
}

impl<T: ?Sized> fmt::Debug for Split<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Split").finish_non_exhaustive()
    }
}

/// The iterator of [`Regex::splitn`](crate::Regex::splitn).
///
/// ```
/// # use static_regex::regex;
/// assert!(regex!(": *").splitn("Host: a:80", 2).eq(["Host", "a:80"]));
/// ```
pub struct SplitN<'r, 'h, T: ?Sized = str> {
    pieces: Split<'r, 'h, T>,
    limit: usize,
}

impl<'r, 'h, T: ?Sized> SplitN<'r, 'h, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn new(pieces: Split<'r, 'h, T>, limit: usize) -> Self {
        Self { pieces, limit }
    }
}

impl<'h, T: Haystack + ?Sized> Iterator for SplitN<'_, 'h, T> {
    type Item = &'h T;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<&'h T> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.pieces.take_rest() } else { self.pieces.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<T: Haystack + ?Sized> FusedIterator for SplitN<'_, '_, T> {}

impl<T: ?Sized> Clone for SplitN<'_, '_, T> {
    fn clone(&self) -> Self {
        Self::new(self.pieces.clone(), self.limit)
    }
}

impl<T: ?Sized> fmt::Debug for SplitN<'_, '_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SplitN").finish_non_exhaustive()
    }
}
