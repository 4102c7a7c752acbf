//! Working memory on the stack, in a size that is chosen while the program compiles.

use crate::span::UNSET;

/// Work that needs memory. A `dyn FnMut` would link each closure twice, once for `FnOnce`.
pub(crate) trait Job {
    fn run(&mut self, memory: &mut [usize]);
}

impl<F: FnMut(&mut [usize])> Job for F {
    fn run(&mut self, memory: &mut [usize]) {
        self(memory);
    }
}

/// Runs a job on some words, which are all [`UNSET`].
pub(crate) type Scratch = fn(&mut dyn Job);

/// The most words that a search may ask for.
pub const MAX_SCRATCH_WORDS: usize = 1 << 17;

#[inline(never)]
fn provide<const WORDS: usize>(job: &mut dyn Job) {
    job.run(&mut [UNSET; WORDS]);
}

/// The smallest provider of at least `words` words.
pub(crate) const fn scratch(words: usize) -> Scratch {
    match words {
        0..=24 => provide::<24>,
        25..=64 => provide::<64>,
        65..=128 => provide::<128>,
        129..=256 => provide::<256>,
        257..=512 => provide::<512>,
        513..=1024 => provide::<1024>,
        1025..=2048 => provide::<2048>,
        2049..=4096 => provide::<4096>,
        4097..=8192 => provide::<8192>,
        8193..=12288 => provide::<12288>,
        12289..=32768 => provide::<32768>,
        _ => provide::<MAX_SCRATCH_WORDS>,
    }
}
