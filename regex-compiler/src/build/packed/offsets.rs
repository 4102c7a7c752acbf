//! Chooses the few offsets of a site whose tests rule out the most text.

use super::site::{Nibbles, Site};
use crate::analysis::frequency::Model;
use crate::analysis::outline::Filler;
use crate::cost::{self, Cycles};
use crate::format::PackedTest;
use crate::tree::bitset::ByteSet;

/// The tests of one kernel.
pub struct Choice<'s, 'a> {
    pub site: &'s Site<'a>,
    pub test: PackedTest,
    pub offsets: Vec<usize>,
    /// The cost of the scan alone, and with its candidates.
    pub scan: Cycles,
    pub total: Cycles,
    /// The total in a search of one line.
    pub in_lines: Cycles,
    /// Whether every candidate is the start of a match.
    pub exact: bool,
    /// The chance that an offset passes.
    pub passing: f32,
}

impl<'a> Site<'a> {
    /// For each kernel, the offsets that a greedy choice gives it.
    pub fn choices(&self, model: Model) -> Vec<Choice<'_, 'a>> {
        let chances = |widen: fn(Nibbles) -> Nibbles| -> Vec<Vec<_>> {
            let of_offset = |buckets: &Vec<Nibbles>| {
                let chance = |(&nibbles, &is_foreign)| {
                    if is_foreign { 0.0 } else { model.chance(widen(nibbles).set()) }
                };
                buckets.iter().zip(&self.foreign).map(chance).collect()
            };
            self.buckets.iter().map(of_offset).collect()
        };
        let (of_bytes, of_low_nibbles) = (chances(|nibbles| nibbles), chances(Nibbles::widened));
        let all_buckets =
            |buckets: &Vec<Nibbles>| buckets.iter().fold(ByteSet::EMPTY, |all, own| all | own.set());
        let of_comparisons: Vec<_> =
            self.buckets.iter().map(|buckets| vec![model.chance(all_buckets(buckets))]).collect();
        let run = |&Filler { bytes, chars, .. }: &Filler| {
            let run = 1.0 / (1.0 - model.chance(bytes)).max(1.0 / cost::LONGEST_WALK);
            chars.map_or(run, |max| run.min(max as f32))
        };
        // Each byte of the walk is a start to try, but one attempt covers a leading run.
        let walk: f32 = self.cut.before.iter().map(run).sum();
        let attempts = self
            .cut
            .before
            .first()
            .filter(|first| first.lengths.max.is_none())
            .map_or(1.0 + walk, |first| walk / run(first))
            .min(cost::MOST_ATTEMPTS);
        let mut choices = Vec::new();
        for test in PackedTest::ALL {
            let chances = match test {
                PackedTest::Equal => &of_comparisons,
                PackedTest::LowNibble => &of_low_nibbles,
                PackedTest::Nibbles => &of_bytes,
            };
            let testable = |offset: &usize| {
                test != PackedTest::Equal || matches!(self.comparisons.get(*offset), Some(Some(_)))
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
                        let is_lead = |[_, byte]: [u8; 2]| byte >= 0xC0;
                        let repeats = self.comparisons[offset]
                            .is_some_and(|test| matches!(model, Model::Prose) || is_lead(test))
                            && offsets
                                .iter()
                                .any(|&other| self.comparisons[other] == self.comparisons[offset]);
                        let least = if repeats { cost::REPEATED_BYTE } else { 0.0 };
                        passing
                            .iter()
                            .zip(&chances[offset])
                            .map(move |(so_far, chance)| so_far * (chance * factor).clamp(least, 1.0))
                    };
                    let sums =
                        left.iter().enumerate().map(|(index, &offset)| (index, after(offset).sum::<f32>()));
                    // A kernel wider than the sequence repeats a test.
                    let Some((index, _)) = sums.min_by(|a, b| a.1.total_cmp(&b.1)) else {
                        offsets.push(offsets[0]);
                        continue;
                    };
                    passing = after(left[index]).collect();
                    offsets.push(left.swap_remove(index));
                }
                let exact = self.exact
                    && (test == PackedTest::Nibbles
                        || test == PackedTest::Equal && self.buckets[0].len() == 1)
                    && (0..chances.len()).all(|offset| offsets.contains(&offset));
                let each = if exact { cost::PROVEN } else { cost::CANDIDATE * attempts + cost::WALK * walk };
                let scan = cost::packed(test, count);
                let passing = passing.iter().sum::<f32>().min(1.0);
                let total = scan + 64.0 * each * passing.hypot(cost::LEAST_HITS).min(1.0);
                let distinct = offsets.iter().skip(1).filter(|&&offset| offset != offsets[0]).count() + 1;
                let in_four_letters = (chances[0].len() as f32 * 0.25f32.powi(distinct as i32)).min(1.0);
                let in_lines = scan
                    + 64.0
                        * each
                        * (passing.powf(cost::LINE_PESSIMISM) + cost::SMALL_ALPHABETS * in_four_letters);
                choices.push(Choice {
                    site: self,
                    test,
                    offsets: offsets.clone(),
                    scan,
                    total,
                    in_lines,
                    exact,
                    passing,
                });
            }
        }
        choices
    }
}
