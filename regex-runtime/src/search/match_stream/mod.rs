//! Whole matches in input that arrives in pieces. This file decides what is copied to the buffer.
//!
//! A chunk is searched where it lies, and only its undecided tail is copied. The next chunk is appended to that
//! tail bit by bit, until all that is still undecided lies within the chunk.

mod checked;
mod groups;
mod progress;
mod skip;

use core::ops::Range;
pub(crate) use groups::Grouper;

use progress::Progress;
pub(crate) use progress::{Piece, Strategies};

use crate::engine::tracker::Thread;
use crate::format::{CHAR_BYTES, NEAR_BARRIER};

/// From this length on, the tail of a chunk is tracked only if it has a match.
const LARGE_CHUNK: usize = 2048;

/// The bytes of a small chunk that it first appends to the undecided text. Each further step is twice as long.
const FIRST_BRIDGE: usize = 16;

/// The most that it searches at once, so that the start of a thread fits 32 bits.
const LONGEST_SLICE: usize = 1 << 30;

/// A stream of matches has this many bytes of its own, to use in place of a smaller buffer.
const SPARE_BYTES: usize = 64;

/// The threads that a stream of matches keeps between chunks, for each unit of its capacity. Each takes 8 bytes.
const KEPT_THREADS: usize = if usize::BITS >= 64 { 16 } else { 4 };

pub(crate) struct Pieces<'b, const N: usize> {
    buffer: &'b mut [u8],
    /// Stands in for a buffer so small that the characters around the undecided text would crowd it.
    spare: [u8; SPARE_BYTES],
    /// The bytes that a search may still need. It is given no earlier ones, which a look-behind would read in vain.
    held: Range<usize>,
    /// Whether there has been input, and all of it has overflowed for lack of room for its context.
    is_lost: bool,
    progress: Progress,
    threads: [[Thread; KEPT_THREADS]; N],
}

impl<'b, const N: usize> Pieces<'b, N> {
    #[inline]
    pub fn new(strategies: Strategies, buffer: &'b mut [u8]) -> Self {
        let (progress, threads) = (Progress::new(strategies), [[[0; 2]; KEPT_THREADS]; N]);
        Self { buffer, spare: [0; SPARE_BYTES], held: 0..0, is_lost: false, progress, threads }
    }

    pub fn feed(&mut self, chunk: &[u8], sink: &mut impl FnMut(Piece<'_>)) {
        for slice in chunk.chunks(LONGEST_SLICE) {
            self.feed_slice(slice, sink);
        }
    }

    fn feed_slice(&mut self, chunk: &[u8], sink: &mut impl FnMut(Piece<'_>)) {
        let Self { buffer, spare, held, is_lost, progress, threads } = self;
        let (allowed, threads) = (buffer.len(), threads.as_flattened_mut());
        let store = store(buffer, spare);
        if store.len() < progress.context() + CHAR_BYTES {
            *is_lost = true;
            return sink(Piece::Overflow(chunk));
        }
        let limits = Limits { undecided: allowed, needed: store.len(), defers: chunk.len() >= LARGE_CHUNK };
        // The last `copied` bytes in the store are the first of the chunk.
        let (mut copied, mut step) = (0, if limits.defers { NEAR_BARRIER } else { FIRST_BRIDGE });
        while progress.needed() + copied < held.len() {
            if copied == chunk.len() {
                return;
            }
            let origin = progress.needed();
            progress.rebase(threads, origin);
            held.start += origin;
            if held.len() == store.len() {
                progress.overflow(threads, store, sink);
                continue;
            }
            if held.end == store.len() {
                store.copy_within(held.start.., 0);
                *held = 0..held.len();
            }
            let len = step.min(chunk.len() - copied).min(store.len() - held.end);
            store[held.end..][..len].copy_from_slice(&chunk[copied..][..len]);
            (held.end, copied, step) = (held.end + len, copied + len, step.saturating_mul(2));
            progress.advance(threads, &store[held.clone()], limits, sink);
        }
        progress.rebase(threads, held.len() - copied);
        progress.advance(threads, chunk, limits, sink);
        let tail = &chunk[progress.needed()..];
        store[..tail.len()].copy_from_slice(tail);
        *held = 0..tail.len();
        progress.rebase(threads, chunk.len() - tail.len());
    }

    /// Ends the input, and makes ready for another.
    pub fn finish(&mut self, sink: &mut impl FnMut(Piece<'_>)) {
        let store = store(self.buffer, &mut self.spare);
        if !core::mem::take(&mut self.is_lost) {
            self.progress.finish(&store[core::mem::take(&mut self.held)], sink);
        }
    }
}

/// What may be left of a text once it has been searched. More than that overflows.
#[derive(Clone, Copy)]
struct Limits {
    /// The bytes that are in no event yet.
    undecided: usize,
    /// Those with their context.
    needed: usize,
    /// Whether text that has no match may be left untracked.
    defers: bool,
}

fn store<'a>(buffer: &'a mut [u8], spare: &'a mut [u8]) -> &'a mut [u8] {
    let len = buffer.len().min(LONGEST_SLICE);
    if len < spare.len() { spare } else { &mut buffer[..len] }
}
