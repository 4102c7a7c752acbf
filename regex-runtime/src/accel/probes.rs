//! A filter that tests a few bytes at fixed distances, rarest first.
//!
//! It takes patterns in which every match contains one of a few short sequences of byte sets, so
//! not `\w+`. One sequence of plain or case-folded bytes costs a comparison for each probe. Other
//! sets, and several sequences, are sorted into eight buckets that two nibble shuffles look up
//! (as in Teddy). The sequences may lie inside the match: the search then walks back from a hit.

use super::vector::{Isa, Kernel, Simd};
use super::window::{Window, low_bits};
use crate::accel_format::PROBE_REACH;
use crate::table::{Header, array, bit};

/// A step of the walk back: a bitmap of bytes, and the most of them to pass, or 0 for any number.
const STEP_BYTES: usize = 33;

#[derive(Clone, Copy)]
pub(super) struct Probes {
    buckets: bool,
    /// The bytes that a hit needs before the end of the text.
    len: usize,
    /// The least distance from the start of a match to its hit.
    pub lead: usize,
    steps: &'static [[u8; STEP_BYTES]],
    offsets: &'static [u8],
    /// For each probe, the bits to set and the byte to equal then, or its two nibble tables.
    tests: &'static [u8],
}

impl Probes {
    pub const fn read(header: &mut Header) -> Self {
        Self {
            buckets: header.flag(),
            len: header.number(),
            lead: header.number(),
            steps: header.bytes().as_chunks().0,
            offsets: header.bytes(),
            tests: header.bytes(),
        }
    }

    /// The least start from `floor` on of a match that has its hit at `hit` or later.
    ///
    /// What lies between is a prefix of something in `S1* S2* …`, with a set for each step. Such a
    /// language holds the factors of its words, so taking each step as far as it goes is safe.
    #[inline(always)]
    pub fn walk_back(&self, text: &[u8], floor: usize, hit: usize) -> usize {
        let mut at = hit;
        for [set @ .., most] in self.steps {
            let floor = if *most == 0 { floor } else { floor.max(at.saturating_sub(usize::from(*most))) };
            while at > floor && text.get(at - 1).is_some_and(|&byte| bit(set, usize::from(byte))) {
                at -= 1;
            }
        }
        at
    }
}

/// Fills `window` with the first hits from `from` on, and tells whether there are any.
pub(super) struct Scan<'a> {
    pub probes: &'a Probes,
    pub text: &'a [u8],
    pub from: usize,
    pub window: &'a mut Window,
}

impl Kernel for Scan<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> bool {
        match (self.probes.buckets, self.probes.offsets.len()) {
            (false, 2) => simd.outlined(With::<false, 2>(self)),
            (false, 3) => simd.outlined(With::<false, 3>(self)),
            (false, _) => simd.outlined(With::<false, 4>(self)),
            (true, 1) => simd.outlined(With::<true, 1>(self)),
            (true, 2) => simd.outlined(With::<true, 2>(self)),
            (true, 3) => simd.outlined(With::<true, 3>(self)),
            (true, 4) => simd.outlined(With::<true, 4>(self)),
            (true, 6) => simd.outlined(With::<true, 6>(self)),
            (true, _) => simd.outlined(With::<true, 8>(self)),
        }
    }
}

/// A scan with `K` probes.
struct With<'a, const BUCKETS: bool, const K: usize>(Scan<'a>);

impl<const BUCKETS: bool, const K: usize> Kernel for With<'_, BUCKETS, K> {
    type Output = bool;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> bool {
        let Scan { probes, text, from, window } = self.0;
        let offsets = array::<K>(probes.offsets, 0).map(|offset| usize::from(offset) % PROBE_REACH);
        let reach = offsets.into_iter().fold(0, usize::max);
        let mut tests = [[simd.splat(0); 2]; K];
        for (index, test) in tests.iter_mut().enumerate() {
            *test = if BUCKETS {
                let at = index * 32;
                [simd.table(array(probes.tests, at)), simd.table(array(probes.tests, at + 16))]
            } else {
                let [fold, value] = array(probes.tests, index * 2);
                [simd.splat(fold), simd.splat(value)]
            };
        }
        // Hits lie before `stop`.
        let stop = (text.len() + 1).saturating_sub(probes.len.max(1));
        let mut padded;
        let mut at = from;
        while at < stop {
            // Near the end, read a last block that overlaps the one before, or failing that a copy.
            let (source, early) = if at + reach + 64 <= text.len() {
                (&text[at..], 0)
            } else if let Some(last) = text.len().checked_sub(reach + 64).filter(|last| last + 64 >= stop) {
                (&text[last..], at - last)
            } else {
                padded = [0; 64 + PROBE_REACH];
                padded[..text.len() - at].copy_from_slice(&text[at..]);
                (&padded[..reach + 64], 0)
            };
            let count = ((source.len() - reach) / 64).min(window.words.len()).min((stop - at).div_ceil(64));
            let mut blocks = [&[][..]; K];
            for (blocks, offset) in blocks.iter_mut().zip(offsets) {
                *blocks = &source[offset..].as_chunks::<64>().0[..count];
            }
            let words = &mut window.words[..count];
            let mut any = 0;
            for (index, word) in words.iter_mut().enumerate() {
                let mut sum = simd.splat(if BUCKETS { 0xFF } else { 0 });
                for probe in 0..K {
                    let (bytes, [first, second]) = (simd.load(&blocks[probe][index]), tests[probe]);
                    sum = if BUCKETS {
                        sum & first.lookup(bytes & simd.splat(15)) & second.lookup(bytes.high_nibbles())
                    } else {
                        sum | ((bytes | first) ^ second)
                    };
                }
                *word = if BUCKETS { !sum.zeros() } else { sum.zeros() };
                any |= *word;
            }
            let end = stop.min(at + count * 64 - early);
            if any != 0
                && let Some(last) = words.last_mut()
            {
                *last = *last >> early & low_bits(end - (at + (count - 1) * 64));
                if window.publish(at, count, end) {
                    return true;
                }
            }
            at = end;
        }
        window.publish(at, 0, text.len())
    }
}
