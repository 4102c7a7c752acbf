//! Random strings that a pattern matches, if its assertions hold where they are put.

use bench_workloads::Random;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use crate::corpus::Corpus;

/// The most turns of a repeat beyond its minimum.
const MAX_EXTRA_TURNS: u32 = 12;
/// How often to look in the corpus for a member of a class.
const TRIES: usize = 30;

pub fn sample(random: &mut Random, corpus: &Corpus, hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).into_owned(),
        HirKind::Class(Class::Unicode(class)) => member(random, corpus, class).into_iter().collect(),
        HirKind::Class(Class::Bytes(class)) => {
            class.to_unicode_class().and_then(|class| member(random, corpus, &class)).into_iter().collect()
        }
        HirKind::Repetition(repeat) => {
            let most = repeat.max.unwrap_or(u32::MAX).min(repeat.min + MAX_EXTRA_TURNS);
            let turns = random.between(repeat.min as usize, most as usize);
            (0..turns).map(|_| sample(random, corpus, &repeat.sub)).collect()
        }
        HirKind::Capture(capture) => sample(random, corpus, &capture.sub),
        HirKind::Concat(parts) => parts.iter().map(|part| sample(random, corpus, part)).collect(),
        HirKind::Alternation(branches) => {
            let branch = random.choose(branches);
            sample(random, corpus, branch)
        }
    }
}

/// Prefers a character that the corpus uses, and avoids ending the line.
fn member(random: &mut Random, corpus: &Corpus, class: &ClassUnicode) -> Option<char> {
    let ranges = class.ranges();
    let fits = |&c: &char| {
        let range = ranges.get(ranges.partition_point(|range| range.end() < c));
        c != '\n' && range.is_some_and(|range| range.start() <= c)
    };
    (0..TRIES).map(|_| *random.choose(&corpus.chars)).find(fits).or_else(|| {
        let first =
            ranges.iter().flat_map(|range| range.start()..=range.end()).filter(|&c| c != '\n' && c != '\r');
        let first: Vec<char> = first.take(10).collect();
        first.get(random.below(first.len())).copied()
    })
}
