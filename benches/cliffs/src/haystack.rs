//! A stretch of a corpus, with matches planted in it.

use bench_workloads::Random;
use regex_syntax::hir::Hir;

use crate::corpus::Corpus;
use crate::sample::sample;

const LINES_BYTES: usize = 32 << 10;
const WHOLE_BYTES: usize = 64 << 10;
const SHORTEST_LINE: usize = 30;
const LONGEST_LINE: usize = 200;

/// What is planted, beside the matches that the corpus has anyway.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Planting {
    Nothing,
    Rare,
    Some,
    Dense,
    /// Matches without their last characters, which pass a prefilter and then fail.
    NearMisses,
}

impl Planting {
    pub const ALL: [Self; 5] = [Self::Nothing, Self::Rare, Self::Some, Self::Dense, Self::NearMisses];

    pub fn name(self) -> &'static str {
        match self {
            Self::Nothing => "nothing planted",
            Self::Rare => "a match planted in 1 line of 100",
            Self::Some => "a match planted in 1 line of 8",
            Self::Dense => "a match planted in every line",
            Self::NearMisses => "a near miss planted in 1 line of 4",
        }
    }

    fn happens(self, random: &mut Random) -> bool {
        match self {
            Self::Nothing => false,
            Self::Rare => random.one_in(100),
            Self::Some => random.one_in(8),
            Self::Dense => true,
            Self::NearMisses => random.one_in(4),
        }
    }
}

/// All that decides a case's texts, but for chance.
pub struct Recipe<'a> {
    pub corpus: &'a Corpus,
    /// The members of a set, or else one pattern.
    pub hirs: &'a [Hir],
    pub planting: Planting,
}

impl Recipe<'_> {
    /// Lines of 30 to 200 bytes, and longer by what is planted in them.
    pub fn lines(&self, random: &mut Random) -> String {
        self.write(random, LINES_BYTES, |line| line.trim_end_matches('\n').replace('\n', " ") + "\n")
    }

    /// A long text with the corpus's own line breaks, if it has any.
    pub fn whole(&self, random: &mut Random) -> String {
        self.write(random, WHOLE_BYTES, |line| line)
    }

    fn write(&self, random: &mut Random, len: usize, finish: fn(String) -> String) -> String {
        let chars = &self.corpus.chars;
        let (before, after) = chars.split_at(random.below(chars.len()));
        let mut chars = after.iter().chain(before).copied().cycle();
        let mut text = String::new();
        while text.len() < len {
            let mut line = self.next_line(random, &mut chars);
            if self.planting.happens(random) {
                line = self.plant(random, &line);
            }
            text += &finish(line);
        }
        text
    }

    /// Up to the corpus's next line break, within the bounds on length.
    fn next_line(&self, random: &mut Random, chars: &mut impl Iterator<Item = char>) -> String {
        let most =
            if self.corpus.has_words { LONGEST_LINE } else { random.between(SHORTEST_LINE, LONGEST_LINE) };
        let mut line = String::new();
        while line.len() < SHORTEST_LINE || (line.len() < most && !line.ends_with('\n')) {
            line.extend(chars.next());
        }
        line
    }

    /// Puts a sample where the pattern's anchors let it match.
    fn plant(&self, random: &mut Random, line: &str) -> String {
        let hir = match self.hirs {
            [only] => only,
            members => random.choose(members),
        };
        let mut planted = sample(random, self.corpus, hir);
        if self.planting == Planting::NearMisses {
            for _ in 0..random.between(1, 3) {
                planted.pop();
            }
        }
        let properties = hir.properties();
        let at_start = properties.look_set_prefix().contains_anchor();
        let at_end = properties.look_set_suffix().contains_anchor();
        let space = if self.corpus.has_words || properties.look_set().contains_word() { " " } else { "" };
        let (body, end) = line.split_at(line.trim_end_matches('\n').len());
        match (at_start, at_end) {
            (true, true) => planted + "\n",
            (true, false) => [&planted, space, line].concat(),
            (false, true) => [body, space, &planted, "\n"].concat(),
            (false, false) => {
                let near = random.below(body.len());
                let at = (near..body.len()).find(|&at| body.is_char_boundary(at)).unwrap_or(body.len());
                [&body[..at], space, &planted, space, &body[at..], end].concat()
            }
        }
    }
}
