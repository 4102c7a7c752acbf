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

#[cfg(test)]
mod tests {
    use super::{Cascade, LEAST_PAUSE, LOOK_AHEAD, Pause};
    use crate::format::{Alphabet, Decoder, Form, MatchBounds};

    const LETTERS: [u8; 4 * LEAST_PAUSE] = [b'a'; 4 * LEAST_PAUSE];

    /// For a pattern of characters whose only barrier is the zero byte.
    fn cascade(max_len: Option<usize>) -> Cascade {
        const ALPHABET: &Alphabet = &Alphabet {
            by_byte: &[],
            decoder: Decoder::AnyChar.link(),
            runs: &[],
            kinds: &[],
            form: Form::Chars,
            chars: None,
        };
        let bounds = MatchBounds { max_len, barriers: 1_u128.to_le_bytes() };
        Cascade { alphabet: ALPHABET, stages: &[], leading: [0; 16], bounds, overlapping: None }
    }

    fn first_pause(max_len: Option<usize>, text: &[u8]) -> Pause {
        Pause::ended_at(0).next(&cascade(max_len), text, 0)
    }

    #[test]
    fn pauses_double_while_the_prefilters_give_up_at_once() {
        let mut pause = Pause::ended_at(0);
        for doublings in 0..8 {
            let at = pause.resume;
            pause = pause.next(&cascade(Some(8)), &LETTERS, at);
            assert_eq!(pause.resume - at, LEAST_PAUSE << doublings);
        }
    }

    #[test]
    fn prefilters_that_outlast_the_last_pause_earn_the_shortest_again() {
        let last = Pause { len: 4 * LEAST_PAUSE, resume: 100, horizon: 0 };
        let len_after = |progress| last.next(&cascade(Some(8)), &LETTERS, last.resume + progress).len;
        assert_eq!(len_after(last.len), 2 * last.len);
        assert_eq!(len_after(last.len + 1), LEAST_PAUSE);
    }

    #[test]
    fn the_finder_sees_the_longest_match_past_the_pause_and_little_more() {
        let pause = first_pause(Some(100), &LETTERS);
        assert_eq!(pause.resume, LEAST_PAUSE);
        assert!((100 + LOOK_AHEAD..200).contains(&(pause.horizon - pause.resume)));
    }

    #[test]
    fn the_prefilters_resume_between_characters() {
        let mut text = LETTERS;
        '😀'.encode_utf8(&mut text[LEAST_PAUSE - 1..]);
        let pause = first_pause(Some(100), &text);
        assert!(str::from_utf8(&text).unwrap().is_char_boundary(pause.resume));
        assert!(pause.horizon >= pause.resume + 100 + LOOK_AHEAD);
    }

    #[test]
    fn where_matches_may_be_long_the_pause_ends_past_a_barrier() {
        let mut text = LETTERS;
        text[LEAST_PAUSE - 1] = 0;
        text[LEAST_PAUSE + 50] = 0;
        for max_len in [None, Some(LEAST_PAUSE + 1)] {
            let pause = first_pause(max_len, &text);
            assert_eq!(pause.resume, LEAST_PAUSE + 51);
            assert!((LOOK_AHEAD..100).contains(&(pause.horizon - pause.resume)));
        }
    }

    #[test]
    fn with_no_barrier_in_sight_the_finder_sees_all_the_text() {
        let mut text = LETTERS;
        text[LEAST_PAUSE + LEAST_PAUSE / 2] = 0;
        for text in [&text[..], &text[..10]] {
            let pause = first_pause(None, text);
            assert_eq!((pause.resume, pause.horizon), (LEAST_PAUSE, usize::MAX));
        }
    }
}
