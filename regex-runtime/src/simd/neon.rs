//! NEON, which this module's `cfg` guarantees.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::{Backend, Isa, Kernel, Simd};

#[derive(Clone, Copy)]
pub(crate) struct Cpu(());

impl Cpu {
    #[inline(always)]
    pub(super) fn has(backend: Backend) -> bool {
        backend == Backend::Neon
    }

    #[inline(always)]
    pub(super) fn assume(backend: Backend) -> Option<Self> {
        Self::has(backend).then_some(Self(()))
    }

    #[inline(never)]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        kernel.run(Simd::<_, 4>::new(self))
    }
}

impl Isa for Cpu {
    type Register = uint8x16_t;
    type Narrow = Self;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    intrinsics! {
        fn splat(self, byte: u8) -> uint8x16_t { vdupq_n_u8(byte) }
        fn splat_word(self, word: u64) -> uint8x16_t { vreinterpretq_u8_u64(vdupq_n_u64(word)) }
        fn table(self, bytes: [u8; 16]) -> uint8x16_t { transmute(bytes) }
        fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vandq_u8(a, b) }
        fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vorrq_u8(a, b) }
        fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { veorq_u8(a, b) }
        fn equal(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t { vceqq_u8(a, b) }
        fn add(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
            vreinterpretq_u8_u64(vaddq_u64(vreinterpretq_u64_u8(a), vreinterpretq_u64_u8(b)))
        }
        fn marked_words(self, words: uint8x16_t) -> u64 {
            let words = vreinterpretq_u64_u8(words);
            u64::from(vgetq_lane_u64(words, 0) != 0) | u64::from(vgetq_lane_u64(words, 1) != 0) << 1
        }
        fn excess(self, bytes: uint8x16_t, first: uint8x16_t, span: uint8x16_t) -> uint8x16_t {
            vqsubq_u8(vsubq_u8(bytes, first), span)
        }
        fn lookup(self, table: uint8x16_t, indices: uint8x16_t) -> uint8x16_t { vqtbl1q_u8(table, indices) }
        fn lookup_low(self, table: uint8x16_t, bytes: uint8x16_t) -> uint8x16_t {
            vqtbl1q_u8(table, self.and(bytes, self.splat(0x8F)))
        }
        fn high_nibbles(self, bytes: uint8x16_t) -> uint8x16_t { vshrq_n_u8(bytes, 4) }
        fn zeros(self, bytes: uint8x16_t) -> u64 { Lanes(vceqzq_u8(bytes)).mask().into() }
        fn signs(self, bytes: uint8x16_t) -> u64 { Lanes(vcltzq_s8(vreinterpretq_s8_u8(bytes))).mask().into() }
        fn shifted(self, words: uint8x16_t, previous: uint8x16_t, bits: u32) -> uint8x16_t {
            let (words, previous) = (vreinterpretq_u64_u8(words), vreinterpretq_u64_u8(previous));
            let (left, right) = (vdupq_n_s64(bits.into()), vdupq_n_s64(i64::from(bits) - 64));
            vreinterpretq_u8_u64(vorrq_u64(vshlq_u64(words, left), vshlq_u64(vextq_u64(previous, words, 1), right)))
        }
    }

    #[inline(always)]
    fn reverse_lanes(self, lanes: uint8x16_t) -> uint8x16_t {
        lanes
    }
}

/// 16 bytes.
#[derive(Clone, Copy)]
pub(crate) struct Lanes(uint8x16_t);

impl Lanes {
    intrinsics! {
        pub(super) fn new(bytes: [u8; 16]) -> Self { Self(transmute::<[u8; 16], uint8x16_t>(bytes)) }
        pub fn splat(byte: u8) -> Self { Self(vdupq_n_u8(byte)) }
        /// See [`Isa::excess`].
        pub fn excess(self, first: Self, span: Self) -> Self { Self(vqsubq_u8(vsubq_u8(self.0, first.0), span.0)) }
        pub fn min(self, other: Self) -> Self { Self(vminq_u8(self.0, other.0)) }
        /// A bit for each byte that is 0.
        pub fn zeros(self) -> u32 { Self(vceqzq_u8(self.0)).mask() }
        /// A bit for each byte, where every byte is 0 or 0xFF.
        fn mask(self) -> u32 {
            let bits = vandq_u8(self.0, vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
            u32::from(vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(bits, vextq_u8(bits, bits, 8)))))
        }
    }
}
