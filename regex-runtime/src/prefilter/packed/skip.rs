//! Skips the text that has no candidate of a packed comparison, and adapts the comparison to the text.
//!
//! Which bytes are rare is a guess, which capitals or zeros defeat. So a block that passes the tests is put to
//! the table's spare tests too. The one that rules it out takes the place of one that let it through.

use crate::format::cells::byte;
use crate::format::{PACKED_OFFSETS, Packed};
use crate::reads;
use crate::simd::{Block, Isa, Simd};

/// The bytes between two branches.
const STRIDE: usize = 128;

/// Changing tests is given up if, after this many false blocks, more than one in four is false.
const FORGIVEN_MISSES: usize = 8;

/// A comparison of one offset.
#[derive(Clone, Copy)]
pub(super) struct Test<I: Isa, const N: usize> {
    pub offset: usize,
    fold: Block<I, N>,
    wanted: Block<I, N>,
}

impl<I: Isa, const N: usize> Test<I, N> {
    #[inline(always)]
    pub fn new(simd: Simd<I, N>, table: &Packed, index: usize) -> Self {
        Self {
            offset: usize::from(byte(&table.offsets, index)) % PACKED_OFFSETS,
            fold: simd.splat(byte(table.operands, 2 * index)),
            wanted: simd.splat(byte(table.operands, 2 * index + 1)),
        }
    }

    #[inline(always)]
    pub fn passed(self, bytes: Block<I, N>) -> Block<I, N> {
        (bytes | self.fold).equal(self.wanted)
    }
}

/// An offset from `from` on before which there is no candidate.
///
/// # Errors
///
/// The same, if no tests have been found that pass few blocks.
#[inline(always)]
pub(super) fn skip<I: Isa, const N: usize, const K: usize>(
    simd: Simd<I, N>,
    table: &Packed,
    text: &[u8],
    from: usize,
) -> Result<usize, usize> {
    let mut tests = [Test::new(simd, table, 0); K];
    for index in 1..K {
        tests[index] = Test::new(simd, table, index);
    }
    let (mut at, mut misses) = (from, 0);
    if K == 1 && byte(table.operands, 0) == 0 {
        at += lacking(simd, tests[0].wanted, text.get(at + tests[0].offset..).unwrap_or_default());
    }
    loop {
        let strides = text.len().saturating_sub(at + PACKED_OFFSETS) / STRIDE;
        if strides == 0 {
            return Ok(at);
        }
        let mut lanes = [&[][..]; K];
        for test in 0..K {
            lanes[test] = &text[at + tests[test].offset..].as_chunks::<64>().0.as_chunks::<2>().0[..strides];
        }
        let (mut stride, mut halves) = (0, [simd.splat(0); 2]);
        while stride < strides {
            for half in 0..2 {
                halves[half] = tests[0].passed(simd.load(&lanes[0][stride][half]));
                for test in 1..K {
                    halves[half] = halves[half] & tests[test].passed(simd.load(&lanes[test][stride][half]));
                }
            }
            if (halves[0] | halves[1]).has_signs() {
                break;
            }
            stride += 1;
        }
        reads::count(stride * STRIDE);
        at += stride * STRIDE;
        if stride == strides {
            return Ok(at);
        }
        let mut index = 0;
        let ruling = loop {
            if index >= table.count {
                return Ok(at);
            }
            let test = Test::new(simd, table, index);
            for half in 0..2 {
                halves[half] = halves[half] & test.passed(simd.load_at(text, at + test.offset + 64 * half));
            }
            if !(halves[0] | halves[1]).has_signs() {
                break test;
            }
            index += 1;
        };
        reads::count(STRIDE);
        (at, misses) = (at + STRIDE, misses + 1);
        if misses > FORGIVEN_MISSES + (at - from) / (4 * STRIDE) {
            return Err(at);
        }
        // The tests are in the order of their age.
        for test in 1..K {
            tests[test - 1] = tests[test];
        }
        tests[K - 1] = ruling;
    }
}

/// The length of a front of `text` that lacks one byte. With no case to fold, the loop is bound only by its loads.
#[inline(always)]
fn lacking<I: Isa, const N: usize>(simd: Simd<I, N>, wanted: Block<I, N>, text: &[u8]) -> usize {
    let mut len = 0;
    for blocks in text.as_chunks::<64>().0.as_chunks::<4>().0 {
        let mut found = simd.load(&blocks[0]).equal(wanted);
        for block in 1..4 {
            found = found | simd.load(&blocks[block]).equal(wanted);
        }
        if found.has_signs() {
            break;
        }
        len += 4 * 64;
    }
    reads::count(len);
    len
}
