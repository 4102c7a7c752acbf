//! Searching input that arrives in pieces.

use core::fmt;
use core::iter::FusedIterator;

use crate::engine::machine::Saved;
use crate::engine::parabix::{Detour, EndWord};
use crate::format::{Ends, Form, Kind, Verdict};
use crate::simd::VECTORS;
use crate::text::utf8;

/// A search over input that arrives in pieces, from `Regex::stream`.
///
/// However the input is cut, the offsets are those of `match_ends` on the whole of it.
///
/// ```
/// use static_regex::regex;
///
/// let mut stream = regex!("OK\r\n").stream();
/// assert_eq!(stream.feed(b"AT\r\nO").next(), None);
/// assert_eq!(stream.feed(b"K\r\n").next(), Some(8));
/// ```
#[derive(Clone)]
pub struct Stream<const N: usize = 15> {
    ends: &'static Ends,
    saved: Saved<[u64; N]>,
    /// How many bytes have arrived.
    fed: u64,
    /// The least offset that has not been reported or passed.
    unreported: u64,
    /// The last bytes, which the class of the next may depend on.
    tail: [u8; TAIL],
    /// How many of `tail` the automaton has yet to read, because they are part of a character.
    held: u8,
    phase: Phase,
}

/// Room for one character and the three bytes before it.
const TAIL: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Fresh,
    Running,
    Finished,
}

/// Ends still to be reported: bit `i` stands for `base + i`.
#[derive(Clone, Copy, Debug)]
struct Found {
    word: usize,
    base: u64,
}

impl Found {
    /// The next end from `unreported` on.
    #[inline]
    fn next(&mut self, unreported: &mut u64) -> Option<u64> {
        while self.word != 0 {
            let end = self.base + u64::from(self.word.trailing_zeros());
            self.word &= self.word - 1;
            if end >= *unreported {
                *unreported = end + 1;
                return Some(end);
            }
        }
        None
    }
}

impl<const N: usize> Stream<N> {
    pub(crate) const fn new(ends: &'static Ends) -> Self {
        // 0xFF belongs to no character, like what lies before the input.
        let tail = [0xFF; TAIL];
        Self { ends, saved: Saved::EMPTY, fed: 0, unreported: 0, tail, held: 0, phase: Phase::Fresh }
    }

    /// Takes the next piece of input, and gives the ends that it settles, counted from the start
    /// of the stream.
    ///
    /// An end comes with its last byte, unless an assertion needs the character after it. Dropping
    /// the iterator still consumes the whole piece. After [`finish`](Self::finish), input is
    /// ignored until [`reset`](Self::reset).
    ///
    /// ```
    /// use static_regex::regex;
    ///
    /// let mut stream = regex!(r"\bé\b").stream();
    /// assert_eq!(stream.feed(b"\xC3").count(), 0);
    /// assert!(stream.feed(b"\xA9 ").eq([2]));
    /// ```
    pub fn feed<'a>(&'a mut self, chunk: &'a [u8]) -> Feed<'a, N> {
        self.begin();
        let running = self.phase == Phase::Running;
        let chunk = if running { chunk } else { &[] };
        let origin = self.fed;
        self.fed += chunk.len() as u64;
        let limit = chunk.len() - if self.ends.alphabet.looks_ahead() { utf8::unfinished(chunk) } else { 0 };
        let detour =
            self.ends.parabix.as_ref().filter(|_| VECTORS).and_then(|marker| marker.detour(chunk, limit));
        let found = Found { word: 0, base: 0 };
        Feed { stream: self, chunk, origin, at: 0, limit, done: !running, found, detour }
    }

    /// Ends the input, and gives the ends that were waiting for it.
    ///
    /// ```
    /// use static_regex::regex;
    ///
    /// let mut stream = regex!("[0-9]+$").stream();
    /// assert_eq!(stream.feed(b"room 42").count(), 0);
    /// assert!(stream.finish().eq([7]));
    /// ```
    pub fn finish(&mut self) -> Finish {
        self.begin();
        let mut found = Found { word: 0, base: 0 };
        if self.phase == Phase::Running {
            let held = self.held;
            found = self.read_tail(self.fed, 0);
            found.word |=
                usize::from(self.ends.scanner.verdict(&self.saved).has(Verdict::AT_END)) << (held % 8);
        }
        self.phase = Phase::Finished;
        Finish { found, unreported: self.unreported }
    }

    /// Whether some further input, or its end, can still give a match.
    ///
    /// While the input stops inside a character, this tells what held before that character.
    ///
    /// With a pattern of more than 128 positions, it may turn false later than it could, but never too early.
    ///
    /// ```
    /// use static_regex::regex;
    ///
    /// let mut stream = regex!("^ab").stream();
    /// assert!(stream.can_match());
    /// stream.feed(b"x");
    /// assert!(!stream.can_match());
    /// ```
    #[must_use]
    pub fn can_match(&self) -> bool {
        let verdict = match self.phase {
            Phase::Fresh => {
                let mut saved = Saved::<[u64; 0]>::EMPTY;
                self.ends.scanner.start(Kind::EDGE, &mut saved);
                self.ends.scanner.verdict(&saved)
            }
            Phase::Running => self.ends.scanner.verdict(&self.saved),
            Phase::Finished => return false,
        };
        verdict.has(Verdict::LATER) || verdict.has(Verdict::POSSIBLE) && self.unreported <= self.read()
    }

    /// Forgets all input, so that offsets count from 0 again.
    ///
    /// ```
    /// use static_regex::regex;
    ///
    /// let mut stream = regex!("^ab").stream();
    /// stream.feed(b"x");
    /// stream.reset();
    /// assert!(stream.feed(b"ab").eq([2]));
    /// ```
    pub fn reset(&mut self) {
        *self = Self::new(self.ends);
    }

    /// A constant cannot start the automaton, so the first input does.
    fn begin(&mut self) {
        if self.phase == Phase::Fresh {
            self.saved.reserve(self.ends.words);
            self.ends.scanner.start(Kind::EDGE, &mut self.saved);
            self.phase = Phase::Running;
        }
    }

    /// The offset that the automaton stands at.
    fn read(&self) -> u64 {
        self.fed - u64::from(self.held)
    }

    fn remember(&mut self, byte: u8) {
        self.tail = (u64::from_be_bytes(self.tail) << 8 | u64::from(byte)).to_be_bytes();
    }

    /// Runs the automaton over the held bytes, but for the last `keep`. The tail ends at `end`.
    fn read_tail(&mut self, end: u64, keep: usize) -> Found {
        let held = usize::from(self.held);
        let keep = keep.min(held);
        let stretch = self.ends.scanner.advance(&self.tail, TAIL - held, TAIL - keep, &mut self.saved);
        self.held = keep as u8;
        Found { word: stretch.ends, base: end - held as u64 }
    }
}

impl<const N: usize> fmt::Debug for Stream<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("fed", &self.fed).finish_non_exhaustive()
    }
}

/// The ends that one piece of input settles, from [`Stream::feed`].
///
/// ```
/// use static_regex::regex;
///
/// assert!(regex!("a").stream().feed(b"banana").eq([2, 4, 6]));
/// ```
pub struct Feed<'a, const N: usize = 15> {
    stream: &'a mut Stream<N>,
    chunk: &'a [u8],
    /// The offset of `chunk` in the stream.
    origin: u64,
    at: usize,
    /// Where the last whole character of `chunk` ends.
    limit: usize,
    done: bool,
    found: Found,
    detour: Option<Detour>,
}

impl<const N: usize> Feed<'_, N> {
    /// Does the next piece of work.
    fn refill(&mut self) -> Found {
        let stream = &mut *self.stream;
        let (ends, chunk) = (stream.ends, self.chunk);
        let Some(&byte) = chunk.get(self.at) else {
            self.done = true;
            let certain = ends.scanner.verdict(&stream.saved).has(Verdict::CERTAIN);
            return Found { word: usize::from(certain), base: stream.read() };
        };
        let contextual = ends.alphabet.form != Form::Bytes;
        let at_seam = stream.held > 0 || self.at >= self.limit || self.at < 3 && utf8::is_continuation(byte);
        if contextual && at_seam {
            stream.remember(byte);
            stream.held += 1;
            self.at += 1;
            let keep = if ends.alphabet.looks_ahead() { utf8::unfinished(&stream.tail) } else { 0 };
            return stream.read_tail(self.origin + self.at as u64, keep);
        }
        if let (Some(detour), Some(marker)) = (&mut self.detour, &ends.parabix)
            && let Some(next) = detour.next(marker, chunk, self.at)
        {
            match next {
                EndWord::Found { base, word } => return Found { word, base: self.origin + base as u64 },
                EndWord::Nothing => {
                    self.at = detour.rejoin();
                    ends.scanner.start(ends.alphabet.behind(chunk, self.at), &mut stream.saved);
                }
                EndWord::GaveUp(_) => {}
            }
            self.detour = None;
        }
        let stretch = ends.scanner.advance(chunk, self.at, self.limit, &mut stream.saved);
        let found = Found { word: stretch.ends, base: self.origin + self.at as u64 };
        if contextual {
            let recent = self.at.max(stretch.next.saturating_sub(4))..stretch.next;
            for &byte in chunk.get(recent).unwrap_or_default() {
                stream.remember(byte);
            }
        }
        self.at = stretch.next;
        found
    }
}

impl<const N: usize> Iterator for Feed<'_, N> {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        loop {
            if let Some(end) = self.found.next(&mut self.stream.unreported) {
                return Some(end);
            }
            if self.done {
                return None;
            }
            self.found = self.refill();
        }
    }
}

impl<const N: usize> FusedIterator for Feed<'_, N> {}

impl<const N: usize> Drop for Feed<'_, N> {
    #[inline]
    fn drop(&mut self) {
        while self.next().is_some() {}
    }
}

impl<const N: usize> fmt::Debug for Feed<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("stream", &self.stream).finish_non_exhaustive()
    }
}

/// The ends that needed the end of the input, from [`Stream::finish`].
///
/// ```
/// use static_regex::regex;
///
/// assert!(regex!("^$").stream().finish().eq([0]));
/// ```
#[derive(Clone, Debug)]
pub struct Finish {
    found: Found,
    unreported: u64,
}

impl Iterator for Finish {
    type Item = u64;

    #[inline]
    fn next(&mut self) -> Option<u64> {
        self.found.next(&mut self.unreported)
    }
}

impl FusedIterator for Finish {}
