//! What the macros' output calls. Other crates reach it only through `__private`.

use core::str::FromStr;

pub use super::capacity::{Capacity, capacity};
use super::groups::{Slots, VACANT, span_of};
pub use super::haystack::Haystack;
use super::{ParseError, ParseIter, Regex, RegexSet, bytes};
use crate::format::{AnchoredMember, Capture, Program, SetProgram};
use crate::search::{CapturePlan, CaptureSpans};
use crate::span::Span;

/// What one of the constructors below makes of `program`, in that capacity.
#[cfg_attr(optimized_caller, inline(always))]
pub const fn sized<const N: usize, T: ?Sized>(_: Capacity<N>, regex: Regex<N, T>) -> Regex<N, T> {
    regex
}

/// [`sized`] for a set.
#[cfg_attr(optimized_caller, inline(always))]
pub const fn sized_set<const W: usize, T: ?Sized>(_: Capacity<W>, set: RegexSet<W, T>) -> RegexSet<W, T> {
    set
}

/// The `Regex` of a program compiled for `str` with capacity `N`.
#[cfg_attr(optimized_caller, inline(always))]
pub const fn regex<const N: usize>(program: &'static Program) -> Regex<N> {
    Regex::from_program(program)
}

/// The `bytes::Regex` of a program compiled for bytes with capacity `N`.
#[cfg_attr(optimized_caller, inline(always))]
pub const fn bytes_regex<const N: usize>(program: &'static Program) -> bytes::Regex<N> {
    Regex::from_program(program)
}

/// The `RegexSet` of up to 64 × `W` patterns compiled for `str`.
#[cfg_attr(optimized_caller, inline(always))]
pub const fn regex_set<const W: usize>(program: &'static SetProgram) -> RegexSet<W> {
    RegexSet::from_program(Some(program))
}

/// The `bytes::RegexSet` of up to 64 × `W` patterns compiled for bytes.
#[cfg_attr(optimized_caller, inline(always))]
pub const fn bytes_regex_set<const W: usize>(program: &'static SetProgram) -> bytes::RegexSet<W> {
    RegexSet::from_program(Some(program))
}

/// The half of `#[derive(FromRegex)]` that turns the groups of a match into a value.
pub trait FromGroups<'h, H: ?Sized = str>: Sized {
    /// Picks the variant and converts its fields.
    fn from_groups(groups: MatchedGroups<'_, 'h, H>) -> Result<Self, ParseError>;
}

/// `FromRegex::parse`, given the strategy of a pattern with `G` groups that only matches a whole text.
#[cfg_attr(optimized_caller, inline(always))]
pub fn parse<'h, const G: usize, T: FromGroups<'h, H>, H: Haystack + ?Sized>(
    captures: &'static Capture,
    text: &'h H,
) -> Result<T, ParseError> {
    let mut slots = [VACANT; G];
    match captures.captures(text.raw(), 0, slots.as_flattened_mut()) {
        Some(_) => T::from_groups(MatchedGroups::new(text, &slots)),
        None => Err(ParseError::NoMatch),
    }
}

/// A match of a pattern with `G` groups, for `captures!` and `regex_match!`.
pub struct Found<'h, const G: usize, H: ?Sized> {
    text: &'h H,
    whole: Span,
    slots: [Slots; G],
    /// As in [`MatchedGroups`].
    marker: usize,
}

impl<'h, const G: usize, H: Haystack + ?Sized> Found<'h, G, H> {
    /// The first match in `text`.
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn search(captures: &'static Capture, text: &'h H) -> Option<Self> {
        let mut slots = [VACANT; G];
        let whole = captures.captures(text.raw(), 0, slots.as_flattened_mut())?;
        Some(Self { text, whole, slots, marker: 0 })
    }

    /// The first of `variants` that matches all of `text`, as in [`parse_variants`].
    #[inline]
    pub fn first_of(
        variants: &'static [AnchoredMember],
        markers: &'static [u16],
        text: &'h H,
    ) -> Option<Self> {
        let mut slots = [VACANT; G];
        let variant = AnchoredMember::first_match(variants, text.raw(), slots.as_flattened_mut())?;
        Some(Self {
            text,
            whole: Span { start: 0, end: text.raw().len() },
            slots,
            marker: (*markers.get(variant)?).into(),
        })
    }

    /// The text of the match.
    #[inline]
    pub fn whole(&self) -> &'h H {
        self.text.slice(self.whole.start, self.whole.end)
    }

    /// Its groups.
    #[inline(always)]
    pub fn groups(&self) -> MatchedGroups<'_, 'h, H> {
        MatchedGroups { text: self.text, slots: &self.slots, marker: self.marker }
    }
}

/// `FromRegex::parse`, given the bytecode and the marker of each variant. No variant has more than `G` groups.
#[inline]
pub fn parse_variants<'h, const G: usize, T: FromGroups<'h, H>, H: Haystack + ?Sized>(
    variants: &'static [AnchoredMember],
    markers: &'static [u16],
    text: &'h H,
) -> Result<T, ParseError> {
    let mut slots = [VACANT; G];
    match AnchoredMember::first_match(variants, text.raw(), slots.as_flattened_mut()) {
        Some(variant) if variant < markers.len() => {
            T::from_groups(MatchedGroups { text, slots: &slots, marker: markers[variant] as usize })
        }
        _ => Err(ParseError::NoMatch),
    }
}

/// `FromRegex::parse_iter`, given the plan of a pattern with `G` groups.
#[cfg_attr(optimized_caller, inline(always))]
pub fn parse_iter<'h, const G: usize, T: FromGroups<'h, H>, H: Haystack + ?Sized>(
    plan: CapturePlan,
    text: &'h H,
) -> ParseIter<'h, T, H> {
    ParseIter::new(text, CaptureSpans::new(plan, text.raw()), |spans, text| {
        let mut slots = [VACANT; G];
        spans.next(slots.as_flattened_mut())?;
        Some(T::from_groups(MatchedGroups::new(text, &slots)))
    })
}

/// The explicit groups of one match, numbered from 1.
#[derive(Debug)]
pub struct MatchedGroups<'s, 'h, H: ?Sized = str> {
    text: &'h H,
    slots: &'s [Slots],
    /// If the variant is known, its marker: the group that comes before its own, which are then all that `slots` holds.
    /// Otherwise 0.
    marker: usize,
}

impl<H: ?Sized> Clone for MatchedGroups<'_, '_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for MatchedGroups<'_, '_, H> {}

impl<'s, 'h, H: Haystack + ?Sized> MatchedGroups<'s, 'h, H> {
    #[inline(always)]
    pub(super) fn new(text: &'h H, slots: &'s [Slots]) -> Self {
        Self { text, slots, marker: 0 }
    }

    #[inline]
    fn span(&self, group: usize) -> Option<Span> {
        span_of(self.slots.get(group.wrapping_sub(self.marker + 1))?)
    }

    /// Whether the variant with this `marker` is the one that matched.
    #[inline(always)]
    pub fn is_variant(&self, marker: usize) -> bool {
        if self.marker == 0 { self.has(marker) } else { self.marker == marker }
    }

    /// The first of `groups`, which share a name, that took part. If none did, any.
    #[inline]
    pub fn first_of<const N: usize>(&self, groups: [usize; N]) -> usize {
        groups.into_iter().find(|&group| self.has(group)).unwrap_or(groups[0])
    }

    /// Whether `group` took part.
    #[inline]
    fn has(&self, group: usize) -> bool {
        self.span(group).is_some()
    }

    /// An optional field of the text's own type.
    #[cfg_attr(all(optimized_caller, not(folded)), inline(always))]
    #[cfg_attr(folded, inline)]
    pub fn optional_text(&self, group: usize) -> Option<&'h H> {
        self.span(group).map(|span| self.text.slice(span.start, span.end))
    }

    /// A field of the text's own type, whose group the derive has shown to take part.
    #[inline]
    pub fn text(&self, group: usize) -> &'h H {
        self.optional_text(group).unwrap_or(H::pick(&[], ""))
    }

    /// An optional `FromStr` field, called `name` in `owner`.
    #[inline]
    pub fn optional_value<T: FieldValue>(
        &self,
        group: usize,
        owner: &'static str,
        name: &'static str,
    ) -> Result<Option<T>, ParseError> {
        self.has(group).then(|| self.value(group, owner, name)).transpose()
    }

    /// A `FromStr` field, called `name` in `owner`.
    #[inline]
    pub fn value<T: FieldValue>(
        &self,
        group: usize,
        owner: &'static str,
        name: &'static str,
    ) -> Result<T, ParseError> {
        self.read(group).ok_or_else(|| self.refusal(group, owner, name))
    }

    /// Firmware has one copy of this for each type of field.
    #[cfg_attr(folded, inline(never))]
    #[cfg_attr(not(folded), inline)]
    fn read<T: FieldValue>(&self, group: usize) -> Option<T> {
        T::convert(self.optional_text(group)?.utf8()?)
    }

    /// The error of a field that has not been made of `group`.
    #[cold]
    #[inline]
    fn refusal(&self, group: usize, owner: &'static str, name: &'static str) -> ParseError {
        self.span(group).map_or(ParseError::NoMatch, |Span { start, end }| ParseError::Field {
            owner,
            name,
            start,
            end,
        })
    }

    /// An optional field that is made of a string, called `name` in `owner`.
    #[inline]
    pub fn optional_decoded<T, E>(
        &self,
        group: usize,
        owner: &'static str,
        name: &'static str,
        convert: impl FnOnce(&'h str) -> Result<T, E>,
    ) -> Result<Option<T>, ParseError> {
        self.has(group).then(|| self.decoded(group, owner, name, convert)).transpose()
    }

    /// A field that is made of a string, called `name` in `owner`: one with `radix`, or a `&str` among bytes.
    #[inline]
    pub fn decoded<T, E>(
        &self,
        group: usize,
        owner: &'static str,
        name: &'static str,
        convert: impl FnOnce(&'h str) -> Result<T, E>,
    ) -> Result<T, ParseError> {
        self.converted(group, owner, name, |text| convert(text.utf8().ok_or(())?).map_err(drop))
    }

    /// An optional field with `with`, called `name` in `owner`.
    #[inline]
    pub fn optional_converted<T, E>(
        &self,
        group: usize,
        owner: &'static str,
        name: &'static str,
        convert: impl FnOnce(&'h H) -> Result<T, E>,
    ) -> Result<Option<T>, ParseError> {
        self.has(group).then(|| self.converted(group, owner, name, convert)).transpose()
    }

    /// A field with `with`, called `name` in `owner`.
    #[inline]
    pub fn converted<T, E>(
        &self,
        group: usize,
        owner: &'static str,
        name: &'static str,
        convert: impl FnOnce(&'h H) -> Result<T, E>,
    ) -> Result<T, ParseError> {
        self.optional_text(group)
            .and_then(|text| convert(text).ok())
            .ok_or_else(|| self.refusal(group, owner, name))
    }
}

/// `FromStr`, under a name whose absence rustc can explain.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `FromStr`",
    label = "this field cannot be read from text",
    note = "a field is `&str`, a `FromStr` type, or an `Option` of either; write `&str` and `Option` out, without an alias",
    note = "if `{Self}` derives `FromRegex`, write `#[regex(with = {Self}::parse)]`",
    note = "a list takes `#[regex(split = \"…\")]` or `#[regex(each)]`, and any other type `#[regex(with = path)]`"
)]
pub trait FieldValue: Sized {
    /// The value that `text` spells.
    fn convert(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> FieldValue for T {
    #[inline]
    fn convert(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}
