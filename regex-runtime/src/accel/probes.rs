//! A filter that tests a few bytes at fixed distances, rarest first.
//!
//! It takes patterns in which every match contains one of a few short sequences of byte sets, so
//! not `\w+`. One sequence of plain or case-folded bytes costs a comparison for each probe. Other
//! sets, and several sequences, are sorted into eight buckets that nibble shuffles look up
//! (as in Teddy). The sequences may lie inside the match: the search then walks back from a hit.

use super::vector::{Block, Cpu, Isa, Kernel, Simd};
use super::window::{Window, as_chunks, low_bits, marked_words};
use crate::accel_format::{PROBE_REACH, ProbeTest};
use crate::reads;
use crate::table::{Header, array, bit};

/// A step of the walk back: a bitmap of bytes, and the most of them to pass, or 0 for any number.
const STEP_BYTES: usize = 33;

#[derive(Clone, Copy)]
pub(super) struct Probes {
    /// A [`ProbeTest`].
    pub test: u8,
    /// The greatest offset.
    reach: usize,
    /// The bytes that a hit needs before the end of the text.
    len: usize,
    /// The least distance from the start of a match to its hit.
    pub lead: usize,
    steps: &'static [[u8; STEP_BYTES]],
    pub offsets: &'static [u8],
    /// For each probe, the bits to set and the byte to equal then, or its nibble tables.
    tests: &'static [u8],
}

/// Fills a window with the first hits from an offset on, and tells whether there are any.
pub(super) type Scanner = fn(Cpu, &Probes, &[u8], usize, &mut Window) -> bool;

pub(super) const EQUAL: u8 = ProbeTest::Equal as u8;
const LOW: u8 = ProbeTest::LowNibble as u8;
pub(super) const BOTH: u8 = ProbeTest::Nibbles as u8;

impl Probes {
    pub const fn read(header: &mut Header) -> Self {
        let (test, offsets) = (header.number() as u8, header.bytes());
        let (len, lead) = (header.number(), header.number());
        let (mut reach, mut rest) = (0, offsets);
        while let [offset, others @ ..] = rest {
            let offset = *offset as usize % PROBE_REACH;
            (reach, rest) = (if offset > reach { offset } else { reach }, others);
        }
        Self { test, offsets, reach, len, lead, steps: header.bytes().as_chunks().0, tests: header.bytes() }
    }

    /// Chosen with the tables, so that only the kernels in use are linked.
    #[inline]
    pub const fn scanner(&self) -> Scanner {
        macro_rules! with {
            ($test:ident, $count:literal) => {
                instance!(scan::<$test, $count>: fn(cpu: Cpu, probes: &Probes, text: &[u8], from: usize, window: &mut Window) -> bool)
            };
        }
        match (self.test, self.offsets.len()) {
            (EQUAL, 2) => with!(EQUAL, 2),
            (EQUAL, 3) => with!(EQUAL, 3),
            (EQUAL, _) => with!(EQUAL, 4),
            (LOW, 3) => with!(LOW, 3),
            (LOW, 4) => with!(LOW, 4),
            (LOW, 6) => with!(LOW, 6),
            (LOW, _) => with!(LOW, 8),
            (_, 1) => with!(BOTH, 1),
            (_, 2) => with!(BOTH, 2),
            (_, 3) => with!(BOTH, 3),
            _ => with!(BOTH, 4),
        }
    }

    /// Hits lie before this offset.
    #[inline(always)]
    pub fn stop(&self, text: &[u8]) -> usize {
        (text.len() + 1).saturating_sub(self.len.max(1))
    }

    /// Whether a hit lies inside its match.
    pub const fn is_inner(&self) -> bool {
        !self.steps.is_empty()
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
                reads::count(1);
                at -= 1;
            }
        }
        at
    }
}

#[inline(always)]
fn scan<const TEST: u8, const K: usize>(
    cpu: Cpu,
    probes: &Probes,
    text: &[u8],
    from: usize,
    window: &mut Window,
) -> bool {
    cpu.run(Scan::<TEST, K> { probes, text, from, window })
}

/// A scan with `K` probes of one [`ProbeTest`].
struct Scan<'a, const TEST: u8, const K: usize> {
    probes: &'a Probes,
    text: &'a [u8],
    from: usize,
    window: &'a mut Window,
}

/// With this much text ahead, it pays to align the loads of the first probe.
const ALIGNED_FROM: usize = 512;

impl<const TEST: u8, const K: usize> Kernel for Scan<'_, TEST, K> {
    type Output = bool;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> bool {
        let Self { probes, text, from, window } = self;
        let Some(tests) = Tests::<_, _, TEST, K>::new(simd, probes) else { return false };
        let (offsets, reach, stop) = (tests.offsets, tests.reach, probes.stop(text));
        // A block that starts before this can be read in place.
        let whole = text.len().saturating_sub(reach + 63);
        let mut at = from;
        if at + ALIGNED_FROM < stop {
            at = at.checked_sub((text.as_ptr().addr() + at + offsets[0]) % 64).unwrap_or(at);
        }
        while at < stop {
            let count = (stop - at).div_ceil(64).min(window.words.len()).min(64);
            reads::count((stop - at).min(64 * count));
            let (front, back) =
                window.words[..count].split_at_mut(whole.saturating_sub(at).div_ceil(64).min(count));
            let (mut any, mut next) = (0, at + 64 * front.len());
            let mut blocks = [simd.splat(0); K];
            if !front.is_empty() {
                let mut lanes = [&[][..]; K];
                for probe in 0..K {
                    lanes[probe] = &text[at + offsets[probe]..].as_chunks::<64>().0[..front.len()];
                }
                for index in 0..front.len() {
                    for probe in 0..K {
                        blocks[probe] = simd.load(&lanes[probe][index]);
                    }
                    front[index] = tests.hits(&blocks);
                    any |= front[index];
                }
            }
            for word in back {
                let mut spare;
                // Read a last block that overlaps the one before, or failing that a padded copy.
                let (bytes, early) = match text.len().checked_sub(reach + 64) {
                    _ if I::MASKED_LOADS => (&text[next..], 0),
                    Some(last) if stop <= last + 64 => (&text[last..], next - last),
                    _ => {
                        spare = [0; 64 + PROBE_REACH];
                        spare[..text.len() - next].copy_from_slice(&text[next..]);
                        (&spare[..], 0)
                    }
                };
                for probe in 0..K {
                    let bytes = bytes.get(offsets[probe]..).unwrap_or_default();
                    blocks[probe] = if I::MASKED_LOADS {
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
                let words = &mut window.words;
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

/// `K` probes, in registers.
pub(super) struct Tests<I: Isa, const N: usize, const TEST: u8, const K: usize> {
    simd: Simd<I, N>,
    pub offsets: [usize; K],
    /// The greatest offset.
    pub reach: usize,
    operands: [[Block<I, N>; 2]; K],
}

impl<I: Isa, const N: usize, const TEST: u8, const K: usize> Tests<I, N, TEST, K> {
    #[inline(always)]
    pub fn new(simd: Simd<I, N>, probes: &Probes) -> Option<Self> {
        let width = if TEST == EQUAL { 2 } else { 32 };
        let (offsets, tables) = (probes.offsets.get(..K)?, probes.tests.get(..K * width)?);
        let mut tests = Self {
            simd,
            offsets: [0; K],
            reach: probes.reach % PROBE_REACH,
            operands: [[simd.splat(0); 2]; K],
        };
        for probe in 0..K {
            tests.offsets[probe] = usize::from(offsets[probe]) % PROBE_REACH;

            let at = probe * width;
            tests.operands[probe] = if TEST == EQUAL {
                [simd.splat(tables[at]), simd.splat(tables[at + 1])]
            } else {
                [simd.table(array(tables, at)), simd.table(array(tables, at + 16))]
            };
        }
        Some(tests)
    }

    /// The offsets at which every probe passes its test.
    #[inline(always)]
    pub fn hits(&self, blocks: &[Block<I, N>; K]) -> u64 {
        let mut sum = self.simd.splat(if TEST == EQUAL { 0 } else { 0xFF });
        for probe in 0..K {
            let (bytes, [first, second]) = (blocks[probe], self.operands[probe]);
            if TEST == EQUAL {
                sum = sum | ((bytes | first) ^ second);
                continue;
            }
            sum = sum & first.lookup(bytes & self.simd.splat(15));
            if TEST == BOTH {
                sum = sum & second.lookup(bytes.high_nibbles());
            }
        }
        if TEST == EQUAL { sum.zeros() } else { !sum.zeros() }
    }
}
