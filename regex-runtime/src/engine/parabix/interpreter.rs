//! Runs a Parabix program over one window.

use core::cell::Cell;

use crate::format::{CARRY_BITS, Instruction, Membership, Parabix, ParabixOp, SetTest, UnitSet};
use crate::simd::window::low_bits;
use crate::simd::{Block, Chunk, Isa, Kernel, Simd};

/// How often the loops of a Parabix window may repeat. Past that an automaton is faster.
const PARABIX_REPEATS: usize = 96;

/// What a forward program carries from one window to the next.
pub(super) type Carries = [u64; CARRY_BITS / 64];

/// A window of text, with a byte for each unit.
#[derive(Clone, Copy)]
pub(super) struct Units<'a> {
    pub bytes: &'a [u8],
    /// Whether all of them are ASCII.
    pub ascii: bool,
    /// The unit before the first, or none at the start of the text.
    pub before: Option<u8>,
    /// Whether a match may have consumed that unit.
    pub resumed: bool,
    /// Whether the text ends with them.
    pub last: bool,
}

/// The registers of a program, each `stride` chunks apart.
#[derive(Clone, Copy)]
pub(super) struct Registers<'a> {
    pub chunks: &'a [Chunk],
    pub stride: usize,
}

impl<'a> Registers<'a> {
    #[inline(always)]
    pub fn get(&self, register: usize, len: usize) -> &'a [Chunk] {
        &self.chunks[register * self.stride..][..len]
    }
}

/// Runs a program over one window, and tells whether its loops came to rest.
///
/// With `carries` it runs forwards over the whole words of `units`, and is exact. Without, it
/// runs backwards, and assumes that whatever follows the window completes any match.
pub(super) struct Run<'a> {
    pub program: &'a Parabix,
    pub units: Units<'a>,
    pub registers: Registers<'a>,
    pub carries: Option<&'a mut Carries>,
}

impl Kernel for Run<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> bool {
        let Self { program, units, registers, carries } = self;
        let forward = carries.is_some();
        let bits = units.bytes.len() + usize::from(units.last);
        let words = if forward && !units.last { bits / 64 } else { bits.div_ceil(512) * 8 };
        let len = words.div_ceil(8);
        let unknown = if forward || units.last { 0 } else { u64::MAX };
        let carried_in = carries.as_deref().map_or([unknown; _], |carries| *carries);
        let mut carried_out: Carries = [0; _];
        let (blocks, rest) = units.bytes.as_chunks::<64>();
        let padded = simd.isa().load_front(rest);

        let (mut next, mut repeats) = (0, 0);
        while let Some(instruction) = program.instructions.as_chunks().0.get(next) {
            let Instruction { op, target, sources: [a, b, c], k, carry } =
                Instruction::from_bytes(instruction);
            next += 1;
            let target = registers.get(target.into(), len);
            let [a, b, c] =
                [registers.get(a.into(), len), registers.get(b.into(), len), registers.get(c.into(), len)];
            let k = usize::from(k);
            let carry = usize::from(carry) % CARRY_BITS;
            let carry_in = carried_in[carry / 64] >> (carry % 64);
            // A loop's streams only grow, so its last carry holds the earlier ones.
            let mut carry_out = |bits: u64| carried_out[carry / 64] |= bits << (carry % 64);
            if op == ParabixOp::Shift {
                let back = 64 - k as u32 % 64;
                carry_out(a.as_flattened()[words - 1].get().unbounded_shr(back));
                let mut previous = simd.splat_word(carry_in.unbounded_shl(back));
                for index in 0..len {
                    let current = simd.read(&a[index]);
                    let shifted = current.shifted(previous, k as u32 % 64);
                    (shifted & simd.read(&b[index]) | simd.read(&c[index])).write(&target[index]);
                    previous = current;
                }
            } else if op == ParabixOp::MatchStar {
                let mut previous = simd.splat_word(carry_in << 63);

                for index in 0..len {
                    previous = match_star(simd, simd.read(&a[index]), simd.read(&b[index]), previous);
                    (previous | simd.read(&c[index])).write(&target[index]);
                }
                let reached = Chunk::default();
                previous.write(&reached);
                carry_out(reached[(words - 1) % 8].get() >> 63);
            } else if op == ParabixOp::Grow {
                let mut fresh = simd.splat(0);
                for (target, a) in target.iter().zip(a) {
                    let old = simd.read(target);
                    let new = old | simd.read(a);
                    fresh = fresh | (old ^ new);
                    new.write(target);
                }
                if fresh.zeros() != u64::MAX {
                    repeats += 1;
                    if repeats <= PARABIX_REPEATS {
                        next = next.saturating_sub(k);
                    } else if forward {
                        return false;
                    } else {
                        // A superset serves a prefilter.
                        target.as_flattened().iter().for_each(|word| word.set(u64::MAX));
                        next = next.saturating_sub(k);
                    }
                }
            } else {
                let set = &UnitSet::from_bytes(&program.sets.as_chunks().0[k]);
                classify(simd, set, units.ascii, blocks, &padded, target);
                let behind = op == ParabixOp::Behind || forward && op == ParabixOp::Consumed;
                let edge = set.edge;
                pad(target.as_flattened(), units.bytes.len(), unknown, edge && !behind && units.last);
                if behind {
                    let visible = units.resumed || op == ParabixOp::Behind;
                    let first = visible && units.before.map_or(edge, |unit| contains(set, unit));
                    let mut previous = simd.splat_word(u64::from(first) << 63);
                    for chunk in target {
                        let current = simd.read(chunk);
                        current.shifted(previous, 1).write(chunk);
                        previous = current;
                    }
                }
                if !forward {
                    reverse(simd, target);
                }
            }
        }
        match carries {
            Some(carries) => *carries = carried_out,
            None => {
                reverse(simd, registers.get(program.result, len));
                if let Some(stops) = program.stops {
                    reverse(simd, registers.get(stops, len));
                }
            }
        }
        true
    }
}

/// Extends each seed through the run that it stands in: adding the run clears it from the seed on.
/// A run that reaches the top of a word seeds the next, which rarely takes more than one round.
#[inline(always)]
fn match_star<I: Isa, const N: usize>(
    simd: Simd<I, N>,
    seeds: Block<I, N>,
    runs: Block<I, N>,
    previous: Block<I, N>,
) -> Block<I, N> {
    let (ones, lowest) = (simd.splat(0xFF), simd.splat_word(1));
    let mut seeds = seeds & runs;
    let mut reached = runs & ((runs + seeds) ^ ones) | seeds;
    loop {
        seeds = seeds | reached.shifted(previous, 1) & lowest & runs;
        let before = reached;
        reached = runs & ((runs + seeds) ^ ones) | seeds;
        if (reached ^ before).signs() & 0x8080_8080_8080_8080 == 0 {
            return reached;
        }
    }
}

fn contains(set: &UnitSet, unit: u8) -> bool {
    (if unit < 0x80 { set.low } else { set.high })[usize::from(unit & 15)] >> (unit >> 4 & 7) & 1 != 0
}

/// Marks the units that are in `set`.
#[inline(always)]
fn classify<I: Isa, const N: usize>(
    simd: Simd<I, N>,
    set: &UnitSet,
    ascii: bool,
    blocks: &[[u8; 64]],
    padded: &[u8; 64],
    target: &[Chunk],
) {
    let Membership { test, inverted } = if ascii { set.in_ascii_text } else { set.in_any_text };
    let words = target.as_flattened();
    // A closure would not share the kernel's target features.
    macro_rules! each {
        (|$bytes:ident| $members:expr) => {{
            let eights = blocks.as_chunks::<8>().0;
            for (chunk, blocks) in target.iter().zip(eights) {
                for index in 0..8 {
                    let $bytes = simd.load(&blocks[index]);
                    chunk[index].set($members);
                }
            }
            for (index, word) in words.iter().enumerate().take(blocks.len() + 1).skip(eights.len() * 8) {
                let $bytes = simd.load(blocks.get(index).unwrap_or(padded));
                word.set($members);
            }
        }};
    }
    let (least, span) = (simd.splat(set.least), simd.splat(set.span));
    let bits = simd.table([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
    // The shuffles find what is outside a table, so they are given the complement.
    let (low, high) = (simd.table(set.low), simd.table(set.high));
    let ones = simd.splat(0xFF);
    let mut invert = inverted;
    match test {
        SetTest::Equal => each!(|bytes| bytes.same(least)),
        SetTest::Range => each!(|bytes| bytes.excess(least, span).zeros()),
        SetTest::Sparse => {
            let members = simd.table(set.sparse);
            each!(|bytes| members.lookup_low(bytes).same(bytes));
        }
        SetTest::Low => {
            let low = if inverted { low ^ ones } else { low };
            each!(|bytes| (low.lookup_low(bytes) & bits.lookup(bytes.high_nibbles())).zeros());
            invert = !inverted;
        }
        SetTest::Full => {
            let (low, high, sign) = (low ^ ones, high ^ ones, simd.splat(0x80));
            each!(|bytes| {
                let row = low.lookup_low(bytes) | high.lookup_low(bytes ^ sign);
                (row & bits.lookup(bytes.high_nibbles())).zeros()
            });
        }
    }
    if invert {
        for chunk in target {
            (simd.read(chunk) ^ ones).write(chunk);
        }
    }
}

/// Sets the bits from `count` on as in `filling`, and bit `count` itself if `edge`.
#[inline(always)]
fn pad(words: &[Cell<u64>], count: usize, filling: u64, edge: bool) {
    if let Some([partial, rest @ ..]) = words.get(count / 64..) {
        let known = low_bits(count % 64);
        partial.set(partial.get() & known | filling & !known | u64::from(edge) << (count % 64));
        rest.iter().for_each(|word| word.set(filling));
    }
}

#[inline(always)]
fn reverse<I: Isa, const N: usize>(simd: Simd<I, N>, stream: &[Chunk]) {
    for (front, back) in stream.iter().zip(stream.iter().rev()).take(stream.len().div_ceil(2)) {
        let (first, last): (Block<I, N>, _) = (simd.read(front), simd.read(back));
        last.reversed().write(front);
        first.reversed().write(back);
    }
}
