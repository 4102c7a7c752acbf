//! The ends of matches by a forward Parabix program, in a whole text or in the middle of a large piece.

use super::driver::Driver;
use super::interpreter::Carries;
use crate::format::{Link, MatchBounds, PARABIX_LEAST_TEXT, Parabix, ParabixEnds};
use crate::simd::Cpu;
use crate::simd::window::{Scanned, Window, low_bits};

/// A forward program, ready to run.
#[derive(Clone, Copy)]
pub struct EndMarker {
    program: &'static Parabix,
    bounds: MatchBounds,
    /// By pointer, so that a pattern without a program does not link the kernels.
    drive: fn(Driver<'_>) -> Scanned,
}

impl Link for ParabixEnds {
    type Linked = EndMarker;
}

impl ParabixEnds {
    /// Links the kernels.
    pub const fn link(self) -> EndMarker {
        EndMarker { program: self.program, bounds: self.bounds, drive: |driver| driver.run() }
    }
}

pub(crate) enum EndWord {
    /// Bit `i` of `word` stands for an end at `base + i`.
    Found {
        base: usize,
        word: usize,
    },
    Nothing,
    /// The ends from this offset on are left to the automaton.
    GaveUp(usize),
}

impl EndMarker {
    /// A scan for the matches that start from `start` on, where that is worth it.
    #[inline]
    pub(crate) fn scan(&self, text: &[u8], start: usize) -> Option<EndScan> {
        if text.len() < start + PARABIX_LEAST_TEXT {
            return None;
        }
        let mut window = Window::new(start, false);
        window.end = start;
        Some(EndScan { cpu: Cpu::detect()?, start, carries: [0; _], window })
    }

    /// A way through `chunk[..limit]` for a stream.
    ///
    /// Carries and an automaton's state do not convert, so the automaton keeps the two ends: the
    /// front until every match from earlier pieces is over, and the back from where a match that
    /// goes on into the next piece can start.
    #[inline]
    pub(crate) fn detour(&self, chunk: &[u8], limit: usize) -> Option<Detour> {
        if limit < 4 * PARABIX_LEAST_TEXT {
            return None;
        }
        // The first bytes may belong to a character of the piece before.
        let start = self.program.alphabet.align(chunk, 8);
        let longest = start.saturating_add(self.bounds.max_len.unwrap_or(usize::MAX)).min(limit / 2);
        let enter = self.bounds.past_barrier(chunk, start, longest).unwrap_or(longest);
        let rejoin = self.bounds.earliest_start(chunk, limit / 2, limit - 4);
        let rejoin = self.program.alphabet.align(chunk, rejoin);
        if enter >= limit / 2 || rejoin < limit / 2 + 4 {
            return None;
        }
        Some(Detour { enter, rejoin, limit, scan: self.scan(chunk, start)? })
    }
}

#[derive(Clone)]
pub(crate) struct EndScan {
    cpu: Cpu,
    start: usize,
    carries: Carries,
    window: Window,
}

impl EndScan {
    /// The next word with an end and its base, if the window holds one.
    #[inline(always)]
    pub fn ready(&mut self) -> Option<(usize, usize)> {
        self.window.take().map(|(base, word)| (base, word as usize))
    }

    pub fn next(&mut self, marker: &EndMarker, text: &[u8]) -> EndWord {
        loop {
            if let Some((base, word)) = self.ready() {
                return EndWord::Found { base, word };
            }
            let driver = Driver {
                cpu: self.cpu,
                program: marker.program,
                text,
                window: &mut self.window,
                forward: Some((&mut self.carries, self.start)),
            };
            match (marker.drive)(driver) {
                Scanned::Marks => {}
                Scanned::Nothing => return EndWord::Nothing,
                Scanned::Unsuited => return EndWord::GaveUp(self.window.end),
            }
        }
    }
}

pub(crate) struct Detour {
    enter: usize,
    rejoin: usize,
    /// An end from here on may depend on the next piece.
    limit: usize,
    scan: EndScan,
}

impl Detour {
    /// The next ends, once the automaton has come as far as it must.
    pub fn next(&mut self, marker: &EndMarker, chunk: &[u8], at: usize) -> Option<EndWord> {
        (at >= self.enter).then(|| match self.scan.next(marker, chunk) {
            // Such a word would have the stream pass the ends before it, which the automaton has yet to give.
            EndWord::Found { base, .. } if base >= self.limit => EndWord::Nothing,
            EndWord::Found { base, word } => {
                EndWord::Found { base, word: word & low_bits(self.limit.saturating_sub(base)) as usize }
            }
            other => other,
        })
    }

    /// Where the automaton must start afresh to have the right state at the end of the piece.
    pub fn rejoin(&self) -> usize {
        self.rejoin
    }
}
