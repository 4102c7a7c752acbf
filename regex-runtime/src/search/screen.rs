//! Rejects a text by its length, by its first or last byte, for lack of a literal, or by a DFA that takes no branch.

use crate::format::cells::bit;
use crate::format::{SHORT_SCAN_BYTES, Screen};
use crate::reads;
use crate::text::utf8::is_continuation;

/// Whether `screen` shows that `text` has no match from `at` on.
#[cfg_attr(optimized, inline(always))]
pub(super) fn rejects(screen: Option<&Screen>, text: &[u8], at: usize) -> bool {
    let (Some(screen), Some(rest)) = (screen, text.get(at..)) else { return false };
    let reads_text = screen.min_chars > 0 || screen.required.is_some() || screen.byte_dfa.is_some();
    rest.len() < screen.min_len
        || screen.max_len.is_some_and(|max| rest.len() > max)
        || matches!((&screen.first, rest), (Some(allowed), [first, ..]) if !bit(allowed, *first as usize))
        || matches!((&screen.last, rest), (Some(allowed), [.., last]) if !bit(allowed, *last as usize))
        || reads_text && screen.rejects_content(rest, at == 0)
}

impl Screen {
    fn rejects_content(&self, text: &[u8], is_whole: bool) -> bool {
        if is_whole && self.byte_dfa.is_some_and(|dfa| dfa.is_match(text) == Some(false)) {
            return true;
        }
        // A character has one to four bytes.
        if text.len() / 4 < self.min_chars || self.max_chars.is_some_and(|max| text.len() > max) {
            let chars = count_chars(text);
            if chars < self.min_chars || self.max_chars.is_some_and(|max| chars > max) {
                return true;
            }
        }
        // The search for the literal is a short one, and would give up on a longer text.
        let Some(literal) = self.required else { return false };
        text.len() <= SHORT_SCAN_BYTES && literal.first_marks(text, 0, true).are_none()
    }
}

/// A match consists of valid characters, so it has at most as many as this finds.
fn count_chars(text: &[u8]) -> usize {
    reads::count(text.len());
    // Sums that fit a byte are vectorised.
    let of_chunk =
        |chunk: &[u8]| chunk.iter().fold(0u8, |count, &byte| count + u8::from(!is_continuation(byte)));
    text.chunks(224).map(|chunk| usize::from(of_chunk(chunk))).sum()
}
