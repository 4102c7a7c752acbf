//! The step that the bit-parallel engines share: `D = T[D] & B[c]`.
//!
//! `D` is a set of positions, with bit 0 for the start. The engines differ only in how they find
//! `T[D]`, the positions that may follow. An assertion is a position too: where it holds it is
//! passed without consuming a unit. Sets have no order, so these engines tell where matches end,
//! and never which match is preferred.

use core::marker::PhantomData;

use super::machine::{Machine, Saved, Verdict, set_bit};
use super::slices::Slices;
use crate::alphabet::{Alphabet, ClassId, Kind};
use crate::table::{Cells, Header, byte, word};

/// The most words in a set of positions.
pub const MAX_WORDS: usize = 2048;

/// One way of finding `T[D]`.
pub(crate) trait Follow {
    /// `T[set]`. Bits past the last position may be set.
    fn follow<const W: usize>(tables: &Tables, set: &[u64; W]) -> [u64; W];
}

/// A row is a set of positions in `stride` bytes. Reading its last word runs into the next row,
/// which is harmless wherever the result meets a set that has no such bits.
#[derive(Clone, Copy)]
pub(crate) struct Tables {
    pub alphabet: &'static Alphabet,
    pub stride: usize,
    /// The positions that the last word holds.
    top: u64,
    /// The bit that a step adds, so that a match may start at every offset. None when anchored.
    seed: u64,
    /// The rows of `B`, by class.
    classes: &'static [u8],
    /// Last, then for each kind behind the positions from which a match can end later.
    marks: &'static [u8],
    /// The kinds that can be ahead, as bits.
    aheads: u8,
    /// By context, which row of `looks` holds the assertions that are true there.
    contexts: &'static [u8],
    looks: &'static [u8],
    /// For a set: the pattern of each position, then the patterns that match the empty string.
    owners: Cells,
    positions: usize,
    /// The engine's own: Glushkov's row of shifted positions, or the hash table of reachable sets.
    pub own: &'static [u8],
    /// The engine's own: Thompson's need for repeated sweeps, or the size of the hash table.
    pub parameter: usize,
    pub slices: Slices,
}

impl Tables {
    /// Reads a scanner's table, whose first field names its engine.
    pub const fn read(table: &'static [u8], alphabet: &'static Alphabet, anchored: bool) -> Self {
        let mut header = Header::new(table);
        header.number();
        let positions = header.number();
        Self {
            alphabet,
            positions,
            stride: positions.div_ceil(8),
            top: u64::MAX >> (positions.wrapping_neg() % 64),
            seed: if header.flag() || anchored { 0 } else { 1 },
            classes: header.bytes(),
            marks: header.bytes(),
            aheads: header.number() as u8,
            contexts: header.bytes(),
            looks: header.bytes(),
            owners: header.cells(),
            own: header.bytes(),
            parameter: header.number(),
            slices: Slices::read(&mut header),
        }
    }

    pub const fn words(&self) -> usize {
        self.positions.div_ceil(64)
    }

    /// How many of `W` words are in use.
    #[inline(always)]
    pub fn used<const W: usize>(&self) -> usize {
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
    fn accepts<const SET: bool, const W: usize>(&self, set: &[u64; W], found: &mut [u64]) -> bool {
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
    fn report(&self, position: usize, found: &mut [u64]) {
        let (first, count) = if position == 0 { (self.positions, self.owners.get(0)) } else { (position, 1) };
        for index in first..first + count {
            set_bit(found, self.owners.get(index));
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
    fn open<const SET: bool>(&self, tables: &Tables, ahead: Kind, found: &mut [u64]) -> ([u64; W], bool) {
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

impl<F: Follow, const W: usize> Machine<Tables> for Active<F, W> {
    #[inline(always)]
    fn start(_: &Tables, behind: Kind) -> Self {
        let mut set = [0; W];
        set[0] = 1;
        Self { set, behind, engine: PhantomData }
    }

    #[inline(always)]
    fn step<const SET: bool>(&mut self, tables: &Tables, class: ClassId, found: &mut [u64]) -> bool {
        let (next, matched) = self.open::<SET>(tables, tables.alphabet.as_ahead(class), found);
        for (index, (set, next)) in self.set.iter_mut().zip(&next).enumerate().take(tables.used::<W>()) {
            *set = next & tables.row(tables.classes, usize::from(class.0), index);
        }
        self.set[0] |= tables.seed;
        self.behind = tables.alphabet.as_behind(class);
        matched
    }

    fn finish<const SET: bool>(&self, tables: &Tables, found: &mut [u64]) -> bool {
        self.open::<SET>(tables, Kind::EDGE, found).1
    }

    #[inline(always)]
    fn is_dead(&self, tables: &Tables) -> bool {
        self.set.iter().take(tables.used::<W>()).all(|&word| word == 0)
    }

    fn verdict(&self, tables: &Tables) -> Verdict {
        let mut accepting = 0u8;
        for kind in (0..8).filter(|kind| tables.aheads >> kind & 1 != 0) {
            accepting |= u8::from(self.open::<false>(tables, Kind(kind), &mut []).1) << kind;
        }
        let row = 1 + usize::from(self.behind.0);
        let mut words = self.set.iter().enumerate().take(tables.used::<W>());
        let later = words.any(|(index, word)| word & tables.row(tables.marks, row, index) != 0);
        let flag = |holds: bool, flag: u8| if holds { flag } else { 0 };
        Verdict(
            flag(accepting & 1 != 0, Verdict::AT_END)
                | flag(accepting == tables.aheads, Verdict::CERTAIN)
                | flag(accepting != 0, Verdict::POSSIBLE)
                | flag(later, Verdict::LATER),
        )
    }

    fn save(&self, saved: &mut Saved) {
        saved.head = u32::from(self.behind.0);
        saved.first_word = self.set[0];
        for (saved, word) in saved.other_words.iter_mut().zip(self.set.iter().skip(1)) {
            *saved = *word;
        }
    }

    fn load(saved: &Saved) -> Self {
        let mut set = [0; W];
        set[0] = saved.first_word;
        for (word, saved) in set.iter_mut().skip(1).zip(&saved.other_words) {
            *word = *saved;
        }
        Self { set, behind: Kind(saved.head as u8), engine: PhantomData }
    }
}
