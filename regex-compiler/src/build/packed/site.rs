//! The sequences at one place in a pattern, sorted into Teddy's buckets.

use crate::analysis::outline::Cut;
use crate::analysis::prefixes::Prefixes;
use crate::limits;
use crate::tree::bitset::ByteSet;

/// A bit of a byte each.
pub const BUCKETS: usize = 8;

/// The bytes that a bucket lets through at one offset: any with one of these low nibbles and one
/// of these high ones.
#[derive(Clone, Copy, Default)]
pub struct Nibbles {
    pub low: u16,
    pub high: u16,
}

impl Nibbles {
    const ANY: Self = Self { low: u16::MAX, high: u16::MAX };

    fn of(set: ByteSet) -> Self {
        let mut nibbles = Self::default();
        for high in 0..16 {
            nibbles.low |= set.row(high);
            nibbles.high |= u16::from(set.row(high) != 0) << high;
        }
        nibbles
    }

    /// What passes when only the low nibble is tested, of the bytes in the script of the text.
    pub fn widened(self) -> Self {
        Self { high: if self.high & 0xFF != 0 { 0xFF | self.high } else { 0xFF00 }, ..self }
    }

    pub fn set(self) -> ByteSet {
        ByteSet::from_rows(self.high, self.low)
    }
}

/// The bits to set in a byte, and what it must then equal, to test for `set` with one comparison.
fn comparison(set: ByteSet) -> Option<[u8; 2]> {
    let first = set.iter().next().filter(|_| set.len() <= 16)?;
    let fold = set.iter().fold(0, |fold, byte| fold | (byte ^ first));
    (set.len() == 1 << fold.count_ones()).then_some([fold, first | fold])
}

/// The sequences after one cut, sorted into buckets.
pub struct Site<'a> {
    pub cut: &'a Cut,
    /// By offset and bucket.
    pub buckets: Vec<Vec<Nibbles>>,
    /// By offset, where one comparison serves all the sequences.
    pub comparisons: Vec<Option<[u8; 2]>>,
    /// Whether a hit on every offset is a match.
    pub exact: bool,
}

impl<'a> Site<'a> {
    pub fn new(cut: &'a Cut, Prefixes { sequences, whole }: Prefixes, exact: bool) -> Self {
        // A short sequence lets everything through past its end, so it should share with its like.
        let mut by_length = vec![Vec::new(); limits::SHORT_SEQUENCE_BYTES + 1];
        for sequence in sequences {
            by_length[sequence.len().min(limits::SHORT_SEQUENCE_BYTES)].push(sequence);
        }
        let sequences = by_length.concat();
        let longest = sequences.iter().map(Vec::len).max().unwrap_or(0);
        let len = if sequences.len() == 1 { longest } else { longest.min(limits::TEDDY_BYTES) };
        let mut exact = exact && whole && cut.before.is_empty() && sequences.len() <= BUCKETS;
        let mut buckets = vec![vec![Nibbles::default(); sequences.len().min(BUCKETS)]; len];
        for (index, sequence) in sequences.iter().enumerate() {
            exact &= sequence.len() == len;
            for (offset, buckets) in buckets.iter_mut().enumerate() {
                let own = sequence.get(offset).map_or(Nibbles::ANY, |&set| Nibbles::of(set));
                exact = exact && own.set() == sequence[offset];
                let place = index * buckets.len() / sequences.len();
                buckets[place] =
                    Nibbles { low: buckets[place].low | own.low, high: buckets[place].high | own.high };
            }
        }
        let common = |offset: usize| {
            let mut sets = sequences.iter().map(|sequence| sequence.get(offset));
            comparison(sets.try_fold(ByteSet::EMPTY, |all, set| Some(all | *set?))?)
        };
        let comparisons = (0..len).map(common).collect();
        Self { cut, buckets, comparisons, exact }
    }
}
