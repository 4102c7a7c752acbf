//! The compiled backtracker, which tries a pattern at one offset.
//!
//! It takes small patterns whose loops consume something each time round, so not `(a*)*`. The
//! macro writes each step as a call of the runtime's method of the same name.

use crate::limits;
use crate::tree::bitset::ByteSet;

#[derive(Clone, Debug)]
pub struct Backtracker {
    /// The code starts with the first.
    pub blocks: Vec<Block>,
    /// How many of its runs may have to end somewhere else than was first tried.
    pub loose_runs: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BlockId(pub u32);

/// Steps that must all succeed, and where to go then. A failure returns to the latest choice.
#[derive(Clone, Debug)]
pub struct Block {
    pub steps: Vec<Step>,
    pub exit: Exit,
}

#[derive(Clone, Debug)]
pub enum Exit {
    Goto(BlockId),
    Peek { set: ByteRanges, at_end: bool, yes: BlockId, no: BlockId },
    Accept,
}

#[derive(Clone, Debug)]
pub enum Step {
    Literal { distance: usize, bytes: Vec<u8> },
    Byte { distance: usize, set: ByteRanges },
    Layout { distance: usize, width: Width, ranges: Vec<u8> },
    Skip(usize),
    Run { set: ByteRanges, min: usize, max: Option<usize> },
    CharRun { ascii: ByteRanges, classes: Vec<u8>, min: usize, max: Option<usize> },
    Retreat(ByteRanges),
    AtStart,
    AtEnd,
    Look(u64),
    Save { slot: usize, distance: usize },
    Keep(usize),
    Choose(BlockId),
    Commit,
    Around { placement: Placement, negated: bool, body: Backtracker },
}

/// Where the body of a look-around lies, as in the runtime.
#[derive(Clone, Copy, Debug)]
pub enum Placement {
    Near,
    Far,
    Bytes(usize),
    Chars(usize),
}

/// The bytes that one vector tests.
#[derive(Clone, Copy, Debug)]
pub enum Width {
    Four = 4,
    Eight = 8,
    Sixteen = 16,
}

/// A set of bytes, or its complement, as pairs of a first and a last byte.
#[derive(Clone, Debug)]
pub struct ByteRanges {
    pub pairs: Vec<u8>,
    pub negated: bool,
}

impl ByteRanges {
    /// None if the set has too many ranges.
    pub(crate) fn of(set: ByteSet) -> Option<Self> {
        let (inside, outside) = (set.ranges(), (!set).ranges());
        let negated = outside.len() < inside.len();
        let ranges = if negated { outside } else { inside };
        (ranges.len() <= limits::BACKTRACKER_RANGES).then(|| Self { pairs: ranges.into_flattened(), negated })
    }
}

impl Backtracker {
    /// Whether a step needs the alphabet.
    pub fn reads_classes(&self) -> bool {
        let mut steps = self.blocks.iter().flat_map(|block| &block.steps);
        steps.any(|step| match step {
            Step::Around { body, .. } => body.reads_classes(),
            _ => matches!(step, Step::CharRun { .. } | Step::Look(_)),
        })
    }

    /// Whether it mostly tests bytes at fixed distances, many at once, where a DFA would take them one by one.
    pub fn is_mostly_fixed(&self) -> bool {
        let (mut fixed, mut runs) = (0, 0);
        for step in self.blocks.iter().flat_map(|block| &block.steps) {
            match step {
                Step::Skip(len) if *len >= Width::Four as usize => fixed += len,
                // A count of a Unicode class is a layout for all but rare characters.
                Step::CharRun { min, max, .. } if *max == Some(*min) => fixed += min,
                Step::Run { .. } | Step::CharRun { .. } => runs += 1,
                _ => {}
            }
        }
        !self.backtracks() && fixed >= runs * Width::Four as usize
    }

    /// How many of its steps are loops or decode characters. Those take nearly all of the time that it takes to compile.
    pub fn loops(&self) -> usize {
        let is_loop = |step: &&Step| {
            matches!(step, Step::Run { .. } | Step::CharRun { .. } | Step::Retreat(_) | Step::Look(_))
        };
        self.blocks.iter().flat_map(|block| &block.steps).filter(is_loop).count()
    }

    /// Whether it tries an offset sooner than a DFA does.
    pub fn is_quick(&self) -> bool {
        self.branches() <= limits::BACKTRACKER_BRANCHES && !self.fails_slowly()
    }

    /// Whether it can return to a choice.
    pub fn backtracks(&self) -> bool {
        self.blocks.iter().flat_map(|block| &block.steps).any(|step| matches!(step, Step::Choose(_)))
    }

    /// Whether a text that does not match can make it try many combinations of choices.
    pub fn fails_slowly(&self) -> bool {
        self.loose_runs > 1
    }

    /// How many places it has at which the text decides where to go. A class with no ASCII member counts as
    /// one, as no byte tells it from the next such class. Choices past the first two count double.
    pub fn branches(&self) -> usize {
        let is_wide = |step: &&Step| matches!(step, Step::CharRun { ascii, .. } if ascii.pairs.is_empty() && !ascii.negated);
        let wide = self.blocks.iter().flat_map(|block| &block.steps).filter(is_wide).count();
        let choices = self
            .blocks
            .iter()
            .flat_map(|block| &block.steps)
            .filter(|step| matches!(step, Step::Choose(_)))
            .count();
        wide + choices.saturating_sub(2) * 2
            + self.blocks.iter().filter(|block| matches!(block.exit, Exit::Peek { .. })).count()
    }

    /// How many times a text may be expected to decide where it goes or how far.
    pub fn decisions(&self) -> usize {
        let steps = self.blocks.iter().flat_map(|block| &block.steps);
        let runs = steps.filter(|step| matches!(step, Step::Run { .. } | Step::CharRun { .. })).count();
        let loops =
            (0..).zip(&self.blocks).any(|(id, block)| matches!(block.exit, Exit::Goto(to) if to.0 <= id));
        (self.branches() + runs) * if loops { 2 } else { 1 }
    }
}
