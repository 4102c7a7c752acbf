//! Runs a [`StreamDfa`] over one text, and reports the gaps and matches that it decides.
//!
//! It takes small patterns with no assertion, no empty match and no thread that outlives a match by long, as
//! `OK\r\n|\+CSQ: [0-9]+` but not `\bOK` or `a.*z|a`. A unit costs one lookup. The next search begins at the end of a
//! match, so the few units that were read to be sure of it are read again.

use core::ops::ControlFlow;

use super::checked::validated;
use super::shortcuts::Skipper;
use super::{Found, Piece, Sink};
use crate::format::stream_flags::{FINAL, MATCHES, PENDING};
use crate::format::{Attempt, STREAM_COHORTS, StreamDfa};
use crate::reads;
use crate::simd::VECTORS;
use crate::span::Span;

/// The state in which no thread is alive.
pub(super) const IDLE: usize = 0;

/// Where the DFA stands in the input.
pub(super) struct Position {
    pub state: usize,
    /// The offset of the first byte that has been in no piece. A text to scan begins there.
    pub base: u64,
    /// How many bytes from there on have been given, and how many of the last of them the DFA has yet to read.
    pub held: usize,
    pub unread: usize,
    /// The pending match and the start of each cohort. These are offsets in the input, which wrap, so that they need
    /// no change when `base` moves. Between scans, the first cohort starts at `base`.
    found: Span,
    starts: [usize; STREAM_COHORTS],
}

impl Position {
    pub const START: Self =
        Self { state: IDLE, base: 0, held: 0, unread: 0, found: Span { start: 0, end: 0 }, starts: [0; _] };

    /// Adds a cohort at `start` after the first `cohorts`, and then keeps those in the mask `survivors`. A mask of 0
    /// changes nothing.
    #[inline(always)]
    fn regroup(&mut self, cohorts: u8, start: usize, mut survivors: u8) {
        let (mut from, mut to) = (0, 0);
        while survivors != 0 {
            if survivors & 1 != 0 {
                let kept =
                    if from == usize::from(cohorts) { start } else { self.starts[from % STREAM_COHORTS] };
                self.starts[to % STREAM_COHORTS] = kept;
                to += 1;
            }
            from += 1;
            survivors >>= 1;
        }
    }
}

/// Hands the pieces of a text to the sink, in order.
pub(super) struct Reporter<'a> {
    pub text: &'a [u8],
    /// The offset of the text in the input.
    pub base: u64,
    /// The bytes before this offset have been in a piece.
    pub reported: usize,
    pub groups: &'a Option<Attempt>,
    pub sink: Sink<'a>,
}

impl Reporter<'_> {
    /// Reports the bytes up to `end`, if there are any, as an overflow if they are `lost` and else as a gap.
    #[cfg_attr(not(vectors), inline(never))]
    pub fn pass(&mut self, end: usize, lost: bool) -> ControlFlow<()> {
        let Some(bytes @ [_, ..]) = self.text.get(self.reported..end) else {
            return ControlFlow::Continue(());
        };
        self.reported = end;
        (self.sink)(if lost { Piece::Overflow(bytes) } else { Piece::Gap(bytes) })
    }

    /// Reports a match, after the gap before it.
    #[inline(always)]
    pub fn matched(&mut self, span: Span, bytes: &[u8], string: &str) -> ControlFlow<()> {
        self.pass(span.start, false)?;
        self.reported = span.end;
        let start = self.base + span.start as u64;
        (self.sink)(Piece::Match(&Found { bytes, string, start, grouper: self.groups }))
    }
}

impl StreamDfa {
    /// In column 0, the number of cohorts in `state` and its flags. In any other, the next state and the mask of the
    /// cohorts that survive.
    #[inline(always)]
    fn cell(&self, state: usize, column: usize) -> [u8; 2] {
        *self.rows.as_chunks().0.get(state * self.stride + column).unwrap_or(&[0; 2])
    }

    /// The column and the length of the unit at `at`.
    #[inline(always)]
    fn unit<const CHARS: bool>(&self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let byte = *text.get(at)?;
        if CHARS
            && !byte.is_ascii()
            && let Some(alphabet) = self.chars
        {
            return alphabet.next(text, at).map(|unit| (usize::from(unit.class.0) + 1, unit.len));
        }
        reads::count(1);
        Some((self.columns.get(usize::from(byte)).map_or(1, |&column| column.into()), 1))
    }

    /// Reads on to the end of `text`, which is the reporter's without any character that is cut. With `is_last` the
    /// input ends there. It begins at `at`, and after a break leaves the position's `state` to the caller.
    #[inline(always)]
    pub(super) fn scan<const CHARS: bool, const STR: bool>(
        &self,
        position: &mut Position,
        text: &[u8],
        mut at: usize,
        is_last: bool,
        reporter: &mut Reporter<'_>,
    ) -> ControlFlow<()> {
        position.starts[0] = position.base as usize;
        let mut skipper = self.shortcuts.filter(|_| VECTORS).map(|plan| Skipper::new(plan, self));
        loop {
            let flags = self.read::<CHARS>(position, text, at, skipper.as_mut(), reporter)?;
            let origin = position.base as usize;
            if flags & if is_last { PENDING } else { FINAL } == 0 {
                let is_settled = position.state == IDLE || is_last;
                let settled = if is_settled { text.len() } else { position.starts[0].wrapping_sub(origin) };
                return reporter.pass(settled, false);
            }
            let Span { start, end } = position.found;
            let span = Span { start: start.wrapping_sub(origin), end: end.wrapping_sub(origin) };
            let bytes = text.get(span.start..span.end).unwrap_or_default();
            let string = if STR && self.is_str { validated(bytes).unwrap_or_default() } else { "" };
            reporter.matched(span, bytes, string)?;
            position.state = IDLE;
            at = span.end;
            if at == text.len() {
                return ControlFlow::Continue(());
            }
        }
    }

    /// Steps from `at` to the end of `text`, or until a match is final. Gives the flags of the state that it comes to.
    ///
    /// On firmware it has a frame of its own, which is gone by the time that the sink runs.
    #[cfg_attr(vectors, inline(always))]
    #[cfg_attr(not(vectors), inline(never))]
    fn read<const CHARS: bool>(
        &self,
        position: &mut Position,
        text: &[u8],
        mut at: usize,
        mut skipper: Option<&mut Skipper>,
        reporter: &mut Reporter<'_>,
    ) -> ControlFlow<(), u8> {
        let (mut state, origin) = (position.state, position.base as usize);
        loop {
            if VECTORS
                && state == IDLE
                && let Some(skipper) = &mut skipper
            {
                at = skipper.next_start(text, at, reporter)?;
            }
            let [cohorts, flags] = self.cell(state, 0);
            if VECTORS && let Some(skipper) = &skipper {
                at += skipper.pass_loop(flags, text, at);
            }
            let here = origin.wrapping_add(at);
            if flags & MATCHES != 0 {
                let last = usize::from(cohorts).wrapping_sub(1) % STREAM_COHORTS;
                position.found = Span { start: position.starts[last], end: here };
            }
            let (0, Some((column, len))) = (flags & FINAL, self.unit::<CHARS>(text, at)) else {
                position.state = state;
                return ControlFlow::Continue(flags);
            };
            if state == IDLE {
                position.starts[0] = here;
            }
            let [next, survivors] = self.cell(state, column);
            position.regroup(cohorts, here, survivors);
            state = next.into();
            at += len;
        }
    }
}
