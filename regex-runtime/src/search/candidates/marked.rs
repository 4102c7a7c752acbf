//! An iterator's short way from one match to the next, while the window has marks left.

use super::Candidates;
use crate::context::Search;
use crate::cursor::Cursor;
use crate::format::cells::byte;
use crate::format::{Candidate, Prefiltered};
use crate::simd::window::Window;
use crate::span::Span;
use crate::text::utf8::{self, is_continuation};

impl Candidates {
    /// Fills the batch of `cursor` with the matches from there on, for as long as each is the window's next mark. This
    /// is all that most of many matches take. A mark is verified only while `may_go_on`. Tells whether it found any.
    #[inline(always)]
    pub fn take_marked(
        &mut self,
        prefiltered: &Prefiltered,
        search: &mut Search<'_>,
        cursor: &mut Cursor,
        may_go_on: impl Fn(&Search<'_>) -> bool,
    ) -> bool {
        let Some(stage) = prefiltered.cascade.stages.get(self.stage) else { return false };
        let (window, text, mut at) = (&mut self.window, search.text, cursor.from);
        let shift = match stage.candidate {
            Candidate::Match(len) => {
                return cursor.fill_batch(|| {
                    let start = window.next_mark(at)?;
                    at = start + len;
                    Some(Span { start, end: at })
                });
            }
            Candidate::Run { min, max, chars } => {
                window.pass(at);
                return cursor.fill_batch(|| next_run(window, text, &mut at, min, max, chars));
            }
            Candidate::Start | Candidate::MaybeEmpty => 0,
            Candidate::Behind { least, most } if least == most => least,
            Candidate::Behind { .. } | Candidate::Inner { .. } => return false,
        };
        let mut last_end = cursor.last_end();
        cursor.fill_batch(|| {
            loop {
                let start = window.next_mark(at.saturating_sub(shift))? + shift;
                if start > text.len() || is_continuation(byte(text, start)) || !may_go_on(search) {
                    return None;
                }
                let end = prefiltered.verifier.run(search, start).ok()?.end()?;
                at = end.max(start + 1);
                // An empty match may not touch the match before it.
                if last_end.replace(end) != Some(end) {
                    return Some(Span { start, end });
                }
            }
        })
    }
}

/// The next match of a [`Candidate::Run`], whose marks before `at` have been passed. Moves `at` to its end.
#[inline(always)]
fn next_run(
    window: &mut Window,
    text: &[u8],
    at: &mut usize,
    min: usize,
    max: Option<usize>,
    chars: bool,
) -> Option<Span> {
    if window.word == 0 {
        window.next_mark(*at)?;
    }
    let (word, base) = (window.word, window.base);
    let start = base + word.trailing_zeros() as usize;
    // Within one word, the next match need not wait for this one's offsets.
    let reached = (word | word.wrapping_neg()).unbounded_shl(min.min(64) as u32);
    let stops = window.stops(base)? & reached;
    if stops != 0 && max.is_none() {
        window.word = word & (stops | stops.wrapping_neg());
        *at = base + stops.trailing_zeros() as usize;
    } else {
        let stop = window.next_stop(start + min)?;
        *at = match max.filter(|&max| stop - start > max) {
            Some(max) if chars => start + utf8::prefix_len(text.get(start..stop)?, max),
            Some(max) => start + max,
            None => stop,
        };
        window.pass(*at);
    }
    Some(Span { start, end: *at })
}
