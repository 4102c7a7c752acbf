//! How long to leave a text to an automaton once the prefilters have given up, and how much of it that must see.

use super::LOOK_AHEAD;
use crate::format::Cascade;

/// The bytes of a cascade's first pause. Each is twice the last, unless the prefilters have done well since.
const LEAST_PAUSE: usize = 1024;

/// A stretch of text that is left to the finder.
#[derive(Clone, Copy)]
pub(super) struct Pause {
    len: usize,
    /// The prefilters start again here.
    pub resume: usize,
    /// No match that starts before `resume` depends on the text from this offset on.
    pub horizon: usize,
}

impl Pause {
    /// No pause, for prefilters that start at `at`.
    #[inline(always)]
    pub const fn ended_at(at: usize) -> Self {
        Self { len: 0, resume: at, horizon: 0 }
    }

    /// The pause after this one, from `at` on. If no bound on a match is in sight, the finder has to
    /// see all the text, and only a later search resumes.
    #[cold]
    pub fn next(self, cascade: &Cascade, text: &[u8], at: usize) -> Self {
        let did_well = at.saturating_sub(self.resume) > self.len;
        let len = if did_well { LEAST_PAUSE } else { self.len.saturating_mul(2).max(LEAST_PAUSE) };
        let (resume, bounds) = (at.saturating_add(len), &cascade.bounds);
        let (resume, last_end) = match bounds.max_len {
            Some(max_len) if max_len <= len => {
                (cascade.alphabet.align(text, resume), resume.saturating_add(max_len))
            }
            _ => match bounds.past_barrier(text, resume, resume.saturating_add(len / 2)) {
                Some(past) => (past, past),
                None => (resume, usize::MAX),
            },
        };
        // Aligning may move `resume` by most of a character.
        Self { len, resume, horizon: last_end.saturating_add(3 * LOOK_AHEAD) }
    }
}
