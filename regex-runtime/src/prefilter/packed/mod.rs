//! Packed pair and Teddy: vector tests of a few bytes at fixed offsets, rarest first.
//!
//! They take patterns in which every match contains one of a few short sequences of byte sets, so
//! not `\w+`. One sequence of plain or case-folded bytes costs a comparison for each offset. Other
//! sets, and several sequences, are sorted into eight buckets that nibble shuffles look up.
#![allow(clippy::needless_range_loop, reason = "a counted loop over the tests is sure to unroll")]

/// `for $index in 0..$count`, written out, as only the highest optimisation levels unroll loops.
macro_rules! unrolled {
    ($index:ident in $count:ident, $body:block) => {
        unrolled!($index in $count, $body, 0 1 2 3 4 5 6 7)
    };
    ($index:ident in $count:ident, $body:block, $($value:literal)*) => {{$(
        if const { $value < $count } {
            let $index = $value % $count;
            $body
        }
    )*}};
}

mod long;
mod short;
mod skip;
mod words;

use super::Prefilter;
use crate::budget::{Budget, Tuning};
use crate::format::cells::array;
use crate::format::{
    Link, PACKED_OFFSETS, Packed, PackedForm, PackedKernel, PackedTest, SHORT_SCAN_BYTES, SINGLE_SCAN_BYTES,
};
use crate::simd::window::{Marks, Scanned, Window};
use crate::simd::{Block, Cpu, Isa, Simd, UNOPTIMIZED};

// A const parameter cannot be an enum.
const EQUAL: u8 = PackedTest::Equal as u8;
const LOW: u8 = PackedTest::LowNibble as u8;
const BOTH: u8 = PackedTest::Nibbles as u8;

/// A [`PackedKernel`] as code.
#[derive(Clone, Copy)]
pub enum Scan {
    /// Goes from the first offset to its first marks. It may stop once it has come to the second.
    Short(fn(&Packed, &[u8], usize, usize) -> Marks),
    Long(fn(&Packed, &[u8], usize, &mut Window) -> Scanned),
}

impl Link for PackedKernel {
    type Linked = Scan;
}

impl PackedKernel {
    /// Links this kernel and no other.
    #[inline]
    pub const fn link(self) -> Scan {
        // Each kernel is compiled here, once, and not in each of the user's builds.
        macro_rules! long {
            ($test:ident, $count:literal) => {{
                #[cfg_attr(optimized, inline(never))]
                #[cfg_attr(not(optimized), inline)]
                fn scan(table: &Packed, text: &[u8], from: usize, window: &mut Window) -> Scanned {
                    let kernel = long::Scan::<$test, $count> { table, text, from, window };
                    Cpu::detect().map_or(Scanned::Unsuited, |cpu| cpu.run(kernel))
                }
                Scan::Long(scan)
            }};
        }
        macro_rules! either {
            ($test:ident, $count:literal) => {{
                #[cfg_attr(optimized, inline(never))]
                #[cfg_attr(not(optimized), inline)]
                fn scan(table: &Packed, text: &[u8], from: usize, limit: usize) -> Marks {
                    let kernel = short::Scan::<$test, $count> { table, text, from, limit };
                    Cpu::detect().map_or(Marks::UNKNOWN, |cpu| cpu.run(kernel))
                }
                if matches!(self.form, PackedForm::Short) { Scan::Short(scan) } else { long!($test, $count) }
            }};
        }
        let in_words = UNOPTIMIZED || matches!(self.form, PackedForm::Words);
        match (self.test, self.tests) {
            (PackedTest::Equal, 1) if in_words => Scan::Short(words::scan::<1>),
            (PackedTest::Equal, 2) if in_words => Scan::Short(words::scan::<2>),
            (PackedTest::Equal, 3) if in_words => Scan::Short(words::scan::<3>),
            (PackedTest::Equal, _) if in_words => Scan::Short(words::scan::<4>),
            _ if UNOPTIMIZED => Scan::Short(|_, _, _, _| Marks::UNKNOWN),
            (PackedTest::Equal, 1) => either!(EQUAL, 1),
            (PackedTest::Equal, 2) => either!(EQUAL, 2),
            (PackedTest::Equal, 3) => either!(EQUAL, 3),
            (PackedTest::Equal, _) => either!(EQUAL, 4),
            (PackedTest::LowNibble, 3) => long!(LOW, 3),
            (PackedTest::LowNibble, 4) => long!(LOW, 4),
            (PackedTest::LowNibble, 6) => long!(LOW, 6),
            (PackedTest::LowNibble, _) => long!(LOW, 8),
            (PackedTest::Nibbles, 1) => either!(BOTH, 1),
            (PackedTest::Nibbles, 2) => either!(BOTH, 2),
            (PackedTest::Nibbles, 3) => either!(BOTH, 3),
            (PackedTest::Nibbles, _) => either!(BOTH, 4),
        }
    }
}

impl Prefilter for Packed {
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, _: &mut Budget<Tuning>) -> Scanned {
        let marks = match self.kernel {
            Scan::Short(scan) => scan(self, text, from, window.origin + self.reach(window.wants_one)),
            Scan::Long(scan) => return scan(self, text, from, window),
        };
        if marks.word != 0 {
            window.hold(marks.base(), marks.word, marks.end())
        } else if marks.are_none() {
            Scanned::Nothing
        } else {
            window.end = window.end.max(marks.end());
            Scanned::Unsuited
        }
    }

    #[inline]
    fn first_marks(&self, text: &[u8], from: usize, wants_one: bool) -> Marks {
        match self.kernel {
            Scan::Short(scan) => scan(self, text, from, from + self.reach(wants_one)),
            Scan::Long(_) => Marks::UNKNOWN,
        }
    }
}

impl Packed {
    /// How far a short scan goes.
    #[inline(always)]
    fn reach(&self, wants_one: bool) -> usize {
        let is_comparison = self.operands.len() == 2 * self.count;
        if wants_one && is_comparison { SINGLE_SCAN_BYTES } else { SHORT_SCAN_BYTES }
    }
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
        unrolled!(test in K, {
            tests.offsets[test] = usize::from(offsets[test]) % PACKED_OFFSETS;

            let at = test * width;
            tests.operands[test] = if TEST == EQUAL {
                [simd.splat(tables[at]), simd.splat(tables[at + 1])]
            } else {
                [simd.table(array(tables, at)), simd.table(array(tables, at + 16))]
            };
        });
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
        unrolled!(test in K, {
            if test < count {
                let (bytes, [first, second]) = (blocks[test], self.operands[test]);
                if TEST == EQUAL {
                    sum = sum | ((bytes | first) ^ second);
                } else {
                    sum = sum & first.lookup(bytes & self.simd.splat(15));
                    if TEST == BOTH {
                        sum = sum & second.lookup(bytes.high_nibbles());
                    }
                }
            }
        });
        if TEST == EQUAL { sum.zeros() } else { !sum.zeros() }
    }
}
