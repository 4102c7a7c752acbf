//! The marks that a kernel leaves on a stretch of text, a bit for each offset.

use core::cell::Cell;

use super::vector::{Isa, Kernel, Simd};

/// The most words in a window: one for each bit of [`Window::pending`].
pub(super) const WINDOW_WORDS: usize = 64;

#[derive(Clone)]
pub(crate) struct Window<Words: ?Sized = [u64]> {
    /// The offset of the first word's first bit.
    base: usize,
    /// Every mark before this offset is, or was, in the window.
    pub(super) end: usize,
    /// The words that have marks and have not been taken.
    pending: u64,
    pub(super) words: Words,
}

impl<const N: usize> Window<[u64; N]> {
    pub(super) const fn new(at: usize) -> Self {
        Self { base: at, end: at, pending: 0, words: [0; N] }
    }
}

impl Window {
    /// Takes the first `count` words as the marks of `base..end`, and tells whether there are any.
    #[inline(always)]
    pub(super) fn publish(&mut self, base: usize, count: usize, end: usize) -> bool {
        let words = self.words.iter().take(count.min(WINDOW_WORDS)).enumerate();
        self.pending = words.fold(0, |pending, (index, &word)| pending | u64::from(word != 0) << index);
        (self.base, self.end) = (base, end);
        self.pending != 0
    }

    /// The next word that has a mark, with the offset of its first bit.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Option<(usize, u64)> {
        if self.pending == 0 {
            return None;
        }
        let index = self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        Some((self.base + index * 64, *self.words.get(index)?))
    }
}

/// Moves the marks of `from..end` to the window: as many as it holds, from the first one on.
/// It is a kernel only so that its loops are vectorised.
pub(super) struct Publish<'a> {
    pub window: &'a mut Window,
    pub from: usize,
    pub words: &'a [Cell<u64>],
    pub end: usize,
}

impl Kernel for Publish<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, _: Simd<I, N>) -> bool {
        let Self { window, from, words, end } = self;
        if words.iter().fold(0, |any, word| any | word.get()) == 0 {
            return window.publish(from, 0, end);
        }
        let skipped = words.iter().take_while(|word| word.get() == 0).count();
        let (base, words) = (from + skipped * 64, &words[skipped..]);
        for (to, word) in window.words.iter_mut().zip(words) {
            *to = word.get();
        }
        let count = words.len().min(window.words.len());
        window.publish(base, count, end.min(base + count * 64))
    }
}

/// The lowest `count` bits.
#[inline(always)]
pub(super) fn low_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}
