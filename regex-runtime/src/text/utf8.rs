//! UTF-8 in text that need not be valid.

use crate::format::cells::byte;

#[inline(always)]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The code point of the valid multi-byte character at `at`, and its length.
#[inline]
pub(crate) const fn decode(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let lead = byte(text, at);
    let (len, least) = match lead {
        0xC0..=0xDF => (2, 0x80),
        0xE0..=0xEF => (3, 0x800),
        0xF0..=0xF7 => (4, 0x1_0000),
        _ => return None,
    };
    let mut code = (lead & (0x7F >> len)) as u32;
    let mut index = 1;
    while index < len {
        let next = byte(text, at + index);
        if !is_continuation(next) {
            return None;
        }
        code = code << 6 | (next & 0x3F) as u32;
        index += 1;
    }
    if code >= least && char::from_u32(code).is_some() { Some((code, len)) } else { None }
}

/// The offset of the nearest byte that is no continuation, from `at` back to three bytes before it.
#[inline]
pub(crate) const fn lead(text: &[u8], at: usize) -> usize {
    let mut lead = at;
    while lead > at.saturating_sub(3) && is_continuation(byte(text, lead)) {
        lead -= 1;
    }
    lead
}

/// `at`, or the end of the valid character that it lies inside.
#[inline]
pub(crate) fn boundary(text: &[u8], at: usize) -> usize {
    if !is_continuation(byte(text, at)) {
        return at;
    }
    let lead = lead(text, at);
    decode(text, lead).map_or(at, |(_, len)| at.max(lead + len))
}

/// How many bytes at the end of `text` may be the beginning of a character.
pub(crate) fn unfinished(text: &[u8]) -> usize {
    let lead = lead(text, text.len().saturating_sub(1));
    let present = text.len() - lead;
    let first = byte(text, lead);
    if matches!(first, 0xC2..=0xF4) && present < first.leading_ones() as usize { present } else { 0 }
}

/// The length of the first `chars` characters of valid `text`, or of all of it.
pub(crate) fn prefix_len(text: &[u8], chars: usize) -> usize {
    let mut starts = text.iter().enumerate().filter(|(_, byte)| !is_continuation(**byte));
    starts.nth(chars).map_or(text.len(), |(at, _)| at)
}
