//! Working memory on the stack. Rust has no `alloca`, so there is a function for each of some sizes.

use crate::format::{Link, MAX_REGISTERS, Registers, Room};
use crate::span::UNSET;

/// Work that needs memory. A `dyn FnMut` would link each closure twice, once for `FnOnce`.
pub trait Job<Cell> {
    fn run(&mut self, memory: &mut [Cell]);
}

impl<Cell, F: FnMut(&mut [Cell])> Job<Cell> for F {
    fn run(&mut self, memory: &mut [Cell]) {
        self(memory);
    }
}

/// Runs a job on the registers of a tagged DFA, which are all [`UNSET`].
type Provider = fn(&mut dyn Job<usize>);

impl Link for Registers {
    type Linked = Provider;
}

impl Registers {
    /// Links the smallest provider that has enough.
    pub const fn link(self) -> Provider {
        #[inline(never)]
        fn provide<const COUNT: usize>(job: &mut dyn Job<usize>) {
            job.run(&mut [UNSET; COUNT]);
        }
        match self.count {
            0..=24 => provide::<24>,
            25..=64 => provide::<64>,
            65..=256 => provide::<256>,
            257..=1024 => provide::<1024>,
            _ => provide::<MAX_REGISTERS>,
        }
    }
}

/// The threads that a simulation without slots first makes room for.
pub(crate) const FIRST_THREADS: usize = 256;

/// The threads need more room than they were given.
pub(crate) struct Overflow;

type Simulate<'a, T> = dyn FnMut(Room, &mut [u32]) -> Result<T, Overflow> + 'a;

/// Runs `job` on the zeros for a simulation of `threads` threads without slots, and again with more as long as it
/// overflows. Only a damaged table overflows all the room of `most`.
pub(crate) fn with_room<T>(most: Room, threads: usize, job: &mut Simulate<'_, T>) -> Result<T, Overflow> {
    let mut result = Err(Overflow);
    for room in most.steps(threads) {
        with_cells(room.cells(0), &mut |zeros: &mut [u32]| result = job(room, zeros));
        if result.is_ok() {
            break;
        }
    }
    result
}

/// Runs `job` on at least `cells` zeros.
pub(crate) fn with_cells(cells: usize, job: &mut dyn Job<u32>) {
    #[inline(never)]
    fn provide<const CELLS: usize>(job: &mut dyn Job<u32>) {
        job.run(&mut [0; CELLS]);
    }
    macro_rules! smallest_of {
        ($($size:expr),*) => {$(
            if cells <= $size {
                return provide::<{ $size }>(job);
            }
        )*};
    }
    smallest_of!(
        64,
        128,
        256,
        512,
        1 << 10,
        2 << 10,
        4 << 10,
        8 << 10,
        16 << 10,
        32 << 10,
        64 << 10,
        128 << 10
    );
    // This leaves 96 KiB of a 1 MiB stack.
    smallest_of!(232 << 10);
    // No thread can be trusted to have more, and the text decides how much is needed.
    #[cfg(feature = "alloc")]
    job.run(&mut alloc::vec![0; cells]);
    #[cfg(not(feature = "alloc"))]
    {
        smallest_of!(448 << 10, 1 << 20, 2 << 20, 4 << 20, 8 << 20);
        provide::<{ crate::format::MAX_SCRATCH_CELLS }>(job);
    }
}
