//! The back end of targets without vectors.

use core::array::from_fn;

use super::{Backend, Kernel};

#[derive(Clone, Copy)]
pub(crate) enum Cpu {}

impl Cpu {
    pub(super) fn has(_: Backend) -> bool {
        false
    }

    #[inline(always)]
    pub(super) fn assume(_: Backend) -> Option<Self> {
        None
    }

    pub fn run<K: Kernel>(self, _: K) -> K::Output {
        match self {}
    }
}

/// 16 bytes, one at a time.
#[derive(Clone, Copy)]
pub(crate) struct Lanes([u8; 16]);

impl Lanes {
    pub(super) fn new(bytes: [u8; 16]) -> Self {
        Self(bytes)
    }

    pub fn splat(byte: u8) -> Self {
        Self([byte; 16])
    }

    /// See [`Isa::excess`](super::Isa::excess).
    pub fn excess(self, first: Self, span: Self) -> Self {
        Self(from_fn(|lane| self.0[lane].wrapping_sub(first.0[lane]).saturating_sub(span.0[lane])))
    }

    pub fn min(self, other: Self) -> Self {
        Self(from_fn(|lane| self.0[lane].min(other.0[lane])))
    }

    /// A bit for each byte that is 0.
    pub fn zeros(self) -> u32 {
        self.0.iter().rev().fold(0, |bits, &byte| bits << 1 | u32::from(byte == 0))
    }
}
