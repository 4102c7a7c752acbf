//! The packed search of a long text, which fills a window with up to 4 KiB of marks.

use super::skip::{Test, skip};
use super::{EQUAL, Tests};
use crate::format::{PACKED_OFFSETS, Packed};
use crate::reads;
use crate::simd::window::{Scanned, WINDOW_WORDS, Window, as_chunks, low_bits, marked_words};
use crate::simd::{Isa, Kernel, Simd};

/// A scan with `K` tests of one kind.
pub(super) struct Scan<'a, const TEST: u8, const K: usize> {
    pub table: &'a Packed,
    pub text: &'a [u8],
    pub from: usize,
    pub window: &'a mut Window,
}

/// How much text to scan in full once skipping has not paid.
const CROWDED_BYTES: usize = 64 << 10;

/// The words to fill at a time for a search that wants one match.
const SINGLE_WORDS: usize = 8;

/// A false candidate costs as much as one more test of this many words.
const WORDS_PER_ATTEMPT: usize = 16;

/// With this much text ahead, it pays to align the loads of the first test.
const ALIGNED_FROM: usize = 512;

impl<const TEST: u8, const K: usize> Kernel for Scan<'_, TEST, K> {
    type Output = Scanned;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> Scanned {
        let Self { table, text, from, window } = self;
        let Some(tests) = Tests::<_, _, TEST, K>::new(simd, table) else { return Scanned::Unsuited };
        let (offsets, max_offset, stop) = (tests.offsets, tests.max_offset, table.stop(text));
        // A block that starts before this can be read in place.
        let whole = text.len().saturating_sub(max_offset + 63);
        let mut at = from;
        if at + ALIGNED_FROM < stop {
            at = at.checked_sub((text.as_ptr().addr() + at + offsets[0]) % 64).unwrap_or(at);
        }
        while at < stop {
            let mut wanted = if window.wants_one { SINGLE_WORDS } else { window.appetite(at) };
            if TEST == EQUAL && at >= window.crowded_until {
                let before = at;
                // Two tests that adapt do the work of three that do not.
                let skipped = if K == 3 {
                    skip::<I, N, 2>(simd, table, text, at)
                } else {
                    skip::<I, N, K>(simd, table, text, at)
                };
                let (Ok(to) | Err(to)) = skipped;
                at = to;
                if skipped.is_err() {
                    window.crowded_until = at + CROWDED_BYTES;
                } else if window.wants_one || at - before > 64 * WINDOW_WORDS {
                    // Candidates are rare, so the next is unlikely to be near this one.
                    wanted = 2;
                }
            }
            let count = stop.saturating_sub(at).div_ceil(64).min(wanted);
            let is_crowded = at < window.crowded_until;
            let words = window.words();
            reads::count(stop.saturating_sub(at).min(64 * count));
            let (front, back) = words[..count].split_at_mut(whole.saturating_sub(at).div_ceil(64).min(count));
            let (mut any, mut next) = (0, at + 64 * front.len());
            let mut blocks = [simd.splat(0); K];
            if !front.is_empty() {
                let mut lanes = [&[][..]; K];
                for test in 0..K {
                    lanes[test] = &text[at + offsets[test]..].as_chunks::<64>().0[..front.len()];
                }
                for index in 0..front.len() {
                    for test in 0..K {
                        blocks[test] = simd.load(&lanes[test][index]);
                    }
                    front[index] = tests.hits(&blocks);
                    any |= front[index];
                }
                if TEST == EQUAL && any != 0 && is_crowded {
                    any = thin_out(simd, table, K, &text[at..], front);
                }
            }
            for word in back {
                let mut spare;
                // Read a last block that overlaps the one before, or failing that a padded copy.
                let (bytes, early) = match text.len().checked_sub(max_offset + 64) {
                    _ if I::MASKED_LOADS => (&text[next..], 0),
                    Some(last) if stop <= last + 64 => (&text[last..], next - last),
                    _ => {
                        spare = [0; 64 + PACKED_OFFSETS];
                        spare[..text.len() - next].copy_from_slice(&text[next..]);
                        (&spare[..], 0)
                    }
                };
                for test in 0..K {
                    let bytes = bytes.get(offsets[test]..).unwrap_or_default();
                    blocks[test] = if I::MASKED_LOADS {
                        simd.load_front(bytes)
                    } else {
                        simd.load(bytes.first_chunk().unwrap_or(&[0; 64]))
                    };
                }
                *word = tests.hits(&blocks) >> (early % 64) & low_bits(stop - next);
                any |= *word;
                next += 64;
            }
            if any != 0 {
                let marked = match count {
                    // A vector load would stall on words that were only just written.
                    ..=4 => {
                        words[..4].iter().rev().fold(0, |marked, &word| marked * 2 + u64::from(word != 0))
                            & low_bits(count)
                    }
                    _ => marked_words(simd, as_chunks(words), count),
                };
                return window.publish(at, marked, next.min(stop));
            }
            at = next;
        }
        window.publish(at, 0, text.len())
    }
}

/// Puts the marks in `words`, which stand for the front of `text`, to the spare tests from `first` on, for as long as
/// that is cheaper than trying them. Tells how many are left.
#[inline(always)]
fn thin_out<I: Isa, const N: usize>(
    simd: Simd<I, N>,
    table: &Packed,
    first: usize,
    text: &[u8],
    words: &mut [u64],
) -> u64 {
    let mut marks = 0;
    for word in &*words {
        marks += word.count_ones() as usize;
    }
    for index in first..table.count {
        if marks * WORDS_PER_ATTEMPT <= words.len() {
            break;
        }
        let test = Test::new(simd, table, index);
        let Some(blocks) = text.get(test.offset..).and_then(|lane| lane.as_chunks().0.get(..words.len()))
        else {
            break;
        };
        let before = core::mem::take(&mut marks);
        for (word, block) in words.iter_mut().zip(blocks) {
            *word &= test.passed(simd.load(block)).signs();
            marks += word.count_ones() as usize;
        }
        if (before - marks) * WORDS_PER_ATTEMPT <= words.len() {
            break;
        }
    }
    marks as u64
}
