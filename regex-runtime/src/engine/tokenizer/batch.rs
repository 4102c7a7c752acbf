//! Runs the tokenizer across token boundaries, and notes the tokens that end in a window of the text.
//!
//! Where a token ends is what a CPU cannot predict, so no branch depends on it. Every step stores its action,
//! and two masks tell at which offsets tokens end. The run stops at a token that must back up to an earlier
//! match, and at the last token of the text.

use core::hint::select_unpredictable;

use super::{Cell, StateId, Token};
use crate::format::{Action, RuleId, Tokenizer};
use crate::span::Span;
use crate::text::run;
use crate::{reads, simd};

/// The bytes of a window, with a bit of a mask for each.
const WINDOW: usize = usize::BITS as usize;

/// The bytes of the unrolled loop. Targets without vectors are mostly short of flash, and do without it.
const STRIDE: usize = 8;

/// How far the text has been read.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The start of the first token that has not been found.
    pub(crate) start: usize,
    at: usize,
    /// The state after the text from `start` to `at`. Dead if a batch cannot find that token.
    state: StateId,
}

impl Progress {
    /// At the start of a token that is not for a batch to find.
    pub(crate) const fn stopped(start: usize) -> Self {
        Self { start, at: start, state: StateId::DEAD }
    }

    /// At the start of a token.
    #[inline]
    pub(crate) fn ready(tokenizer: &Tokenizer, text: &[u8], start: usize) -> Self {
        Self { start, at: start, state: tokenizer.start(text, start) }
    }

    #[inline]
    pub(crate) fn is_stopped(&self) -> bool {
        self.state == StateId::DEAD
    }

    /// Passes the bytes on which the state loops, as inside a comment. No lookup waits for the one before.
    fn skip_loop(&mut self, tokenizer: &Tokenizer, text: &[u8]) {
        let loops = |byte| tokenizer.ascii_cell(self.state, byte).map(Cell::within_token) == Some(self.state);
        self.at += run::bytewise(text, self.at, usize::MAX, loops);
    }
}

/// The tokens that end in one window and are not skipped, less those that have been taken.
#[derive(Clone)]
pub struct Batch {
    /// The offset of the window, from which the masks and `actions` count.
    base: usize,
    /// A bit for the end of each token.
    ends: usize,
    /// A bit for the start of each but the first.
    starts: usize,
    actions: [Action; WINDOW],
    /// The start of the first, which may lie before the window.
    first_start: usize,
    /// The rule of the first. It is looked up a token early, so that a caller's `match` on it, which is often
    /// mispredicted, is soon settled.
    first_rule: RuleId,
}

/// What [`Batch::fill`] keeps in registers.
struct Run {
    state: StateId,
    /// From the start of the window.
    at: usize,
    /// A bit for the end of each token.
    ends: usize,
    /// The same for those that are not skipped.
    yields: usize,
}

impl Run {
    /// Moves over `len` bytes. `flags` are those of their actions, each shifted by its distance from the first.
    #[inline(always)]
    fn advance(&mut self, flags: usize, len: usize) {
        self.ends |= (flags / usize::from(Action::ENDS)) << self.at;
        self.yields |= (flags % usize::from(Action::ENDS)) << self.at;
        self.at += len;
    }

    /// The bit of `ends` before each of `yields`, and whether the first has none. With the masks reversed, a
    /// carry runs from each token's end to its start.
    #[inline(always)]
    fn starts(&self) -> (usize, bool) {
        let (ends, yields) = (self.ends.reverse_bits(), self.yields.reverse_bits());
        let starts = (!ends).wrapping_add(yields << 1) & ends;
        (starts.reverse_bits(), self.yields & self.ends & self.ends.wrapping_neg() != 0)
    }
}

impl Batch {
    pub(crate) const EMPTY: Self = Self {
        base: 0,
        ends: 0,
        starts: 0,
        actions: [Action::NONE; WINDOW],
        first_start: 0,
        first_rule: RuleId(0),
    };

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.ends == 0
    }

    /// Whether the first token is one of `rule` at `start`. There must be one.
    #[inline(always)]
    pub(crate) fn begins_with(&self, rule: RuleId, start: usize) -> bool {
        self.first_rule == rule && self.first_start == start
    }

    /// The first token. There must be one.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Token {
        let span = Span { start: self.first_start, end: self.base + lowest(self.ends) };
        let token = Token { rule: self.first_rule, span };
        self.set_ends(without_lowest(self.ends));
        (self.first_start, self.starts) = (self.base + lowest(self.starts), without_lowest(self.starts));
        token
    }

    /// Replaces the tokens by one that was found in another way.
    #[inline]
    pub(crate) fn hold(&mut self, Token { rule, span }: Token) {
        (self.first_start, self.base, self.ends, self.first_rule) = (span.start, span.end, 1, rule);
    }

    #[inline(always)]
    fn set_ends(&mut self, ends: usize) {
        (self.ends, self.first_rule) = (ends, self.actions[lowest(ends)].rule());
    }

    /// Replaces the tokens by those of the next window, which may be none.
    #[inline(never)]
    pub(crate) fn fill(&mut self, tokenizer: &Tokenizer, text: &[u8], progress: &mut Progress) {
        if simd::VECTORS && progress.at - progress.start > WINDOW {
            progress.skip_loop(tokenizer, text);
        }
        self.base = progress.at;
        let mut run = Run { state: progress.state, at: 0, ends: 0, yields: 0 };
        while run.at <= WINDOW - STRIDE && run.state != StateId::DEAD {
            let stride =
                text.get(self.base + run.at..).and_then(<[u8]>::first_chunk).filter(|_| simd::VECTORS);
            if stride.is_some_and(|bytes| self.step_ascii(tokenizer, bytes, &mut run) == STRIDE) {
                continue;
            }
            if self.step_unit(tokenizer, text, &mut run).is_none() {
                run.state = StateId::DEAD;
            }
        }
        let (starts, began_before) = run.starts();
        self.first_start = select_unpredictable(began_before, progress.start, self.base + lowest(starts));
        self.starts = select_unpredictable(began_before, starts, without_lowest(starts));
        self.set_ends(run.yields);
        let start = run.ends.checked_ilog2().map_or(progress.start, |last| self.base + last as usize);
        *progress = Progress { start, at: self.base + run.at, state: run.state };
    }

    /// Steps up to a byte beyond ASCII, and tells how far. The dead state leads to itself and ends no token, so
    /// this need not look for it.
    #[inline(always)]
    fn step_ascii(&mut self, tokenizer: &Tokenizer, bytes: &[u8; STRIDE], run: &mut Run) -> usize {
        let (mut flags, mut len) = (0, 0);
        while len < STRIDE
            && let Some(Cell { next, action }) = tokenizer.ascii_cell(run.state, bytes[len])
        {
            (run.state, self.actions[run.at + len]) = (next, action);
            flags |= action.flags() << len;
            len += 1;
        }
        reads::count(len);
        run.advance(flags, len);
        len
    }

    /// None at the end of the text.
    #[inline(always)]
    fn step_unit(&mut self, tokenizer: &Tokenizer, text: &[u8], run: &mut Run) -> Option<()> {
        let (column, len @ 1..) = tokenizer.column(text, self.base + run.at) else { return None };
        let Cell { next, action } = tokenizer.cell(run.state, column)?;
        (run.state, self.actions[run.at % WINDOW]) = (next, action);
        run.advance(action.flags(), len);
        Some(())
    }
}

/// The place of the lowest bit of `mask`. Some place in the window if it has none.
#[inline(always)]
fn lowest(mask: usize) -> usize {
    (mask | 1 << (WINDOW - 1)).trailing_zeros() as usize
}

#[inline(always)]
fn without_lowest(mask: usize) -> usize {
    mask & mask.wrapping_sub(1)
}
