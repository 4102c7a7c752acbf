//! Runs an automaton that consults oracles over a stretch of text.

use super::Oracles;
use crate::engine::nfa::closure::{Closure, Context, Reached, Slots};
use crate::engine::nfa::{Judge, Ruling};
use crate::engine::scratch::with_cells;
use crate::format::{AskingDfa, AskingNfa, Kind, Tag, Walker};
use crate::text::reader::Reader;

/// Where a walk stands.
pub(crate) struct Position<'s> {
    /// The next offset to look at.
    pub at: usize,
    /// Whether the automaton has yet to start.
    pub fresh: bool,
    /// Keeps the automaton's state. It may be empty for a walk that is never resumed.
    pub state: &'s mut [u32],
}

impl<'s> Position<'s> {
    #[inline(always)]
    pub fn new(at: usize, state: &'s mut [u32]) -> Self {
        Self { at, fresh: true, state }
    }
}

impl Walker {
    /// Gives `found` the offset and the first pattern of each match up to the offset `last`, until it says to stop.
    /// Tells whether the walk can go on: it has not died, stopped or come to the edge of the text.
    #[inline(always)]
    pub(crate) fn walk<const BACK: bool>(
        &self,
        position: &mut Position<'_>,
        last: usize,
        oracles: &mut Oracles<'_>,
        mut found: impl FnMut(usize, usize) -> bool,
    ) -> bool {
        let goes_on = match *self {
            Self::Dfa(dfa) => dfa.walk::<BACK>(position, last, oracles, found),
            Self::Nfa { nfa, anchored } => nfa.walk::<BACK>(anchored, position, last, oracles, &mut found),
        };
        position.fresh = false;
        goes_on
    }

    /// Whether a DFA in `state` has no thread alive.
    #[inline]
    pub(crate) fn is_idle(&self, state: &[u32]) -> bool {
        matches!((self, state), (Self::Dfa(dfa), &[row]) if dfa.cells.get(row as usize + dfa.classes + 1) != 0)
    }
}

impl AskingDfa {
    #[inline(always)]
    fn walk<const BACK: bool>(
        &self,
        position: &mut Position<'_>,
        last: usize,
        oracles: &mut Oracles<'_>,
        mut found: impl FnMut(usize, usize) -> bool,
    ) -> bool {
        let (reader, cells, mut at) =
            (Reader::<BACK>::new(self.alphabet, oracles.text), self.cells, position.at);
        let mut row = match position.state {
            [row] if !position.fresh => *row as usize,
            _ => cells.get(reader.behind(at).0.into()),
        };
        while row != 0 && !reader.is_past(at, last) {
            let (column, next) =
                reader.read(at).map_or((self.classes, at), |(class, next)| (class.0.into(), next));
            let mut cell = cells.get(row + column);
            // A state that loops is passed without waiting for each step.
            if cell >> 2 == row && cell & 2 == 0 && next != at {
                match self.pass(reader, cell, at, last, &mut found) {
                    Ok(beyond) => at = beyond,
                    Err(stop) => (at, row) = (stop, 0),
                }
                continue;
            }
            row = cell >> 2;
            if cell & 3 != Tag::Step as usize {
                while cell & 3 == Tag::Question as usize {
                    cell = cells.get(row + 1 + usize::from(oracles.holds(cells.get(row), at)));
                    // A question leads only to earlier ones, unless the table is damaged.
                    cell = if cell & 3 == Tag::Question as usize && cell >> 2 >= row { 0 } else { cell };
                    row = cell >> 2;
                }
                let mut pattern = 0;
                if cell & 3 == Tag::MatchedOther as usize {
                    (pattern, row) = (cells.get(row), cells.get(row + 1));
                }
                if cell & 1 != 0 && found(at, pattern) {
                    row = 0;
                }
            }
            if next == at {
                row = 0;
                break;
            }
            at = next;
        }
        if let [state] = position.state {
            *state = row as u32;
        }
        position.at = at;
        row != 0
    }

    /// Moves past the units whose cell is `cell`, which leads back to its own row.
    ///
    /// # Errors
    ///
    /// The offset at which `found` said to stop.
    #[inline(always)]
    fn pass<const BACK: bool>(
        &self,
        reader: Reader<'_, BACK>,
        cell: usize,
        mut at: usize,
        last: usize,
        found: &mut impl FnMut(usize, usize) -> bool,
    ) -> Result<usize, usize> {
        let cells = self.cells;
        while !reader.is_past(at, last)
            && let Some((class, next)) = reader.read(at)
            && cells.get((cell >> 2) + usize::from(class.0)) == cell
        {
            if cell & 1 != 0 && found(at, 0) {
                return Err(at);
            }
            at = next;
        }
        Ok(at)
    }
}

impl AskingNfa {
    #[inline(never)]
    fn walk<const BACK: bool>(
        &self,
        anchored: bool,
        position: &mut Position<'_>,
        last: usize,
        oracles: &mut Oracles<'_>,
        found: &mut dyn FnMut(usize, usize) -> bool,
    ) -> bool {
        let (nfa, mut goes_on) = (self.nfa, false);
        let reader = Reader::<BACK>::new(nfa.alphabet, oracles.text);
        with_cells(nfa.room.cells(0), &mut |zeros: &mut [u32]| {
            let (mut closure, [mut current, mut next]) = Closure::new(nfa.room, zeros);
            let kept = (0..self.targets)
                .filter(|id| position.state.get(id / 32).is_some_and(|word| word >> (id % 32) & 1 != 0));
            let kept = kept.take(if position.fresh { 0 } else { usize::MAX });
            let mut threads = current.iter_mut().zip(kept).map(|(thread, id)| *thread = id as u32).count();
            let mut starts = position.fresh || !anchored;
            while threads > 0 || starts {
                let at = position.at;
                if reader.is_past(at, last) {
                    position.state.fill(0);
                    for &id in current.iter().take(threads) {
                        if let Some(word) = position.state.get_mut(id as usize / 32) {
                            *word |= 1 << (id % 32);
                        }
                    }
                    goes_on = true;
                    return;
                }
                let unit = reader.read(at);
                let class = unit.map(|unit| unit.0);
                let context = Context::new(
                    reader.behind(at),
                    class.map_or(Kind::EDGE, |class| reader.kinds(class).0),
                    class,
                );
                let (mut filled, mut matched) = (0, None::<usize>);
                closure.clear();
                for root in
                    current.iter().take(threads).map(|&id| id as usize).chain(starts.then_some(nfa.start))
                {
                    closure.enter(root);
                    while let Some(reached) = closure.next(nfa, context, &mut Slots::none()) {
                        match reached {
                            Reached::Match { pattern } => match self.rule(pattern, at, oracles) {
                                Ruling::Accept => {
                                    matched = Some(matched.map_or(pattern, |other| other.min(pattern)))
                                }
                                Ruling::Fail => {}
                                Ruling::Goto(next) => closure.enter(next),
                            },
                            Reached::Class { set, next: target } => {
                                if let Some(thread) = next
                                    .get_mut(filled)
                                    .filter(|_| class.is_some_and(|class| nfa.accepts(set, class)))
                                {
                                    (*thread, filled) = (target as u32, filled + 1);
                                }
                            }
                        }
                    }
                }
                let (false, Some((_, beyond))) = (matched.is_some_and(|pattern| found(at, pattern)), unit)
                else {
                    return;
                };
                core::mem::swap(&mut current, &mut next);
                (threads, starts, position.at) = (filled, !anchored, beyond);
            }
        });
        goes_on
    }

    #[inline]
    fn rule(&self, pattern: usize, at: usize, oracles: &mut Oracles<'_>) -> Ruling {
        let Some(ask) = pattern.checked_sub(self.patterns) else { return Ruling::Accept };
        let question = self.asks.get(2 * ask);
        if oracles.holds(question / 2, at) == (question & 1 == 0) {
            Ruling::Goto(self.asks.get(2 * ask + 1))
        } else {
            Ruling::Fail
        }
    }
}

/// Lets the Pike VM and the bounded backtracker run an [`AskingNfa`].
pub(crate) struct Referee<'a, 'o> {
    pub nfa: &'a AskingNfa,
    pub oracles: &'a mut Oracles<'o>,
    /// Where the match must end, if that is known.
    pub end: Option<usize>,
}

impl Judge for Referee<'_, '_> {
    #[inline]
    fn judge(&mut self, pattern: usize, at: usize) -> Ruling {
        match self.nfa.rule(pattern, at, self.oracles) {
            Ruling::Accept if self.end.is_some_and(|end| end != at) => Ruling::Fail,
            ruling => ruling,
        }
    }
}
