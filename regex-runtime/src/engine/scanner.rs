//! A scanning automaton of any engine, and the routines that run it.
//!
//! The routines are chosen while the user's program compiles and kept apart from the tables, so
//! that a program links only the engine and the routines that it calls. Every function that chooses
//! is `#[inline]`, or this crate would compile all of them.

use super::bit_parallel::{self, Active, Follow, MAX_WORDS};
use super::dfa::{self, Dfa};
use super::glushkov::Glushkov;
use super::machine::{self, Machine, Saved, Stretch, Verdict};
use super::reachable::Reachable;
use super::thompson::Thompson;
use super::{Anchored, Engine, Outcome};
use crate::alphabet::{Alphabet, Kind};
use crate::table::Header;

/// The tables of an automaton that finds where matches end.
pub struct Scanner {
    engine: Engine,
    tables: Tables,
}

#[allow(clippy::large_enum_variant, reason = "a constant, and there is no heap to box it in")]
enum Tables {
    Dfa(Dfa),
    BitParallel(bit_parallel::Tables),
}

/// One engine's routines. See [`machine`] for what each does.
#[derive(Clone, Copy)]
pub(crate) struct Routines {
    pub earliest: Earliest,
    pub to_end: fn(&Scanner, &[u8]) -> bool,
    pub collect: fn(&Scanner, &[u8], usize, &mut [u64]),
    pub resume: Resume,
}

pub(crate) type Earliest = fn(&Scanner, &[u8], usize) -> Outcome;

/// The routines of a scan that keeps its state between calls.
#[derive(Clone, Copy)]
pub(crate) struct Resume {
    pub start: fn(&Scanner, Kind, &mut Saved),
    pub advance: fn(&Scanner, &[u8], usize, usize, &mut Saved) -> Stretch,
    pub verdict: fn(&Scanner, &Saved) -> Verdict,
}

impl Scanner {
    /// Reads the table. A bit-parallel one serves both anchored and unanchored scans.
    pub const fn read(table: &'static [u8], alphabet: &'static Alphabet, anchored: bool) -> Self {
        let engine = match Header::new(table).number() {
            0 => return Self { engine: Engine::Dfa, tables: Tables::Dfa(Dfa::read(table, alphabet)) },
            1 => Engine::Glushkov,
            2 => Engine::Reachable,
            _ => Engine::Thompson,
        };
        let tables = bit_parallel::Tables::read(table, alphabet, anchored);
        Self { engine, tables: Tables::BitParallel(tables) }
    }

    pub(crate) const fn engine(&self) -> Engine {
        self.engine
    }

    pub(crate) const fn dfa(&self) -> Option<&Dfa> {
        match &self.tables {
            Tables::Dfa(dfa) => Some(dfa),
            Tables::BitParallel(_) => None,
        }
    }

    pub(crate) const fn alphabet(&self) -> &'static Alphabet {
        match &self.tables {
            Tables::Dfa(dfa) => dfa.alphabet,
            Tables::BitParallel(tables) => tables.alphabet,
        }
    }

    #[inline]
    pub(crate) const fn routines(&self) -> Routines {
        let Tables::BitParallel(tables) = &self.tables else {
            return routines::<Dfa, dfa::State>();
        };
        match self.engine {
            Engine::Reachable => sized::<Reachable>(tables.words()),
            Engine::Thompson => sized::<Thompson>(tables.words()),
            _ => sized::<Glushkov>(tables.words()),
        }
    }
}

/// The tables of one family of engines.
trait Family {
    fn of(scanner: &Scanner) -> Option<(&Self, &Alphabet)>;
}

impl Family for Dfa {
    #[inline(always)]
    fn of(scanner: &Scanner) -> Option<(&Self, &Alphabet)> {
        scanner.dfa().map(|dfa| (dfa, dfa.alphabet))
    }
}

impl Family for bit_parallel::Tables {
    #[inline(always)]
    fn of(scanner: &Scanner) -> Option<(&Self, &Alphabet)> {
        match &scanner.tables {
            Tables::BitParallel(tables) => Some((tables, tables.alphabet)),
            Tables::Dfa(_) => None,
        }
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
                machine::to_end::<T, M, false>(tables, alphabet, text, 0, &mut [])
            })
        },
        collect: |scanner, text, at, found| {
            if let Some((tables, alphabet)) = T::of(scanner) {
                machine::to_end::<T, M, true>(tables, alphabet, text, at, found);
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

/// A scanner with the one routine that finds the earliest end.
#[derive(Clone, Copy)]
pub struct Shortest {
    scanner: &'static Scanner,
    earliest: Earliest,
}

impl Shortest {
    /// Picks the routine for `scanner`.
    #[inline]
    pub const fn new(scanner: &'static Scanner) -> Self {
        Self { scanner, earliest: scanner.routines().earliest }
    }

    #[inline(always)]
    pub(crate) fn end(&self, text: &[u8], at: usize) -> Option<usize> {
        (self.earliest)(self.scanner, text, at).end()
    }
}

impl Anchored for Shortest {
    fn run(&self, text: &[u8], at: usize, _: &mut [usize]) -> Outcome {
        (self.earliest)(self.scanner, text, at)
    }
}
