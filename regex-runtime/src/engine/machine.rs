//! What every scanning engine does, and the loops that drive one over a text.
//!
//! An assertion needs the unit after an offset, so an engine learns that a match ends at an offset
//! as it steps over the unit that follows, or when it is told that the text is over.

use core::ops::Range;

use super::members::Members;
use crate::context::Outcome;
use crate::format::{Alphabet, ClassId, Kind, Verdict};
use crate::spill::Spill;

/// An automaton's state between calls.
#[derive(Clone)]
pub(crate) struct Saved<Rest: ?Sized = [u64]> {
    /// A DFA's state, or what else a scanner keeps beside its words.
    pub head: u32,
    first_word: u64,
    spill: Spill<u64>,
    inline: Rest,
}

impl<const N: usize> Saved<[u64; N]> {
    pub const EMPTY: Self = Self { head: 0, first_word: 0, spill: Spill::NONE, inline: [0; N] };
}

impl Saved {
    /// Makes room for `words` in all.
    #[inline]
    pub fn reserve(&mut self, words: usize) {
        self.spill.reserve(words.saturating_sub(1), self.inline.len(), 0);
    }

    /// All the words, from the first on.
    #[inline]
    pub fn words(&self) -> impl Iterator<Item = u64> {
        core::iter::once(self.first_word).chain(self.spill.or(&self.inline).iter().copied())
    }

    #[inline]
    pub fn words_mut(&mut self) -> impl Iterator<Item = &mut u64> {
        core::iter::once(&mut self.first_word).chain(self.spill.or_mut(&mut self.inline))
    }

    #[inline]
    pub fn word_mut(&mut self, index: usize) -> Option<&mut u64> {
        match index.checked_sub(1) {
            Some(index) => self.spill.or_mut(&mut self.inline).get_mut(index),
            None => Some(&mut self.first_word),
        }
    }
}

/// The state of an automaton with tables `T`.
///
/// With `SET`, each pattern whose match ends is also added to `found`.
pub(crate) trait Machine<T>: Sized {
    fn start(tables: &T, behind: Kind) -> Self;
    /// Consumes a unit, and tells whether a match ended before it.
    fn step<const SET: bool>(&mut self, tables: &T, class: ClassId, found: &mut Members<'_>) -> bool;
    /// Whether a match ends here, at the end of the text.
    fn finish<const SET: bool>(&self, tables: &T, found: &mut Members<'_>) -> bool;
    /// Adds the patterns whose matches end here, if a unit of that kind lies ahead.
    fn ending(&self, tables: &T, ahead: Kind, found: &mut Members<'_>);
    fn is_dead(&self, tables: &T) -> bool;
    fn verdict(&self, tables: &T) -> Verdict;
    fn save(&self, saved: &mut Saved);
    fn load(saved: &Saved) -> Self;
}

/// The earliest end of a match from `at` on.
#[inline(always)]
pub(crate) fn earliest<T, M: Machine<T>>(
    tables: &T,
    alphabet: &Alphabet,
    text: &[u8],
    mut at: usize,
) -> Outcome {
    let mut machine = M::start(tables, alphabet.behind(text, at));
    while !machine.is_dead(tables) {
        let Some(unit) = alphabet.next(text, at) else {
            if machine.finish::<false>(tables, &mut Members::any()) {
                return Outcome::Match(at);
            }
            break;
        };
        if machine.step::<false>(tables, unit.class, &mut Members::any()) {
            return Outcome::Match(at);
        }
        at += unit.len;
    }
    Outcome::Fail(at)
}

/// Runs from `at` to the end of the text, and tells whether a match ends there. With `SET`, it stops once
/// `found` wants no more.
#[inline(always)]
pub(crate) fn to_end<T, M: Machine<T>, const SET: bool>(
    tables: &T,
    alphabet: &Alphabet,
    text: &[u8],
    mut at: usize,
    found: &mut Members<'_>,
) -> bool {
    let mut machine = M::start(tables, alphabet.behind(text, at));
    while !machine.is_dead(tables) {
        let Some(unit) = alphabet.next(text, at) else {
            return machine.finish::<SET>(tables, found);
        };
        if machine.step::<SET>(tables, unit.class, found) && SET && found.is_done() {
            break;
        }
        at += unit.len;
    }
    false
}

/// The ends in a stretch of text: bit `i` of `ends` stands for the `i`th offset of the stretch.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub ends: usize,
    /// Where the next stretch starts.
    pub next: usize,
}

/// Steps over the units that start in `from..limit`, or the first word's worth of them. Gathering
/// the ends in a mask spares the loop a branch that no predictor can learn.
#[inline(always)]
pub(crate) fn advance<T, M: Machine<T>>(
    tables: &T,
    alphabet: &Alphabet,
    text: &[u8],
    from: usize,
    limit: usize,
    saved: &mut Saved,
) -> Stretch {
    let mut machine = M::load(saved);
    let stop = limit.min(from.saturating_add(usize::BITS as usize));
    let (mut at, mut ends) = (from, 0);
    while at < stop {
        let (false, Some(unit)) = (machine.is_dead(tables), alphabet.next(text, at)) else {
            at = limit;
            break;
        };
        ends |= usize::from(machine.step::<false>(tables, unit.class, &mut Members::any())) << (at - from);
        at += unit.len;
    }
    machine.save(saved);
    Stretch { ends, next: at }
}

/// Where a scan for the next end of a set's member has stopped.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    /// None if it has come to its limit without one.
    pub end: Option<usize>,
    /// Where the automaton now stands: a unit after `end`, or at the limit.
    pub next: usize,
}

/// Steps over the units that start in `at..limit`, up to the first before which matches end. Adds their patterns.
#[inline(always)]
pub(crate) fn next_end<T, M: Machine<T>>(
    tables: &T,
    alphabet: &Alphabet,
    text: &[u8],
    Range { start: mut at, end: limit }: Range<usize>,
    saved: &mut Saved,
    found: &mut Members<'_>,
) -> Stop {
    let (mut machine, mut stop) = (M::load(saved), Stop { end: None, next: limit });
    while at < limit
        && !machine.is_dead(tables)
        && let Some(unit) = alphabet.next(text, at)
    {
        if machine.step::<true>(tables, unit.class, found) {
            stop = Stop { end: Some(at), next: at + unit.len };
            break;
        }
        at += unit.len;
    }
    machine.save(saved);
    stop
}
