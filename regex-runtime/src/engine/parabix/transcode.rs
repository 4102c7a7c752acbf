//! Text beyond ASCII for Parabix: a byte for each character, so that one bit is one unit.
//!
//! An ASCII character stands for itself, and any other unit is 0x80 plus its class. The programs
//! then know nothing of UTF-8, and their marks are placed back on the first bytes of the units.

use core::cell::Cell;
use core::ops::Range;

use crate::format::cells::byte;
use crate::format::{Alphabet, CharClasses, Form, TRIE_INDEX};
use crate::simd::window::{WINDOW_WORDS, low_bits};
use crate::simd::{Chunk, Cpu, Isa, Kernel, Simd};
use crate::text::utf8::is_continuation;

pub(super) struct IsAscii<'a>(pub &'a [u8]);

impl Kernel for IsAscii<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> bool {
        let (blocks, rest) = self.0.as_chunks::<64>();
        let mut all = simd.splat(0);
        for block in blocks {
            all = all | simd.load(block);
        }
        all.signs() == 0 && rest.is_ascii()
    }
}

/// The unit before `at`, as a program sees it.
pub(super) fn unit_before(alphabet: &Alphabet, text: &[u8], at: usize) -> Option<u8> {
    match *text.get(at.checked_sub(1)?)? {
        0x80.. if alphabet.form == Form::Chars => {
            alphabet.previous(text, at).map(|unit| 0x80 | unit.class.0 as u8)
        }
        byte => Some(byte),
    }
}

pub(super) struct Transcoded {
    /// A block is written whole, so there is room for one more.
    units: [u8; (WINDOW_WORDS + 1) * 64],
    count: usize,
    /// The bytes at which units start, and the end of the text if the window reaches it.
    starts: [u64; WINDOW_WORDS],
}

impl Transcoded {
    pub const EMPTY: Self = Self { units: [0; _], count: 0, starts: [0; _] };

    /// Transcodes the units that start in `range`.
    pub fn fill(&mut self, cpu: Cpu, alphabet: &Alphabet, text: &[u8], range: Range<usize>, last: bool) {
        let len = range.len();
        cpu.run(Fill { to: self, alphabet, text, range });
        if last {
            self.starts[len / 64] |= 1 << (len % 64);
        }
    }

    pub fn units(&self) -> &[u8] {
        &self.units[..self.count]
    }

    /// Places the marks of the first `settled` units on their bytes. Gives the offset of the next
    /// unit, if the window has one.
    pub fn place(&self, cpu: Cpu, marks: &[Chunk], settled: usize, to: &[Chunk]) -> Option<usize> {
        cpu.run(Place { starts: &self.starts, marks: marks.as_flattened(), settled, to: to.as_flattened() })
    }
}

struct Fill<'a> {
    to: &'a mut Transcoded,
    alphabet: &'a Alphabet,
    text: &'a [u8],
    range: Range<usize>,
}

impl Kernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) {
        let Self { to, alphabet, text, range } = self;
        let (mut next, mut count) = (range.start, 0);
        for (base, starts) in range.clone().step_by(64).zip(&mut to.starts) {
            let Some(units) = to.units[count..].first_chunk_mut::<64>() else { break };
            if let (Some(bytes), Some(trie)) = (text[base..].first_chunk(), alphabet.trie())
                && let Some((found, spill)) = block(simd, bytes, next - base, trie, alphabet.chars(), units)
            {
                (*starts, next) = (found, base + 64 + spill);
            } else {
                let mut units = units.iter_mut();
                while next < range.end.min(base + 64)
                    && let (Some(unit), Some(to)) = (alphabet.next(text, next), units.next())
                {
                    *to = if text[next] < 0x80 { text[next] } else { 0x80 | unit.class.0 as u8 };
                    *starts |= 1 << (next - base);
                    next += unit.len;
                }
            }
            count += starts.count_ones() as usize;
        }
        to.count = count;
    }
}

/// Transcodes a block of valid characters of the basic plane, whose first `owed` bytes belong to
/// the block before. Gives the starts of its units, and how many bytes it takes from the next.
#[inline(always)]
fn block<I: Isa, const N: usize>(
    simd: Simd<I, N>,
    bytes: &[u8; 66],
    owed: usize,
    (index, leaves): (&[[u8; 2]; TRIE_INDEX], &[u8]),
    chars: &CharClasses,
    units: &mut [u8; 64],
) -> Option<(u64, usize)> {
    let vector = simd.load(bytes.first_chunk()?);
    let high = vector.signs();
    if high == 0 {
        *units = vector.bytes();
        return Some((u64::MAX, 0));
    }
    let (tails, low_tails) = (vector.within(0x80, 0xBF), vector.within(0x80, 0x9F));
    let (two, three) = (vector.within(0xC2, 0xDF), vector.within(0xE0, 0xEF));
    let spill = (two >> 63) + (three >> 63) * 2 + (three >> 62 & 1);
    let overlong = vector.within(0xE0, 0xE0) & (low_tails >> 1 | 1 << 63);
    let surrogate = vector.within(0xED, 0xED) & !(low_tails >> 1);
    let present = u64::from(is_continuation(bytes[64])) << u8::from(is_continuation(bytes[65]));
    let misplaced = tails ^ ((two | three) << 1 | three << 2 | low_bits(owed));
    if misplaced | high ^ (tails | two | three) | overlong | surrogate != 0 || spill > present {
        return None;
    }
    // An alphabet of two bytes has few lead bytes, so look up a whole leaf for each of them.
    let lasts = simd.load(bytes[1..].first_chunk()?) & simd.splat(63);
    let (mut leads, mut sum) = (two, vector);
    while leads != 0 {
        let lead = bytes[leads.trailing_zeros() as usize % 64];
        let leaf = leaves
            .get(usize::from(u16::from_le_bytes(index[usize::from(lead & 31)]))..)?
            .first_chunk::<64>()?;
        let mut found = simd.splat(0);
        for quarter in 0..4 {
            // Only the indices of this quarter stay below 0x80.
            let indices = (lasts ^ simd.splat(quarter << 4)) + simd.splat(0x70);
            found = found | simd.table(leaf.as_chunks().0[usize::from(quarter)]).lookup_low(indices);
        }
        if chars.has_categories {
            found = simd.table(chars.by_category).lookup(found);
        }
        let own = vector.equal(simd.splat(lead));
        sum = sum ^ (sum ^ (found | simd.splat(0x80))) & own;
        leads &= !own.signs();
    }
    let mut classes = sum.bytes();
    leads = three;
    while leads != 0 {
        let at = leads.trailing_zeros() as usize % 64;
        let leaf = index[usize::from(bytes[at] & 15) << 6 | usize::from(bytes[at + 1] & 63)];
        classes[at] = 0x80
            | chars.of_category(byte(
                leaves,
                usize::from(u16::from_le_bytes(leaf)) + usize::from(bytes[at + 2] & 63),
            ));
        leads &= leads - 1;
    }
    simd.isa().compress(&classes, !tails, units);
    Some((!tails, spill as usize))
}

struct Place<'a> {
    starts: &'a [u64; WINDOW_WORDS],
    marks: &'a [Cell<u64>],
    settled: usize,
    to: &'a [Cell<u64>],
}

impl Kernel for Place<'_> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> Option<usize> {
        let word = |index: usize| u128::from(self.marks.get(index).map_or(0, Cell::get));
        let mut unit = 0;
        for (index, (&starts, to)) in self.starts.iter().zip(self.to).enumerate() {
            let marks = ((word(unit / 64 + 1) << 64 | word(unit / 64)) >> (unit % 64)) as u64;
            to.set(simd.isa().deposit(marks, starts));
            let next = unit + starts.count_ones() as usize;
            if next > self.settled {
                let first_unsettled = simd.isa().deposit(1 << (self.settled - unit), starts);
                return Some(index * 64 + first_unsettled.trailing_zeros() as usize);
            }
            unit = next;
        }
        None
    }
}
