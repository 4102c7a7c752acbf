//! Marks the matches of a pattern that matches everywhere, so that each starts where the one before ends.
//!
//! It takes patterns with a full DFA, such as `\w+|\s+|.`, and not `\w+`. It marks only the matches of an iteration from
//! the offset that it is given. Each mark is a stop too, which ends the match before it. The last has no stop after it,
//! and so is left to the verifier.

use super::Prefilter;
use crate::budget::{Allowance, Budget, Tuning};
use crate::format::Tokenizer;
use crate::simd::window::{Scanned, WINDOW_WORDS, Window};

/// What setting up a scan for the boundaries of tokens counts as, in bytes. Where most matches back up, the next stage does better.
const TOKEN_SCAN_BYTES: usize = 24;

impl Prefilter for Tokenizer {
    #[cfg_attr(not(profile = "development"), inline)]
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, budget: &mut Budget<Tuning>) -> Scanned {
        if window.wants_one || budget.is_spent(from.saturating_sub(window.origin), Allowance::DFA) {
            return Scanned::Unsuited;
        }
        let from = self.alphabet.align(text, from);
        if from >= text.len() {
            return Scanned::Nothing;
        }
        let wanted = window.appetite(from).min(WINDOW_WORDS / 2);
        let Some((marks, stops)) = window.words().split_at_mut_checked(WINDOW_WORDS / 2) else {
            return Scanned::Unsuited;
        };
        let (count, read_to) = self.boundaries(text, from, &mut marks[..wanted]);
        let (mut marked, mut last) = (0, from);
        for (index, (&word, stop)) in marks.iter().zip(stops).take(count).enumerate() {
            (*stop, marked) = (word, marked | u64::from(word != 0) << index);
            last = word.checked_ilog2().map_or(last, |bit| from + 64 * index + bit as usize);
        }
        budget.charge(TOKEN_SCAN_BYTES + 2 * read_to.saturating_sub(last));
        window.publish(from, marked, last + 1)
    }
}
