//! The step that the bit-parallel engines share: `D = T[D] & B[c]`.
//!
//! `D` is a set of positions, with bit 0 for the start. The engines differ only in how they find
//! `T[D]`, the positions that may follow. An assertion is a position too: where it holds it is
//! passed without consuming a unit. Sets have no order, so these engines tell where matches end,
//! and never which match is preferred.

mod glushkov;
mod reachable;
mod slices;
mod thompson;

use core::marker::PhantomData;

pub(crate) use glushkov::Glushkov;
pub(crate) use reachable::Reachable;
pub(crate) use thompson::Thompson;

use super::machine::{Machine, Saved};
use super::members::Members;
use crate::format::cells::{byte, word};
use crate::format::{BitParallel, ClassId, Kind, Verdict};

/// One way of finding `T[D]`.
pub(crate) trait Follow {
    /// `T[set]`. Bits past the last position may be set.
    fn follow<const W: usize>(tables: &BitParallel, set: &[u64; W]) -> [u64; W];
}

impl BitParallel {
    pub(crate) const fn words(&self) -> usize {
        self.positions.div_ceil(64)
    }

    /// How many of `W` words are in use.
    #[inline(always)]
    fn used<const W: usize>(&self) -> usize {
        if W == 1 { 1 } else { self.words().min(W) }
    }

    #[inline(always)]
    fn row(&self, rows: &[u8], row: usize, index: usize) -> u64 {
        word(rows, row * self.stride + index * 8)
    }

    #[inline(always)]
    fn follow<F: Follow, const W: usize>(&self, set: &[u64; W]) -> [u64; W] {
        let mut next = F::follow(self, set);
        if let Some(last) = next.get_mut(self.used::<W>().wrapping_sub(1)) {
            *last &= self.top;
        }
        next
    }

    /// Whether `set` meets Last.
    #[inline(always)]
    fn accepts<const SET: bool, const W: usize>(&self, set: &[u64; W], found: &mut Members<'_>) -> bool {
        let mut any = 0;
        for (index, &positions) in set.iter().enumerate().take(self.used::<W>()) {
            let mut last = positions & self.row(self.marks, 0, index);
            any |= last;
            while SET && last != 0 {
                self.report(index * 64 + last.trailing_zeros() as usize, found);
                last &= last - 1;
            }
        }
        any != 0
    }

    /// The start belongs to every pattern, so its cell counts those that match the empty string.
    fn report(&self, position: usize, found: &mut Members<'_>) {
        let (first, count) = if position == 0 { (self.positions, self.owners.get(0)) } else { (position, 1) };
        for index in first..first + count {
            found.add(self.owners.get(index));
        }
    }
}

/// `D`, in at most `W` words.
pub(crate) struct Active<F, const W: usize> {
    set: [u64; W],
    behind: Kind,
    engine: PhantomData<F>,
}

impl<F: Follow, const W: usize> Active<F, W> {
    /// The positions that may take the next unit, and whether a match ends before it.
    #[inline(always)]
    fn open<const SET: bool>(
        &self,
        tables: &BitParallel,
        ahead: Kind,
        found: &mut Members<'_>,
    ) -> ([u64; W], bool) {
        let mut next = tables.follow::<F, W>(&self.set);
        let mut matched = tables.accepts::<SET, W>(&self.set, found);
        if tables.contexts.is_empty() {
            return (next, matched);
        }
        let row = usize::from(byte(tables.contexts, self.behind.context(ahead)));
        let used = tables.used::<W>();
        let (mut passed, mut fresh) = ([0; W], [0; W]);
        loop {
            let mut any = 0;
            for index in 0..used {
                fresh[index] = next[index] & tables.row(tables.looks, row, index) & !passed[index];
                passed[index] |= fresh[index];
                any |= fresh[index];
            }
            if any == 0 {
                return (next, matched);
            }
            matched |= tables.accepts::<SET, W>(&fresh, found);
            let more = tables.follow::<F, W>(&fresh);
            for index in 0..used {
                next[index] |= more[index];
            }
        }
    }
}

impl<F: Follow, const W: usize> Machine<BitParallel> for Active<F, W> {
    #[inline(always)]
    fn start(_: &BitParallel, behind: Kind) -> Self {
        let mut set = [0; W];
        set[0] = 1;
        Self { set, behind, engine: PhantomData }
    }

    #[inline(always)]
    fn step<const SET: bool>(
        &mut self,
        tables: &BitParallel,
        class: ClassId,
        found: &mut Members<'_>,
    ) -> bool {
        let (next, matched) = self.open::<SET>(tables, tables.alphabet.as_ahead(class), found);
        for (index, (set, next)) in self.set.iter_mut().zip(&next).enumerate().take(tables.used::<W>()) {
            *set = next & tables.row(tables.classes, usize::from(class.0), index);
        }
        self.set[0] |= tables.seed;
        self.behind = tables.alphabet.as_behind(class);
        matched
    }

    fn finish<const SET: bool>(&self, tables: &BitParallel, found: &mut Members<'_>) -> bool {
        self.open::<SET>(tables, Kind::EDGE, found).1
    }

    fn ending(&self, tables: &BitParallel, ahead: Kind, found: &mut Members<'_>) {
        self.open::<true>(tables, ahead, found);
    }

    #[inline(always)]
    fn is_dead(&self, tables: &BitParallel) -> bool {
        self.set.iter().take(tables.used::<W>()).all(|&word| word == 0)
    }

    fn verdict(&self, tables: &BitParallel) -> Verdict {
        let mut accepting = 0u8;
        for kind in (0..8).filter(|kind| tables.aheads >> kind & 1 != 0) {
            accepting |= u8::from(self.open::<false>(tables, Kind(kind), &mut Members::any()).1) << kind;
        }
        let row = 1 + usize::from(self.behind.0);
        let mut words = self.set.iter().enumerate().take(tables.used::<W>());
        let later = words.any(|(index, word)| word & tables.row(tables.marks, row, index) != 0);
        Verdict::new(accepting, tables.aheads, later)
    }

    fn save(&self, saved: &mut Saved) {
        saved.head = u32::from(self.behind.0);
        for (word, saved) in self.set.iter().zip(saved.words_mut()) {
            *saved = *word;
        }
    }

    fn load(saved: &Saved) -> Self {
        let mut set = [0; W];
        for (word, saved) in set.iter_mut().zip(saved.words()) {
            *word = saved;
        }
        Self { set, behind: Kind(saved.head as u8), engine: PhantomData }
    }
}
