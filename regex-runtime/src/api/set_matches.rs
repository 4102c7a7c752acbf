//! The answer of a `RegexSet`: one bit per pattern.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::spill::Spill;

/// Which patterns of a [`RegexSet`](crate::RegexSet) matched. `W` is the capacity of the set.
///
/// ```
/// # use static_regex::regex_set;
/// let found = regex_set!["a", "b", "c"].matches("cab");
/// assert_eq!(found.into_iter().collect::<Vec<_>>(), [0, 1, 2]);
/// ```
#[derive(Clone)]
pub struct SetMatches<const W: usize = 4> {
    inline: [u64; W],
    spill: Spill<u64>,
    len: usize,
}

#[expect(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
impl<const W: usize> SetMatches<W> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn none_of(len: usize) -> Self {
        let mut spill = Spill::NONE;
        spill.reserve(len.div_ceil(64), W, 0);
        Self { inline: [0; W], spill, len }
    }

    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn words_mut(&mut self) -> &mut [u64] {
        self.spill.or_mut(&mut self.inline)
    }

    #[inline]
    fn words(&self) -> &[u64] {
        self.spill.or(&self.inline)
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
        self.words().get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Whether any pattern matched.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["a", "b"].matches("b").matched_any());
    /// ```
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.words().iter().any(|&word| word != 0)
    }

    /// Whether every pattern matched.
    ///
    /// ```
    /// # use static_regex::regex_set;
    /// assert!(regex_set!["[a-z]", "[0-9]"].matches("r2").matched_all());
    /// ```
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.words().iter().map(|word| word.count_ones() as usize).sum::<usize>() == self.len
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
        SetMatchesIter { words: self.words(), indices: 0..self.len }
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
        SetMatchesIntoIter { indices: 0..self.len, matches: self }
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
    matches: SetMatches<W>,
    indices: Range<usize>,
}

impl SetMatchesIter<'_> {
    #[inline]
    fn words(&self) -> &[u64] {
        self.words
    }
}

impl<const W: usize> SetMatchesIntoIter<W> {
    #[inline]
    fn words(&self) -> &[u64] {
        self.matches.words()
    }
}

/// The first bit of `words` that is set, from `from` on.
#[inline]
fn first_set(words: &[u64], from: usize) -> Option<usize> {
    let (first, rest) = words.get(from / 64..)?.split_first()?;
    if first >> (from % 64) != 0 {
        return Some(from + (first >> (from % 64)).trailing_zeros() as usize);
    }
    let (index, word) = rest.iter().enumerate().find(|(_, word)| **word != 0)?;
    Some((from / 64 + 1 + index) * 64 + word.trailing_zeros() as usize)
}

/// The last bit of `words` that is set, up to `to`.
#[inline]
fn last_set(words: &[u64], to: usize) -> Option<usize> {
    let (last, rest) = words.get(..=to / 64)?.split_last()?;
    if last << (63 - to % 64) != 0 {
        return Some(to - (last << (63 - to % 64)).leading_zeros() as usize);
    }
    let (index, word) = rest.iter().enumerate().rfind(|(_, word)| **word != 0)?;
    Some(index * 64 + 63 - word.leading_zeros() as usize)
}

/// Makes a type with `words()` and `indices` an iterator over the set bits.
macro_rules! iterate_set_bits {
    (<$(const $w:ident)?> $iterator:ty) => {
        impl<$(const $w: usize)?> Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                let found = first_set(self.words(), self.indices.start).filter(|&index| index < self.indices.end);
                self.indices.start = found.map_or(self.indices.end, |index| index + 1);
                found
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.indices.len()))
            }
        }

        impl<$(const $w: usize)?> DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                let found = last_set(self.words(), self.indices.end.checked_sub(1)?);
                let found = found.filter(|&index| index >= self.indices.start);
                self.indices.end = found.unwrap_or(self.indices.start);
                found
            }
        }

        impl<$(const $w: usize)?> FusedIterator for $iterator {}
    };
}

iterate_set_bits!(<> SetMatchesIter<'_>);
iterate_set_bits!(<const W> SetMatchesIntoIter<W>);
