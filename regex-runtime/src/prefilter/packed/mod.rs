//! Packed pair and Teddy: vector tests of a few bytes at fixed offsets, rarest first.
//!
//! They take patterns in which every match contains one of a few short sequences of byte sets, so
//! not `\w+`. One sequence of plain or case-folded bytes costs a comparison for each offset. Other
//! sets, and several sequences, are sorted into eight buckets that nibble shuffles look up.
#![allow(clippy::needless_range_loop, reason = "a counted loop over the tests is sure to unroll")]

mod long;
mod short;
mod skip;
mod words;

use super::Prefilter;
use crate::budget::{Budget, Tuning};
use crate::format::cells::array;
use crate::format::{Link, PACKED_OFFSETS, Packed, PackedForm, PackedKernel, PackedTest};
use crate::simd::window::{Scanned, Window};
use crate::simd::{Block, Cpu, Isa, Simd, UNOPTIMIZED};

// A const parameter cannot be an enum.
const EQUAL: u8 = PackedTest::Equal as u8;
const LOW: u8 = PackedTest::LowNibble as u8;
const BOTH: u8 = PackedTest::Nibbles as u8;

type Scan = fn(&Packed, &[u8], usize, &mut Window) -> Scanned;

impl Link for PackedKernel {
    type Linked = Scan;
}

impl PackedKernel {
    /// Links this kernel and no other.
    #[inline]
    pub const fn link(self) -> Scan {
        // Each kernel is compiled here, once, and not in each of the user's builds.
        macro_rules! instance {
            ($length:ident, $test:ident, $count:literal) => {{
                #[cfg_attr(optimized, inline(never))]
                #[cfg_attr(not(optimized), inline)]
                fn scan(table: &Packed, text: &[u8], from: usize, window: &mut Window) -> Scanned {
                    let kernel = $length::Scan::<$test, $count> { table, text, from, window };
                    Cpu::detect().map_or(Scanned::Unsuited, |cpu| cpu.run(kernel))
                }
                scan
            }};
        }
        macro_rules! either_length {
            ($test:ident, $count:literal) => {
                if matches!(self.form, PackedForm::Short) {
                    instance!(short, $test, $count)
                } else {
                    instance!(long, $test, $count)
                }
            };
        }
        let in_words = UNOPTIMIZED || matches!(self.form, PackedForm::Words);
        match (self.test, self.tests) {
            (PackedTest::Equal, 1) if in_words => words::scan::<1>,
            (PackedTest::Equal, 2) if in_words => words::scan::<2>,
            (PackedTest::Equal, 3) if in_words => words::scan::<3>,
            (PackedTest::Equal, _) if in_words => words::scan::<4>,
            _ if UNOPTIMIZED => |_, _, _, _| Scanned::Unsuited,
            (PackedTest::Equal, 1) => either_length!(EQUAL, 1),
            (PackedTest::Equal, 2) => either_length!(EQUAL, 2),
            (PackedTest::Equal, 3) => either_length!(EQUAL, 3),
            (PackedTest::Equal, _) => either_length!(EQUAL, 4),
            (PackedTest::LowNibble, 3) => instance!(long, LOW, 3),
            (PackedTest::LowNibble, 4) => instance!(long, LOW, 4),
            (PackedTest::LowNibble, 6) => instance!(long, LOW, 6),
            (PackedTest::LowNibble, _) => instance!(long, LOW, 8),
            (PackedTest::Nibbles, 1) => either_length!(BOTH, 1),
            (PackedTest::Nibbles, 2) => either_length!(BOTH, 2),
            (PackedTest::Nibbles, 3) => either_length!(BOTH, 3),
            (PackedTest::Nibbles, _) => either_length!(BOTH, 4),
        }
    }
}

impl Prefilter for Packed {
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, _: &mut Budget<Tuning>) -> Scanned {
        (self.kernel)(self, text, from, window)
    }
}

impl Packed {
    /// Candidates lie before this offset.
    #[inline(always)]
    fn stop(&self, text: &[u8]) -> usize {
        (text.len() + 1).saturating_sub(self.len.max(1))
    }
}

/// The tests of `K` offsets, in registers.
struct Tests<I: Isa, const N: usize, const TEST: u8, const K: usize> {
    simd: Simd<I, N>,
    offsets: [usize; K],
    max_offset: usize,
    operands: [[Block<I, N>; 2]; K],
}

impl<I: Isa, const N: usize, const TEST: u8, const K: usize> Tests<I, N, TEST, K> {
    #[inline(always)]
    fn new(simd: Simd<I, N>, table: &Packed) -> Option<Self> {
        let width = if TEST == EQUAL { 2 } else { 32 };
        let (offsets, tables) = (table.offsets.get(..K)?, table.operands.get(..K * width)?);
        let mut tests = Self {
            simd,
            offsets: [0; K],
            max_offset: table.max_offset % PACKED_OFFSETS,
            operands: [[simd.splat(0); 2]; K],
        };
        for test in 0..K {
            tests.offsets[test] = usize::from(offsets[test]) % PACKED_OFFSETS;

            let at = test * width;
            tests.operands[test] = if TEST == EQUAL {
                [simd.splat(tables[at]), simd.splat(tables[at + 1])]
            } else {
                [simd.table(array(tables, at)), simd.table(array(tables, at + 16))]
            };
        }
        Some(tests)
    }

    /// The offsets at which every test passes.
    #[inline(always)]
    fn hits(&self, blocks: &[Block<I, N>; K]) -> u64 {
        self.hits_of_first(K, blocks)
    }

    /// The offsets at which the first `count` tests pass.
    #[inline(always)]
    fn hits_of_first(&self, count: usize, blocks: &[Block<I, N>; K]) -> u64 {
        let mut sum = self.simd.splat(if TEST == EQUAL { 0 } else { 0xFF });
        for test in 0..count.min(K) {
            let (bytes, [first, second]) = (blocks[test], self.operands[test]);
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
