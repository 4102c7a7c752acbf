//! The tokenizer: an anchored DFA whose states tell which of several rules matches.
//!
//! It takes rules whose DFA can be built in full, so not `[ab]*a[ab]{30}`. A token is the last match that
//! the DFA passes before it dies, which the table makes either the longest or the leftmost-first one.
//! [`Tokenizer::token`] finds one token, and `boundaries` crosses many without a branch.

mod boundaries;
mod branches;
mod narrow;

use super::failures::dfa::Steps;
use crate::format::cells::array;
use crate::format::{Action, Alphabet, CELL_BYTES, ClassId, Kind, RuleId, Tokenizer};
use crate::reads;

use crate::span::Span;

/// A match of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// The rule that won.
    pub rule: RuleId,
    /// Where it matched.
    pub span: Span,
}

/// A state of the tokenizer, as the offset of its cell in a column.
#[derive(Clone, Copy, PartialEq, Eq)]
struct StateId(usize);

impl StateId {
    const DEAD: Self = Self(0);
}

#[derive(Clone, Copy)]
struct Cell {
    next: StateId,
    action: Action,
}

impl Cell {
    /// The next state of the same token.
    #[inline(always)]
    fn within_token(self) -> StateId {
        if self.action.ends() { StateId::DEAD } else { self.next }
    }
}

/// The offset of a column's first cell.
#[derive(Clone, Copy)]
struct Column(usize);

impl Steps for Tokenizer {
    type Match = RuleId;

    #[inline(always)]
    fn alphabet(&self) -> &Alphabet {
        self.alphabet
    }

    #[inline(always)]
    fn start(&self, behind: Kind) -> u32 {
        u16::from_le_bytes(array(self.starts, 2 * usize::from(behind.0))).into()
    }

    #[inline(always)]
    fn step(&self, state: u32, class: Option<ClassId>) -> (u32, Option<RuleId>) {
        let column = Column(class.map_or(self.classes, |class| class.0.into()) * self.states * CELL_BYTES);
        let Some(cell) = self.cell(StateId(state as usize), column) else { return (0, None) };
        (cell.within_token().0 as u32, cell.action.matches().then(|| cell.action.rule()))
    }

    #[inline(always)]
    fn can_run_away(&self, state: u32) -> bool {
        (1..self.runaways * CELL_BYTES).contains(&(state as usize))
    }
}

impl Tokenizer {
    #[inline]
    fn start(&self, text: &[u8], at: usize) -> StateId {
        StateId(Steps::start(self, self.alphabet.behind(text, at)) as usize)
    }

    /// The column of the unit at `at`, and its length. Every state dies at the end of the text.
    #[inline(always)]
    fn column(&self, text: &[u8], at: usize) -> (Column, usize) {
        let unit = self.alphabet.next(text, at);
        let (class, len) = unit.map_or((self.classes, 0), |unit| (unit.class.0.into(), unit.len));
        (Column(class * self.states * CELL_BYTES), len)
    }

    /// None only in a damaged table.
    #[inline(always)]
    fn cell(&self, state: StateId, column: Column) -> Option<Cell> {
        // Slicing the column first leaves only a load, with no arithmetic, between one state and the next.
        let cell = self.cells.get(column.0..)?.get(state.0..state.0 + CELL_BYTES)?;
        let both = u32::from_le_bytes(*cell.first_chunk()?);
        Some(Cell { next: StateId(usize::from(both as u16)), action: Action((both >> 16) as u16) })
    }

    /// None for a byte beyond ASCII.
    #[inline(always)]
    fn ascii_cell(&self, state: StateId, byte: u8) -> Option<Cell> {
        let columns = self.columns.as_chunks().0.first_chunk::<256>()?;
        self.cell(state, Column(u32::from_le_bytes(columns[usize::from(byte)]) as usize))
    }

    /// The rule and the end of the token at `start`. None if the scan would have to back up to an earlier match, or comes to a
    /// byte beyond ASCII.
    #[inline(always)]
    pub(crate) fn ascii_token(&self, text: &[u8], start: usize) -> Option<(RuleId, usize)> {
        let (mut state, mut at) = (self.start(text, start), start);
        loop {
            reads::count(1);
            let Cell { next, action } = self.ascii_cell(state, *text.get(at)?)?;
            if action.ends() {
                return Some((action.rule(), at));
            }
            if next == StateId::DEAD {
                return None;
            }
            (state, at) = (next, at + 1);
        }
    }

    /// The token at `start`, and the offset up to which finding it has read.
    #[inline]
    pub(crate) fn token(&self, text: &[u8], start: usize) -> (Option<Token>, usize) {
        self.token_up_to(text, start, usize::MAX)
    }

    /// The token that is known to lie at `span`. This takes at most a step for each of its bytes, and one more.
    #[inline]
    pub(crate) fn token_at(&self, text: &[u8], span: Span) -> Option<Token> {
        self.token_up_to(text, span.start, span.end).0
    }

    /// [`Self::token`] among those that end at `limit` or before.
    #[inline(always)]
    fn token_up_to(&self, text: &[u8], start: usize, limit: usize) -> (Option<Token>, usize) {
        let (mut state, mut at, mut last) = (self.start(text, start), start, (Action::NONE, start));
        loop {
            let (column, len) = self.column(text, at);
            let Some(cell) = self.cell(state, column) else { return (None, at) };
            if cell.action.matches() {
                last = (cell.action, at);
            }
            if cell.within_token() == StateId::DEAD || len == 0 || at >= limit {
                let (action, end) = last;
                return (
                    action.matches().then(|| Token { rule: action.rule(), span: Span { start, end } }),
                    at,
                );
            }
            (state, at) = (cell.next, at + len);
        }
    }
}
