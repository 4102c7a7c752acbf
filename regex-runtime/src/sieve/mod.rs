//! Filters that skip text without vectors. Each gives a superset of the starts of matches.

mod bndm;
pub(crate) mod rabin_karp;

use crate::budget::{Allowance, Budget};
use crate::table::Header;
use bndm::Bndm;
use rabin_karp::RabinKarp;

/// What a DFA costs for 64 bytes. A sieve that wastes more loses to it.
pub(crate) const ALLOWANCE: Allowance = Allowance(400);

#[derive(Clone, Copy)]
enum Tables {
    Bndm(Bndm),
    RabinKarp(RabinKarp),
}

#[derive(Clone, Copy)]
pub(crate) struct Sieve {
    tables: Tables,
    /// Chosen with the tables, so that only one method is linked.
    next: fn(&Tables, &[u8], usize, &mut Budget) -> Option<usize>,
}

impl Sieve {
    pub const fn read(table: &'static [u8]) -> Option<Self> {
        let mut header = Header::new(table);
        Some(match header.number() {
            0 => return None,
            1 => Self {
                tables: Tables::Bndm(Bndm::read(&mut header)),
                next: |tables, text, from, budget| match tables {
                    Tables::Bndm(bndm) => bndm.next(text, from, budget),
                    Tables::RabinKarp(_) => None,
                },
            },
            _ => Self {
                tables: Tables::RabinKarp(RabinKarp::read(&mut header)),
                next: |tables, text, from, budget| match tables {
                    Tables::RabinKarp(rabin_karp) => rabin_karp.next(text, from, budget),
                    Tables::Bndm(_) => None,
                },
            },
        })
    }

    /// The first offset from `from` on at which a match may start. A sieve that has spent the
    /// budget proposes the offset that it has come to.
    pub fn next(&self, text: &[u8], from: usize, budget: &mut Budget) -> Option<usize> {
        (self.next)(&self.tables, text, from, budget)
    }
}
