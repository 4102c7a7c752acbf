//! What differs between searching `str` and searching `[u8]`.

use core::fmt::{self, Write};

use crate::span::Span;

/// `str` or `[u8]`. Other crates cannot name this trait.
pub trait Haystack: AsRef<[u8]> + AsRef<Self> + 'static {
    /// What `Debug` calls the text of a match.
    const LABEL: &'static str;

    /// The text from `start` to `end`. Engines only report valid ranges; any other gives the empty
    /// text, so that no panic is linked.
    fn slice(&self, start: usize, end: usize) -> &Self;

    /// The same, or None if the range is not valid.
    fn checked_slice(&self, start: usize, end: usize) -> Option<&Self>;

    /// The text as a string, if it is UTF-8.
    fn utf8(&self) -> Option<&str>;

    /// Whether it must be UTF-8.
    const IS_STR: bool;

    /// Whichever of two views of a text is of this kind.
    fn pick<'a>(bytes: &'a [u8], string: &'a str) -> &'a Self;

    /// Writes the text as a quoted literal.
    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// The text as the engines read it.
    #[cfg_attr(optimized_caller, inline(always))]
    fn raw(&self) -> &[u8] {
        self.as_ref()
    }

    /// The text from `start` on.
    #[inline]
    fn tail(&self, start: usize) -> &Self {
        self.slice(start, self.raw().len())
    }
}

impl Haystack for str {
    const LABEL: &'static str = "string";
    const IS_STR: bool = true;

    #[inline]
    fn pick<'a>(_: &'a [u8], string: &'a str) -> &'a str {
        string
    }

    #[inline]
    fn slice(&self, start: usize, end: usize) -> &str {
        self.get(start..end).unwrap_or_default()
    }

    #[inline(always)]
    fn checked_slice(&self, start: usize, end: usize) -> Option<&str> {
        self.get(start..end)
    }

    #[inline(always)]
    fn utf8(&self) -> Option<&str> {
        Some(self)
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Haystack for [u8] {
    const LABEL: &'static str = "bytes";
    const IS_STR: bool = false;

    #[inline]
    fn pick<'a>(bytes: &'a [u8], _: &'a str) -> &'a [u8] {
        bytes
    }

    #[inline]
    fn slice(&self, start: usize, end: usize) -> &[u8] {
        self.get(start..end).unwrap_or_default()
    }

    #[inline(always)]
    fn checked_slice(&self, start: usize, end: usize) -> Option<&[u8]> {
        self.get(start..end)
    }

    #[inline]
    fn utf8(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }

    fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.utf8_chunks() {
            for c in chunk.valid().chars() {
                // `regex` prints 0x1A to 0x1F as `\u{..}`, and the output should be the same.
                let as_hex = matches!(c, '\x01'..='\x19' | '\x7f') && !"\t\n\r".contains(c);
                if as_hex {
                    write!(f, "\\x{:02x}", u32::from(c))?;
                } else {
                    write!(f, "{}", c.escape_debug())?;
                }
            }
            for byte in chunk.invalid() {
                write!(f, "\\x{byte:02x}")?;
            }
        }
        f.write_char('"')
    }
}

/// Shows a span of a haystack as a quoted literal.
pub(super) struct Quoted<'h, T: ?Sized>(pub &'h T, pub Span);

impl<T: Haystack + ?Sized> fmt::Debug for Quoted<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.slice(self.1.start, self.1.end).quote(f)
    }
}

/// Checks the `start` of an `_at` method. As in `regex`, one past the end is allowed and finds
/// nothing: a loop that steps over an empty match arrives there.
#[cfg_attr(optimized_caller, inline(always))]
#[track_caller]
pub(super) fn checked_start(haystack: &[u8], start: usize) -> usize {
    assert!(start <= haystack.len() + 1, "the search starts beyond the end of the haystack");
    start
}
