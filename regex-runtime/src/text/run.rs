//! Passes a run of bytes on which an automaton stays in one state. No step need then wait for the one before.

use crate::format::LoopRanges;
use crate::reads;
use crate::simd::{Lanes, UNOPTIMIZED, VECTORS};

/// How many of the bytes from `at` on satisfy `stays`, up to `most`.
#[inline(always)]
pub(crate) fn bytewise(text: &[u8], at: usize, most: usize, stays: impl Fn(u8) -> bool) -> usize {
    let rest = text.get(at..).unwrap_or_default();
    let len = rest.get(..most).unwrap_or(rest).iter().take_while(|&&byte| stays(byte)).count();
    reads::count(len);
    len
}

/// How many bytes lie between `at` and the first for which `stops` sets a bit, forwards or with `BACK` backwards.
/// It looks at about `most`. Without vectors, or in a text that is shorter than one, it gives 0.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn by_vectors<const BACK: bool>(
    text: &[u8],
    at: usize,
    most: usize,
    stops: impl Fn(Lanes) -> u32,
) -> usize {
    let (true, Some(front), Some(back), Some((behind, ahead))) = (
        VECTORS && !UNOPTIMIZED,
        text.first_chunk::<16>(),
        text.last_chunk::<16>(),
        text.split_at_checked(at),
    ) else {
        return 0;
    };
    let (mut rest, mut len) = (if BACK { behind } else { ahead }, 0);
    while len < most {
        let split = if BACK {
            rest.split_last_chunk()
        } else {
            rest.split_first_chunk().map(|(bytes, rest)| (rest, bytes))
        };
        let Some((beyond, bytes)) = split else {
            // The vector at the edge of the text overlaps the one before, and the edge counts as a stop.
            let passed = 16 - rest.len() as u32;
            let run = if BACK {
                ((stops(Lanes::first(front)) << 16 | 1 << 15) << passed).leading_zeros()
            } else {
                ((stops(Lanes::first(back)) | 1 << 16) >> passed).trailing_zeros()
            };
            return len + run as usize;
        };
        let found = stops(Lanes::first::<16>(bytes)) as u16;
        if found != 0 {
            return len + if BACK { found.leading_zeros() } else { found.trailing_zeros() } as usize;
        }
        (rest, len) = (beyond, len + 16);
    }
    len
}

/// The same for the bytes in `ranges`, and never more than `most`. A run of any bytes at all is not read.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn in_ranges<const BACK: bool>(text: &[u8], at: usize, most: usize, ranges: &LoopRanges) -> usize {
    if ranges[0][1] == u8::MAX {
        return most.min(if BACK { at } else { text.len().saturating_sub(at) });
    }
    let [a, b, c, d] = *ranges;
    let stops = |lanes: Lanes| {
        let excess = |[first, span]: [u8; 2]| lanes.excess(Lanes::splat(first), Lanes::splat(span));
        excess(a).min(excess(b)).min(excess(c).min(excess(d))).zeros() ^ 0xFFFF
    };
    let len = by_vectors::<BACK>(text, at, most, stops).min(most);
    reads::count(len);
    len
}
