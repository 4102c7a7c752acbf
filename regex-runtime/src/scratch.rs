//! Working memory on the stack. Rust has no `alloca`, so there is a function for each of some sizes.

use crate::span::UNSET;

/// Work that needs memory. A `dyn FnMut` would link each closure twice, once for `FnOnce`.
pub(crate) trait Job<Cell> {
    fn run(&mut self, memory: &mut [Cell]);
}

impl<Cell, F: FnMut(&mut [Cell])> Job<Cell> for F {
    fn run(&mut self, memory: &mut [Cell]) {
        self(memory);
    }
}

/// Runs a job on the registers of a tagged DFA, which are all [`UNSET`].
pub(crate) type Registers = fn(&mut dyn Job<usize>);

/// The most registers of a tagged DFA.
pub const MAX_REGISTERS: usize = 4096;

/// The smallest provider of at least `count` registers. It is chosen while the program compiles, so
/// that no other is linked.
pub(crate) const fn registers(count: usize) -> Registers {
    #[inline(never)]
    fn provide<const COUNT: usize>(job: &mut dyn Job<usize>) {
        job.run(&mut [UNSET; COUNT]);
    }
    match count {
        0..=24 => provide::<24>,
        25..=64 => provide::<64>,
        65..=256 => provide::<256>,
        257..=1024 => provide::<1024>,
        _ => provide::<MAX_REGISTERS>,
    }
}

macro_rules! sizes {
    ($($cells:expr),*; $most:expr) => {
        /// The most cells that a search may ask for.
        pub const MAX_SCRATCH_CELLS: usize = $most;

        /// Runs `job` on at least `cells` zeros.
        pub(crate) fn with_cells(cells: usize, job: &mut dyn Job<u32>) {
            #[inline(never)]
            fn provide<const CELLS: usize>(job: &mut dyn Job<u32>) {
                job.run(&mut [0; CELLS]);
            }
            $(if cells <= $cells {
                return provide::<{ $cells }>(job);
            })*
            provide::<MAX_SCRATCH_CELLS>(job);
        }
    };
}

// The largest leaves 96 KiB of a 1 MiB stack.
sizes!(64, 128, 256, 512, 1 << 10, 2 << 10, 4 << 10, 8 << 10, 16 << 10, 32 << 10, 64 << 10, 128 << 10; 232 << 10);
