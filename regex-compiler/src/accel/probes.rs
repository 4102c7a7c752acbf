//! Chooses the few bytes whose test rules out the most text.

use super::cost::{self, Cycles, Model};
use super::sequences::{Cut, Outline, Prefixes, prefixes};
use crate::expr::Lengths;
use crate::format::{PROBE_REACH, ProbeTest};
use crate::set::ByteSet;
use crate::tables::writer::Writer;

const BUCKETS: usize = 8;

/// With few buckets, short sequences stay apart where long ones with many variants would blur.
const SHORT_SEQUENCES: usize = 4;

/// Several sequences are probed within this many bytes, which bounds the time to choose.
const BUCKET_REACH: usize = 12;

pub struct Probes {
    /// All of the table but a filter's own header.
    pub table: Vec<u8>,
    /// The cost of the scan alone, and with its candidates.
    pub scan: Cycles,
    pub total: Cycles,
    /// Whether every hit is the start of a match.
    pub exact: bool,
}

/// The bytes that a bucket lets through at one offset: any with one of these low nibbles and one
/// of these high ones.
#[derive(Clone, Copy, Default)]
struct Nibbles {
    low: u16,
    high: u16,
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
    fn widened(self) -> Self {
        Self { high: if self.high & 0xFF != 0 { 0xFF | self.high } else { 0xFF00 }, ..self }
    }

    fn set(self) -> ByteSet {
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
struct Site<'a> {
    cut: &'a Cut,
    /// By offset and bucket.
    buckets: Vec<Vec<Nibbles>>,
    /// By offset, where one comparison serves all the sequences.
    comparisons: Vec<Option<[u8; 2]>>,
    /// Whether a hit on every offset is a match.
    exact: bool,
}

/// The cheapest probes for each kind of text.
pub struct Chosen {
    pub for_prose: Probes,
    /// For text of only the pattern's own bytes.
    pub for_own: Probes,
    pub for_lines: Probes,
}

/// None if no bytes are certain.
pub fn choose(outline: &Outline) -> Option<Chosen> {
    let cuts = outline.cuts();
    let mut sites = Vec::new();
    for cut in &cuts {
        let Some(long) = prefixes(&cut.after, PROBE_REACH) else { continue };
        if long.sequences.len() > BUCKETS {
            sites.extend(
                prefixes(&cut.after, SHORT_SEQUENCES).map(|short| Site::new(cut, short, outline.exact)),
            );
        }
        sites.push(Site::new(cut, long, outline.exact));
    }
    let choices = |model| Vec::from_iter(sites.iter().flat_map(|site| site.choices(model)));
    let (prose, own) = (choices(Model::Prose), choices(Model::Own(outline.bytes)));
    let for_prose = prose.iter().min_by(|a, b| a.total.total_cmp(&b.total))?;
    let for_own = own.iter().min_by(|a, b| a.total.total_cmp(&b.total))?;
    // Lines of data are full of digits, whose low nibbles are those of letters.
    let for_lines = prose
        .iter()
        .filter(|choice| std::ptr::eq(choice.site, for_prose.site) && choice.test != ProbeTest::LowNibble)
        .min_by(|a, b| a.in_lines.total_cmp(&b.in_lines))?;
    Some(Chosen { for_prose: for_prose.write(), for_own: for_own.write(), for_lines: for_lines.write() })
}

struct Choice<'a> {
    site: &'a Site<'a>,
    test: ProbeTest,
    offsets: Vec<usize>,
    scan: Cycles,
    total: Cycles,
    /// The total in a search of one line.
    in_lines: Cycles,
    exact: bool,
}

impl<'a> Site<'a> {
    fn new(cut: &'a Cut, Prefixes { sequences, whole }: Prefixes, exact: bool) -> Self {
        // A short sequence lets everything through past its end, so it should share with its like.
        let mut by_length = vec![Vec::new(); SHORT_SEQUENCES + 1];
        for sequence in sequences {
            by_length[sequence.len().min(SHORT_SEQUENCES)].push(sequence);
        }
        let sequences = by_length.concat();
        let longest = sequences.iter().map(Vec::len).max().unwrap_or(0);
        let len = if sequences.len() == 1 { longest } else { longest.min(BUCKET_REACH) };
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

    /// For each kernel, the offsets that a greedy choice gives it.
    fn choices(&'a self, model: Model) -> Vec<Choice<'a>> {
        let chances = |widen: fn(Nibbles) -> Nibbles| -> Vec<Vec<_>> {
            let of_offset = |buckets: &Vec<Nibbles>| {
                buckets.iter().map(|&nibbles| model.chance(widen(nibbles).set())).collect()
            };
            self.buckets.iter().map(of_offset).collect()
        };
        let (of_bytes, of_low_nibbles) = (chances(|nibbles| nibbles), chances(Nibbles::widened));
        let all_buckets =
            |buckets: &Vec<Nibbles>| buckets.iter().fold(ByteSet::EMPTY, |all, own| all | own.set());
        let of_comparisons: Vec<_> =
            self.buckets.iter().map(|buckets| vec![model.chance(all_buckets(buckets))]).collect();
        let run = |&(bytes, lengths): &(ByteSet, Lengths)| {
            let run = 1.0 / (1.0 - model.chance(bytes)).max(1.0 / cost::LONGEST_WALK);
            lengths.max.map_or(run, |max| run.min(max as f32))
        };
        // Each byte of the walk is a start to try, but one attempt covers a leading run.
        let walk: f32 = self.cut.before.iter().map(run).sum();
        let attempts = self
            .cut
            .before
            .first()
            .filter(|first| first.1.max.is_none())
            .map_or(1.0 + walk, |first| walk / run(first));
        let mut choices = Vec::new();
        for test in ProbeTest::ALL {
            let chances = match test {
                ProbeTest::Equal => &of_comparisons,
                ProbeTest::LowNibble => &of_low_nibbles,
                ProbeTest::Nibbles => &of_bytes,
            };
            let testable = |offset: &usize| {
                test != ProbeTest::Equal || matches!(self.comparisons.get(*offset), Some(Some(_)))
            };
            let mut left: Vec<_> = (0..chances.len()).filter(testable).collect();
            if left.is_empty() {
                continue;
            }
            let (mut offsets, mut passing) = (Vec::<usize>::new(), vec![1.0; chances[0].len()]);
            for &count in test.counts() {
                while offsets.len() < count {
                    let after = |offset: usize| {
                        let near = offsets.iter().any(|other| other.abs_diff(offset) == 1)
                            && matches!(model, Model::Prose);
                        let factor = if near { cost::CORRELATION } else { 1.0 };
                        passing
                            .iter()
                            .zip(&chances[offset])
                            .map(move |(so_far, chance)| so_far * (chance * factor).min(1.0))
                    };
                    let sums =
                        left.iter().enumerate().map(|(index, &offset)| (index, after(offset).sum::<f32>()));
                    // A kernel wider than the sequence repeats a probe.
                    let Some((index, _)) = sums.min_by(|a, b| a.1.total_cmp(&b.1)) else {
                        offsets.push(offsets[0]);
                        continue;
                    };
                    passing = after(left[index]).collect();
                    offsets.push(left.swap_remove(index));
                }
                let exact = self.exact
                    && (test == ProbeTest::Nibbles || test == ProbeTest::Equal && self.buckets[0].len() == 1)
                    && (0..chances.len()).all(|offset| offsets.contains(&offset));
                let each = if exact { cost::PROVEN } else { cost::CANDIDATE * attempts + cost::WALK * walk };
                let scan = cost::probes(test, count);
                let passing = passing.iter().sum::<f32>().min(1.0);
                let total = scan + 64.0 * each * passing.hypot(cost::LEAST_HITS).min(1.0);
                let in_lines = scan + 64.0 * each * passing.powf(cost::LINE_PESSIMISM);
                choices.push(Choice {
                    site: self,
                    test,
                    offsets: offsets.clone(),
                    scan,
                    total,
                    in_lines,
                    exact,
                });
            }
        }
        choices
    }
}

impl Choice<'_> {
    fn write(&self) -> Probes {
        let Site { cut, buckets, comparisons, .. } = self.site;
        let mut tests = Vec::new();
        for &offset in &self.offsets {
            if self.test == ProbeTest::Equal {
                tests.extend(comparisons[offset].into_iter().flatten());
                continue;
            }
            for half in [|nibbles: &Nibbles| nibbles.low, |nibbles: &Nibbles| nibbles.high] {
                let members = |nibble: u8| {
                    buckets[offset]
                        .iter()
                        .rev()
                        .fold(0, |bits, bucket| bits << 1 | (half(bucket) >> nibble & 1) as u8)
                };
                tests.extend((0..16).map(members));
            }
        }
        let mut steps = Vec::new();
        for (bytes, lengths) in cut.before.iter().rev().filter(|(_, lengths)| lengths.max != Some(0)) {
            steps.extend(bytes.bitmap());
            steps.push(lengths.max.and_then(|max| u8::try_from(max).ok()).unwrap_or(0));
        }
        let table = Writer::default()
            .number(self.test as usize)
            .bytes(&Vec::from_iter(self.offsets.iter().map(|&offset| offset as u8)))
            .number(cut.after.steps().min)
            .number(cut.before.iter().map(|(_, lengths)| lengths.min).sum())
            .bytes(&steps)
            .bytes(&tests)
            .finish();
        Probes { table, scan: self.scan, total: self.total, exact: self.exact }
    }
}
