//! An iterator's short way from one match to the next, while the window has marks left.

use super::Candidates;
use crate::engine::{Anchored, Outcome};
use crate::format::Candidate;
use crate::format::cells::byte;
use crate::span::Span;
use crate::text::utf8::{self, is_continuation};

impl Candidates {
    /// The next match from `at` on, if it is the window's next mark. This is all that most of many
    /// matches take, and it is small enough to stand in the caller's loop. A match that overran counts only if
    /// `affords` agrees to the bytes that were read past it.
    #[cfg_attr(optimized, inline(always))]
    pub fn next_if_marked(
        &mut self,
        verifier: &dyn Anchored,
        text: &[u8],
        at: usize,
        affords: impl FnOnce(usize) -> bool,
    ) -> Option<Span> {
        let window = &mut self.window;
        if matches!(self.meaning, Candidate::Inner { .. }) || self.meaning.may_be_empty() {
            return None;
        }
        if window.word == 0 {
            window.next_mark(at)?;
        }
        let (word, base) = (window.word, window.base);
        let start = base + word.trailing_zeros() as usize;
        let end = match *self.meaning {
            Candidate::Match(len) => start + len,
            Candidate::Run { min, max, chars } => {
                // Within one word, the next match need not wait for this one's offsets.
                let reached = (word | word.wrapping_neg()).unbounded_shl(min.min(64) as u32);
                let stops = window.stops(base)? & reached;
                if stops != 0 && max.is_none() {
                    window.word = word & (stops | stops.wrapping_neg());
                    return Some(Span { start, end: base + stops.trailing_zeros() as usize });
                }
                let stop = window.next_stop(start + min)?;
                match max.filter(|&max| stop - start > max) {
                    Some(max) if chars => start + utf8::prefix_len(text.get(start..stop)?, max),
                    Some(max) => start + max,
                    None => stop,
                }
            }
            _ if is_continuation(byte(text, start)) => return None,
            _ => match verifier.run(text, start, &mut []) {
                Outcome::Match(end) => end,
                outcome @ Outcome::Overrun { end, .. } => affords(outcome.overread()).then_some(end)?,
                _ => return None,
            },
        };
        window.pass(end);
        Some(Span { start, end })
    }

    /// Drops the marks before `at`, which [`Self::next_if_marked`] relies on.
    #[cfg_attr(optimized, inline(always))]
    pub fn pass(&mut self, at: usize) {
        self.window.pass(at);
    }
}
