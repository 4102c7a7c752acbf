//! The sequences at one place in a pattern, sorted into Teddy's buckets.

use crate::analysis::frequency::Model;
use crate::analysis::outline::Cut;
use crate::analysis::prefixes::Prefixes;
use crate::limits;
use crate::tree::bitset::ByteSet;

/// A bit of a byte each.
pub const BUCKETS: usize = 8;

/// A set is worth further buckets if one would let this many times as much of prose through.
const LOOSE_BUCKET: f32 = 1.5;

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

/// `set` in parts that a bucket tests exactly: each has the high nibbles that go with the same low ones.
fn exact_parts(set: ByteSet) -> Vec<ByteSet> {
    let mut parts: Vec<Nibbles> = Vec::new();
    for (high, low) in (0..16).map(|high| (high, set.row(high))).filter(|row| row.1 != 0) {
        match parts.iter_mut().find(|part| part.low == low) {
            Some(part) => part.high |= 1 << high,
            None => parts.push(Nibbles { low, high: 1 << high }),
        }
    }
    parts.into_iter().map(Nibbles::set).collect()
}

/// What one bucket, or a part of one, looks for.
#[derive(Clone)]
struct Sequence {
    sets: Vec<ByteSet>,
    /// Whether it has been split off for the bytes beyond ASCII of a class such as `\d`.
    is_foreign: bool,
}

/// Gives the spare buckets to the sets among the first `len` of each sequence that one would widen much. One bucket for
/// `[<(]` also lets `8` and `,` through, and one for `[^a-z]` every letter.
fn spread(sequences: Vec<Vec<ByteSet>>, len: usize) -> Vec<Sequence> {
    let mut sequences =
        Vec::from_iter(sequences.into_iter().map(|sets| Sequence { sets, is_foreign: false }));
    for offset in 0..len {
        for index in (0..sequences.len()).rev() {
            let set = sequences[index].sets.get(offset).filter(|_| sequences.len() < BUCKETS);
            let Some(&set) = set.filter(|&&set| is_loose(set, len)) else { continue };
            let (ascii, others) = (set & ByteSet::ASCII, set & !ByteSet::ASCII);
            let own = exact_parts(if ascii.is_empty() { others } else { ascii })
                .into_iter()
                .map(|part| (part, false));
            let parts = Vec::from_iter(
                own.chain((!ascii.is_empty() && !others.is_empty()).then_some((others, true))),
            );
            if sequences.len() + parts.len() <= BUCKETS + 1 {
                let whole = sequences[index].clone();
                let with = |(part, is_foreign)| Sequence {
                    sets: [&whole.sets[..offset], &[part], &whole.sets[offset + 1..]].concat(),
                    is_foreign: whole.is_foreign || is_foreign,
                };
                sequences.splice(index..=index, parts.into_iter().map(with));
            }
        }
    }
    sequences
}

/// Where sequences have only one byte, any widening counts: without it, the marks may be the matches.
fn is_loose(set: ByteSet, len: usize) -> bool {
    let widened = Nibbles::of(set).set();
    widened != set && (len == 1 || Model::Prose.chance(widened) > LOOSE_BUCKET * Model::Prose.chance(set))
}

/// The sequences after one cut, sorted into buckets.
pub struct Site<'a> {
    pub cut: &'a Cut,
    /// By offset and bucket.
    pub buckets: Vec<Vec<Nibbles>>,
    /// By bucket, whether it is only for scripts that the text is taken not to be in.
    pub foreign: Vec<bool>,
    /// By offset, where one comparison serves all the sequences.
    pub comparisons: Vec<Option<[u8; 2]>>,
    /// Whether a hit on every offset is a match.
    pub exact: bool,
    /// The bytes of the shortest sequence.
    pub shortest: usize,
}

impl<'a> Site<'a> {
    pub fn new(cut: &'a Cut, Prefixes { sequences, whole }: Prefixes, exact: bool) -> Self {
        // A short sequence lets everything through past its end, so it should share with its like.
        let mut by_length = vec![Vec::new(); limits::SHORT_SEQUENCE_BYTES + 1];
        for sequence in sequences {
            by_length[sequence.len().min(limits::SHORT_SEQUENCE_BYTES)].push(sequence);
        }
        // Single bytes make up one set, however many branches they are written in.
        let singles = by_length[1].drain(..).map(|sequence| sequence[0]).reduce(|all, set| all | set);
        by_length[1].extend(singles.map(|set| vec![set]));
        let sequences = by_length.concat();
        let longest = sequences.iter().map(Vec::len).max().unwrap_or(0);
        let len = if sequences.len() == 1 { longest } else { longest.min(limits::TEDDY_BYTES) };
        let common = |offset: usize| {
            let mut sets = sequences.iter().map(|sequence| sequence.get(offset));
            comparison(sets.try_fold(ByteSet::EMPTY, |all, set| Some(all | *set?))?)
        };
        let comparisons = (0..len).map(common).collect();
        let sequences = spread(sequences, len.min(limits::SHORT_SEQUENCE_BYTES));
        let mut exact = exact && whole && cut.before.is_empty() && sequences.len() <= BUCKETS;
        let mut buckets = vec![vec![Nibbles::default(); sequences.len().min(BUCKETS)]; len];
        for (index, Sequence { sets: sequence, .. }) in sequences.iter().enumerate() {
            exact &= sequence.len() == len;
            for (offset, buckets) in buckets.iter_mut().enumerate() {
                let own = sequence.get(offset).map_or(Nibbles::ANY, |&set| Nibbles::of(set));
                exact = exact && own.set() == sequence[offset];
                let place = index * buckets.len() / sequences.len();
                buckets[place] =
                    Nibbles { low: buckets[place].low | own.low, high: buckets[place].high | own.high };
            }
        }
        let shortest = sequences.iter().map(|sequence| sequence.sets.len()).min().unwrap_or(0);
        let foreign = sequences.iter().take(BUCKETS).map(|sequence| sequence.is_foreign).collect();
        Self { cut, buckets, foreign, comparisons, exact, shortest }
    }
}
