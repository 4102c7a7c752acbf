//! The vector layer, and the only place with `unsafe`.
//!
//! A kernel is written once, over blocks of 64 bytes. An [`Isa`] value can only be made after the
//! CPU has been checked, so the methods that take one are safe. Other targets, and Miri,
//! get a back end whose `Cpu` has no value, so no kernel is linked.
#![allow(dead_code, unused_macros, reason = "each target uses only some of it")]

/// Defines methods whose bodies are intrinsics that touch no memory.
macro_rules! intrinsics {
    ($($(#[$doc:meta])* $visibility:vis fn $name:ident($($parameter:tt)*) -> $result:ty $body:block)*) => {$(
        $(#[$doc])*
        #[cfg_attr(optimized, inline(always))]
        $visibility fn $name($($parameter)*) -> $result {
            // SAFETY: the intrinsics only need their instructions. An `Isa` proves that the CPU
            // has them, and `Lanes` uses those that this module's `cfg` guarantees. Bytes and
            // registers of the same size convert freely.
            unsafe { $body }
        }
    )*};
}

mod block;
#[deny(unsafe_code)]
mod ranks;
#[cfg_attr(all(vectors, target_arch = "x86_64"), path = "x86.rs")]
#[cfg_attr(all(vectors, target_arch = "aarch64"), path = "neon.rs")]
#[cfg_attr(not(vectors), path = "portable.rs")]
mod target;
#[deny(unsafe_code)]
pub(crate) mod window;

use core::cell::Cell;
#[cfg(feature = "std")]
use core::sync::atomic::{AtomicUsize, Ordering};

pub(crate) use block::{Block, Simd};
pub(crate) use target::{Cpu, Lanes};

/// Whether this target gets the strategies that need vectors. Their windows are words of 64 offsets.
pub(crate) const VECTORS: bool = cfg!(vectors);

/// Whether the build is unoptimised. Every vector instruction is then a call, and plain loops over bytes are faster.
pub(crate) const UNOPTIMIZED: bool = cfg!(profile = "unoptimized");

/// 512 bits of a stream.
pub(crate) type Chunk = [Cell<u64>; 8];

/// Code that runs with the widest vectors of a [`Cpu`]. All that `run` calls must inline into it,
/// or it loses the target features.
pub(crate) trait Kernel {
    type Output;

    /// A block is `N` registers of `I`.
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> Self::Output;
}

/// An instruction set that this CPU has.
pub(crate) trait Isa: Copy {
    type Register: Copy;
    /// The one with registers of 16 bytes.
    type Narrow: Isa;

    /// Whether [`Self::load_front`] costs no more than a whole load.
    const MASKED_LOADS: bool = false;

    fn narrow(self) -> Self::Narrow;

    /// The first 64 of `bytes`, and zeros for any that are missing.
    #[inline(always)]
    fn load_front(self, bytes: &[u8]) -> [u8; 64] {
        let mut padded = [0; 64];
        match bytes.first_chunk() {
            Some(whole) => padded = *whole,
            None => padded[..bytes.len()].copy_from_slice(bytes),
        }
        padded
    }

    fn splat(self, byte: u8) -> Self::Register;
    fn splat_word(self, word: u64) -> Self::Register;
    /// `bytes` in each lane of 16.
    fn table(self, bytes: [u8; 16]) -> Self::Register;
    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn or(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// By how much each byte less `first` exceeds `span`: 0 exactly within the range.
    fn excess(self, bytes: Self::Register, first: Self::Register, span: Self::Register) -> Self::Register;
    /// For indices below 16, the byte of `table` in the same lane.
    fn lookup(self, table: Self::Register, indices: Self::Register) -> Self::Register;
    /// Looks up the low nibble of each byte below 0x80, and gives 0 for the others.
    #[inline(always)]
    fn lookup_low(self, table: Self::Register, bytes: Self::Register) -> Self::Register {
        self.lookup(table, bytes)
    }
    /// Adds words of 64 bits.
    fn add(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn high_nibbles(self, bytes: Self::Register) -> Self::Register;
    /// 0xFF for each byte that is equal, and 0 for the others.
    fn equal(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// A bit for each byte that is 0.
    fn zeros(self, bytes: Self::Register) -> u64;
    /// A bit for each byte from 0x80 on.
    fn signs(self, bytes: Self::Register) -> u64;
    /// A bit for each word that is not 0.
    fn marked_words(self, words: Self::Register) -> u64;
    /// `words` as one number, shifted left by less than 64 bits that come from `previous`.
    fn shifted(self, words: Self::Register, previous: Self::Register, bits: u32) -> Self::Register;
    /// The lanes of 16 bytes in reverse order.
    fn reverse_lanes(self, lanes: Self::Register) -> Self::Register;

    /// Spreads the low bits of `bits` over the set bits of `places`.
    #[inline(always)]
    fn deposit(self, bits: u64, places: u64) -> u64 {
        ranks::deposit(bits, places)
    }

    /// Moves the bytes that `keep` marks to the front of `to`.
    #[inline(always)]
    fn compress(self, bytes: &[u8; 64], keep: u64, to: &mut [u8; 64]) {
        ranks::compress(self.narrow(), bytes, keep, to);
    }
}

impl Lanes {
    /// `bytes` in the first lanes, and zeros after them.
    #[inline(always)]
    pub fn first<const N: usize>(bytes: &[u8; N]) -> Self {
        let mut all = [0; 16];
        all[..N].copy_from_slice(bytes);
        Self::new(all)
    }

    /// Fewer than 16 bytes, and zeros after them. Two overlapping loads spare a call to `memcpy`.
    #[inline(always)]
    pub fn padded(bytes: &[u8]) -> [u8; 16] {
        let len = bytes.len();
        let (low, high) = if let (Some(&front), Some(&back)) = (bytes.first_chunk(), bytes.last_chunk()) {
            (
                u64::from_le_bytes(front),
                u64::from_le_bytes(back).unbounded_shr(128u32.wrapping_sub(8 * len as u32)),
            )
        } else if let (Some(&front), Some(&back)) = (bytes.first_chunk(), bytes.last_chunk()) {
            (u64::from(u32::from_le_bytes(front)) | u64::from(u32::from_le_bytes(back)) << (8 * (len - 4)), 0)
        } else {
            (bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)), 0)
        };
        (u128::from(high) << 64 | u128::from(low)).to_le_bytes()
    }
}

/// A way to run the kernels. Tests and benchmarks choose one; programs get the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// No kernels: the automata and the scalar prefilters do all the work.
    Scalar,
    /// 16 bytes on x86-64.
    Ssse3,
    /// 32 bytes on x86-64.
    Avx2,
    /// 64 bytes on x86-64.
    Avx512,
    /// 16 bytes on AArch64.
    Neon,
}

impl Backend {
    const ALL: [Self; 5] = [Self::Scalar, Self::Ssse3, Self::Avx2, Self::Avx512, Self::Neon];
}

/// The place in [`Backend::ALL`] of the back end in use, once the CPU is known to have it.
#[cfg(feature = "std")]
static CHOSEN: AtomicUsize = AtomicUsize::new(usize::MAX);

/// The back ends that this CPU has, with the best last. Without `std`, those that the target
/// guarantees.
#[inline]
pub fn backends() -> impl DoubleEndedIterator<Item = Backend> {
    Backend::ALL.into_iter().filter(|&backend| backend == Backend::Scalar || Cpu::has(backend))
}

/// Makes every search in the process use `backend` if the CPU has it, and otherwise the best one.
#[cfg(feature = "std")]
#[cold]
pub fn force_backend(backend: Option<Backend>) {
    let chosen = backends().find(|&present| Some(present) == backend).or(backends().next_back());
    CHOSEN.store(chosen.unwrap_or(Backend::Scalar) as usize, Ordering::Relaxed);
}

impl Cpu {
    /// The vectors to use, if any.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        if UNOPTIMIZED {
            return None;
        }
        loop {
            match Backend::ALL.get(CHOSEN.load(Ordering::Relaxed)) {
                Some(&backend) => return Self::assume(backend),
                None => force_backend(None),
            }
        }
    }

    /// The vectors to use, if any.
    #[cfg(not(feature = "std"))]
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        Self::assume(backends().next_back().filter(|_| !UNOPTIMIZED)?)
    }
}
