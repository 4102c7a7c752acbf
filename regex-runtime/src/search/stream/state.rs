//! A stream's state, and its general path: any scanner, over pieces that may be cut inside a character.

use core::num::NonZero;

use super::Paths;
use crate::engine::machine::Saved;
use crate::engine::parabix::{Detour, EndWord};
use crate::engine::plain_dfa::PlainState;
use crate::format::{Ends, Kind, PlainDfa, Verdict};
use crate::simd::VECTORS;
use crate::text::utf8;

/// Room for one character and the three bytes before it.
pub(super) const TAIL: usize = 8;

/// All that changes as a stream is fed.
#[derive(Clone)]
pub(super) struct State<Words: ?Sized = [u64]> {
    /// How many bytes have arrived.
    pub fed: u64,
    /// The least offset that has not been reported or passed.
    pub unreported: u64,
    /// The last bytes, which the class of the next may depend on.
    tail: [u8; TAIL],
    /// How many of `tail` the automaton has yet to read, because they are part of a character.
    held: u8,
    pub phase: Phase,
    /// Whether the latest piece has yet to be counted.
    pub is_new: bool,
    /// Between pieces, the state of a pattern that has a plain DFA.
    pub stepped: PlainState,
    pub saved: Saved<Words>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    Fresh,
    Running,
    Finished,
}

/// The progress through one piece of input. It is small, so that the caller can keep it in registers.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// Past the piece once all of it has been read.
    pub at: usize,
    pub found: Found,
}

impl Progress {
    pub const NEW: Self = Self { at: 0, found: Found::NONE };
}

/// Ends still to be reported: bit `i` stands for the `i`th offset from the least unreported one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Found(usize);

impl Found {
    pub const NONE: Self = Self(0);

    /// The ends in `word`, whose bit `i` stands for `base + i`, that have not been reported.
    fn new(word: usize, base: u64, unreported: &mut u64) -> Self {
        let reported = u32::try_from(unreported.saturating_sub(base)).unwrap_or(u32::MAX);
        *unreported = base.max(*unreported);
        Self(word.unbounded_shr(reported))
    }

    #[inline]
    pub fn next(&mut self, unreported: &mut u64) -> Option<u64> {
        let passed = NonZero::new(self.0)?.trailing_zeros();
        self.0 = self.0 >> passed >> 1;
        *unreported += u64::from(passed) + 1;
        Some(*unreported - 1)
    }
}

impl<const N: usize> State<[u64; N]> {
    /// All zeros, which take no flash.
    pub const FRESH: Self = Self {
        fed: 0,
        unreported: 0,
        tail: [0; TAIL],
        held: 0,
        phase: Phase::Fresh,
        is_new: false,
        stepped: PlainState::DEAD,
        saved: Saved::EMPTY,
    };
}

/// Finds the next end that `piece` settles. With `CONTEXT`, a byte's class can depend on its neighbours.
pub(super) fn scan<const CONTEXT: bool>(
    paths: &Paths,
    state: &mut State,
    piece: &[u8],
    progress: &mut Progress,
    mut detour: Option<&mut Option<Detour>>,
) -> bool {
    let (Some(ends), false) = (paths.ends, state.phase == Phase::Finished) else { return false };
    let stepwise = paths.stepwise.as_ref().filter(|_| VECTORS);
    let limit =
        piece.len() - if CONTEXT && ends.alphabet.looks_ahead() { utf8::unfinished(piece) } else { 0 };
    if core::mem::take(&mut state.is_new) {
        state.begin(ends);
        if let Some(rows) = stepwise {
            let row = state.stepped.number().checked_sub(1);
            state.saved.head = row.map_or(0, |row| rows.first_row + row * rows.row_bytes) as u32;
            state.unreported = state.fed + 1;
        }
        state.fed += piece.len() as u64;
        if VECTORS && let (Some(detour), Some(marker)) = (&mut detour, &ends.parabix) {
            **detour = marker.detour(piece, limit);
        }
    }
    loop {
        match progress.found.next(&mut state.unreported) {
            None if progress.at > piece.len() => break,
            None => {
                progress.found =
                    state.refill::<CONTEXT>(ends, piece, limit, &mut progress.at, detour.as_deref_mut())
            }
            Some(_) => return true,
        }
    }
    if let Some(rows) = stepwise {
        let row = (state.saved.head as usize)
            .checked_sub(rows.first_row)
            .and_then(|at| at.checked_div(rows.row_bytes));
        state.stepped = PlainState(row.map_or(0, |row| 2 * row + 2) as u8);
    }
    false
}

impl State {
    /// Takes one byte, and tells whether a match ends with it.
    #[inline(always)]
    pub fn step(&mut self, dfa: &PlainDfa, byte: u8) -> bool {
        self.fed += 1;
        self.stepped = dfa.next(self.stepped, byte);
        self.stepped.accepts()
    }

    /// The ends that were waiting for the end of the input.
    pub fn finish(&mut self, ends: &Ends) -> Found {
        self.begin(ends);
        if self.phase != Phase::Running {
            return Found::NONE;
        }
        let (held, base) = (self.held, self.read());
        let word = self.read_tail(ends, 0);
        let at_end = usize::from(ends.scanner.verdict(&self.saved).has(Verdict::AT_END));
        Found::new(word | at_end << (held % 8), base, &mut self.unreported)
    }

    pub fn can_match(&self, ends: &Ends) -> bool {
        let verdict = match self.phase {
            Phase::Fresh => {
                let mut saved = Saved::<[u64; 0]>::EMPTY;
                ends.scanner.start(Kind::EDGE, &mut saved);
                ends.scanner.verdict(&saved)
            }
            Phase::Running => ends.scanner.verdict(&self.saved),
            Phase::Finished => return false,
        };
        verdict.has(Verdict::LATER) || verdict.has(Verdict::POSSIBLE) && self.unreported <= self.read()
    }

    /// A constant cannot start the automaton, so the first input does.
    fn begin(&mut self, ends: &Ends) {
        if self.phase == Phase::Fresh {
            self.saved.reserve(ends.words);
            ends.scanner.start(Kind::EDGE, &mut self.saved);
            // 0xFF belongs to no character, like what lies before the input.
            (self.phase, self.tail) = (Phase::Running, [0xFF; TAIL]);
        }
    }

    /// The offset that the automaton stands at.
    fn read(&self) -> u64 {
        self.fed - u64::from(self.held)
    }

    fn remember(&mut self, byte: u8) {
        self.tail = (u64::from_be_bytes(self.tail) << 8 | u64::from(byte)).to_be_bytes();
    }

    /// Runs the automaton over the held bytes, but for the last `keep`. Gives a bit for each end, from the first of them on.
    fn read_tail(&mut self, ends: &Ends, keep: usize) -> usize {
        let held = usize::from(self.held);
        let keep = keep.min(held);
        self.held = keep as u8;
        ends.scanner.advance(&self.tail, TAIL - held, TAIL - keep, &mut self.saved).ends
    }

    /// Does the next part of the work on `piece`, whose last whole character ends at `limit`.
    fn refill<const CONTEXT: bool>(
        &mut self,
        ends: &Ends,
        piece: &[u8],
        limit: usize,
        at: &mut usize,
        detour: Option<&mut Option<Detour>>,
    ) -> Found {
        let origin = self.fed - piece.len() as u64;
        let Some(&byte) = piece.get(*at) else {
            *at += 1;
            let certain = ends.scanner.verdict(&self.saved).has(Verdict::CERTAIN);
            return Found::new(certain.into(), self.read(), &mut self.unreported);
        };
        if CONTEXT && (self.held > 0 || *at >= limit || *at < 3 && utf8::is_continuation(byte)) {
            let base = origin + *at as u64 - u64::from(self.held);
            self.remember(byte);
            (self.held, *at) = (self.held + 1, *at + 1);
            let keep = if ends.alphabet.looks_ahead() { utf8::unfinished(&self.tail) } else { 0 };
            return Found::new(self.read_tail(ends, keep), base, &mut self.unreported);
        }
        if VECTORS
            && let Some(detour) = detour
            && let (Some(run), Some(marker)) = (&mut *detour, &ends.parabix)
            && let Some(next) = run.next(marker, piece, *at)
        {
            match next {
                EndWord::Found { base, word } => {
                    return Found::new(word, origin + base as u64, &mut self.unreported);
                }
                EndWord::Nothing => {
                    *at = run.rejoin();
                    ends.scanner.start(ends.alphabet.behind(piece, *at), &mut self.saved);
                }
                EndWord::GaveUp(_) => {}
            }
            *detour = None;
        }
        let stretch = ends.scanner.advance(piece, *at, limit, &mut self.saved);
        let from = core::mem::replace(at, stretch.next);
        if CONTEXT {
            for &byte in piece.get(from.max(stretch.next.saturating_sub(4))..stretch.next).unwrap_or_default()
            {
                self.remember(byte);
            }
        }
        Found::new(stretch.ends, origin + from as u64, &mut self.unreported)
    }
}
