//! Runs an automaton with look-around conditions over a stretch of text.

use super::Oracles;
use crate::context::GaveUp;
use crate::engine::nfa::closure::{Closure, Context, Slots, insert, members};
use crate::engine::scratch::with_cells;
use crate::format::{Alphabet, Kind, LookAutomaton, Nfa};
use crate::text::reader::Reader;

/// Where a walk stands.
pub(super) struct Position<'s> {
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
pub(super) struct Matched {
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

impl LookAutomaton {
    /// Gives `found` each stretch of offsets at which matches end, up to the offset `last`, until it says to stop.
    #[inline(always)]
    pub(super) fn walk<const BACK: bool>(
        &self,
        position: &mut Position<'_>,
        last: usize,
        oracles: &mut Oracles<'_>,
        mut found: impl FnMut(Matched) -> bool,
    ) -> Result<(), GaveUp> {
        let mut result = Ok(());
        match *self {
            Self::Dfa(dfa) => result = dfa.walk::<BACK>(position, last, oracles, found),
            Self::Nfa { nfa, anchored } => with_cells(nfa.room.cells(0), &mut |zeros: &mut [u32]| {
                result = simulate::<BACK>((nfa, anchored), zeros, position, last, oracles, &mut found);
            }),
        }
        position.fresh = false;
        result
    }

    #[inline]
    pub(super) fn alphabet(&self) -> &'static Alphabet {
        match self {
            Self::Dfa(dfa) => dfa.alphabet,
            Self::Nfa { nfa, .. } => nfa.alphabet,
        }
    }
}

/// [`LookAutomaton::walk`] by Thompson's simulation, whose state is a bitmap of its threads.
#[inline(never)]
fn simulate<const BACK: bool>(
    (nfa, anchored): (&Nfa, bool),
    zeros: &mut [u32],
    position: &mut Position<'_>,
    last: usize,
    oracles: &mut Oracles<'_>,
    found: &mut dyn FnMut(Matched) -> bool,
) -> Result<(), GaveUp> {
    let reader = Reader::<BACK>::new(nfa.alphabet, oracles.text);
    let (mut closure, [mut current, mut next]) = Closure::new(nfa.room, zeros);
    let kept = members(if position.fresh { &[] } else { position.state });
    let mut threads = current.iter_mut().zip(kept).map(|(thread, state)| *thread = state as u32).count();
    let mut starts = position.fresh || !anchored;
    position.state.fill(0);
    while (threads > 0 || starts) && !reader.is_past(position.at, last) {
        let (at, unit) = (position.at, reader.read(position.at));
        let class = unit.map(|unit| unit.0);
        let context =
            Context::new(reader.behind(at), class.map_or(Kind::EDGE, |class| reader.kinds(class).0), class);
        let (mut filled, mut lowest) = (0, None::<usize>);
        let mut take = |target: usize, _: &[u32]| {
            if let Some(thread) = next.get_mut(filled) {
                (*thread, filled) = (target as u32, filled + 1);
            }
        };
        closure.clear();
        for root in
            current.iter().take(threads).map(|&state| state as usize).chain(starts.then_some(nfa.start))
        {
            closure.enter(root);
            while let Some(pattern) =
                closure.step(nfa, context, &mut Slots::none_at(at), oracles, &mut take)?
            {
                lowest = Some(lowest.map_or(pattern, |other| other.min(pattern)));
            }
        }
        let (false, Some((_, beyond))) =
            (lowest.is_some_and(|pattern| found(Matched::at(at, pattern))), unit)
        else {
            return Ok(());
        };
        core::mem::swap(&mut current, &mut next);
        (threads, starts, position.at) = (filled, !anchored, beyond);
    }
    current.iter().take(threads).for_each(|&state| insert(position.state, state as usize));
    Ok(())
}
