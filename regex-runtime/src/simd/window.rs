//! The marks that a scan leaves on a stretch of text, a bit for each offset.

use core::cell::Cell;

use super::{Chunk, Isa, Kernel, Simd, VECTORS};

/// The most words in a window: one for each bit of [`Window::pending`].
pub(crate) const WINDOW_WORDS: usize = 64;

/// What a scan for marks came to.
pub enum Scanned {
    /// The window has those up to its end, which may be none.
    Marks,
    /// The rest of the text has none.
    Nothing,
    /// This way of scanning cannot take the text from the window's end on.
    Unsuited,
}

/// All the marks of a short scan before its end: bit `i` of `word` stands for `base + i`.
///
/// It has two words, so that it is returned in registers. Copying it out of memory would stall each search of a line.
#[derive(Clone, Copy)]
pub struct Marks {
    pub(crate) word: u64,
    /// The end, and in the low bits how far the base lies before it.
    place: u64,
}

impl Marks {
    /// Nothing has been scanned.
    pub(crate) const UNKNOWN: Self = Self::none_before(0);

    /// The rest of the text has no mark.
    pub(crate) const NONE: Self = Self { word: 0, place: u64::MAX };

    const LEN_BITS: u32 = 7;

    /// `end` is at most 64 past `base`.
    #[inline(always)]
    pub(crate) const fn new(base: usize, word: u64, end: usize) -> Self {
        Self { word, place: (end as u64) << Self::LEN_BITS | (end - base) as u64 }
    }

    #[inline(always)]
    pub(crate) const fn none_before(end: usize) -> Self {
        Self::new(end, 0, end)
    }

    #[inline(always)]
    pub(crate) const fn are_none(self) -> bool {
        self.place == u64::MAX
    }

    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        (self.word != 0).then(|| self.base() + self.word.trailing_zeros() as usize)
    }

    /// Whether there are more than three.
    #[inline(always)]
    pub(crate) fn are_many(self) -> bool {
        let without_first = |word: u64| word & word.wrapping_sub(1);
        without_first(without_first(without_first(self.word))) != 0
    }

    /// Drops those before `at`.
    #[inline(always)]
    pub(crate) fn pass(&mut self, at: usize) {
        self.word &= !low_bits(at.saturating_sub(self.base()));
    }

    #[inline(always)]
    pub(crate) const fn end(self) -> usize {
        (self.place >> Self::LEN_BITS) as usize
    }

    #[inline(always)]
    pub(crate) const fn base(self) -> usize {
        self.end().wrapping_sub(self.place as usize % (1 << Self::LEN_BITS))
    }
}

/// Marks that have been found and not yet used.
#[derive(Clone)]
pub struct Window {
    /// The marks at hand: bit `i` stands for `base + i`.
    pub(crate) word: u64,
    pub(crate) base: usize,
    /// Every mark before this offset is, or was, in the window. It is 0 until the first scan.
    pub(crate) end: usize,
    /// Where scanning began.
    pub(crate) origin: usize,
    /// A packed comparison has found the text before this offset too full of candidates to skip.
    pub(crate) crowded_until: usize,
    /// Whether the search ends with its first match, so that marks far past that are wasted.
    pub(crate) wants_one: bool,
    /// The offset of the first bit of `words`.
    first: usize,
    /// Which of `words` have marks and have not been taken.
    pending: u64,
    /// Made when a scan first needs more than one word, so that a short search does not pay for them.
    words: Option<[u64; if VECTORS { WINDOW_WORDS } else { 0 }]>,
}

impl Window {
    #[inline(always)]
    pub(crate) const fn new(at: usize, wants_one: bool) -> Self {
        Self {
            word: 0,
            base: at,
            end: 0,
            origin: at,
            crowded_until: 0,
            wants_one,
            first: at,
            pending: 0,
            words: None,
        }
    }

    /// Drops every mark, to scan afresh from `at`.
    #[inline]
    pub(crate) fn restart(&mut self, at: usize) {
        (self.word, self.pending, self.end, self.origin) = (0, 0, 0, at);
    }

    #[inline(always)]
    pub(crate) fn words(&mut self) -> &mut [u64] {
        if self.words.is_none() {
            self.words = Some([0; _]);
        }
        self.words.as_mut().map_or(&mut [], |words| words)
    }

    /// How many words a scan from `from` should fill. It begins with few, in case one mark is all that
    /// is wanted.
    #[inline(always)]
    pub(crate) fn appetite(&self, from: usize) -> usize {
        (from.saturating_sub(self.origin) / 512 * 16).clamp(8, WINDOW_WORDS)
    }

    /// Takes `word` as the marks of `base..end`.
    #[inline(always)]
    pub(crate) fn hold(&mut self, base: usize, word: u64, end: usize) -> Scanned {
        (self.base, self.word, self.end) = (base, word, end);
        Scanned::Marks
    }

    /// Takes the `marked` words as the marks of `first..end`.
    #[inline(always)]
    pub(crate) fn publish(&mut self, first: usize, marked: u64, end: usize) -> Scanned {
        (self.first, self.pending, self.end) = (first, marked, end);
        if marked == 0 { Scanned::Nothing } else { Scanned::Marks }
    }

    /// The next word that has a mark, with the offset of its first bit.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<(usize, u64)> {
        if self.pending == 0 {
            return None;
        }
        let index = self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        Some((self.first + index * 64, *self.words.as_ref()?.get(index)?))
    }

    /// Drops the marks at hand that lie before `at`.
    #[inline(always)]
    pub(crate) fn pass(&mut self, at: usize) {
        self.word &= !low_bits(at.saturating_sub(self.base));
    }

    /// The first mark from `at` on, which stays at hand.
    #[inline(always)]
    pub(crate) fn next_mark(&mut self, at: usize) -> Option<usize> {
        loop {
            self.pass(at);
            if self.word != 0 {
                return Some(self.base + self.word.trailing_zeros() as usize);
            }
            (self.base, self.word) = self.take()?;
        }
    }

    /// The *stops* of the word that holds `at`: the offsets at which a run must end. A scan that finds
    /// them keeps them in the second half of the words.
    #[inline(always)]
    pub(crate) fn stops(&self, at: usize) -> Option<u64> {
        self.words.as_ref()?.get(WINDOW_WORDS / 2 + (at - self.first) / 64).copied()
    }

    /// The first stop from `at` on, if the window reaches that far.
    #[inline(always)]
    pub(crate) fn next_stop(&self, mut at: usize) -> Option<usize> {
        while at < self.end {
            let skipped = (at - self.first) % 64;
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
pub(crate) fn marked_words<I: Isa, const N: usize>(simd: Simd<I, N>, chunks: &[Chunk], count: usize) -> u64 {
    let mut marked = 0;
    for (index, chunk) in chunks.iter().enumerate().take(count.div_ceil(8).min(8)) {
        marked |= simd.read(chunk).marked_words() << (index * 8);
    }
    marked & low_bits(count)
}

/// `words`, as vectors can read and write them.
#[inline(always)]
pub(crate) fn as_chunks(words: &mut [u64]) -> &[Chunk] {
    Cell::from_mut(words).as_slice_of_cells().as_chunks().0
}

/// Moves the first `len` marks from the offset `from` on to the window: as many as it holds, from
/// the first one on. With `stops`, each gets half of it.
pub(crate) struct Publish<'a> {
    pub window: &'a mut Window,
    pub from: usize,
    pub len: usize,
    pub marks: &'a [Chunk],
    pub stops: Option<&'a [Chunk]>,
}

impl Kernel for Publish<'_> {
    type Output = Scanned;

    #[inline(always)]
    fn run<I: Isa, const N: usize>(self, simd: Simd<I, N>) -> Scanned {
        let Self { window, from, len, marks, stops } = self;
        let marked = marked_words(simd, marks, len.div_ceil(64));
        if marked == 0 {
            return window.publish(from, 0, from + len);
        }
        let first = marked.trailing_zeros() as usize / 8;
        let room = as_chunks(window.words());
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
pub(crate) fn low_bits(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}
