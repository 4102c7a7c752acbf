//! The `replace` family for `[u8]`.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::bytes::NoExpand;
use super::owned::{Growable, replacers};
use crate::api::bytes::{Captures, Regex};

/// Replacing in bytes, with the `alloc` feature. A haystack without a match comes back borrowed.
impl<const N: usize> Regex<N> {
    /// Replaces the first match.
    ///
    /// ```
    /// # use static_regex::bytes::regex;
    /// assert_eq!(*regex!("(a)(b)").replace(b"abab", b"$2$1"), *b"baab");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h [u8], rep: R) -> Cow<'h, [u8]> {
        self.replacen(haystack, 1, rep)
    }

    /// Replaces every match.
    ///
    /// ```
    /// # use static_regex::bytes::regex;
    /// assert_eq!(*regex!(r"(?-u)\xFF").replace_all(b"\xFFa\xFF", b"?"), *b"?a?");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h [u8], rep: R) -> Cow<'h, [u8]> {
        self.replacen(haystack, 0, rep)
    }

    /// Replaces the first `limit` matches, or all of them if `limit` is 0.
    ///
    /// ```
    /// # use static_regex::bytes::regex;
    /// assert_eq!(*regex!("a").replacen(b"banana", 2, b"o"), *b"bonona");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn replacen<'h, R: Replacer>(&self, haystack: &'h [u8], limit: usize, mut rep: R) -> Cow<'h, [u8]> {
        if let Some(literal) = rep.no_expansion() {
            return self.replace_by_literal(haystack, limit, &literal);
        }
        self.replace_by_groups(haystack, limit, |caps, dst| rep.replace_append(caps, dst))
    }
}

/// [`Replacer`](crate::Replacer) for bytes.
///
/// ```
/// # use static_regex::bytes::{Captures, regex};
/// let shout = |caps: &Captures| caps[0].to_ascii_uppercase();
/// assert_eq!(*regex!("^.").replace(b"york", shout), *b"York");
/// ```
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    ///
    /// ```
    /// # use static_regex::bytes::{Replacer, regex};
    /// let mut out = Vec::new();
    /// b"<$0>".replace_append(&regex!("b").captures(b"abc").unwrap(), &mut out);
    /// assert_eq!(out, b"<b>");
    /// ```
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Vec<u8>);

    /// The replacement, if it is the same for every match. The search then skips the groups.
    ///
    /// ```
    /// # use static_regex::bytes::Replacer;
    /// assert!(b"-".no_expansion().is_some() && b"$1".no_expansion().is_none());
    /// ```
    fn no_expansion(&mut self) -> Option<Cow<'_, [u8]>> {
        None
    }

    /// Lends the replacer, so that it can be used again.
    ///
    /// ```
    /// # use static_regex::bytes::{Replacer, regex};
    /// let mut dash = vec![b'-'];
    /// let once = regex!(" ").replace(b"a b c", dash.by_ref());
    /// assert_eq!(*regex!(" ").replace(&once, dash), *b"a-b-c");
    /// ```
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// A [`Replacer`] on loan from [`Replacer::by_ref`].
///
/// ```
/// # use static_regex::bytes::{NoExpand, Replacer, regex};
/// assert_eq!(*regex!("a").replace(b"a", NoExpand(b"$").by_ref()), *b"$");
/// ```
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

replacers! {
    [u8],
    Vec<u8>,
    <> &[u8],
    <const LEN> [u8; LEN],
    <const LEN> &[u8; LEN],
    <> Vec<u8>,
    <> &Vec<u8>,
    <> Cow<'_, [u8]>,
    <> &Cow<'_, [u8]>
}
