//! What replacing into a `String` and into a `Vec<u8>` have in common.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::api::captures::{CaptureMatches, Captures};
use crate::api::groups::Groups;
use crate::api::haystack::Haystack;
use crate::api::regex::Regex;
use crate::api::template;
use crate::search::{CapturePlan, CaptureSpans, Spans};
use crate::span::Span;

/// A haystack with a growable form. Other crates cannot name this trait.
pub trait Growable: Haystack + ToOwned {
    /// An empty buffer.
    fn buffer(capacity: usize) -> Self::Owned;

    /// Adds the text to the end of `buffer`.
    fn append_to(&self, buffer: &mut Self::Owned);

    /// [`with_literal`], which through this method is compiled with this crate and not with its caller.
    fn with_literal(&self, spans: &mut Spans<'_>, limit: usize, literal: &Self) -> Cow<'_, Self>;
}

impl Growable for str {
    #[inline]
    fn buffer(capacity: usize) -> String {
        String::with_capacity(capacity)
    }

    #[inline]
    fn append_to(&self, buffer: &mut String) {
        buffer.push_str(self);
    }

    fn with_literal(&self, spans: &mut Spans<'_>, limit: usize, literal: &str) -> Cow<'_, str> {
        with_literal(self, spans, limit, literal)
    }
}

impl Growable for [u8] {
    #[inline]
    fn buffer(capacity: usize) -> Vec<u8> {
        Vec::with_capacity(capacity)
    }

    #[inline]
    fn append_to(&self, buffer: &mut Vec<u8>) {
        buffer.extend_from_slice(self);
    }

    fn with_literal(&self, spans: &mut Spans<'_>, limit: usize, literal: &[u8]) -> Cow<'_, [u8]> {
        with_literal(self, spans, limit, literal)
    }
}

impl<const N: usize, T: Growable + ?Sized> Captures<'_, N, T> {
    /// Appends `template` to `dst`, with each reference to a group replaced by the group's text.
    ///
    /// `$1` and `$name` take as many of `[0-9A-Za-z_]` as follow, so `$1a` is the group called `1a`
    /// and `${1}a` is group 1 and a letter. A group that is unknown or did not take part gives
    /// nothing. `$$` gives `$`.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let mut out = String::new();
    /// regex!("(?<n>[0-9]+) (.)").captures("5 m").unwrap().expand("$$${n}0$2", &mut out);
    /// assert_eq!(out, "$50m");
    /// ```
    pub fn expand(&self, template: &T, dst: &mut T::Owned) {
        template::pieces(template, self).for_each(|piece| piece.append_to(dst));
    }
}

impl<const N: usize, T: Growable + ?Sized> Regex<N, T> {
    /// `replacen` with the same text for every match, which needs no groups.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn replace_by_literal<'h>(&self, haystack: &'h T, limit: usize, literal: &T) -> Cow<'h, T> {
        let mut spans = Spans::new(self.span_plan(), haystack.raw());
        if spans.is_over() {
            Cow::Borrowed(haystack)
        } else {
            haystack.with_literal(&mut spans, limit, literal)
        }
    }

    /// `replacen` with the text that `append` makes of each match's groups.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) fn replace_by_groups<'h>(
        &self,
        haystack: &'h T,
        limit: usize,
        mut append: impl FnMut(&Captures<'_, 15, T>, &mut T::Owned),
    ) -> Cow<'h, T> {
        with_groups::<N, T>(haystack, self.capture_plan(), self.groups(), limit, &mut append)
    }
}

#[inline(always)]
fn with_literal<'h, T: Growable + ?Sized>(
    haystack: &'h T,
    spans: &mut Spans<'_>,
    limit: usize,
    literal: &T,
) -> Cow<'h, T> {
    let range = |span: &Span| span.start..span.end;
    splice(haystack, limit, spans, range, |_, dst| literal.append_to(dst))
}

/// Appends the replacement for one match.
type Append<'a, T> = dyn FnMut(&Captures<'_, 15, T>, &mut <T as ToOwned>::Owned) + 'a;

/// All patterns and replacers share this loop.
#[inline(never)]
fn with_groups<'h, const N: usize, T: Growable + ?Sized>(
    haystack: &'h T,
    plan: CapturePlan,
    groups: Groups,
    limit: usize,
    append: &mut Append<'_, T>,
) -> Cow<'h, T> {
    splice(
        haystack,
        limit,
        &mut CaptureMatches::<N, T>::new(haystack, groups, CaptureSpans::new(plan, haystack.raw())),
        |captures| captures.get_match().range(),
        |captures, dst| append(&captures.with_default_capacity(), dst),
    )
}

/// Copies `haystack` with `append` standing in for the first `limit` matches, or all if that is 0.
#[cfg_attr(optimized, inline(always))]
fn splice<T: Growable + ?Sized, M>(
    haystack: &T,
    limit: usize,
    matches: impl Iterator<Item = M>,
    range: impl Fn(&M) -> Range<usize>,
    mut append: impl FnMut(&M, &mut T::Owned),
) -> Cow<'_, T> {
    let mut result = None;
    let mut copied = 0;
    for found in matches.take(if limit == 0 { usize::MAX } else { limit }) {
        let Range { start, end } = range(&found);
        let dst = result.get_or_insert_with(|| T::buffer(haystack.raw().len()));
        haystack.slice(copied, start).append_to(dst);
        append(&found, dst);
        copied = end;
    }
    result.map_or(Cow::Borrowed(haystack), |mut dst| {
        haystack.tail(copied).append_to(&mut dst);
        Cow::Owned(dst)
    })
}

/// Implements the `Replacer` in scope for closures, `NoExpand`, `ReplacerRef` and each template.
macro_rules! replacers {
    ($text:ty, $buffer:ty, $(<$(const $len:ident)?> $template:ty),*) => {
        impl<F: FnMut(&Captures<'_>) -> S, S: AsRef<$text>> Replacer for F {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $buffer) {
                self(caps).as_ref().append_to(dst);
            }
        }

        impl Replacer for NoExpand<'_> {
            fn replace_append(&mut self, _: &Captures<'_>, dst: &mut $buffer) {
                self.0.append_to(dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                Some(Cow::Borrowed(self.0))
            }
        }

        impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $buffer) {
                self.0.replace_append(caps, dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                self.0.no_expansion()
            }
        }

        $(impl<$(const $len: usize)?> Replacer for $template {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut $buffer) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                crate::api::template::as_literal(&self[..]).map(Cow::Borrowed)
            }
        })*
    };
}

pub(super) use replacers;
