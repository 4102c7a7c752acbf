//! SSE2, SSSE3, AVX2 and AVX-512.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{Backend, Isa, Kernel, Simd, UNOPTIMIZED};

#[derive(Clone, Copy)]
pub(crate) struct Ssse3(());

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

/// The CPUs that have VBMI2 are also those that do not slow down for wide vectors.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

#[derive(Clone, Copy)]
pub(crate) enum Cpu {
    Ssse3(Ssse3),
    Avx2(Avx2),
    Avx512(Avx512),
}

#[cfg(feature = "std")]
macro_rules! has {
    ($($feature:tt),*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
}

#[cfg(not(feature = "std"))]
macro_rules! has {
    ($($feature:tt),*) => { cfg!(all($(target_feature = $feature),*)) };
}

impl Cpu {
    #[inline(always)]
    pub(super) fn has(backend: Backend) -> bool {
        match backend {
            Backend::Ssse3 => has!("ssse3"),
            Backend::Avx2 => has!("ssse3", "avx2", "bmi1", "bmi2", "popcnt"),
            Backend::Avx512 => Self::has(Backend::Avx2) && has!("avx512vbmi2", "avx512vbmi", "avx512bw"),
            _ => false,
        }
    }

    /// Only for a back end that [`Self::has`] has found.
    #[inline(always)]
    pub(super) fn assume(backend: Backend) -> Option<Self> {
        match backend {
            Backend::Ssse3 => Some(Self::Ssse3(Ssse3(()))),
            Backend::Avx2 => Some(Self::Avx2(Avx2(()))),
            Backend::Avx512 => Some(Self::Avx512(Avx512(()))),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        // This spares such a build from compiling the kernel.
        if UNOPTIMIZED {
            unreachable!("no `Cpu` is detected");
        }
        match self {
            Self::Ssse3(isa) => isa.run(kernel),
            Self::Avx2(isa) => isa.run(kernel),
            Self::Avx512(isa) => isa.run(kernel),
        }
    }
}

macro_rules! run_with {
    ($($isa:ty: $features:literal, $registers:literal;)*) => {$(
        impl $isa {
            #[inline(always)]
            fn run<K: Kernel>(self, kernel: K) -> K::Output {
                #[target_feature(enable = $features)]
                #[inline(never)]
                fn enter<K: Kernel>(isa: $isa, kernel: K) -> K::Output {
                    kernel.run(Simd::<_, $registers>::new(isa))
                }
                // SAFETY: `self` is made only after `Cpu::has` has found these features.
                unsafe { enter(self, kernel) }
            }
        }
    )*};
}

run_with! {
    Ssse3: "ssse3", 4;
    Avx2: "avx2,bmi1,bmi2,popcnt", 2;
    Avx512: "avx512vbmi2,avx512vbmi,avx512bw,bmi1,bmi2,popcnt", 1;
}

impl Isa for Ssse3 {
    type Register = __m128i;
    type Narrow = Ssse3;

    #[inline(always)]
    fn narrow(self) -> Ssse3 {
        Ssse3(())
    }

    intrinsics! {
        fn splat(self, byte: u8) -> __m128i { _mm_set1_epi8(byte as i8) }
        fn splat_word(self, word: u64) -> __m128i { _mm_set1_epi64x(word as i64) }
        fn table(self, bytes: [u8; 16]) -> __m128i { transmute(bytes) }
        fn and(self, a: __m128i, b: __m128i) -> __m128i { _mm_and_si128(a, b) }
        fn or(self, a: __m128i, b: __m128i) -> __m128i { _mm_or_si128(a, b) }
        fn xor(self, a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
        fn equal(self, a: __m128i, b: __m128i) -> __m128i { _mm_cmpeq_epi8(a, b) }
        fn add(self, a: __m128i, b: __m128i) -> __m128i { _mm_add_epi64(a, b) }
        fn marked_words(self, words: __m128i) -> u64 {
            let halves = _mm_movemask_ps(_mm_castsi128_ps(_mm_cmpeq_epi32(words, self.splat(0))));
            u64::from(halves & 3 != 3) | u64::from(halves >> 2 != 3) << 1
        }
        fn excess(self, bytes: __m128i, first: __m128i, span: __m128i) -> __m128i {
            _mm_subs_epu8(_mm_sub_epi8(bytes, first), span)
        }
        fn lookup(self, table: __m128i, indices: __m128i) -> __m128i { _mm_shuffle_epi8(table, indices) }
        fn high_nibbles(self, bytes: __m128i) -> __m128i { self.and(_mm_srli_epi16(bytes, 4), self.splat(15)) }
        fn zeros(self, bytes: __m128i) -> u64 { self.signs(_mm_cmpeq_epi8(bytes, self.splat(0))) }
        fn signs(self, bytes: __m128i) -> u64 { u64::from(_mm_movemask_epi8(bytes) as u16) }
        fn shifted(self, words: __m128i, previous: __m128i, bits: u32) -> __m128i {
            let (left, right) = (_mm_cvtsi32_si128(bits as i32), _mm_cvtsi32_si128(64 - bits as i32));
            self.or(_mm_sll_epi64(words, left), _mm_srl_epi64(_mm_alignr_epi8(words, previous, 8), right))
        }
    }

    #[inline(always)]
    fn reverse_lanes(self, lanes: __m128i) -> __m128i {
        lanes
    }
}

impl Isa for Avx2 {
    type Register = __m256i;
    type Narrow = Ssse3;

    #[inline(always)]
    fn narrow(self) -> Ssse3 {
        Ssse3(())
    }

    intrinsics! {
        fn splat(self, byte: u8) -> __m256i { _mm256_set1_epi8(byte as i8) }
        fn splat_word(self, word: u64) -> __m256i { _mm256_set1_epi64x(word as i64) }
        fn table(self, bytes: [u8; 16]) -> __m256i { _mm256_broadcastsi128_si256(Lanes::new(bytes).0) }
        fn and(self, a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(self, a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn xor(self, a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn equal(self, a: __m256i, b: __m256i) -> __m256i { _mm256_cmpeq_epi8(a, b) }
        fn add(self, a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn marked_words(self, words: __m256i) -> u64 {
            _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(words, self.splat(0)))) as u64 ^ 15
        }
        fn excess(self, bytes: __m256i, first: __m256i, span: __m256i) -> __m256i {
            _mm256_subs_epu8(_mm256_sub_epi8(bytes, first), span)
        }
        fn lookup(self, table: __m256i, indices: __m256i) -> __m256i { _mm256_shuffle_epi8(table, indices) }
        fn high_nibbles(self, bytes: __m256i) -> __m256i { self.and(_mm256_srli_epi16(bytes, 4), self.splat(15)) }
        fn zeros(self, bytes: __m256i) -> u64 { self.signs(_mm256_cmpeq_epi8(bytes, self.splat(0))) }
        fn signs(self, bytes: __m256i) -> u64 { u64::from(_mm256_movemask_epi8(bytes) as u32) }
        fn shifted(self, words: __m256i, previous: __m256i, bits: u32) -> __m256i {
            let (left, right) = (self.splat_word(bits.into()), self.splat_word(64 - u64::from(bits)));
            let before = _mm256_alignr_epi8(words, _mm256_permute2x128_si256(previous, words, 0x21), 8);
            self.or(_mm256_sllv_epi64(words, left), _mm256_srlv_epi64(before, right))
        }
        fn reverse_lanes(self, lanes: __m256i) -> __m256i { _mm256_permute4x64_epi64(lanes, 0b01_00_11_10) }
    }
}

impl Isa for Avx512 {
    type Register = __m512i;
    type Narrow = Ssse3;

    const MASKED_LOADS: bool = true;

    #[inline(always)]
    fn load_front(self, bytes: &[u8]) -> [u8; 64] {
        // SAFETY: `self` proves the instructions, and the mask keeps the load to the bytes of the
        // slice. Those that it leaves out cannot fault.
        unsafe {
            let present = _bzhi_u64(u64::MAX, bytes.len().min(64) as u32);
            transmute(_mm512_maskz_loadu_epi8(present, bytes.as_ptr().cast()))
        }
    }

    #[inline(always)]
    fn narrow(self) -> Ssse3 {
        Ssse3(())
    }

    intrinsics! {
        fn splat(self, byte: u8) -> __m512i { _mm512_set1_epi8(byte as i8) }
        fn splat_word(self, word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
        fn table(self, bytes: [u8; 16]) -> __m512i { _mm512_broadcast_i32x4(Lanes::new(bytes).0) }
        fn and(self, a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn or(self, a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn xor(self, a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn equal(self, a: __m512i, b: __m512i) -> __m512i { _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)) }
        fn add(self, a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn marked_words(self, words: __m512i) -> u64 { _mm512_test_epi64_mask(words, words).into() }
        fn excess(self, bytes: __m512i, first: __m512i, span: __m512i) -> __m512i {
            _mm512_subs_epu8(_mm512_sub_epi8(bytes, first), span)
        }
        fn lookup(self, table: __m512i, indices: __m512i) -> __m512i { _mm512_shuffle_epi8(table, indices) }
        fn high_nibbles(self, bytes: __m512i) -> __m512i { self.and(_mm512_srli_epi16(bytes, 4), self.splat(15)) }
        fn zeros(self, bytes: __m512i) -> u64 { _mm512_testn_epi8_mask(bytes, bytes) }
        fn signs(self, bytes: __m512i) -> u64 { _mm512_movepi8_mask(bytes) }
        fn shifted(self, words: __m512i, previous: __m512i, bits: u32) -> __m512i {
            _mm512_shldv_epi64(words, _mm512_alignr_epi64(words, previous, 7), self.splat_word(bits.into()))
        }
        fn reverse_lanes(self, lanes: __m512i) -> __m512i { _mm512_shuffle_i64x2(lanes, lanes, 0b00_01_10_11) }
        fn deposit(self, bits: u64, places: u64) -> u64 { _pdep_u64(bits, places) }
        fn compress(self, bytes: &[u8; 64], keep: u64, to: &mut [u8; 64]) -> () {
            let kept = _mm512_maskz_compress_epi8(keep, transmute::<[u8; 64], __m512i>(*bytes));
            *to = transmute::<__m512i, [u8; 64]>(kept);
        }
    }
}

/// 16 bytes in SSE2, which needs no detection.
#[derive(Clone, Copy)]
pub(crate) struct Lanes(__m128i);

impl Lanes {
    intrinsics! {
        pub(super) fn new(bytes: [u8; 16]) -> Self { Self(transmute::<[u8; 16], __m128i>(bytes)) }
        pub fn splat(byte: u8) -> Self { Self(_mm_set1_epi8(byte as i8)) }
        /// See [`Isa::excess`].
        pub fn excess(self, first: Self, span: Self) -> Self { Self(_mm_subs_epu8(_mm_sub_epi8(self.0, first.0), span.0)) }
        pub fn min(self, other: Self) -> Self { Self(_mm_min_epu8(self.0, other.0)) }
        /// A bit for each byte that is 0.
        pub fn zeros(self) -> u32 { _mm_movemask_epi8(_mm_cmpeq_epi8(self.0, _mm_setzero_si128())) as u32 }
    }
}
