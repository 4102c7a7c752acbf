//! All that one seed stands for: a pattern or a set that `regex` builds, and its texts.

use bench_workloads::{Error, Group, Job, Random, positions};
use regex::{Regex, RegexSet};

use crate::corpus::Corpus;
use crate::haystack::{Planting, Recipe};
use crate::loaded::{MAX_GROUPS, MAX_MEMBERS};
use crate::pattern::{self, Shape};

const MAX_POSITIONS: usize = 10_000;
/// Of all the members together.
const MAX_SET_POSITIONS: usize = 30_000;
const SEEDS_PER_SET: usize = 8;

pub struct Case {
    pub label: Label,
    oracle: Oracle,
    lines: String,
    /// Empty for a set, whose operations are all by line.
    whole: String,
}

/// With its default limits.
enum Oracle {
    Pattern(Regex),
    Set(RegexSet),
}

/// What the report says of a case.
#[derive(Clone)]
pub struct Label {
    pub seed: u64,
    /// The members of a set, or else one pattern.
    pub patterns: Vec<String>,
    pub kind: Kind,
    pub positions: usize,
    pub corpus: &'static str,
    pub planting: Planting,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Pattern(Shape),
    /// Members of one shape.
    UniformSet,
    /// Members of any shapes.
    MixedSet,
}

impl Kind {
    pub fn all() -> impl Iterator<Item = Self> {
        Shape::ALL.map(Self::Pattern).into_iter().chain([Self::UniformSet, Self::MixedSet])
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pattern(shape) => shape.name(),
            Self::UniformSet => "uniform-set",
            Self::MixedSet => "mixed-set",
        }
    }
}

/// Whether the seed stands for a set. The draw is apart from those that make the case.
pub fn is_set(seed: u64) -> bool {
    Random::seeded(!seed).one_in(SEEDS_PER_SET)
}

impl Case {
    pub fn draw(seed: u64, corpora: &[Corpus]) -> Self {
        let attempt = if is_set(seed) { Self::attempt_set } else { Self::attempt_pattern };
        let mut random = Random::seeded(seed);
        loop {
            let corpus = random.choose(corpora);
            // Sometimes the pattern is meant for another kind of text.
            let words = if random.one_in(8) { random.choose(corpora) } else { corpus };
            if let Some(case) = attempt(seed, &mut random, corpus, words) {
                return case;
            }
        }
    }

    /// `None` if the pattern came out too large, for the finder or for `regex`.
    fn attempt_pattern(seed: u64, random: &mut Random, corpus: &Corpus, words: &Corpus) -> Option<Self> {
        let (shape, size) = (*random.choose(&Shape::ALL), size(random));
        let pattern = pattern::draw(random, words, shape, size);
        let positions = positions(&pattern).filter(|&count| count <= MAX_POSITIONS)?;
        let regex = Regex::new(&pattern).ok().filter(|regex| regex.captures_len() - 1 <= MAX_GROUPS)?;
        let planting = *random.choose(&Planting::ALL);
        let recipe = Recipe { corpus, hirs: &[regex_syntax::parse(&pattern).ok()?], planting };
        let (patterns, kind) = (vec![pattern], Kind::Pattern(shape));
        Some(Self {
            lines: recipe.lines(random),
            whole: recipe.whole(random),
            label: Label { seed, patterns, kind, positions, corpus: corpus.name, planting },
            oracle: Oracle::Pattern(regex),
        })
    }

    /// `None` if the set came out too large, for the finder or for `regex`.
    fn attempt_set(seed: u64, random: &mut Random, corpus: &Corpus, words: &Corpus) -> Option<Self> {
        let (kind, shapes) = match random.one_in(2) {
            true => (Kind::UniformSet, std::slice::from_ref(random.choose(&Shape::ALL))),
            false => (Kind::MixedSet, &Shape::ALL[..]),
        };
        let patterns = Vec::from_iter((0..member_count(random)).map(|_| {
            let shape = *random.choose(shapes);
            let size = if random.one_in(20) { size(random).min(300) } else { random.between(4, 16) };
            pattern::draw(random, words, shape, size)
        }));
        let positions = patterns.iter().map(|member| positions(member)).sum::<Option<usize>>();
        let positions = positions.filter(|&count| count <= MAX_SET_POSITIONS)?;
        let set = RegexSet::new(&patterns).ok()?;
        let planting = *random.choose(&Planting::ALL);
        let hirs: Option<Vec<_>> = patterns.iter().map(|member| regex_syntax::parse(member).ok()).collect();
        Some(Self {
            lines: Recipe { corpus, hirs: &hirs?, planting }.lines(random),
            whole: String::new(),
            label: Label { seed, patterns, kind, positions, corpus: corpus.name, planting },
            oracle: Oracle::Set(set),
        })
    }

    /// The text that `group` searches.
    pub fn text(&self, group: Group) -> &str {
        if group.is_by_line() { &self.lines } else { &self.whole }
    }

    /// How many capturing groups a search can report.
    pub fn groups(&self) -> usize {
        match &self.oracle {
            Oracle::Pattern(regex) => regex.captures_len() - 1,
            Oracle::Set(_) => 0,
        }
    }

    /// The work of `group`, as `regex` does it.
    pub fn regex_job(&self, group: Group) -> Result<Job, Error> {
        match &self.oracle {
            Oracle::Pattern(regex) => bench_peers::regex_job(regex.clone(), group),
            Oracle::Set(set) => bench_peers::regex_set_job(set.clone(), group),
        }
    }
}

/// From 10 to 10,000. Half are under 60, and one in six is over 1,000.
fn size(random: &mut Random) -> usize {
    let uniform = random.below(1001) as f64 / 1000.0;
    (10.0 * 1000_f64.powf(uniform * uniform)) as usize
}

/// From 2 to [`MAX_MEMBERS`], about evenly on a logarithmic scale.
fn member_count(random: &mut Random) -> usize {
    let least = 2 << random.below(MAX_MEMBERS.ilog2() as usize);
    random.between(least, (2 * least - 1).min(MAX_MEMBERS))
}
