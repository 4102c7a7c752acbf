//! A stream that the tracker follows. This file decides what is copied to the buffer.
//!
//! The next chunk is appended to the undecided text bit by bit, until all that is still undecided lies within the chunk.

use core::mem::take;
use core::ops::{ControlFlow, Range};

use super::progress::{Limits, Progress};
use super::{Kept, Piece, Sink, StreamState};
use crate::engine::tracker::Thread;
use crate::format::{CHAR_BYTES, NEAR_BARRIER, Tracking};

/// From this length on, the tail of a chunk is tracked only if it has a match.
const LARGE_CHUNK: usize = 2048;

/// The bytes of a small chunk that it first appends to the undecided text. Each further step is twice as long.
const FIRST_BRIDGE: usize = 16;

/// The most that it searches at once, so that the start of a thread fits 32 bits.
const LONGEST_SLICE: usize = 1 << 30;

/// The stream has this many bytes of its own, to use in place of a smaller buffer.
const SPARE_BYTES: usize = if usize::BITS >= 64 { 64 } else { 2 * CHAR_BYTES };

pub(super) struct Tracked {
    /// Stands in for a buffer so small that the characters around the undecided text would crowd it.
    spare: [u8; SPARE_BYTES],
    /// The bytes that a search may still need. It is given no earlier ones, which a look-behind would read in vain.
    held: Range<usize>,
    /// Whether there has been input, and all of it has overflowed for lack of room for its context.
    is_lost: bool,
    progress: Progress,
}

impl Tracking {
    /// See [`super::Follow`].
    pub(super) fn follow(
        &'static self,
        kept: &mut Kept,
        buffer: &mut [u8],
        chunk: Option<&[u8]>,
        sink: Sink<'_>,
    ) -> usize {
        if let StreamState::Dfa(_) = kept.state {
            let progress = Progress::new(self);
            kept.state = StreamState::Tracker(Tracked {
                spare: [0; SPARE_BYTES],
                held: 0..0,
                is_lost: false,
                progress,
            });
        }
        let StreamState::Tracker(tracked) = &mut kept.state else { return 0 };
        let Some(chunk) = chunk else {
            tracked.finish(buffer, sink);
            return 0;
        };
        let mut taken = 0;
        loop {
            let slice = &chunk[taken..chunk.len().min(taken + LONGEST_SLICE)];
            match tracked.feed(kept.threads.as_flattened_mut(), buffer, slice, sink) {
                ControlFlow::Break(len) => return taken + len,
                ControlFlow::Continue(()) => taken += slice.len(),
            }
            if taken == chunk.len() {
                return taken;
            }
        }
    }
}

impl Tracked {
    /// If the sink stops it, it breaks with the number of bytes that it took.
    fn feed(
        &mut self,
        threads: &mut [Thread],
        buffer: &mut [u8],
        chunk: &[u8],
        sink: Sink<'_>,
    ) -> ControlFlow<usize> {
        let Self { spare, held, is_lost, progress } = self;
        let allowed = buffer.len();
        let store = store(buffer, spare);
        let limits = Limits { undecided: allowed, needed: store.len(), defers: chunk.len() >= LARGE_CHUNK };
        // The last stop may have left text in the store that is decided already.
        if take(&mut progress.is_stopped) {
            progress.advance(threads, &store[held.clone()], limits, sink);
            if progress.is_stopped {
                return ControlFlow::Break(0);
            }
        }
        if chunk.is_empty() {
            return ControlFlow::Continue(());
        }
        if store.len() < progress.context() + CHAR_BYTES {
            *is_lost = true;
            return sink(Piece::Overflow(chunk)).map_break(|()| chunk.len());
        }
        // The last `copied` bytes in the store are the first of the chunk.
        let (mut copied, mut step) = (0, if limits.defers { NEAR_BARRIER } else { FIRST_BRIDGE });
        while progress.needed() + copied < held.len() {
            if copied == chunk.len() {
                return ControlFlow::Continue(());
            }
            let origin = progress.needed();
            progress.rebase(threads, origin);
            held.start += origin;
            if held.len() == store.len() {
                progress.overflow(threads, store, sink);
            } else {
                if held.end == store.len() {
                    store.copy_within(held.start.., 0);
                    *held = 0..held.len();
                }
                let len = step.min(chunk.len() - copied).min(store.len() - held.end);
                store[held.end..][..len].copy_from_slice(&chunk[copied..][..len]);
                (held.end, copied, step) = (held.end + len, copied + len, step.saturating_mul(2));
                progress.advance(threads, &store[held.clone()], limits, sink);
            }
            if progress.is_stopped {
                let returned = copied.min(held.len() - progress.reported);
                held.end -= returned;
                return ControlFlow::Break(copied - returned);
            }
        }
        progress.rebase(threads, held.len() - copied);
        progress.advance(threads, chunk, limits, sink);
        let taken = if progress.is_stopped { progress.reported } else { chunk.len() };
        let tail = &chunk[progress.needed()..taken];
        store[..tail.len()].copy_from_slice(tail);
        *held = 0..tail.len();
        progress.rebase(threads, taken - tail.len());
        if progress.is_stopped { ControlFlow::Break(taken) } else { ControlFlow::Continue(()) }
    }

    /// Ends the input, and makes ready for another.
    fn finish(&mut self, buffer: &mut [u8], sink: Sink<'_>) {
        let store = store(buffer, &mut self.spare);
        self.progress.is_stopped = false;
        if !take(&mut self.is_lost) {
            self.progress.finish(&store[take(&mut self.held)], sink);
        }
    }
}

fn store<'a>(buffer: &'a mut [u8], spare: &'a mut [u8]) -> &'a mut [u8] {
    let len = buffer.len().min(LONGEST_SLICE);
    if len < spare.len() { spare } else { &mut buffer[..len] }
}
