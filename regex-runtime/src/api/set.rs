//! `RegexSet`: many patterns in one pass.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::haystack::{Haystack, checked_start};
use super::matches::Match;
use super::set_matches::SetMatches;
use crate::format::SetProgram;
use crate::search::MemberSpans;

/// Patterns that are searched for together, made by `regex_set!`.
///
/// `W` is its capacity, in words of 64 patterns: see the manual's page on limits. `T` is
/// `[u8]` in [`bytes::RegexSet`](crate::bytes::RegexSet), and is never written by hand.
///
/// ```
/// use static_regex::{RegexSet, regex_set};
///
/// static KINDS: RegexSet = regex_set!["[a-z]", "[A-Z]", "[0-9]"];
/// assert!(KINDS.matches("route 66").iter().eq([0, 2]));
/// ```
pub struct RegexSet<const W: usize = 4, T: ?Sized = str> {
    /// `None` in the set that `empty` makes, for which no macro has run.
    pub(super) program: Option<&'static SetProgram>,
    haystack: PhantomData<fn(&T)>,
}

impl<T: ?Sized> RegexSet<4, T> {
    /// The set of no patterns, which matches nothing.
    ///
    /// ```
    /// # use static_regex::RegexSet;
    /// assert!(!RegexSet::empty().is_match(""));
    /// ```
    pub const fn empty() -> Self {
        Self::from_program(None)
    }
}

impl<const W: usize, T: ?Sized> RegexSet<W, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) const fn from_program(program: Option<&'static SetProgram>) -> Self {
        Self { program, haystack: PhantomData }
    }

    /// The patterns, in the order given.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert_eq!(regex_set!["a+", "b"].patterns(), ["a+", "b"]);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn patterns(&self) -> &'static [&'static str] {
        match self.program {
            Some(program) => program.patterns,
            None => &[],
        }
    }

    /// The number of patterns.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert_eq!(regex_set!["a+", "b"].len(), 2);
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn len(&self) -> usize {
        self.patterns().len()
    }

    /// Whether there are no patterns.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set![].is_empty());
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn is_empty(&self) -> bool {
        self.patterns().is_empty()
    }
}

impl<const W: usize, T: Haystack + ?Sized> RegexSet<W, T> {
    /// Whether any pattern matches anywhere in `haystack`.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["^#", "^$"].is_match("# a comment"));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn is_match(&self, haystack: &T) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// [`is_match`](Self::is_match), from `start` on. Assertions still see what comes before.
    ///
    /// # Panics
    ///
    /// If `start` is greater than `haystack.len() + 1`.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(!regex_set!["a", "^b"].is_match_at("ab", 1));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &T, start: usize) -> bool {
        let start = checked_start(haystack.raw(), start);
        match self.program {
            Some(program) => program.is_match(haystack.raw(), start),
            None => false,
        }
    }

    /// Which patterns match somewhere in `haystack`. Their matches may overlap.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["ab", "x", "bc"].matches("abc").iter().eq([0, 2]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn matches(&self, haystack: &T) -> SetMatches<W> {
        self.matches_at(haystack, 0)
    }

    /// [`matches`](Self::matches), from `start` on. Assertions still see what comes before.
    ///
    /// # Panics
    ///
    /// If `start` is greater than `haystack.len() + 1`.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["a", "b"].matches_at("ab", 1).iter().eq([1]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    #[track_caller]
    pub fn matches_at(&self, haystack: &T, start: usize) -> SetMatches<W> {
        let start = checked_start(haystack.raw(), start);
        let mut found = SetMatches::none_of(self.len());
        if let Some(program) = self.program {
            program.matches(haystack.raw(), start, found.words_mut());
        }
        found
    }

    /// The leftmost match of the patterns joined by `|`, with the index of the pattern that made it. Of those
    /// that match at one place, the first is preferred.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// let (index, found) = regex_set!["[a-z]+", "[0-9]+"].find("-- 66 miles").unwrap();
    /// assert_eq!((index, found.as_str()), (1, "66"));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn find<'h>(&self, haystack: &'h T) -> Option<(usize, Match<'h, T>)> {
        let (member, span) = self.program?.find(haystack.raw())?;
        Some((member, Match::new(haystack, span)))
    }

    /// Each match that [`find`](Self::find) would give in turn. They do not overlap.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// let found = regex_set!["if", "[a-z]+", "[0-9]+"].find_iter("if x 1");
    /// assert!(found.map(|(index, _)| index).eq([0, 1, 2]));
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn find_iter<'h>(&self, haystack: &'h T) -> SetFindIter<'h, T> {
        let spans = self.program.map(
            #[cfg_attr(optimized_caller, inline(always))]
            |program| MemberSpans::new(program, haystack.raw()),
        );
        SetFindIter { haystack, spans }
    }
}

impl<const W: usize, T: ?Sized> Clone for RegexSet<W, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    fn clone(&self) -> Self {
        *self
    }
}

impl<const W: usize, T: ?Sized> Copy for RegexSet<W, T> {}

impl<T: ?Sized> Default for RegexSet<4, T> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<const W: usize, T: ?Sized> fmt::Debug for RegexSet<W, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}

/// The iterator of [`RegexSet::find_iter`].
///
/// ```
/// # use static_regex::{SetFindIter, regex_set};
/// let found: SetFindIter = regex_set!["a", "b"].find_iter("abba");
/// assert_eq!(found.count(), 4);
/// ```
pub struct SetFindIter<'h, T: ?Sized = str> {
    haystack: &'h T,
    spans: Option<MemberSpans<'h>>,
}

impl<'h, T: Haystack + ?Sized> Iterator for SetFindIter<'h, T> {
    type Item = (usize, Match<'h, T>);

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (member, span) = self.spans.as_mut()?.next()?;
        Some((member, Match::new(self.haystack, span)))
    }
}

impl<T: Haystack + ?Sized> FusedIterator for SetFindIter<'_, T> {}

impl<T: ?Sized> Clone for SetFindIter<'_, T> {
    fn clone(&self) -> Self {
        Self { haystack: self.haystack, spans: self.spans.clone() }
    }
}

impl<T: ?Sized> fmt::Debug for SetFindIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetFindIter").finish_non_exhaustive()
    }
}
