//! Straight-line code that tries a pattern at one offset.
//!
//! It takes small patterns whose loops consume something each time round, so not `(a*)*`. The
//! macro writes each step as a call of the runtime's method of the same name.

mod build;
mod fixed;
mod follow;

pub(crate) use build::build;

use crate::limits;
use crate::set::ByteSet;

#[derive(Clone, Debug)]
pub struct Direct {
    /// The code starts with the first.
    pub blocks: Vec<Block>,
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
    Peek { set: Ranges, at_end: bool, yes: BlockId, no: BlockId },
    Accept,
}

#[derive(Clone, Debug)]
pub enum Step {
    Literal { distance: usize, bytes: Vec<u8> },
    Byte { distance: usize, set: Ranges },
    Layout { distance: usize, width: Width, ranges: Vec<u8> },
    Skip(usize),
    Run { set: Ranges, min: usize, max: Option<usize> },
    CharRun { ascii: Ranges, classes: Vec<u8>, min: usize, max: Option<usize> },
    Retreat(Ranges),
    AtStart,
    AtEnd,
    Look(u64),
    Save { slot: usize, distance: usize },
    Keep(usize),
    Choose(BlockId),
    Commit,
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
pub struct Ranges {
    pub pairs: Vec<u8>,
    pub negated: bool,
}

impl Ranges {
    /// None if the set has too many ranges.
    fn of(set: ByteSet) -> Option<Self> {
        let (inside, outside) = (set.ranges(), (!set).ranges());
        let negated = outside.len() < inside.len();
        let ranges = if negated { outside } else { inside };
        (ranges.len() <= limits::DIRECT_RANGES).then(|| Self { pairs: ranges.into_flattened(), negated })
    }
}

impl Direct {
    /// How many places it has at which the text decides where to go.
    pub fn branches(&self) -> usize {
        self.blocks.iter().filter(|block| matches!(block.exit, Exit::Peek { .. })).count()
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
