//! Whole matches in input that arrives in pieces.
//!
//! A chunk is searched where it lies, and only its undecided tail is copied. The plan links one of two ways to follow
//! the input: a DFA that finds the matches itself (`buffered`, `scan` and `shortcuts`), or for any other pattern a
//! tracker that tells the ordinary search how far to go (`tracked` and `progress`).

mod buffered;
mod checked;
mod groups;
mod progress;
mod scan;
mod shortcuts;
mod skip;
mod tracked;

use core::ops::ControlFlow;

use groups::Grouper;
use scan::Position;
use tracked::Tracked;

use crate::engine::tracker::Thread;
use crate::format::{Link, MatchStreaming, Program, StreamDfa, StreamDfaCode, Tracking, TrackingCode};
use crate::simd::VECTORS;

/// The tracker's threads that a stream keeps between chunks, for each unit of its capacity. Each takes 8 bytes.
const KEPT_THREADS: usize = if usize::BITS >= 64 { 16 } else { 1 };

/// The next bytes of the input.
pub(crate) enum Piece<'a> {
    Gap(&'a [u8]),
    Overflow(&'a [u8]),
    Match(&'a Found<'a>),
}

/// A match.
pub(crate) struct Found<'a> {
    pub bytes: &'a [u8],
    /// The same, for a `str` pattern.
    pub string: &'a str,
    /// Its offset in the input.
    pub start: u64,
    pub grouper: &'a dyn Grouper,
}

/// Takes each piece, and may ask for no more.
type Sink<'s> = &'s mut dyn FnMut(Piece<'_>) -> ControlFlow<()>;

/// The code that follows the input by a `Plan`.
#[derive(Clone, Copy)]
pub struct Follower<Plan: 'static>(Follow<Plan>);

/// Takes a plan, its state, the buffer and a chunk, and reports what the chunk decides. Without a chunk it ends the
/// input. Gives the number of bytes that it took: all, unless the sink stops it.
type Follow<Plan> = fn(&'static Plan, &mut Kept, &mut [u8], Option<&[u8]>, Sink<'_>) -> usize;

impl Link for StreamDfaCode {
    type Linked = Follower<StreamDfa>;
}

impl StreamDfaCode {
    /// Without vectors, it links code for UTF-8 only where that is needed.
    #[inline]
    pub const fn link(self) -> Follower<StreamDfa> {
        Follower(match self {
            Self::Bytes if !VECTORS => StreamDfa::follow::<false, false>,
            Self::Str if !VECTORS => StreamDfa::follow::<false, true>,
            _ => StreamDfa::follow::<true, true>,
        })
    }
}

impl Link for TrackingCode {
    type Linked = Follower<Tracking>;
}

impl TrackingCode {
    /// Links the tracker and the searches.
    #[inline]
    pub const fn link(self) -> Follower<Tracking> {
        Follower(Tracking::follow)
    }
}

/// Cuts an input into pieces. Each call must be given the same buffer.
pub(crate) struct Pieces<const N: usize> {
    plan: MatchStreaming,
    kept: Kept<[[Thread; KEPT_THREADS]; N]>,
}

/// All that a stream keeps between chunks, besides its buffer.
struct Kept<Threads: ?Sized = [[Thread; KEPT_THREADS]]> {
    state: StreamState,
    threads: Threads,
}

/// Every stream begins with the DFA's state, which is all zeros and so takes no flash to write. The tracker puts its
/// own in its place when it is first fed.
#[repr(u8)]
enum StreamState {
    Dfa(Position),
    Tracker(Tracked),
}

impl<const N: usize> Pieces<N> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn new(program: &Program) -> Self {
        let kept =
            const { Kept { state: StreamState::Dfa(Position::START), threads: [[[0; 2]; KEPT_THREADS]; N] } };
        Self { plan: program.match_stream, kept }
    }

    /// See [`Follow`].
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn follow(&mut self, buffer: &mut [u8], chunk: Option<&[u8]>, sink: Sink<'_>) -> usize {
        match self.plan {
            MatchStreaming::Dfa(dfa) => (dfa.code.0)(dfa, &mut self.kept, buffer, chunk, sink),
            MatchStreaming::Tracker(tracking) => {
                (tracking.code.0)(tracking, &mut self.kept, buffer, chunk, sink)
            }
        }
    }

    /// Takes a chunk of one byte if that is quickly done, and gives the gap that it settles, which may be empty.
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn take_quickly<'b>(&mut self, buffer: &'b mut [u8], chunk: &[u8]) -> Option<&'b [u8]> {
        let (MatchStreaming::Dfa(dfa), &[byte]) = (self.plan, chunk) else { return None };
        let StreamState::Dfa(position) = &mut self.kept.state else { return None };
        dfa.take_quiet_byte(position, buffer, byte)
    }
}
