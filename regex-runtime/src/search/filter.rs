//! Filter, then verify: with vectors where the CPU has them, and with a sieve otherwise.

use crate::accel::{BriefHunt, Glance, Hunt, Ladder};
use crate::alphabet::Alphabet;
use crate::budget::Budget;
use crate::engine::{Anchored, Outcome};
use crate::hunt::Hunted;
use crate::sieve::{self, Sieve};
use crate::span::Span;
use crate::tables::Tables;

/// A pattern's filters and the engine that verifies their candidates.
#[derive(Clone, Copy)]
pub struct Filter {
    alphabet: &'static Alphabet,
    pub(super) verifier: &'static dyn Anchored,
    glance: Option<Glance>,
    ladder: Option<Ladder>,
    sieve: Option<(Sieve, Sift)>,
}

/// [`Filter::sift`], by pointer so that a pattern without a sieve does not link it.
type Sift = fn(&Filter, &Sieve, &[u8], usize) -> Hunted;

impl Filter {
    #[inline]
    pub(crate) const fn new(
        tables: &Tables,
        alphabet: &'static Alphabet,
        verifier: &'static dyn Anchored,
    ) -> Option<Self> {
        let ladder = Ladder::read(tables, alphabet);
        let sieve = match Sieve::read(tables.sieve) {
            Some(sieve) => Some((sieve, Self::sift as Sift)),
            None if ladder.is_none() => return None,
            None => None,
        };
        Some(Self { alphabet, verifier, glance: Glance::read(tables.line_probes, alphabet), ladder, sieve })
    }

    /// The first match from `at` on, for a search that wants no other.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn first(&self, text: &[u8], mut at: usize) -> Hunted {
        if let Some(glance) = &self.glance {
            match glance.first(self.verifier, text, at) {
                Hunted::GaveUp(from) => at = from,
                hunted => return hunted,
            }
        }
        self.hunt_briefly(text, at)
    }

    #[inline(never)]
    fn hunt_briefly(&self, text: &[u8], at: usize) -> Hunted {
        self.hunt(&mut BriefHunt::new(at), text, at)
    }

    /// The first match from `at` on. `hunt` carries the candidates that earlier calls left over.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn hunt(&self, hunt: &mut Hunt, text: &[u8], at: usize) -> Hunted {
        if let Some(ladder) = &self.ladder
            && let Some(hunted) = hunt.next(ladder, self.verifier, text, at)
        {
            return hunted;
        }
        match &self.sieve {
            Some((sieve, sift)) => sift(self, sieve, text, at),
            None => Hunted::GaveUp(at),
        }
    }

    fn sift(&self, sieve: &Sieve, text: &[u8], mut at: usize) -> Hunted {
        let mut budget = Budget::since(at);
        while let Some(candidate) = sieve.next(text, at, &mut budget) {
            let start = self.alphabet.align(text, candidate);
            match self.verifier.run(text, start, &mut []) {
                Outcome::Match(end) => return Hunted::Found(Span { start, end }),
                Outcome::Fail(reach) => budget.charge_attempt(start, reach),
                Outcome::GiveUp => return Hunted::GaveUp(start),
            }
            if budget.is_spent(start, sieve::ALLOWANCE) {
                return Hunted::GaveUp(start);
            }
            at = start + 1;
        }
        Hunted::Nothing
    }
}
