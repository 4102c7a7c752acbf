//! A lazy DFA that goes on from one call to the next, for `match_ends` and streams.
//!
//! A cached state may be gone by the next call, so one of two other things is kept. In general it is a bit
//! for each Thompson state. A long list of words has far too many of those, but its matches are short, so
//! the last bytes of the text tell all about its state.

use core::ops::Range;

use super::cache::Link;
use super::scan::Found;
use super::threads::{Head, Input, Threads, members};
use crate::engine::machine::{Saved, Stop, Stretch};
use crate::engine::members::Members;
use crate::engine::scratch::Overflow;
use crate::format::cells::set_bits;
use crate::format::{HISTORY_BYTES, HISTORY_CONTEXT, Kind, LazyDfa, Verdict};
use crate::text::reader::Reader;

/// The offset before which a stretch from `from` ends.
fn stop(from: usize, limit: usize) -> usize {
    limit.min(from.saturating_add(usize::BITS as usize))
}

/// Keeps a bit for each state that the last unit has led to.
pub(crate) mod states {
    use super::*;

    pub fn start(behind: Kind, saved: &mut Saved) {
        saved.head = Head::new(behind, true).0;
        saved.words_mut().for_each(|word| *word = 0);
    }

    fn load(threads: &mut Threads<'_>, saved: &Saved) -> Result<bool, Overflow> {
        let members = |(index, word): (u32, u64)| set_bits(word).map(move |bit| index * 64 + bit);
        threads.replace(Head(saved.head), (0..).zip(saved.words()).flat_map(members), || true)
    }

    /// Saves `threads`, or the dead state unless the automaton `lives`. The members in a set's list lie past all words.
    fn save(threads: &Threads<'_>, lives: bool, saved: &mut Saved) {
        saved.head = if lives { threads.head.0 } else { 0 };
        saved.words_mut().for_each(|word| *word = 0);
        for &state in threads.list().iter().filter(|_| lives) {
            if let Some(word) = saved.word_mut(state as usize / 64) {
                *word |= 1 << (state % 64);
            }
        }
    }

    pub fn advance(dfa: &LazyDfa, text: &[u8], from: usize, limit: usize, saved: &mut Saved) -> Stretch {
        let (reader, stop) = (Reader::<false>::new(dfa.nfa.alphabet, text), stop(from, limit));
        if stop <= from {
            return Stretch { ends: 0, next: from };
        }
        dfa.with_threads(Head(0), Stretch { ends: 0, next: limit }, &mut |threads| {
            load(threads, saved)?;
            if threads.head.is_dead(threads.list()) {
                return Ok(Stretch { ends: 0, next: limit });
            }
            let mut found = Found::from(from);
            let next =
                dfa.run(reader, threads, dfa.intern(threads, Link::None), from, stop - 1, &mut found)?;
            let lives = next >= stop;
            save(threads, lives, saved);
            Ok(Stretch { ends: found.mask(), next: if lives { next } else { limit } })
        })
    }

    /// A run that stops at a match leaves no threads to go on from. So one run finds the end, and a second goes just
    /// past it.
    pub fn next_end(
        dfa: &LazyDfa,
        text: &[u8],
        Range { start: from, end: limit }: Range<usize>,
        saved: &mut Saved,
        members: &mut Members<'_>,
    ) -> Stop {
        let (reader, passed) =
            (Reader::<false>::new(dfa.nfa.alphabet, text), Stop { end: None, next: limit });
        if limit <= from {
            return passed;
        }
        dfa.with_threads(Head(0), passed, &mut |threads| {
            let mut run_to = |last, found: &mut Found<'_, '_>| {
                load(threads, saved)?;
                if threads.head.is_dead(threads.list()) {
                    return Ok(from);
                }
                dfa.run(reader, threads, dfa.intern(threads, Link::None), from, last, found)
            };
            let mut first = Found::first();
            let mut next = run_to(limit - 1, &mut first)?;
            let end = first.last();
            if let Some(end) = end {
                next = run_to(end, &mut Found::of_set(members))?;
            }
            let lives = next > end.unwrap_or(limit - 1);
            save(threads, lives, saved);
            Ok(Stop { end, next: if lives { next } else { limit } })
        })
    }

    pub fn ending(dfa: &LazyDfa, saved: &Saved, ahead: Kind, found: &mut Members<'_>) {
        dfa.with_threads(Head(0), (), &mut |threads| {
            load(threads, saved)?;
            threads.step(dfa, Input { class: None, kinds: (ahead, Kind::EDGE) })?;
            members(threads.list().iter().copied()).for_each(|member| found.add(member));
            Ok(())
        });
    }

    pub fn verdict(dfa: &LazyDfa, saved: &Saved) -> Verdict {
        dfa.with_threads(Head(0), Verdict(0), &mut |threads| {
            load(threads, saved)?;
            threads.verdict(dfa)
        })
    }
}

/// Keeps the last `len` bytes. The head counts them, and is one more once earlier ones have been dropped.
pub(crate) mod history {
    use super::*;

    /// The history, a stretch, and what the class of the stretch's last unit can depend on.
    type Buffer = [u8; HISTORY_BYTES + 64 + 8];

    pub fn start(saved: &mut Saved) {
        saved.head = 0;
    }

    /// Copies the history to `buffer`. Gives its length, and the offset to scan it from unless no match is left.
    fn load(dfa: &LazyDfa, len: usize, saved: &Saved, buffer: &mut Buffer) -> (usize, Option<usize>) {
        let words = buffer.as_chunks_mut().0.iter_mut().take(HISTORY_BYTES / 8);
        words.zip(saved.words()).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
        let (kept, cut) = ((saved.head as usize).min(len).min(HISTORY_BYTES), saved.head as usize > len);
        let start = if cut {
            (!dfa.anchored).then(|| dfa.nfa.alphabet.align(buffer, HISTORY_CONTEXT / 2))
        } else {
            Some(0)
        };
        (kept, start)
    }

    pub fn advance(
        dfa: &LazyDfa,
        len: usize,
        text: &[u8],
        from: usize,
        limit: usize,
        saved: &mut Saved,
    ) -> Stretch {
        let mut buffer: Buffer = [0; _];
        let (stop, (kept, start)) = (stop(from, limit), load(dfa, len, saved, &mut buffer));
        let (Some(start), Some(fresh), true) = (start, text.get(from..text.len().min(stop + 8)), from < stop)
        else {
            return Stretch { ends: 0, next: limit.max(from) };
        };
        buffer.iter_mut().skip(kept).zip(fresh).for_each(|(to, from)| *to = *from);
        let (joined, mut found) = (buffer.get(..kept + fresh.len()).unwrap_or_default(), Found::from(kept));
        let end = dfa.scan::<false>(joined, start, kept + (stop - from) - 1, &mut found);
        if end < kept + (stop - from) {
            saved.head = len as u32 + 1;
            return Stretch { ends: found.mask(), next: limit };
        }
        saved.head = (saved.head as usize + (end - kept)).min(len + 1) as u32;
        let mut last = [0; HISTORY_BYTES];
        last.iter_mut()
            .zip(joined.get(end.saturating_sub(len)..end).unwrap_or_default())
            .for_each(|(to, from)| *to = *from);
        saved
            .words_mut()
            .zip(last.as_chunks().0)
            .for_each(|(word, bytes)| *word = u64::from_le_bytes(*bytes));
        Stretch { ends: found.mask(), next: from + (end - kept) }
    }

    pub fn verdict(dfa: &LazyDfa, len: usize, saved: &Saved) -> Verdict {
        let mut buffer: Buffer = [0; _];
        let (kept, Some(start)) = load(dfa, len, saved, &mut buffer) else { return Verdict(0) };
        let reader = Reader::<false>::new(dfa.nfa.alphabet, buffer.get(..kept).unwrap_or_default());
        dfa.with_threads(Head::new(reader.behind(start), true), Verdict(0), &mut |threads| {
            if start < kept {
                let cached = dfa.intern(threads, Link::Start);
                if dfa.run(reader, threads, cached, start, kept - 1, &mut Found::all())? < kept {
                    return Ok(Verdict(0));
                }
            }
            threads.verdict(dfa)
        })
    }
}
