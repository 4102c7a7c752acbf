//! Blocks of 64 bytes, in as many registers as that takes.

use core::ops::{Add, BitAnd, BitOr, BitXor};

use super::{Chunk, Isa};

/// Makes blocks of `N` registers.
#[derive(Clone, Copy)]
pub(crate) struct Simd<I, const N: usize>(I);

#[derive(Clone, Copy)]
pub(crate) struct Block<I: Isa, const N: usize> {
    isa: I,
    registers: [I::Register; N],
}

/// Registers at any address. With debug assertions, `read_unaligned` would check each load and take it through the stack.
#[repr(C, packed)]
struct Unaligned<T>(T);

/// Applies an operation to each register. A closure would not share the kernel's target features.
macro_rules! each {
    ($block:ident, |$index:ident| $register:expr) => {{
        let mut result = $block;
        let mut $index = 0;
        while $index < N {
            result.registers[$index] = $register;
            $index += 1;
        }
        result
    }};
}

impl<I: Isa> Simd<I, 1> {
    /// Makes blocks of one register, which may be less than 64 bytes.
    #[cfg_attr(optimized, inline(always))]
    pub fn single(isa: I) -> Self {
        Self(isa)
    }
}

impl<I: Isa, const N: usize> Simd<I, N> {
    /// Stops the build where a method that moves 64 bytes is used with smaller blocks.
    const WHOLE: () = assert!(size_of::<[I::Register; N]>() == 64);

    #[cfg_attr(optimized, inline(always))]
    pub(super) fn new(isa: I) -> Self {
        Self(isa)
    }

    /// The block at `at`, or zeros if that is not all within `bytes`.
    #[cfg_attr(optimized, inline(always))]
    pub fn load_at(self, bytes: &[u8], at: usize) -> Block<I, N> {
        let Some(bytes) = bytes.get(at..at.wrapping_add(size_of::<[I::Register; N]>())) else {
            return self.splat(0);
        };
        // SAFETY: the slice is as long as the registers, and any bytes are valid in them.
        let registers = unsafe { (*bytes.as_ptr().cast::<Unaligned<_>>()).0 };
        Block { isa: self.0, registers }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn isa(self) -> I {
        self.0
    }

    #[cfg_attr(optimized, inline(always))]
    fn repeat(self, register: I::Register) -> Block<I, N> {
        Block { isa: self.0, registers: [register; N] }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn splat(self, byte: u8) -> Block<I, N> {
        self.repeat(self.0.splat(byte))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn splat_word(self, word: u64) -> Block<I, N> {
        self.repeat(self.0.splat_word(word))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn table(self, bytes: [u8; 16]) -> Block<I, N> {
        self.repeat(self.0.table(bytes))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn load(self, bytes: &[u8; 64]) -> Block<I, N> {
        self.load_at(bytes, 0)
    }

    /// See [`Isa::load_front`].
    #[cfg_attr(optimized, inline(always))]
    pub fn load_front(self, bytes: &[u8]) -> Block<I, N> {
        self.load(&self.0.load_front(bytes))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn read(self, chunk: &Chunk) -> Block<I, N> {
        let () = Self::WHOLE;
        // SAFETY: the registers are 64 bytes like the chunk, and cells are not shared between threads.
        let registers = unsafe { (*chunk.as_ptr().cast::<Unaligned<_>>()).0 };
        Block { isa: self.0, registers }
    }
}

impl<I: Isa, const N: usize> Block<I, N> {
    #[cfg_attr(optimized, inline(always))]
    pub fn write(self, chunk: &Chunk) {
        let () = Simd::<I, N>::WHOLE;
        // SAFETY: the registers are 64 bytes like the chunk. All of those are
        // inside cells, which may be written through a shared reference.
        unsafe { *chunk.as_ptr().cast::<Unaligned<_>>().cast_mut() = Unaligned(self.registers) }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn bytes(self) -> [u8; 64] {
        let () = Simd::<I, N>::WHOLE;
        // SAFETY: the registers are 64 bytes, all of them initialised.
        unsafe { *(&raw const self.registers).cast() }
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn first_eight(self) -> [u8; 8] {
        const { assert!(size_of::<[I::Register; N]>() >= 8) };
        // SAFETY: the registers have that many bytes, all of them initialised.
        unsafe { *(&raw const self.registers).cast() }
    }

    /// See [`Isa::equal`].
    #[cfg_attr(optimized, inline(always))]
    pub fn equal(self, other: Self) -> Self {
        each!(self, |i| self.isa.equal(self.registers[i], other.registers[i]))
    }

    /// A bit for each byte that is equal.
    #[cfg_attr(optimized, inline(always))]
    pub fn same(self, other: Self) -> u64 {
        self.equal(other).signs()
    }

    /// See [`Isa::excess`].
    #[cfg_attr(optimized, inline(always))]
    pub fn excess(self, first: Self, span: Self) -> Self {
        each!(self, |i| self.isa.excess(self.registers[i], first.registers[i], span.registers[i]))
    }

    /// A bit for each byte from `first` to `last`.
    #[cfg_attr(optimized, inline(always))]
    pub fn within(self, first: u8, last: u8) -> u64 {
        let simd = Simd(self.isa);
        self.excess(simd.splat(first), simd.splat(last - first)).zeros()
    }

    /// See [`Isa::lookup`].
    #[cfg_attr(optimized, inline(always))]
    pub fn lookup(self, indices: Self) -> Self {
        each!(self, |i| self.isa.lookup(self.registers[i], indices.registers[i]))
    }

    /// See [`Isa::lookup_low`].
    #[cfg_attr(optimized, inline(always))]
    pub fn lookup_low(self, bytes: Self) -> Self {
        each!(self, |i| self.isa.lookup_low(self.registers[i], bytes.registers[i]))
    }

    #[cfg_attr(optimized, inline(always))]
    pub fn high_nibbles(self) -> Self {
        each!(self, |i| self.isa.high_nibbles(self.registers[i]))
    }

    /// A bit for each byte that is 0.
    #[cfg_attr(optimized, inline(always))]
    pub fn zeros(self) -> u64 {
        let mut bits = 0;
        for index in 0..N {
            bits |= self.isa.zeros(self.registers[index]) << (index * 64 / N);
        }
        bits
    }

    /// A bit for each byte from 0x80 on.
    #[cfg_attr(optimized, inline(always))]
    pub fn signs(self) -> u64 {
        let mut bits = 0;
        for index in 0..N {
            bits |= self.isa.signs(self.registers[index]) << (index * 64 / N);
        }
        bits
    }

    /// Whether any byte is from 0x80 on.
    #[cfg_attr(optimized, inline(always))]
    pub fn has_signs(self) -> bool {
        let mut any = self.registers[0];
        for index in 1..N {
            any = self.isa.or(any, self.registers[index]);
        }
        self.isa.signs(any) != 0
    }

    /// See [`Isa::shifted`].
    #[cfg_attr(optimized, inline(always))]
    pub fn shifted(self, previous: Self, bits: u32) -> Self {
        each!(self, |i| {
            let before = if i == 0 { previous.registers[N - 1] } else { self.registers[i - 1] };
            self.isa.shifted(self.registers[i], before, bits)
        })
    }

    /// A bit for each word that is not 0.
    #[cfg_attr(optimized, inline(always))]
    pub fn marked_words(self) -> u64 {
        let mut bits = 0;
        for index in 0..N {
            bits |= self.isa.marked_words(self.registers[index]) << (index * 8 / N);
        }
        bits
    }

    /// All 512 bits in reverse order.
    #[cfg_attr(optimized, inline(always))]
    pub fn reversed(self) -> Self {
        const NIBBLES: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
        const RAISED: [u8; 16] = (u128::from_le_bytes(NIBBLES) << 4).to_le_bytes();
        let simd = Simd(self.isa);
        let lanes = each!(self, |i| self.isa.reverse_lanes(self.registers[N - 1 - i]));
        let bytes = lanes.lookup(simd.table([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]));
        simd.table(RAISED).lookup(bytes & simd.splat(15)) | simd.table(NIBBLES).lookup(bytes.high_nibbles())
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $isa:ident,)*) => {$(
        impl<I: Isa, const N: usize> $operator for Block<I, N> {
            type Output = Self;

            #[cfg_attr(optimized, inline(always))]
            fn $method(self, other: Self) -> Self {
                each!(self, |i| self.isa.$isa(self.registers[i], other.registers[i]))
            }
        }
    )*};
}

operators! {
    Add add add,
    BitAnd bitand and,
    BitOr bitor or,
    BitXor bitxor xor,
}
