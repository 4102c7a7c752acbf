//! `replace_all_into`, which hands its result on in pieces and builds no string.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::fmt;

use super::{NoExpand, bytes};
use crate::api::captures::Captures;
use crate::api::haystack::Haystack;
use crate::api::regex::Regex;
use crate::api::template;

impl<const N: usize> Regex<N, str> {
    /// Writes `haystack` to `out` with every match replaced, without building a copy.
    ///
    /// The replacement is a template with `$1`, `$name` or `${name}`, a [`NoExpand`], or a closure
    /// from `&Captures` to text.
    ///
    /// # Errors
    ///
    /// Stops at the first error from `out`, and returns it.
    ///
    /// ```
    /// # use static_regex::regex;
    /// let mut out = String::new();
    /// regex!(r"(\w+)=\w+").replace_all_into("pin=1234", "$1=*", &mut out).unwrap();
    /// assert_eq!(out, "pin=*");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn replace_all_into<R: Replacement<str>, W: fmt::Write + ?Sized>(
        &self,
        haystack: &str,
        replacement: R,
        out: &mut W,
    ) -> fmt::Result {
        self.write_replaced(haystack, replacement, |piece| out.write_str(piece))
    }
}

impl<const N: usize> Regex<N, [u8]> {
    /// Passes `haystack` to `write` in pieces with every match replaced, without building a copy.
    ///
    /// This takes a closure because `core` has no trait for writing bytes. The replacement is a
    /// template, a [`NoExpand`](crate::bytes::NoExpand), or a closure from `&Captures` to bytes.
    ///
    /// # Errors
    ///
    /// Stops at the first error from `write`, and returns it.
    ///
    /// ```
    /// # use static_regex::bytes::regex;
    /// use std::io::Write;
    ///
    /// let mut out = Vec::new();
    /// regex!("[0-9]").replace_all_into(b"\xFF42", b"#", |piece| out.write_all(piece)).unwrap();
    /// assert_eq!(out, b"\xFF##");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn replace_all_into<R: Replacement<[u8]>, E>(
        &self,
        haystack: &[u8],
        replacement: R,
        write: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.write_replaced(haystack, replacement, write)
    }
}

impl<const N: usize, T: Haystack + ?Sized> Regex<N, T> {
    #[cfg_attr(optimized_caller, inline(always))]
    fn write_replaced<E>(
        &self,
        haystack: &T,
        mut replacement: impl Replacement<T>,
        mut write: impl FnMut(&T) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut copied = 0;
        if let Some(literal) = replacement.literal() {
            for found in self.find_iter(haystack) {
                write(haystack.slice(copied, found.start()))?;
                write(literal)?;
                copied = found.end();
            }
        } else {
            for captures in self.captures_iter(haystack) {
                write(haystack.slice(copied, captures.get_match().start()))?;
                replacement.write(&captures.with_default_capacity(), &mut write)?;
                copied = captures.get_match().end();
            }
        }
        write(haystack.tail(copied))
    }
}

/// What `replace_all_into` accepts. `Replacer` cannot serve, since it appends to a `String`.
/// Other crates cannot name this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a replacement for `replace_all_into`",
    note = "pass a template such as \"$1\", a `NoExpand`, or a closure that takes `&Captures`"
)]
pub trait Replacement<T: ?Sized> {
    /// The text, if it is the same for every match. The search then skips the groups.
    fn literal(&self) -> Option<&T>;

    /// Writes the text for one match.
    fn write<E>(
        &mut self,
        captures: &Captures<'_, 15, T>,
        write: impl FnMut(&T) -> Result<(), E>,
    ) -> Result<(), E>;
}

/// Implements `Replacement<$text>` for closures, for `$no_expand` and for each type of template.
macro_rules! replacements {
    ($text:ty, $no_expand:ty, $($(#[$cfg:meta])* <$(const $len:ident)?> $template:ty),*) => {
        impl<F: FnMut(&Captures<'_, 15, $text>) -> S, S: AsRef<$text>> Replacement<$text> for F {
            fn literal(&self) -> Option<&$text> {
                None
            }

            fn write<E>(
                &mut self,
                captures: &Captures<'_, 15, $text>,
                mut write: impl FnMut(&$text) -> Result<(), E>,
            ) -> Result<(), E> {
                write(self(captures).as_ref())
            }
        }

        impl Replacement<$text> for $no_expand {
            #[inline]
            fn literal(&self) -> Option<&$text> {
                Some(self.0)
            }

            fn write<E>(
                &mut self,
                _: &Captures<'_, 15, $text>,
                mut write: impl FnMut(&$text) -> Result<(), E>,
            ) -> Result<(), E> {
                write(self.0)
            }
        }

        $($(#[$cfg])* impl<$(const $len: usize)?> Replacement<$text> for $template {
            #[inline]
            fn literal(&self) -> Option<&$text> {
                template::as_literal(&self[..])
            }

            fn write<E>(
                &mut self,
                captures: &Captures<'_, 15, $text>,
                write: impl FnMut(&$text) -> Result<(), E>,
            ) -> Result<(), E> {
                template::pieces(&self[..], captures).try_for_each(write)
            }
        })*
    };
}

replacements! {
    str,
    NoExpand<'_>,
    <> &str,
    #[cfg(feature = "alloc")] <> String,
    #[cfg(feature = "alloc")] <> &String,
    #[cfg(feature = "alloc")] <> Cow<'_, str>,
    #[cfg(feature = "alloc")] <> &Cow<'_, str>
}

replacements! {
    [u8],
    bytes::NoExpand<'_>,
    <> &[u8],
    <const LEN> [u8; LEN],
    <const LEN> &[u8; LEN],
    #[cfg(feature = "alloc")] <> Vec<u8>,
    #[cfg(feature = "alloc")] <> &Vec<u8>,
    #[cfg(feature = "alloc")] <> Cow<'_, [u8]>,
    #[cfg(feature = "alloc")] <> &Cow<'_, [u8]>
}
