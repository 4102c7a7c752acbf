//! The kinds of unit that a pattern's own assertions tell apart.

use crate::format::Kind;
use crate::tree::look::{Look, Sort};

/// How a unit looks to assertions from each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sides {
    pub behind: Kind,
    pub ahead: Kind,
}

/// The most kinds on one side, so that an assertion's table fits a word.
const KINDS: usize = 8;

/// The kinds of one side. The edge of the text is always kind 0.
struct Side {
    of_sort: Vec<Kind>,
    /// A sort of each kind.
    examples: Vec<Sort>,
    /// For each kind, a bit for each set of [`Kinds::tell_apart`] that its units are in.
    sets: Vec<u64>,
    set_count: usize,
}

impl Side {
    fn behind(looks: &[Look]) -> Self {
        let mut side = Self { of_sort: Vec::new(), examples: Vec::new(), sets: Vec::new(), set_count: 0 };
        for sort in Sort::ALL {
            let alike =
                |other: &Sort| looks.iter().all(|look| look.row(sort.kind()) == look.row(other.kind()));
            let kind = side.examples.iter().position(alike).unwrap_or_else(|| {
                side.examples.push(sort);
                side.sets.push(0);
                side.examples.len() - 1
            });
            side.of_sort.push(Kind(kind as u8));
        }
        side
    }

    /// Kinds that do not exist copy the last one, which keeps one-sided tables one-sided.
    fn example(&self, kind: Kind) -> Kind {
        self.examples[usize::from(kind.0).min(self.examples.len() - 1)].kind()
    }
}

pub struct Kinds {
    behind: Side,
    ahead: Side,
}

impl Kinds {
    pub fn new(looks: &[Look]) -> Self {
        let reversed: Vec<_> = looks.iter().map(|look| look.reversed()).collect();
        Self { behind: Side::behind(looks), ahead: Side::behind(&reversed) }
    }

    pub fn sides(&self, behind: Sort, ahead: Sort) -> Sides {
        Sides { behind: self.behind.of_sort[behind as usize], ahead: self.ahead.of_sort[ahead as usize] }
    }

    /// Gives the `members` among some units kinds of their own on one side, so that a look-around of one such unit
    /// is an assertion. Gives the set's number on that side, or none if there would be too many kinds.
    pub fn tell_apart(&mut self, behind: bool, units: &mut [Sides], members: &[usize]) -> Option<usize> {
        let side = if behind { &mut self.behind } else { &mut self.ahead };
        let kind = |sides: &Sides| usize::from(if behind { sides.behind } else { sides.ahead }.0);
        let (mut all, mut inside) = ([0; KINDS], [0; KINDS]);
        units.iter().for_each(|sides| all[kind(sides)] += 1);
        members.iter().for_each(|&member| inside[kind(&units[member])] += 1);
        // The edge of the text is in no set, and a kind that stands for a sort must go on doing so for other units.
        let is_pure = |old: usize| side.sets[old] != 0 && inside[old] == all[old];
        let split = Vec::from_iter((0..side.examples.len()).filter(|&old| inside[old] > 0 && !is_pure(old)));
        (side.examples.len() + split.len() <= KINDS && side.set_count < 64).then_some(())?;
        let mut renamed: [usize; KINDS] = std::array::from_fn(|old| old);
        for old in split {
            renamed[old] = side.examples.len();
            side.examples.push(side.examples[old]);
            side.sets.push(side.sets[old]);
        }
        for &member in members {
            let new = renamed[kind(&units[member])];
            side.sets[new] |= 1 << side.set_count;
            *(if behind { &mut units[member].behind } else { &mut units[member].ahead }) = Kind(new as u8);
        }
        side.set_count += 1;
        Some(side.set_count - 1)
    }

    /// The assertion that the unit on one side is in the set with this number, or with `negated` that it is not.
    pub fn peek(&self, behind: bool, negated: bool, set: usize) -> Look {
        let sets = if behind { &self.behind.sets } else { &self.ahead.sets };
        let holds = |kind: Kind| (sets[usize::from(kind.0).min(sets.len() - 1)] >> set & 1 != 0) != negated;
        Look::from_fn(|before, after| holds(if behind { before } else { after }))
    }

    /// How many kinds there are behind, and ahead.
    pub fn counts(&self) -> (usize, usize) {
        (self.behind.examples.len(), self.ahead.examples.len())
    }

    /// A table over sorts, as one over these kinds.
    pub fn translate(&self, look: Look) -> Look {
        Look::from_fn(|behind, ahead| look.holds(self.behind.example(behind), self.ahead.example(ahead)))
    }
}
