//! Searching input that arrives in pieces.

pub(super) mod set;
mod state;

use core::fmt;
use core::iter::FusedIterator;

use state::{Found, Phase, Progress, State};

use crate::engine::parabix::Detour;
use crate::engine::plain_dfa::PlainState;
use crate::format::{Ends, Form, Link, Stepwise, Streaming};
use crate::simd::VECTORS;

/// The ways in which a stream reads its input.
#[derive(Clone, Copy)]
pub struct Paths {
    /// Takes a piece of one byte, if the pattern suits.
    stepwise: Option<Stepwise>,
    /// Has the scanner. Without vectors that is no faster than `stepwise`, and is not linked beside it.
    ends: Option<&'static Ends>,
    /// Finds the next end in any other piece.
    next: NextEnd,
}

/// Tells whether there is another end. It is then the last offset that counts as reported.
type NextEnd = fn(&Paths, &mut State, &[u8], &mut Progress, Option<&mut Option<Detour>>) -> bool;

impl Link for Streaming {
    type Linked = Paths;
}

impl Streaming {
    /// Links code for UTF-8 only where a byte's class depends on its neighbours.
    #[inline]
    pub const fn link(self) -> Paths {
        let Self { ends, stepwise } = self;
        match ends.alphabet.form {
            _ if !VECTORS && stepwise.is_some() => Paths { stepwise, ends: None, next: step_through },
            Form::Bytes => Paths { stepwise, ends: Some(ends), next: state::scan::<false> },
            _ => Paths { stepwise, ends: Some(ends), next: state::scan::<true> },
        }
    }
}

fn step_through(
    paths: &Paths,
    state: &mut State,
    piece: &[u8],
    progress: &mut Progress,
    _: Option<&mut Option<Detour>>,
) -> bool {
    while let (Some(stepwise), Some(&byte)) = (&paths.stepwise, piece.get(progress.at)) {
        progress.at += 1;
        if state.step(&stepwise.dfa, byte) {
            state.unreported = state.fed + 1;
            return true;
        }
    }
    false
}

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
    paths: &'static Paths,
    state: State<[u64; N]>,
}

impl<const N: usize> Stream<N> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) const fn new(paths: &'static Paths) -> Self {
        let mut stream = Self { paths, state: State::FRESH };
        if let Some(stepwise) = &paths.stepwise {
            stream.state.stepped = PlainState(stepwise.dfa.start);
        }
        stream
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
    #[cfg_attr(optimized_caller, inline(always))]
    pub fn feed<'a>(&'a mut self, chunk: &'a [u8]) -> Feed<'a, N> {
        if let (Some(stepwise), &[byte]) = (&self.paths.stepwise, chunk) {
            // Ends are rare. Hiding one keeps the test a branch, so that the other bytes skip the caller's work.
            let stepped = State::step(&mut self.state, &stepwise.dfa, byte)
                .then(|| core::hint::black_box(self.state.fed));
            return Feed {
                stream: self,
                chunk,
                stepped,
                pending: false,
                progress: Progress::NEW,
                detour: None,
            };
        }
        self.state.is_new = true;
        Feed { stream: self, chunk, stepped: None, pending: true, progress: Progress::NEW, detour: None }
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
        let found = match (self.paths.ends, &self.paths.stepwise) {
            (Some(ends), None) => State::finish(&mut self.state, ends),
            _ => Found::NONE,
        };
        (self.state.phase, self.state.stepped) = (Phase::Finished, PlainState::DEAD);
        Finish { found, unreported: self.state.unreported }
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
        match &self.paths.stepwise {
            Some(stepwise) => stepwise.dfa.goes_on(self.state.stepped),
            None => self.paths.ends.is_some_and(|ends| State::can_match(&self.state, ends)),
        }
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
        *self = Self::new(self.paths);
    }

    /// A call of few arguments leaves the caller's registers to the single step.
    #[inline(never)]
    fn next(&mut self, chunk: &[u8], progress: &mut Progress, detour: Option<&mut Option<Detour>>) -> bool {
        (self.paths.next)(self.paths, &mut self.state, chunk, progress, detour)
    }
}

impl<const N: usize> fmt::Debug for Stream<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("fed", &self.state.fed).finish_non_exhaustive()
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
    /// The end that a single step found.
    stepped: Option<u64>,
    /// Whether there is work left on `chunk`.
    pending: bool,
    progress: Progress,
    detour: Option<Detour>,
}

impl<const N: usize> Iterator for Feed<'_, N> {
    type Item = u64;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<u64> {
        if !self.pending {
            return self.stepped.take();
        }
        if VECTORS && let Some(end) = self.progress.found.next(&mut self.stream.state.unreported) {
            return Some(end);
        }
        // Without vectors there is no detour, and lending a copy lets the iterator stay in registers.
        let mut progress = self.progress;
        self.pending =
            self.stream.next(self.chunk, &mut progress, if VECTORS { Some(&mut self.detour) } else { None });
        self.progress = progress;
        self.pending.then(|| self.stream.state.unreported - 1)
    }
}

impl<const N: usize> FusedIterator for Feed<'_, N> {}

impl<const N: usize> Drop for Feed<'_, N> {
    #[cfg_attr(optimized_caller, inline(always))]
    fn drop(&mut self) {
        while self.pending {
            self.next();
        }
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
