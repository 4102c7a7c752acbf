//! The packed search of the first few hundred bytes, a register at a time and with nothing to set up.
//!
//! This is all that a search of one line takes.

use super::{EQUAL, Tests};
use crate::format::{PACKED_OFFSETS, Packed};
use crate::reads;
use crate::simd::window::{Marks, low_bits};
use crate::simd::{Isa, Kernel, Lanes, Simd};

/// A scan with `K` tests of one kind.
pub(super) struct Scan<'a, const TEST: u8, const K: usize> {
    pub table: &'a Packed,
    pub text: &'a [u8],
    pub from: usize,
    pub limit: usize,
}

/// From any place on, the indices that move that many bytes out of the front of a vector.
const ASCENDING: [u8; 32 + PACKED_OFFSETS] = {
    let (mut indices, mut index) = ([0; _], 0);
    while index < indices.len() {
        indices[index] = index as u8 % 16;
        index += 1;
    }
    indices
};

impl<const TEST: u8, const K: usize> Kernel for Scan<'_, TEST, K> {
    type Output = Marks;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> Marks {
        let Self { table, text, from: mut at, limit } = self;
        let (wide, width, stop) = (Simd::single(simd.isa()), 64 / N, table.stop(text));
        let Some(tests) = Tests::<_, _, TEST, K>::new(wide, table) else { return Marks::UNKNOWN };
        if I::MASKED_LOADS {
            // A comparison tests only bytes that every candidate has. Its lanes then have one length, and one mask.
            let mut lanes = [text; K];
            unrolled!(test in K, {
                let offset = tests.offsets[test];
                let lane = if TEST == EQUAL { text.get(offset..offset + stop) } else { text.get(offset..).or(Some(&[])) };
                let Some(lane) = lane else { return Marks::NONE };
                lanes[test] = lane;
            });
            // One load takes what is left of a line, however little that is.
            while at < stop.min(limit) {
                let mut blocks = [wide.splat(0); K];
                unrolled!(test in K, {
                    blocks[test] = wide.load_front(lanes[test].get(at..).unwrap_or_default());
                });
                reads::count((stop - at).min(64));
                let hits = tests.hits(&blocks) & low_bits(stop - at);
                if hits != 0 {
                    return Marks::new(at, hits, at + 64);
                }
                at += 64;
            }
            return if at >= stop { Marks::NONE } else { Marks::none_before(at) };
        }
        if let Some(last) = text.len().checked_sub(tests.max_offset + width) {
            let limit = (last + width).min(limit);
            let mut lanes = [text; K];
            unrolled!(test in K, {
                lanes[test] = &text[tests.offsets[test]..][..last + width];
            });
            while at < limit {
                // The last block overlaps the one before.
                let base = at.min(last);
                let mut blocks = [wide.splat(0); K];
                unrolled!(test in K, {
                    blocks[test] = wide.load_at(lanes[test], base);
                });
                reads::count(width);
                // The two rarest bytes rule out most blocks of prose, and hardly any of DNA. Either is predictable.
                if TEST != EQUAL || K <= 2 || tests.hits_of_first(2, &blocks) & low_bits(width) != 0 {
                    let hits = (tests.hits(&blocks) & low_bits(width)) >> (at - base);
                    if hits != 0 {
                        let word = hits & low_bits(stop.saturating_sub(at));
                        return if word == 0 { Marks::NONE } else { Marks::new(at, word, base + width) };
                    }
                }
                at = base + width;
            }
            if at < stop.min(last + width) {
                return Marks::none_before(at);
            }
        }
        if at >= stop {
            return Marks::NONE;
        }
        // What a test finds past the end does not matter: a sequence that is still going there
        // cannot match, and one that has ended lets any byte through.
        let narrow = Simd::single(simd.isa().narrow());
        let Some(tests) = Tests::<_, _, TEST, K>::new(narrow, table) else { return Marks::UNKNOWN };
        let spare;
        let padded = if text.len() >= 16 {
            text
        } else {
            spare = Lanes::padded(text);
            &spare
        };
        while at < stop {
            let mut blocks = [narrow.splat(0); K];
            unrolled!(test in K, {
                let wanted = at + tests.offsets[test];
                let base = wanted.min(padded.len() - 16);
                blocks[test] = narrow.load_at(padded, base).lookup(narrow.load_at(&ASCENDING, wanted - base));
            });
            reads::count(16);
            let hits = tests.hits(&blocks) & low_bits((stop - at).min(16));
            if hits != 0 {
                return Marks::new(at, hits, at + 16);
            }
            at += 16;
        }
        Marks::NONE
    }
}
