//! A scanning automaton of any engine, and the routines that run it.
//!
//! The routines are chosen while the user's program compiles and kept apart from the tables, so
//! that a program links only the engine and the routines that it calls. Every function that chooses
//! is `#[inline]`, or this crate would compile all of them.

use core::ops::Range;

use super::bit_parallel::{Active, Follow, Glushkov, Reachable, Thompson};
use super::lazy::resume::{history, states};
use super::look::LookScanning;
use super::machine::{self, Machine, Saved, Stop, Stretch};
use super::members::Members;
use super::{Anchored, dfa};
use crate::context::{Outcome, Search};
use crate::format::{
    Alphabet, BitParallel, Collect, Dfa, Earliest, FollowTable, FullMatch, Kind, LazyDfa, Link, MAX_WORDS,
    Resumable, ResumableCollect, Scanner, Verdict,
};
use crate::simd::VECTORS;

/// A scanner, with only the routine or routines `R` of its engine.
#[derive(Clone, Copy)]
pub struct Running<R> {
    scanner: Scanner,
    routine: R,
}

/// One engine's routines. See [`machine`] for what each does.
struct Routines {
    earliest: FindEarliest,
    to_end: MatchesWhole,
    collect: CollectMatches,
    resume: Resume,
    next_end: NextEnd,
    ending: Ending,
}

type FindEarliest = fn(&Scanner, &[u8], usize) -> Outcome;
type MatchesWhole = fn(&Scanner, &[u8]) -> bool;
type CollectMatches = fn(&Scanner, &[u8], usize, &mut Members<'_>);
type NextEnd = fn(&Scanner, &[u8], Range<usize>, &mut Saved, &mut Members<'_>) -> Stop;
type Ending = fn(&Scanner, &Saved, Kind, &mut Members<'_>);

/// The routines of a scan that keeps its state between calls.
#[derive(Clone, Copy)]
pub struct Resume {
    start: fn(&Scanner, Kind, &mut Saved),
    advance: fn(&Scanner, &[u8], usize, usize, &mut Saved) -> Stretch,
    verdict: fn(&Scanner, &Saved) -> Verdict,
}

/// The same for a set, whose scan names the members at each end.
#[derive(Clone, Copy)]
pub struct ResumeSet {
    start: fn(&Scanner, Kind, &mut Saved),
    next_end: NextEnd,
    ending: Ending,
    verdict: fn(&Scanner, &Saved) -> Verdict,
}

macro_rules! link {
    ($($format:ident: $field:ident as $routine:ty,)*) => {$(
        impl Link for $format {
            type Linked = Running<$routine>;
        }

        impl $format {
            /// Links this use of the scanner's engine and no other.
            #[inline]
            pub const fn link(self) -> Running<$routine> {
                Running { scanner: self.scanner, routine: self.scanner.routines().$field }
            }
        }
    )*};
}

link! {
    Earliest: earliest as FindEarliest,
    FullMatch: to_end as MatchesWhole,
    Collect: collect as CollectMatches,
    Resumable: resume as Resume,
}

impl Link for ResumableCollect {
    type Linked = Running<ResumeSet>;
}

impl ResumableCollect {
    /// Links this use of the scanner's engine and no other.
    #[inline]
    pub const fn link(self) -> Running<ResumeSet> {
        let Routines { resume: Resume { start, verdict, .. }, next_end, ending, .. } =
            self.scanner.routines();
        Running { scanner: self.scanner, routine: ResumeSet { start, next_end, ending, verdict } }
    }
}

impl Running<FindEarliest> {
    /// The earliest end of a match from `at` on.
    #[inline(always)]
    pub(crate) fn end(&self, text: &[u8], at: usize) -> Option<usize> {
        (self.routine)(&self.scanner, text, at).end()
    }
}

impl Anchored for Running<FindEarliest> {
    fn run(&self, search: &mut Search<'_>, at: usize, _: &mut [usize]) -> Outcome {
        (self.routine)(&self.scanner, search.visible(), at)
    }
}

impl Running<MatchesWhole> {
    #[inline(always)]
    pub(crate) fn matches_whole(self, text: &[u8]) -> bool {
        (self.routine)(&self.scanner, text)
    }
}

impl Running<CollectMatches> {
    /// Adds the members that match from `at` on.
    #[inline(always)]
    pub(crate) fn collect(&self, text: &[u8], at: usize, found: &mut Members<'_>) {
        (self.routine)(&self.scanner, text, at, found);
    }
}

impl Running<Resume> {
    /// The engine that has to stand in for the other routines, if the pattern needs oracles.
    #[inline(always)]
    pub(crate) fn with_looks(&self) -> Option<&'static dyn LookScanning> {
        self.scanner.with_looks()
    }

    pub(crate) fn start(&self, behind: Kind, saved: &mut Saved) {
        (self.routine.start)(&self.scanner, behind, saved);
    }

    pub(crate) fn advance(&self, text: &[u8], from: usize, limit: usize, saved: &mut Saved) -> Stretch {
        (self.routine.advance)(&self.scanner, text, from, limit, saved)
    }

    pub(crate) fn verdict(&self, saved: &Saved) -> Verdict {
        (self.routine.verdict)(&self.scanner, saved)
    }
}

impl Running<ResumeSet> {
    /// The 64-bit words that it keeps between calls.
    #[inline(always)]
    pub(crate) const fn words(&self) -> usize {
        match self.scanner {
            Scanner::BitParallel(tables) => tables.words(),
            Scanner::Lazy(dfa) => dfa.nfa.targets.div_ceil(64),
            _ => 0,
        }
    }

    /// Puts it at the start of the input.
    #[inline]
    pub(crate) fn start(&self, saved: &mut Saved) {
        (self.routine.start)(&self.scanner, Kind::EDGE, saved);
    }

    #[inline]
    pub(crate) fn next_end(
        &self,
        text: &[u8],
        units: Range<usize>,
        saved: &mut Saved,
        found: &mut Members<'_>,
    ) -> Stop {
        (self.routine.next_end)(&self.scanner, text, units, saved, found)
    }

    #[inline]
    pub(crate) fn ending(&self, saved: &Saved, ahead: Kind, found: &mut Members<'_>) {
        (self.routine.ending)(&self.scanner, saved, ahead, found);
    }

    #[inline]
    pub(crate) fn verdict(&self, saved: &Saved) -> Verdict {
        (self.routine.verdict)(&self.scanner, saved)
    }
}

impl Scanner {
    #[inline(always)]
    fn with_looks(&self) -> Option<&'static dyn LookScanning> {
        if let Self::Look(engine) = self { Some(*engine) } else { None }
    }

    #[inline(always)]
    fn lazy(&self) -> Option<&'static LazyDfa> {
        if let Self::Lazy(dfa) | Self::History { dfa, .. } = self { Some(dfa) } else { None }
    }

    #[inline]
    const fn routines(self) -> Routines {
        match self {
            // As a constant, this is worked out once and not for each pattern.
            Self::Dfa(_) => const { dfa_routines() },
            Self::Look(_) => Routines {
                earliest: |scanner, text, at| {
                    let end = scanner.with_looks().and_then(|engine| engine.earliest(text, at));
                    end.map_or(Outcome::Fail(text.len()), Outcome::Match)
                },
                to_end: |scanner, text| {
                    let longest = scanner
                        .with_looks()
                        .and_then(|engine| engine.longest(&mut Search::new(text), 0, None));
                    longest.is_some_and(|(end, _)| end == text.len())
                },
                ..routines::<Dfa, dfa::State>()
            },
            Self::Lazy(_) => lazy_routines(Resume {
                start: |_, behind, saved| states::start(behind, saved),
                advance: |scanner, text, from, limit, saved| match scanner {
                    Self::Lazy(dfa) => states::advance(dfa, text, from, limit, saved),
                    _ => Stretch { ends: 0, next: limit },
                },
                verdict: |scanner, saved| {
                    scanner.lazy().map_or(Verdict(0), |dfa| states::verdict(dfa, saved))
                },
            }),
            Self::History { .. } => lazy_routines(Resume {
                start: |_, _, saved| history::start(saved),
                advance: |scanner, text, from, limit, saved| match scanner {
                    Self::History { dfa, len } => history::advance(dfa, *len, text, from, limit, saved),
                    _ => Stretch { ends: 0, next: limit },
                },
                verdict: |scanner, saved| match scanner {
                    Self::History { dfa, len } => history::verdict(dfa, *len, saved),
                    _ => Verdict(0),
                },
            }),
            Self::BitParallel(tables) => match tables.follow {
                FollowTable::Glushkov { .. } => sized::<Glushkov>(tables.words()),
                FollowTable::Reachable { .. } => sized::<Reachable>(tables.words()),
                FollowTable::Thompson { .. } => sized::<Thompson>(tables.words()),
            },
        }
    }
}

#[inline]
const fn dfa_routines() -> Routines {
    let general = routines::<Dfa, dfa::State>();
    if !VECTORS {
        return general;
    }
    let resume = Resume { advance: dfa_advance, ..general.resume };
    Routines { earliest: dfa_earliest, to_end: dfa_to_end, collect: dfa_collect, resume, ..general }
}

// Unlike generic routines, these four are compiled with this crate, and so are optimised whenever it is.

fn dfa_to_end(scanner: &Scanner, text: &[u8]) -> bool {
    let Scanner::Dfa(dfa) = scanner else { return false };
    dfa.walk::<false>(text, 0, text.len(), |_, _| false).0 == Some(text.len())
}

fn dfa_advance(scanner: &Scanner, text: &[u8], from: usize, limit: usize, saved: &mut Saved) -> Stretch {
    let Scanner::Dfa(dfa) = scanner else { return Stretch { ends: 0, next: limit } };
    machine::advance::<Dfa, dfa::State>(dfa, dfa.alphabet, text, from, limit, saved)
}

fn dfa_earliest(scanner: &Scanner, text: &[u8], at: usize) -> Outcome {
    let Scanner::Dfa(dfa) = scanner else { return Outcome::Fail(at) };
    let (end, stop) = dfa.walk::<false>(text, at, text.len(), |_, _| true);
    end.map_or(Outcome::Fail(stop), Outcome::Match)
}

fn dfa_collect(scanner: &Scanner, text: &[u8], at: usize, found: &mut Members<'_>) {
    if let Scanner::Dfa(dfa) = scanner {
        dfa.collect(text, at, found);
    }
}

#[inline]
const fn lazy_routines(resume: Resume) -> Routines {
    Routines {
        earliest: |scanner, text, at| scanner.lazy().map_or(Outcome::Fail(at), |dfa| dfa.earliest(text, at)),
        to_end: |scanner, text| scanner.lazy().is_some_and(|dfa| dfa.matches_whole(text)),
        collect: |scanner, text, at, found| {
            if let Some(dfa) = scanner.lazy() {
                dfa.collect::<false>(text, at, text.len(), found);
            }
        },
        resume,
        next_end: |scanner, text, units, saved, found| match scanner {
            Scanner::Lazy(dfa) => states::next_end(dfa, text, units, saved, found),
            _ => Stop { end: None, next: units.end },
        },
        ending: |scanner, saved, ahead, found| {
            if let Scanner::Lazy(dfa) = scanner {
                states::ending(dfa, saved, ahead, found);
            }
        },
    }
}

/// The tables of one family of engines.
trait Family {
    fn of(scanner: &Scanner) -> Option<(&Self, &Alphabet)>;
}

impl Family for Dfa {
    #[inline(always)]
    fn of(scanner: &Scanner) -> Option<(&Self, &Alphabet)> {
        if let Scanner::Dfa(dfa) = scanner { Some((dfa, dfa.alphabet)) } else { None }
    }
}

impl Family for BitParallel {
    #[inline(always)]
    fn of(scanner: &Scanner) -> Option<(&Self, &Alphabet)> {
        if let Scanner::BitParallel(tables) = scanner { Some((tables, tables.alphabet)) } else { None }
    }
}

const fn sized<F: Follow>(words: usize) -> Routines {
    match words {
        0..=1 => routines::<_, Active<F, 1>>(),
        2..=4 => routines::<_, Active<F, 4>>(),
        5..=16 => routines::<_, Active<F, 16>>(),
        17..=64 => routines::<_, Active<F, 64>>(),
        65..=512 => routines::<_, Active<F, 512>>(),
        _ => routines::<_, Active<F, MAX_WORDS>>(),
    }
}

const fn routines<T: Family, M: Machine<T>>() -> Routines {
    Routines {
        earliest: |scanner, text, at| {
            T::of(scanner).map_or(Outcome::Fail(at), |(tables, alphabet)| {
                machine::earliest::<T, M>(tables, alphabet, text, at)
            })
        },
        to_end: |scanner, text| {
            T::of(scanner).is_some_and(|(tables, alphabet)| {
                machine::to_end::<T, M, false>(tables, alphabet, text, 0, &mut Members::any())
            })
        },
        collect: |scanner, text, at, found| {
            if let Some((tables, alphabet)) = T::of(scanner) {
                machine::to_end::<T, M, true>(tables, alphabet, text, at, found);
            }
        },
        next_end: |scanner, text, units, saved, found| {
            T::of(scanner).map_or(Stop { end: None, next: units.end }, |(tables, alphabet)| {
                machine::next_end::<T, M>(tables, alphabet, text, units, saved, found)
            })
        },
        ending: |scanner, saved, ahead, found| {
            if let Some((tables, _)) = T::of(scanner) {
                M::load(saved).ending(tables, ahead, found);
            }
        },
        resume: Resume {
            start: |scanner, behind, saved| {
                if let Some((tables, _)) = T::of(scanner) {
                    M::start(tables, behind).save(saved);
                }
            },
            advance: |scanner, text, from, limit, saved| {
                T::of(scanner).map_or(Stretch { ends: 0, next: limit }, |(tables, alphabet)| {
                    machine::advance::<T, M>(tables, alphabet, text, from, limit, saved)
                })
            },
            verdict: |scanner, saved| {
                T::of(scanner).map_or(Verdict(0), |(tables, _)| M::load(saved).verdict(tables))
            },
        },
    }
}
