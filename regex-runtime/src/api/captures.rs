//! The groups of one match, and the iterators that give or walk them.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::{Index, Range};

use super::groups::{Groups, Slots, VACANT, span_of};
use super::haystack::Haystack;
use super::matches::Match;
use crate::search::CaptureSpans;
use crate::span::Span;
use crate::spill::Spill;

/// The groups of one match. Group 0 is the whole match, and `N` is the capacity of the `Regex`.
///
/// Indexing by number or name gives the group's text, and panics if there is no such group or it
/// did not take part.
///
/// ```
/// # use static_regex::regex;
/// let caps = regex!("(?<hour>[0-9]+):([0-9]+)").captures("at 9:41").unwrap();
/// assert_eq!([&caps[0], &caps["hour"], &caps[2]], ["9:41", "9", "41"]);
/// ```
pub struct Captures<'h, const N: usize = 15, T: ?Sized = str> {
    haystack: &'h T,
    groups: Groups,
    whole: Span,
    slots: [Slots; N],
    /// The groups after the first `N`. Only `with_default_capacity` sets this.
    borrowed: &'h [Slots],
    /// Every group, if there are more than `N`.
    spill: Spill<Slots>,
}

#[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl<'h, const N: usize, T: Haystack + ?Sized> Captures<'h, N, T> {
    /// The groups that `engine` writes, if it finds a match.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn search(
        haystack: &'h T,
        groups: Groups,
        engine: impl FnOnce(&mut [usize]) -> Option<Span>,
    ) -> Option<Self> {
        let mut written = [VACANT; N];
        let mut spill = Spill::NONE;
        spill.reserve(groups.explicit, N, VACANT);
        let Span { start, end } = engine(spill.or_mut(&mut written).as_flattened_mut())?;
        let mut slots = written;
        if cfg!(all(vectors, optimized_caller)) && N <= 32 {
            // The number of groups is a constant, so this moves only the slots in use, one by one.
            // Moving them all calls `memcpy`, whose wide loads stall on what was only just written.
            slots = [VACANT; N];
            for (slot, &[start, end]) in slots.iter_mut().zip(&written).take(groups.explicit) {
                *slot = [start, end];
            }
        }
        Some(Self { haystack, groups, whole: Span { start, end }, slots, borrowed: &[], spill })
    }

    /// The groups that `engine` writes for a match of all of `haystack`.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn of_whole(haystack: &'h T, groups: Groups, engine: impl FnOnce(&mut [usize])) -> Self {
        let whole = Span { start: 0, end: haystack.raw().len() };
        let mut this =
            Self { haystack, groups, whole, slots: [VACANT; N], borrowed: &[], spill: Spill::NONE };
        this.spill.reserve(groups.explicit, N, VACANT);
        if let Some(slots @ [_, ..]) = this.spill.or_mut(&mut this.slots).get_mut(..groups.explicit) {
            engine(slots.as_flattened_mut());
        }
        this
    }

    /// The same groups as a plain `Captures`, so that one replacer serves patterns of any size.
    #[inline]
    pub(super) fn with_default_capacity(&self) -> Captures<'_, 15, T> {
        let all = self.spill.or(&self.slots);
        let slots = core::array::from_fn(|i| all.get(i).copied().unwrap_or(VACANT));
        let (borrowed, spill) = (all.get(slots.len()..).unwrap_or_default(), Spill::NONE);
        Captures { haystack: self.haystack, groups: self.groups, whole: self.whole, slots, borrowed, spill }
    }

    /// Group `i`, if there is one and it took part.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let caps = regex!("(a)|(b)").captures("b").unwrap();
    /// assert_eq!(caps.get(1), None);
    /// assert_eq!(caps.get(2).unwrap().as_str(), "b");
    /// ```
    #[inline]
    pub fn get(&self, i: usize) -> Option<Match<'h, T>> {
        let span = match i {
            0 => self.whole,
            _ if i > self.groups.explicit => return None,
            _ if self.groups.explicit <= N => span_of(self.slots.get(i - 1)?)?,
            _ => span_of(self.spill.or(&self.slots).get(i - 1).or_else(|| self.borrowed.get(i - 1 - N))?)?,
        };
        Some(Match::new(self.haystack, span))
    }

    /// The whole match.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("a(b)").captures("cab").unwrap().get_match().range(), 1..3);
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'h, T> {
        Match::new(self.haystack, self.whole)
    }

    /// The group called `name`, if there is one and it took part. Of several, it is the first that did.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let caps = regex!("a(?<rest>.*)").captures("abc").unwrap();
    /// assert_eq!(caps.name("rest").unwrap().as_str(), "bc");
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, T>> {
        self.groups.named.iter().filter(|group| group.name == name).find_map(|group| self.get(group.number))
    }

    /// The text of the whole match, and that of the `M` groups that took part.
    ///
    /// # Panics
    ///
    /// Unless exactly `M` groups, besides group 0, take part in every match of the pattern.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let (_, [word]) = regex!(r"'(\w+)'|<(\w+)>").captures("<b>").unwrap().extract();
    /// assert_eq!(word, "b");
    /// ```
    #[inline]
    #[track_caller]
    pub fn extract<const M: usize>(&self) -> (&'h T, [&'h T; M]) {
        match self.groups.in_every_match {
            Some(groups) if groups == M => {}
            Some(groups) => panic!("`extract` was asked for {M} groups, but a match has {groups}"),
            None => panic!("`extract` needs a pattern whose matches all have as many groups"),
        }
        let all_take_part = self.groups.explicit == M;
        let mut taking_part = self.iter().skip(1).flatten();
        let texts = core::array::from_fn(|i| {
            let group = if all_take_part { self.get(i + 1) } else { taking_part.next() };
            group.map_or(self.haystack.slice(0, 0), |group| group.text())
        });
        (self.get_match().text(), texts)
    }

    /// Each group in order from group 0, with `None` for those that did not take part.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let caps = regex!("(a)|(b)").captures("b").unwrap();
    /// assert!(caps.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, N, T> {
        SubCaptureMatches { captures: self, numbers: 0..self.len() }
    }

    /// The number of groups in the pattern, with group 0.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("(a)|(b)").captures("b").unwrap().len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.groups.explicit + 1
    }
}

impl<const N: usize, T: Haystack + ?Sized> Index<usize> for Captures<'_, N, T> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, i: usize) -> &T {
        match self.get(i) {
            Some(group) => group.text(),
            None => panic!("no group at index '{i}'"),
        }
    }
}

impl<const N: usize, T: Haystack + ?Sized> Index<&str> for Captures<'_, N, T> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &T {
        match self.name(name) {
            Some(group) => group.text(),
            None => self.groups.panic_for_name(name),
        }
    }
}

impl<const N: usize, T: ?Sized> Clone for Captures<'_, N, T> {
    fn clone(&self) -> Self {
        Self { spill: self.spill.clone(), ..*self }
    }
}

impl<const N: usize, T: Haystack + ?Sized> fmt::Debug for Captures<'_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Captures").field(&GroupMap(self)).finish()
    }
}

/// Shows groups as `{0: 3..5/"ab", 1/"name": None}`.
struct GroupMap<'c, 'h, const N: usize, T: ?Sized>(&'c Captures<'h, N, T>);

impl<const N: usize, T: Haystack + ?Sized> fmt::Debug for GroupMap<'_, '_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (i, name) in self.0.groups.names().enumerate() {
            match name {
                Some(name) => map.key(&format_args!("{i}/{name:?}")),
                None => map.key(&format_args!("{i}")),
            };
            match self.0.get(i) {
                Some(m) => map.value(&format_args!("{:?}/{:?}", m.range(), m.quoted())),
                None => map.value(&format_args!("None")),
            };
        }
        map.finish()
    }
}

/// The iterator of [`Captures::iter`].
///
/// ```
/// # use static_regex::regex;
/// let caps = regex!("(a)(b)?(c)").captures("ac").unwrap();
/// assert!(caps.iter().flatten().map(|m| m.as_str()).eq(["ac", "a", "c"]));
/// ```
pub struct SubCaptureMatches<'c, 'h, const N: usize = 15, T: ?Sized = str> {
    captures: &'c Captures<'h, N, T>,
    numbers: Range<usize>,
}

impl<'h, const N: usize, T: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, N, T> {
    type Item = Option<Match<'h, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.captures.get(self.numbers.next()?))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.numbers.size_hint()
    }
}

impl<const N: usize, T: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, N, T> {}

impl<const N: usize, T: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, N, T> {}

impl<const N: usize, T: ?Sized> Clone for SubCaptureMatches<'_, '_, N, T> {
    fn clone(&self) -> Self {
        Self { captures: self.captures, numbers: self.numbers.clone() }
    }
}

impl<const N: usize, T: ?Sized> fmt::Debug for SubCaptureMatches<'_, '_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SubCaptureMatches").finish_non_exhaustive()
    }
}

/// The iterator of [`Regex::captures_iter`](crate::Regex::captures_iter).
///
/// ```
/// # use static_regex::regex;
/// let mut tags = regex!(r"#(\w+)").captures_iter("#rust #regex");
/// assert_eq!(&tags.next().unwrap()[1], "rust");
/// ```
pub struct CaptureMatches<'r, 'h, const N: usize = 15, T: ?Sized = str> {
    haystack: &'h T,
    groups: Groups,
    spans: CaptureSpans<'h>,
    regex: PhantomData<&'r ()>,
}

impl<'h, const N: usize, T: ?Sized> CaptureMatches<'_, 'h, N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn new(haystack: &'h T, groups: Groups, spans: CaptureSpans<'h>) -> Self {
        Self { haystack, groups, spans, regex: PhantomData }
    }
}

impl<'h, const N: usize, T: Haystack + ?Sized> Iterator for CaptureMatches<'_, 'h, N, T> {
    type Item = Captures<'h, N, T>;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Captures::search(self.haystack, self.groups, |slots| self.spans.next(slots))
    }
}

impl<const N: usize, T: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, '_, N, T> {}

impl<const N: usize, T: ?Sized> Clone for CaptureMatches<'_, '_, N, T> {
    fn clone(&self) -> Self {
        Self::new(self.haystack, self.groups, self.spans.clone())
    }
}

impl<const N: usize, T: ?Sized> fmt::Debug for CaptureMatches<'_, '_, N, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureMatches").finish_non_exhaustive()
    }
}
