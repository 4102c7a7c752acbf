//! The tables of packed pair and Teddy.

mod offsets;
mod site;

use offsets::Choice;
pub use site::BUCKETS;
use site::{Nibbles, Site};

use crate::analysis::frequency::Model;
use crate::analysis::outline::{Cut, Outline};
use crate::analysis::prefixes::prefixes;
use crate::cost::{self, Cycles};
use crate::format::{
    FastPath, Linked, PACKED_OFFSETS, PACKED_TESTS, Packed, PackedForm, PackedKernel, PackedTest,
};
use crate::limits;

/// A table, with what the planner needs to know of it.
pub struct Built<'a> {
    pub table: Packed,
    /// Where its candidates stand in a match.
    pub cut: &'a Cut,
    /// The cost of the scan alone, and with its candidates.
    pub scan: Cycles,
    pub total: Cycles,
    /// Whether every candidate is the start of a match.
    pub exact: bool,
    /// The chance that an offset passes.
    pub passing: f32,
    /// The bytes of the shortest sequence that it looks for.
    pub shortest: usize,
}

impl Built<'_> {
    /// The same search on integers and without spare tests, if it is a plain comparison.
    pub fn in_words(mut self) -> Option<Self> {
        let (kernel, table) = (self.table.kernel.0.clone(), &mut self.table);
        if kernel.test != PackedTest::Equal {
            return None;
        }
        (table.kernel.0.form, table.count) = (PackedForm::Words, kernel.tests);
        table.operands = table.operands[..2 * kernel.tests].into();
        Some(self)
    }
    /// Whether it tests more of a candidate than `other` does.
    pub fn is_stricter_than(&self, other: &Self) -> bool {
        self.scan > other.scan || self.table.kernel.0.tests > other.table.kernel.0.tests
    }
}

/// The cheapest table for each kind of text.
pub struct Cheapest<'a> {
    pub for_prose: Built<'a>,
    /// For text of only the pattern's own bytes.
    pub for_own_bytes: Built<'a>,
    /// For the first few hundred bytes.
    pub for_lines: Built<'a>,
    /// A comparison that is cheaper than `for_prose`, for a text that lacks its bytes: for the first few
    /// hundred bytes, and for the rest.
    pub if_absent: Option<[Built<'a>; 2]>,
}

/// None if no bytes are certain.
pub fn build<'a>(outline: &Outline, cuts: &'a [Cut]) -> Option<Cheapest<'a>> {
    let mut sites = Vec::new();
    for cut in cuts {
        let Some(long) = prefixes(&cut.after, PACKED_OFFSETS) else { continue };
        if long.sequences.len() > BUCKETS {
            sites.extend(
                prefixes(&cut.after, limits::SHORT_SEQUENCE_BYTES)
                    .map(|short| Site::new(cut, short, outline.exact)),
            );
        }
        sites.push(Site::new(cut, long, outline.exact));
    }
    let choices = |model| Vec::from_iter(sites.iter().flat_map(|site| site.choices(model)));
    let (prose, own) = (choices(Model::Prose), choices(Model::Own(outline.bytes)));
    let for_prose = prose.iter().min_by(|a, b| a.total.total_cmp(&b.total))?;
    let for_own_bytes = own.iter().min_by(|a, b| a.total.total_cmp(&b.total))?;
    // Lines of data are full of digits, whose low nibbles are those of letters.
    let for_lines = prose
        .iter()
        .filter(|choice| std::ptr::eq(choice.site, for_prose.site) && choice.test != PackedTest::LowNibble)
        .min_by(|a, b| a.in_lines.total_cmp(&b.in_lines))?;
    let hopeful = |choice: &&Choice<'_, '_>| {
        choice.test == PackedTest::Equal
            && for_prose.test != PackedTest::Equal
            && choice.passing < cost::MAYBE_LACKING
    };
    let if_absent = prose.iter().filter(hopeful).min_by(|a, b| a.total.total_cmp(&b.total));
    Some(Cheapest {
        if_absent: if_absent
            .map(|choice| [PackedForm::Short, PackedForm::Long].map(|form| choice.build(form))),
        for_prose: for_prose.build(PackedForm::Long),
        for_own_bytes: for_own_bytes.build(PackedForm::Long),
        for_lines: for_lines.build(PackedForm::Short),
    })
}

impl<'a> Choice<'_, 'a> {
    fn build(&self, form: PackedForm) -> Built<'a> {
        let Site { cut, buckets, comparisons, shortest, .. } = self.site;
        let mut operands = Vec::new();
        let mut offsets = self.offsets.clone();
        if self.test == PackedTest::Equal && form == PackedForm::Long && FastPath::SpareTests.is_on() {
            let testable = (0..comparisons.len())
                .filter(|offset| comparisons[*offset].is_some() && !self.offsets.contains(offset));
            // From the end, as texts more often share a literal's beginning.
            offsets.extend(testable.rev().take(PACKED_TESTS - self.offsets.len()));
        }
        for &offset in &offsets {
            if self.test == PackedTest::Equal {
                operands.extend(comparisons[offset].into_iter().flatten());
                continue;
            }
            for half in [|nibbles: &Nibbles| nibbles.low, |nibbles: &Nibbles| nibbles.high] {
                let members = |nibble: u8| {
                    buckets[offset]
                        .iter()
                        .rev()
                        .fold(0, |bits, bucket| bits << 1 | (half(bucket) >> nibble & 1) as u8)
                };
                operands.extend((0..16).map(members));
            }
        }
        let table = Packed {
            kernel: Linked(PackedKernel { test: self.test, tests: self.offsets.len(), form }),
            len: cut.after.steps().min,
            offsets: std::array::from_fn(|test| offsets.get(test).map_or(0, |&offset| offset as u8)),
            count: offsets.len(),
            max_offset: self.offsets.iter().copied().max().unwrap_or(0),
            operands: operands.into(),
        };
        Built {
            table,
            cut,
            scan: self.scan,
            total: self.total,
            exact: self.exact,
            passing: self.passing,
            shortest: *shortest,
        }
    }
}
