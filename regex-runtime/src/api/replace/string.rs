//! The `replace` family for `str`.

use alloc::borrow::Cow;
use alloc::string::String;

use super::NoExpand;
use super::owned::{Growable, replacers};
use crate::api::captures::Captures;
use crate::api::regex::Regex;

/// Replacing, with the `alloc` feature. A haystack without a match comes back borrowed.
impl<const N: usize> Regex<N, str> {
    /// Replaces the first match.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!(r"(\w+) (\w+)").replace("Ada Lovelace", "$2, $1"), "Lovelace, Ada");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h str, rep: R) -> Cow<'h, str> {
        self.replacen(haystack, 1, rep)
    }

    /// Replaces every match.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!(r"\s+").replace_all("a  b\tc", " "), "a b c");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h str, rep: R) -> Cow<'h, str> {
        self.replacen(haystack, 0, rep)
    }

    /// Replaces the first `limit` matches, or all of them if `limit` is 0.
    ///
    /// ```
    /// # use static_regex::regex;
    /// assert_eq!(regex!("a").replacen("banana", 2, "o"), "bonona");
    /// ```
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn replacen<'h, R: Replacer>(&self, haystack: &'h str, limit: usize, mut rep: R) -> Cow<'h, str> {
        if let Some(literal) = rep.no_expansion() {
            return self.replace_by_literal(haystack, limit, &literal);
        }
        self.replace_by_groups(haystack, limit, |caps, dst| rep.replace_append(caps, dst))
    }
}

/// What a match is replaced by: a template as for [`Captures::expand`], a [`NoExpand`], a closure,
/// or a type of your own. It takes a plain `Captures` whatever the capacity of the `Regex`.
///
/// ```
/// # use static_regex::{Captures, regex};
/// let shout = |caps: &Captures| caps[0].to_uppercase();
/// assert_eq!(regex!(r"\b\w").replace_all("new york", shout), "New York");
/// ```
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    ///
    /// ```
    /// # use static_regex::{Captures, Replacer, regex};
    /// struct Stars;
    /// impl Replacer for Stars {
    ///     fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
    ///         dst.extend(caps[0].chars().map(|_| '*'));
    ///     }
    /// }
    /// assert_eq!(regex!("[0-9]+").replace("pin 123", Stars), "pin ***");
    /// ```
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String);

    /// The replacement, if it is the same for every match. The search then skips the groups.
    ///
    /// ```
    /// # use static_regex::Replacer;
    /// assert!("-".no_expansion().is_some() && "$1".no_expansion().is_none());
    /// ```
    fn no_expansion(&mut self) -> Option<Cow<'_, str>> {
        None
    }

    /// Lends the replacer, so that it can be used again.
    ///
    /// ```
    /// # use static_regex::{Replacer, regex};
    /// let mut dash = String::from("-");
    /// let once = regex!(" ").replace("a b c", dash.by_ref());
    /// assert_eq!(regex!(" ").replace(&once, dash), "a-b-c");
    /// ```
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// A [`Replacer`] on loan from [`Replacer::by_ref`].
///
/// ```
/// # use static_regex::{NoExpand, Replacer, regex};
/// assert_eq!(regex!("a").replace("a", NoExpand("$").by_ref()), "$");
/// ```
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

replacers!(str, String, <> &str, <> String, <> &String, <> Cow<'_, str>, <> &Cow<'_, str>);
