//! Numbers the distinct atoms of a pattern. A long list has a million, nearly all of them repeats.

use std::collections::BTreeMap;

use crate::syntax::Atom;

/// How many atoms are remembered by their hash, which spares most searches of the map.
const RECENT: usize = 1 << 10;

#[derive(Default)]
pub struct Atoms<'a> {
    pub distinct: Vec<&'a Atom>,
    numbers: BTreeMap<Atom, usize>,
    recent: Vec<usize>,
}

impl<'a> Atoms<'a> {
    /// Its place in `distinct`, which it is given if it is new.
    pub fn number(&mut self, atom: &'a Atom) -> usize {
        if self.recent.is_empty() {
            self.recent = vec![0; RECENT];
        }
        let slot = &mut self.recent[atom.rough_hash() % RECENT];
        if *slot >= self.distinct.len() || self.distinct[*slot] != atom {
            *slot = self.numbers.get(atom).copied().unwrap_or_else(|| {
                self.numbers.insert(atom.clone(), self.distinct.len());
                self.distinct.push(atom);
                self.distinct.len() - 1
            });
        }
        // The next copy most likely shares its ranges with this one, and is then compared by address.
        self.distinct[*slot] = atom;
        *slot
    }
}
