//! The marks that a kernel leaves on a stretch of text, a bit for each offset.

use core::cell::Cell;

use super::vector::{Chunk, Isa, Kernel, Simd};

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
    /// Takes the `marked` words as the marks of `base..end`, and tells whether there are any.
    #[inline(always)]
    pub(super) fn publish(&mut self, base: usize, marked: u64, end: usize) -> bool {
        (self.base, self.pending, self.end) = (base, marked, end);
        marked != 0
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

    /// What the second half of the words says of the 64 offsets from `base` on.
    #[inline(always)]
    pub(super) fn stops(&self, base: usize) -> Option<u64> {
        self.words.get(self.words.len() / 2 + (base - self.base) / 64).copied()
    }

    /// The first stop from `at` on, if the window reaches that far.
    #[inline(always)]
    pub(super) fn next_stop(&self, mut at: usize) -> Option<usize> {
        while at < self.end {
            let skipped = (at - self.base) % 64;
            match self.stops(at)? >> skipped {
                0 => at += 64 - skipped,
                word => return Some(at + word.trailing_zeros() as usize),
            }
        }
        None
    }
}

/// The words of `chunks` that have marks, among the first `count`.
#[inline(always)]
pub(super) fn marked_words<I: Isa, const N: usize>(simd: Simd<I, N>, chunks: &[Chunk], count: usize) -> u64 {
    let mut marked = 0;
    for (index, chunk) in chunks.iter().enumerate().take(count.div_ceil(8).min(8)) {
        marked |= simd.read(chunk).marked_words() << (index * 8);
    }
    marked & low_bits(count)
}

/// `words`, as vectors can read and write them.
#[inline(always)]
pub(super) fn as_chunks(words: &mut [u64]) -> &[Chunk] {
    Cell::from_mut(words).as_slice_of_cells().as_chunks().0
}

/// Moves the first `len` marks from the offset `from` on to the window: as many as it holds, from
/// the first one on. With `stops`, each gets half of it.
pub(super) struct Publish<'a> {
    pub window: &'a mut Window,
    pub from: usize,
    pub len: usize,
    pub marks: &'a [Chunk],
    pub stops: Option<&'a [Chunk]>,
}

impl Kernel for Publish<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> bool {
        let Self { window, from, len, marks, stops } = self;
        let marked = marked_words(simd, marks, len.div_ceil(64));
        if marked == 0 {
            return window.publish(from, 0, from + len);
        }
        let first = marked.trailing_zeros() as usize / 8;
        let room = as_chunks(&mut window.words);
        let (room, room_for_stops) = room.split_at(if stops.is_some() { room.len() / 2 } else { room.len() });
        let (base, len) = (from + first * 512, (len - first * 512).min(room.len() * 512));
        for (room, chunks) in [(room, marks), (room_for_stops, stops.unwrap_or_default())] {
            for (to, chunk) in room.iter().zip(chunks.get(first..).unwrap_or_default()) {
                simd.read(chunk).write(to);
            }
            if let Some(last) = room.as_flattened().get(len / 64) {
                last.set(last.get() & low_bits(len % 64));
            }
        }
        // The last word may have had marks only past the end.
        let partial = room.as_flattened().get(len / 64).is_some_and(|last| last.get() != 0);
        window.publish(base, marked >> (first * 8) & low_bits(len / 64 + usize::from(partial)), base + len)
    }
}

/// The lowest `count` bits.
#[inline(always)]
pub(super) fn low_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}
