//! A search for one match in the next few hundred bytes, by probes, with no window to set up.
//!
//! This is all that a search of one line takes. It tries a few candidates, and leaves any others
//! to the ladder.

use super::probes::{BOTH, EQUAL, Probes, Tests};
use super::vector::{Cpu, Isa, Kernel, Simd};
use super::window::low_bits;
use crate::accel_format::PROBE_REACH;
use crate::alphabet::{Alphabet, Form};
use crate::budget::{Allowance, Budget};
use crate::engine::{Anchored, Outcome};
use crate::hunt::Hunted;
use crate::reads;
use crate::span::Span;
use crate::table::{Header, byte};
use crate::utf8::is_continuation;

/// The candidates to try before the ladder, which is faster where there are many.
const ATTEMPTS: usize = 4;

/// Past this many bytes, aligned blocks and a window are faster.
const FURTHEST: usize = 512;

#[derive(Clone, Copy)]
pub(crate) struct Glance {
    alphabet: &'static Alphabet,
    probes: Probes,
    /// If a hit is a match, its length.
    proven: Option<usize>,
    kernel: fn(Cpu, &Probes, &[u8], usize) -> Glimpse,
}

impl Glance {
    #[inline]
    pub const fn read(table: &'static [u8], alphabet: &'static Alphabet) -> Option<Self> {
        if table.is_empty() {
            return None;
        }
        let mut header = Header::new(table);
        let (proven, probes) = (header.optional(), Probes::read(&mut header));
        macro_rules! with {
            ($test:ident, $count:literal) => {
                instance!(look::<$test, $count>: fn(cpu: Cpu, probes: &Probes, text: &[u8], from: usize) -> Glimpse)
            };
        }
        let kernel = match (probes.test, probes.offsets.len()) {
            (EQUAL, 2) => with!(EQUAL, 2),
            (EQUAL, 3) => with!(EQUAL, 3),
            (EQUAL, _) => with!(EQUAL, 4),
            (_, 1) => with!(BOTH, 1),
            (_, 2) => with!(BOTH, 2),
            (_, 3) => with!(BOTH, 3),
            _ => with!(BOTH, 4),
        };
        Some(Self { alphabet, probes, proven, kernel })
    }

    /// The first match from `at` on, if it is near.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first(&self, verifier: &dyn Anchored, text: &[u8], mut at: usize) -> Hunted {
        let (probes, Some(cpu)) = (&self.probes, Cpu::detect()) else { return Hunted::GaveUp(at) };
        let (stop, mut budget) = (probes.stop(text), Budget::since(at));
        for _ in 0..ATTEMPTS {
            if at + probes.lead >= stop {
                return Hunted::Nothing;
            }
            let Glimpse { hit, next } = (self.kernel)(cpu, probes, text, at + probes.lead);
            reads::count(next.min(stop).saturating_sub(at));
            if hit >= stop {
                if next >= stop {
                    return Hunted::Nothing;
                }
                at = if probes.is_inner() { at } else { next };
                break;
            }
            if let Some(len) = self.proven {
                return Hunted::Found(Span { start: hit, end: hit + len });
            }
            at = probes.walk_back(text, at, hit);
            if self.alphabet.form() != Form::Chars || !is_continuation(byte(text, at)) {
                match verifier.run(text, at, &mut []) {
                    Outcome::Match(end) => return Hunted::Found(Span { start: at, end }),
                    Outcome::Fail(reach) => {
                        budget.charge_attempt(at, reach);
                        at += 1;
                    }
                    Outcome::GiveUp => break,
                }
            }
            // Each byte of a walk back is a start to try, and the ladder knows which to skip.
            if probes.is_inner() || budget.is_spent(at, Allowance::rereading(1)) {
                break;
            }
            at = next.min(text.len());
        }
        Hunted::GaveUp(self.alphabet.align(text, at))
    }
}

struct Glimpse {
    /// The first hit. There is none if this is past those that the probes can have.
    hit: usize,
    /// There is no other before this offset.
    next: usize,
}

impl Glimpse {
    #[inline(always)]
    fn clear(next: usize) -> Self {
        Self { hit: usize::MAX, next }
    }

    /// From the `hits` of `at..end`, of which there are some.
    #[inline(always)]
    fn among(hits: u64, at: usize, end: usize) -> Self {
        let offset = |hits: u64| at + hits.trailing_zeros() as usize;
        Self { hit: offset(hits), next: offset(hits & (hits - 1)).min(end) }
    }
}

#[inline(always)]
fn look<const TEST: u8, const K: usize>(cpu: Cpu, probes: &Probes, text: &[u8], from: usize) -> Glimpse {
    cpu.run(Look::<TEST, K> { probes, text, from })
}

struct Look<'a, const TEST: u8, const K: usize> {
    probes: &'a Probes,
    text: &'a [u8],
    from: usize,
}

/// From any place on, the indices that move that many bytes out of the front of a vector.
const ASCENDING: [u8; 32 + PROBE_REACH] = {
    let (mut indices, mut index) = ([0; _], 0);
    while index < indices.len() {
        indices[index] = index as u8 % 16;
        index += 1;
    }
    indices
};

impl<const TEST: u8, const K: usize> Kernel for Look<'_, TEST, K> {
    type Output = Glimpse;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> Glimpse {
        let Self { probes, text, from: mut at } = self;
        let (wide, width) = (Simd::single(simd.isa()), 64 / N);
        let Some(tests) = Tests::<_, _, TEST, K>::new(wide, probes) else { return Glimpse::clear(at) };
        if let Some(last) = text.len().checked_sub(tests.reach + width) {
            let limit = (last + width).min(at + FURTHEST);
            let mut lanes = [text; K];
            for probe in 0..K {
                lanes[probe] = &text[tests.offsets[probe]..][..last + width];
            }
            while at < limit {
                // The last block overlaps the one before.
                let base = at.min(last);
                let mut blocks = [wide.splat(0); K];
                for probe in 0..K {
                    blocks[probe] = wide.load_at(lanes[probe], base);
                }
                let hits = (tests.hits(&blocks) & low_bits(width)) >> (at - base);
                if hits != 0 {
                    return Glimpse::among(hits, at, base + width);
                }
                at = base + width;
            }
            if at < last + width {
                return Glimpse::clear(at);
            }
        }
        let stop = probes.stop(text);
        if at >= stop {
            return Glimpse::clear(at);
        }
        // What a probe finds past the end does not matter: a sequence that is still going there
        // cannot match, and one that has ended lets any byte through.
        let narrow = Simd::single(simd.isa().narrow());
        let (Some(last), Some(tests)) =
            (text.len().checked_sub(16), Tests::<_, _, TEST, K>::new(narrow, probes))
        else {
            return Glimpse::clear(at);
        };
        while at < stop {
            let mut blocks = [narrow.splat(0); K];
            for probe in 0..K {
                let wanted = at + tests.offsets[probe];
                let base = wanted.min(last);
                blocks[probe] = narrow.load_at(text, base).lookup(narrow.load_at(&ASCENDING, wanted - base));
            }
            let hits = tests.hits(&blocks) & low_bits(16);
            if hits != 0 {
                return Glimpse::among(hits, at, at + 16);
            }
            at += 16;
        }
        Glimpse::clear(at)
    }
}
