//! The text of matches as `str`, from input that need not be UTF-8.

use crate::simd::VECTORS;
use crate::span::Span;

/// Where matches are less than `DENSE_GAP` bytes apart, this many bytes are checked for UTF-8 at once.
const CHECKED_BYTES: usize = 1024;
const DENSE_GAP: usize = 16;

/// The last stretch of a text that was found to be valid. One long check costs far less than many short ones.
#[derive(Default)]
pub(super) struct Checked<'a> {
    start: usize,
    valid: &'a str,
    /// The short gaps that there have been in a row.
    streak: usize,
}

impl<'a> Checked<'a> {
    /// The text of `span`, which follows a gap of `gap` bytes. None if it is invalid.
    #[inline(always)]
    pub fn get(&mut self, text: &'a [u8], span: Span, gap: usize) -> Option<&'a str> {
        if !VECTORS {
            return validated(text.get(span.start..span.end)?);
        }
        let known = self.valid.get(span.start.wrapping_sub(self.start)..span.end.wrapping_sub(self.start));
        known.or_else(|| self.check(text, span, gap))
    }

    #[inline]
    fn check(&mut self, text: &'a [u8], span: Span, gap: usize) -> Option<&'a str> {
        self.streak = if gap < DENSE_GAP { self.streak + 1 } else { 0 };
        if self.streak < 4 {
            return str::from_utf8(text.get(span.start..span.end)?).ok();
        }
        let stretch = text.get(span.start..span.end.max(text.len().min(span.start + CHECKED_BYTES)))?;
        let valid = str::from_utf8(stretch).or_else(|error| str::from_utf8(&stretch[..error.valid_up_to()]));
        (self.start, self.valid) = (span.start, valid.ok()?);
        self.valid.get(..span.end - span.start)
    }
}

/// `bytes` as a `str`, if they are valid. Without vectors, it takes less flash than `str::from_utf8`.
#[inline(never)]
pub(super) fn validated(bytes: &[u8]) -> Option<&str> {
    if VECTORS {
        return str::from_utf8(bytes).ok();
    }
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    (valid.len() == bytes.len()).then_some(valid)
}
