//! The answer of a `RegexSet`: one bit per pattern.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

#[inline]
fn is_set(words: &[u64], index: usize) -> bool {
    words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
}

/// Which patterns of a [`RegexSet`](crate::RegexSet) matched. `W` is the capacity of the set.
///
/// ```
/// # use static_regex::regex_set;
/// let found = regex_set!["a", "b", "c"].matches("cab");
/// assert_eq!(found.into_iter().collect::<Vec<_>>(), [0, 1, 2]);
/// ```
#[derive(Clone)]
pub struct SetMatches<const W: usize = 4> {
    words: [u64; W],
    len: usize,
}

#[expect(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
impl<const W: usize> SetMatches<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(words: [u64; W], len: usize) -> Self {
        Self { words, len }
    }

    /// Whether pattern `index` matched.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// let found = regex_set!["a", "b"].matches("b");
    /// assert!(!found.matched(0) && found.matched(1));
    /// ```
    #[inline]
    pub fn matched(&self, index: usize) -> bool {
        is_set(&self.words, index)
    }

    /// Whether any pattern matched.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["a", "b"].matches("b").matched_any());
    /// ```
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.words.iter().any(|&word| word != 0)
    }

    /// Whether every pattern matched.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["[a-z]", "[0-9]"].matches("r2").matched_all());
    /// ```
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.words.iter().map(|word| word.count_ones() as usize).sum::<usize>() == self.len
    }

    /// The number of patterns in the set, whether they matched or not.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert_eq!(regex_set!["a", "b"].matches("").len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The indices of the patterns that matched, ascending.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["a", "b", "c"].matches("ca").iter().eq([0, 2]));
    /// ```
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { words: &self.words, indices: 0..self.len }
    }
}

impl<const W: usize> fmt::Debug for SetMatches<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches")?;
        f.debug_set().entries(self).finish()
    }
}

impl<'a, const W: usize> IntoIterator for &'a SetMatches<W> {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<const W: usize> IntoIterator for SetMatches<W> {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter<W>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        SetMatchesIntoIter { words: self.words, indices: 0..self.len }
    }
}

/// The iterator of [`SetMatches::iter`].
///
/// ```
/// # use static_regex::regex_set;
/// assert_eq!(regex_set!["a", "b", "c"].matches("ab").iter().next_back(), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    words: &'a [u64],
    indices: Range<usize>,
}

/// The iterator that a [`SetMatches`] turns into.
///
/// ```
/// # use static_regex::regex_set;
/// assert_eq!(regex_set!["a", "b", "c"].matches("cb").into_iter().next(), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter<const W: usize = 4> {
    words: [u64; W],
    indices: Range<usize>,
}

/// Makes a type with `words` and `indices` an iterator over the set bits.
macro_rules! iterate_set_bits {
    (<$(const $w:ident)?> $iterator:ty) => {
        impl<$(const $w: usize)?> Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.indices.find(|&index| is_set(&self.words[..], index))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.indices.len()))
            }
        }

        impl<$(const $w: usize)?> DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.indices.rfind(|&index| is_set(&self.words[..], index))
            }
        }

        impl<$(const $w: usize)?> FusedIterator for $iterator {}
    };
}

iterate_set_bits!(<> SetMatchesIter<'_>);
iterate_set_bits!(<const W> SetMatchesIntoIter<W>);
