//! Filters that skip text without vectors. Each gives a superset of the starts of matches.

mod bndm;
pub(crate) mod rabin_karp;

use crate::table::Header;
use bndm::Bndm;
use rabin_karp::RabinKarp;

#[derive(Clone, Copy)]
enum Tables {
    Bndm(Bndm),
    RabinKarp(RabinKarp),
}

#[derive(Clone, Copy)]
pub(crate) struct Sieve {
    tables: Tables,
    /// Chosen with the tables, so that only one method is linked.
    next: fn(&Tables, &[u8], usize) -> Option<usize>,
}

impl Sieve {
    pub const fn read(table: &'static [u8]) -> Option<Self> {
        let mut header = Header::new(table);
        Some(match header.number() {
            0 => return None,
            1 => Self {
                tables: Tables::Bndm(Bndm::read(&mut header)),
                next: |tables, text, from| match tables {
                    Tables::Bndm(bndm) => bndm.next(text, from),
                    Tables::RabinKarp(_) => None,
                },
            },
            _ => Self {
                tables: Tables::RabinKarp(RabinKarp::read(&mut header)),
                next: |tables, text, from| match tables {
                    Tables::RabinKarp(rabin_karp) => rabin_karp.next(text, from),
                    Tables::Bndm(_) => None,
                },
            },
        })
    }

    /// The first offset from `from` on at which a match may start.
    pub fn next(&self, text: &[u8], from: usize) -> Option<usize> {
        (self.next)(&self.tables, text, from)
    }
}
