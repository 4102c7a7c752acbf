//! The kinds of unit that a pattern's own assertions tell apart.

use crate::format::Kind;
use crate::tree::look::{Look, Sort};

/// How a unit looks to assertions from each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sides {
    pub behind: Kind,
    pub ahead: Kind,
}

/// The kinds of one side. The edge of the text is always kind 0.
struct Side {
    of_sort: Vec<Kind>,
    /// A sort of each kind.
    examples: Vec<Sort>,
}

impl Side {
    fn behind(looks: &[Look]) -> Self {
        let mut side = Self { of_sort: Vec::new(), examples: Vec::new() };
        for sort in Sort::ALL {
            let alike =
                |other: &Sort| looks.iter().all(|look| look.row(sort.kind()) == look.row(other.kind()));
            let kind = side.examples.iter().position(alike).unwrap_or_else(|| {
                side.examples.push(sort);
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

    /// How many kinds there are behind, and ahead.
    pub fn counts(&self) -> (usize, usize) {
        (self.behind.examples.len(), self.ahead.examples.len())
    }

    /// A table over sorts, as one over these kinds.
    pub fn translate(&self, look: Look) -> Look {
        Look::from_fn(|behind, ahead| look.holds(self.behind.example(behind), self.ahead.example(ahead)))
    }
}
