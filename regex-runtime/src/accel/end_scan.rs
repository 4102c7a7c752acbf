//! The ends of matches by forward bit streams, in a whole text or in the middle of a large piece.

use super::streams::{Carries, Streams};
use super::sweep::{LEAST_TEXT, SWEEPER, Sweep, Sweeper, Swept};
use super::vector::Cpu;
use super::window::{WINDOW_WORDS, Window, low_bits};
use crate::alphabet::Alphabet;
use crate::facts::Reach;
use crate::reads;
use crate::table::Header;
use crate::tables::Tables;

pub(crate) struct EndStreams {
    alphabet: &'static Alphabet,
    program: Streams,
    sweep: Sweeper,
    reach: Reach,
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

impl EndStreams {
    pub const fn read(tables: &Tables, alphabet: &'static Alphabet, reach: Reach) -> Option<Self> {
        if tables.end_streams.is_empty() {
            return None;
        }
        Some(Self {
            alphabet,
            program: Streams::read(&mut Header::new(tables.end_streams)),
            sweep: SWEEPER,
            reach,
        })
    }

    /// A scan for the matches that start from `start` on, where that is worth it.
    #[inline]
    pub fn scan(&self, text: &[u8], start: usize) -> Option<EndScan> {
        if text.len() < start + LEAST_TEXT {
            return None;
        }
        Some(EndScan { cpu: Cpu::detect()?, start, carries: [0; _], window: Window::new(start) })
    }

    /// A way through `chunk[..limit]` for a stream.
    ///
    /// Carries and an automaton's state do not convert, so the automaton keeps the two ends: the
    /// front until every match from earlier pieces is over, and the back from where a match that
    /// goes on into the next piece can start.
    #[inline]
    pub fn detour(&self, chunk: &[u8], limit: usize) -> Option<Detour> {
        if limit < 4 * LEAST_TEXT {
            return None;
        }
        // The first bytes may belong to a character of the piece before.
        let start = self.alphabet.align(chunk, 8);
        let front = &chunk[start..limit / 2];
        let front = &front[..self.reach.max_len.unwrap_or(usize::MAX).min(front.len())];
        let enter = start
            + front.iter().position(|&byte| self.reach.is_barrier(byte)).map_or(front.len(), |at| at + 1);
        reads::count(enter - start);
        let rejoin = self.reach.earliest_start(chunk, limit / 2, limit - 4);
        let rejoin = self.alphabet.align(chunk, rejoin);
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
    window: Window<[u64; WINDOW_WORDS]>,
}

impl EndScan {
    /// The next word with an end and its base, if the window holds one.
    #[inline(always)]
    pub fn ready(&mut self) -> Option<(usize, usize)> {
        Window::take(&mut self.window).map(|(base, word)| (base, word as usize))
    }

    pub fn next(&mut self, streams: &EndStreams, text: &[u8]) -> EndWord {
        loop {
            if let Some((base, word)) = self.ready() {
                return EndWord::Found { base, word };
            }
            let sweep = Sweep {
                cpu: self.cpu,
                program: &streams.program,
                alphabet: streams.alphabet,
                text,
                window: &mut self.window,
                forward: Some((&mut self.carries, self.start)),
            };
            match (streams.sweep)(sweep) {
                Swept::Marks => {}
                Swept::Nothing => return EndWord::Nothing,
                Swept::GaveUp => return EndWord::GaveUp(self.window.end),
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
    pub fn next(&mut self, streams: &EndStreams, chunk: &[u8], at: usize) -> Option<EndWord> {
        (at >= self.enter).then(|| match self.scan.next(streams, chunk) {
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
