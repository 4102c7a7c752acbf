//! Runs an automaton that consults oracles over a stretch of text.

use super::Oracles;
use crate::engine::nfa::closure::{Closure, Context, Reached, Slots};
use crate::engine::nfa::{Judge, Ruling};
use crate::engine::scratch::with_cells;
use crate::format::{AskingNfa, Kind, Walker};
use crate::text::reader::Reader;

/// Where a walk stands.
pub(crate) struct Position<'s> {
    /// The next offset to look at. It never moves back, so the distance that it has moved is what a walk has read, and
    /// what its caller must charge.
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

/// Matches end at each offset from `first` to `last`, in the order of the walk.
#[derive(Clone, Copy)]
pub(crate) struct Matched {
    pub first: usize,
    pub last: usize,
    /// The first pattern that has them.
    pub pattern: usize,
}

impl Matched {
    #[inline(always)]
    pub(super) fn at(at: usize, pattern: usize) -> Self {
        Self { first: at, last: at, pattern }
    }
}

impl Walker {
    /// Gives `found` each stretch of offsets at which matches end, up to the offset `last`, until it says to stop.
    /// Tells whether the walk can go on: it has not died, stopped or come to the edge of the text.
    #[inline(always)]
    pub(crate) fn walk<const BACK: bool>(
        &self,
        position: &mut Position<'_>,
        last: usize,
        oracles: &mut Oracles<'_>,
        mut found: impl FnMut(Matched) -> bool,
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
        matches!((self, state), (Self::Dfa(dfa), &[row]) if dfa.is_idle(row as usize))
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
        found: &mut dyn FnMut(Matched) -> bool,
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
                let (false, Some((_, beyond))) =
                    (matched.is_some_and(|pattern| found(Matched::at(at, pattern))), unit)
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
