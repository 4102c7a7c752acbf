//! All that one seed stands for: a pattern or a set that `regex` builds, and its texts.

use bench_workloads::{Error, Group, Job, Random, positions};
use regex::{Regex, RegexSet};
use static_regex_compiler::{Options, compile, compile_set};

use crate::corpus::Corpus;
use crate::haystack::{Planting, Recipe};
use crate::pattern::{self, Shape};

const MAX_POSITIONS: usize = 10_000;
/// Of all the members together.
const MAX_SET_POSITIONS: usize = 30_000;
const MAX_MEMBERS: usize = 500;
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
    /// For look-around.
    Pcre2,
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

/// What the compiler says of a case.
pub struct Plan {
    pub reasons: Vec<String>,
    pub table_bytes: usize,
}

impl Label {
    pub fn plan(&self) -> Result<Plan, static_regex_compiler::Error> {
        let (patterns, options) =
            (Vec::from_iter(self.patterns.iter().map(String::as_str)), Options::default());
        Ok(if let Kind::Pattern(_) = self.kind {
            let plan = compile(patterns[0], &options)?;
            Plan { table_bytes: plan.table_bytes(), reasons: plan.reasons }
        } else {
            Plan { table_bytes: compile_set(&patterns, &options)?.table_bytes(), reasons: Vec::new() }
        })
    }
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
        let [pattern, plain] = pattern::draw(random, words, shape, size);
        let positions = positions(&plain).filter(|&count| count <= MAX_POSITIONS)?;
        let oracle =
            if shape == Shape::Looks { Oracle::Pcre2 } else { Oracle::Pattern(Regex::new(&pattern).ok()?) };
        let planting = *random.choose(&Planting::ALL);
        let recipe = Recipe { corpus, hirs: &[regex_syntax::parse(&plain).ok()?], planting };
        let (patterns, kind) = (vec![pattern], Kind::Pattern(shape));
        Some(Self {
            lines: recipe.lines(random),
            whole: recipe.whole(random),
            label: Label { seed, patterns, kind, positions, corpus: corpus.name, planting },
            oracle,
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
            // `RegexSet` takes no look-around.
            let [_, plain] = pattern::draw(random, words, shape, size);
            plain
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

    /// The work of `group`, as the peer does it.
    pub fn peer_job(&self, group: Group) -> Result<Job, Error> {
        let pattern = &self.label.patterns[0];
        match &self.oracle {
            Oracle::Pattern(regex) => bench_peers::regex_job(regex.clone(), group),
            Oracle::Set(set) => bench_peers::regex_set_job(set.clone(), group),
            Oracle::Pcre2 => {
                let unicode = !(pattern.is_ascii() && self.text(group).is_ascii());
                Ok(bench_peers::pcre2_job(pattern, unicode, group)
                    .ok_or(format!("PCRE2 refuses {pattern}"))?)
            }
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
