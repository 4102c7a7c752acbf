//! All that one seed stands for: a pattern that `regex` builds, and two texts.

use bench_workloads::{Group, Random, positions};
use regex::Regex;

use crate::corpus::Corpus;
use crate::haystack::{Planting, Recipe};
use crate::loaded::MAX_GROUPS;
use crate::pattern::{self, Shape};

const MAX_POSITIONS: usize = 10_000;

pub struct Case {
    pub label: Label,
    /// With its default limits.
    pub regex: Regex,
    lines: String,
    whole: String,
}

/// What the report says of a case.
#[derive(Clone)]
pub struct Label {
    pub seed: u64,
    pub pattern: String,
    pub shape: Shape,
    pub positions: usize,
    pub corpus: &'static str,
    pub planting: Planting,
}

impl Case {
    pub fn draw(seed: u64, corpora: &[Corpus]) -> Self {
        let mut random = Random::seeded(seed);
        loop {
            if let Some(case) = Self::attempt(seed, &mut random, corpora) {
                return case;
            }
        }
    }

    /// `None` if the pattern came out too large, for the finder or for `regex`.
    fn attempt(seed: u64, random: &mut Random, corpora: &[Corpus]) -> Option<Self> {
        let corpus = random.choose(corpora);
        // Sometimes the pattern is meant for another kind of text.
        let words = if random.one_in(8) { random.choose(corpora) } else { corpus };
        let (shape, size) = (*random.choose(&Shape::ALL), size(random));
        let pattern = pattern::draw(random, words, shape, size);
        let positions = positions(&pattern).filter(|&count| count <= MAX_POSITIONS)?;
        let regex = Regex::new(&pattern).ok().filter(|regex| regex.captures_len() - 1 <= MAX_GROUPS)?;
        let planting = *random.choose(&Planting::ALL);
        let recipe = Recipe { corpus, hir: &regex_syntax::parse(&pattern).ok()?, planting };
        Some(Self {
            lines: recipe.lines(random),
            whole: recipe.whole(random),
            label: Label { seed, pattern, shape, positions, corpus: corpus.name, planting },
            regex,
        })
    }

    /// The text that `group` searches.
    pub fn text(&self, group: Group) -> &str {
        if group.is_by_line() { &self.lines } else { &self.whole }
    }
}

/// From 10 to 10,000. Half are under 60, and one in six is over 1,000.
fn size(random: &mut Random) -> usize {
    let uniform = random.below(1001) as f64 / 1000.0;
    (10.0 * 1000_f64.powf(uniform * uniform)) as usize
}
