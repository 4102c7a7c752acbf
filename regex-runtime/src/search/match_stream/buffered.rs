//! A stream that a DFA follows. This file decides what is copied to the buffer.
//!
//! The undecided text lies at the front of the buffer. A chunk is appended to it until all that is still undecided lies
//! within the chunk. A byte moves to the front only when a cohort before it ends, and so only a few times.

use super::scan::{IDLE, Position, Reporter};
use super::{Kept, Sink, StreamState};
use crate::format::StreamDfa;
use crate::format::cells::byte;
use crate::reads;
use crate::simd::VECTORS;
use crate::text::utf8;

/// On a host, the most bytes of a chunk that are appended to the undecided text at once.
const APPENDED_BYTES: usize = 256;

impl StreamDfa {
    /// Takes `byte` unless it needs a scan, and gives the gap that it settles. A serial port gives single bytes, and
    /// most of them change only the state.
    #[inline(always)]
    pub(super) fn take_quiet_byte<'b>(
        &self,
        position: &mut Position,
        buffer: &'b mut [u8],
        byte: u8,
    ) -> Option<&'b [u8]> {
        let column = match self.columns.get(usize::from(byte)) {
            Some(&column) => usize::from(column),
            None if self.chars.is_none() => 1,
            None => return None,
        };
        let [next, survivors] = self.rows.as_chunks().0.get(position.state * self.stride + column)?;
        if usize::from(*survivors) | position.unread != 0 {
            return None;
        }
        let held = position.held;
        *buffer.get_mut(held)? = byte;
        reads::count(1);
        position.state = usize::from(*next);
        if position.state != IDLE {
            position.held = held + 1;
            return Some(&[]);
        }
        position.held = 0;
        position.base += (held + 1) as u64;
        buffer.get(..held + 1)
    }

    /// See [`super::Follow`]. It takes a pattern of characters only with `CHARS`, and one for `str` only with `STR`.
    pub(super) fn follow<const CHARS: bool, const STR: bool>(
        &'static self,
        kept: &mut Kept,
        buffer: &mut [u8],
        chunk: Option<&[u8]>,
        sink: Sink<'_>,
    ) -> usize {
        let StreamState::Dfa(position) = &mut kept.state else { return 0 };
        let (is_last, chunk) = (chunk.is_none(), chunk.unwrap_or_default());
        let mut taken: usize = 0;
        loop {
            let in_chunk = taken.checked_sub(position.held).and_then(|start| chunk.get(start..));
            let text = if let Some(text) = in_chunk {
                taken = chunk.len();
                text
            } else {
                let mut len = position.held;
                append(buffer, &mut len, chunk, &mut taken);
                buffer.get(..len).unwrap_or_default()
            };
            let cut = if CHARS && self.chars.is_some() && !is_last { utf8::unfinished(text) } else { 0 };
            let whole = text.get(..text.len() - cut).unwrap_or_default();

            let mut reporter =
                Reporter { text, base: position.base, reported: 0, groups: &self.groups, sink };
            let read = position.held - position.unread;
            let mut flow = self.scan::<CHARS, STR>(position, whole, read, is_last, &mut reporter);
            // If more of the chunk is to come, the buffer must have room for some of it.
            let room = buffer.len().wrapping_sub(usize::from(taken < chunk.len()));
            if flow.is_continue() && text.len() - reporter.reported > room {
                flow = reporter.pass(if cut <= room { whole.len() } else { text.len() }, true);
                position.state = IDLE;
            }

            let reported = reporter.reported;
            let mut held = text.len() - reported;
            position.base += reported as u64;
            position.unread = cut.min(held);
            if flow.is_break() {
                let returned = taken.min(held);
                held -= returned;
                taken -= returned;
                position.state = IDLE;
                position.unread = held;
            }
            if is_last {
                position.state = IDLE;
                position.base = 0;
            }
            position.held = held;
            if held > 0 {
                keep(buffer, in_chunk, reported, held);
            }
            if flow.is_break() || taken == chunk.len() {
                return taken;
            }
        }
    }
}

/// Appends some of `chunk` from `taken` on to the first `len` bytes of `buffer`, and advances both counts.
#[inline(always)]
fn append(buffer: &mut [u8], len: &mut usize, chunk: &[u8], taken: &mut usize) {
    if VECTORS {
        let count = APPENDED_BYTES.min(buffer.len() - *len).min(chunk.len() - *taken);
        buffer[*len..][..count].copy_from_slice(&chunk[*taken..][..count]);
        *len += count;
        *taken += count;
        return;
    }
    // This and the loop of `keep` take far less flash than `memcpy` and `memmove`.
    while let (Some(free), Some(&byte)) = (buffer.get_mut(*len), chunk.get(*taken)) {
        *free = core::hint::black_box(byte);
        *len += 1;
        *taken += 1;
    }
}

/// Copies `len` bytes from `start` on to the front of `buffer`: those of `other`, or else its own.
#[cfg_attr(not(vectors), inline(never))]
fn keep(buffer: &mut [u8], other: Option<&[u8]>, start: usize, len: usize) {
    match other {
        None if start == 0 => {}
        None if VECTORS => buffer.copy_within(start..start + len, 0),
        Some(other) if VECTORS => buffer[..len].copy_from_slice(&other[start..][..len]),
        _ => {
            for to in 0..len.min(buffer.len()) {
                buffer[to] = core::hint::black_box(byte(other.unwrap_or(buffer), start + to));
            }
        }
    }
}
