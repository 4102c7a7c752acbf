//! A pattern's groups apart from any haystack: their names and their offsets.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::format::GroupName;
use crate::span::{Span, UNSET};
use crate::spill::Spill;

/// The start and end of an explicit group, as the engines write them.
pub(super) type Slots = [usize; 2];

/// A group that has not taken part.
pub(super) const VACANT: Slots = [UNSET; 2];

/// Where a group matched, if it took part.
#[cfg_attr(optimized_caller, inline(always))]
pub(super) fn span_of(&[start, end]: &Slots) -> Option<Span> {
    (start != UNSET && end != UNSET).then_some(Span { start, end })
}

/// What `Captures` needs to know of its pattern, copied out so that it keeps no table alive.
#[derive(Clone, Copy)]
pub(super) struct Groups {
    pub named: &'static [GroupName],
    pub explicit: usize,
    pub in_every_match: Option<usize>,
}

impl Groups {
    #[inline]
    pub fn names(&self) -> CaptureNames<'static> {
        CaptureNames { named: self.named, numbers: 0..self.explicit + 1 }
    }

    /// The panic of indexing by a `name` that gave no text.
    #[cold]
    #[track_caller]
    pub fn panic_for_name(&self, name: &str) -> ! {
        match self.named.iter().find(|group| group.name == name) {
            Some(_) => panic!("no group named '{name}' took part in this match; `name` gives an `Option`"),
            None if self.named.is_empty() => panic!("no group named '{name}'; the pattern names no groups"),
            None => panic!("no group named '{name}'; the pattern names {}", NameList(self.named)),
        }
    }
}

/// Shows names as `'a', 'b'`.
struct NameList(&'static [GroupName]);

impl fmt::Display for NameList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, group) in self.0.iter().enumerate() {
            write!(f, "{}'{}'", if index == 0 { "" } else { ", " }, group.name)?;
        }
        Ok(())
    }
}

/// The iterator of [`Regex::capture_names`](crate::Regex::capture_names).
///
/// ```
/// # use static_regex::regex;
/// assert!(regex!("(?<a>.)(.)(?<b>.)").capture_names().flatten().eq(["a", "b"]));
/// ```
#[derive(Clone)]
pub struct CaptureNames<'r> {
    named: &'r [GroupName],
    numbers: Range<usize>,
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        let number = self.numbers.next()?;
        Some(match self.named {
            [GroupName { name, number: next }, rest @ ..] if *next == number => {
                self.named = rest;
                Some(name)
            }
            _ => None,
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.numbers.size_hint()
    }
}

impl fmt::Debug for CaptureNames<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureNames")?;
        f.debug_list().entries(self.clone()).finish()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}

/// The offsets that [`Regex::captures_read`](crate::Regex::captures_read) last found.
///
/// ```
/// # use static_regex::regex;
/// let re = regex!("(a)|(b)");
/// let mut locations = re.capture_locations();
/// re.captures_read(&mut locations, "b");
/// assert_eq!((locations.get(1), locations.get(2)), (None, Some((0, 1))));
/// ```
#[derive(Clone)]
pub struct CaptureLocations<const N: usize = 15> {
    whole: Option<Span>,
    slots: [Slots; N],
    spill: Spill<Slots>,
    explicit: usize,
}

#[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl<const N: usize> CaptureLocations<N> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) const fn new(explicit: usize) -> Self {
        Self { whole: None, slots: [VACANT; N], spill: Spill::NONE, explicit }
    }

    /// Lets `engine` write the offsets of a pattern with `explicit` groups.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn search(
        &mut self,
        explicit: usize,
        engine: impl FnOnce(&mut [usize]) -> Option<Span>,
    ) -> Option<Span> {
        self.explicit = explicit;
        self.spill.reserve(explicit, N, VACANT);
        let slots = self.spill.or_mut(&mut self.slots).get_mut(..explicit).unwrap_or_default();
        slots.fill(VACANT);
        self.whole = engine(slots.as_flattened_mut());
        self.whole
    }

    /// The start and end of group `i`, if the last search matched and the group took part.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let re = regex!("b+");
    /// let mut locations = re.capture_locations();
    /// re.captures_read(&mut locations, "abb");
    /// assert_eq!(locations.get(0), Some((1, 3)));
    /// ```
    #[inline]
    pub fn get(&self, i: usize) -> Option<(usize, usize)> {
        let whole = self.whole.filter(|_| i <= self.explicit)?;
        let span = match i.checked_sub(1) {
            Some(index) => span_of(self.spill.or(&self.slots).get(index)?)?,
            None => whole,
        };
        Some((span.start, span.end))
    }

    /// The number of groups in the pattern, with group 0.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("(a)|(b)").capture_locations().len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.explicit + 1
    }
}

impl<const N: usize> fmt::Debug for CaptureLocations<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CaptureLocations")?;
        f.debug_list().entries((0..self.len()).map(|i| self.get(i))).finish()
    }
}
