//! A pattern as the prefilters see it: over bytes, and cut where a literal may stand.

use crate::limits;
use crate::syntax::Atom;
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Count, Expr, Lengths};

type Tree = Expr<ByteSet>;

/// A pattern over bytes that matches all that the real one does.
pub struct Outline {
    tree: Tree,
    /// Whether it matches nothing else.
    pub exact: bool,
    /// Every byte that it has.
    pub bytes: ByteSet,
}

/// A way to cut every match in two.
pub struct Cut {
    /// The items before the cut.
    pub before: Vec<Filler>,
    pub after: Tree,
}

/// What is known of some text between the start of a match and a literal.
#[derive(Clone, Copy)]
pub struct Filler {
    pub bytes: ByteSet,
    pub lengths: Lengths,
    /// The most of its bytes that are no continuation bytes.
    pub chars: Option<usize>,
}

impl Filler {
    pub const EMPTY: Self = Self { bytes: ByteSet::EMPTY, lengths: Lengths::exactly(0), chars: Some(0) };

    pub fn of(item: &Tree) -> Self {
        let chars = item.lengths(&|set| Lengths::exactly(set.meets(!ByteSet::CONTINUATIONS).into())).max;
        Self { bytes: bytes(item), lengths: item.steps(), chars }
    }

    pub fn then(self, next: Self) -> Self {
        let chars = self.chars.zip(next.chars).and_then(|(a, b)| a.checked_add(b));
        Self { bytes: self.bytes | next.bytes, lengths: self.lengths.then(next.lengths), chars }
    }

    pub fn or(self, other: Self) -> Self {
        let chars = self.chars.zip(other.chars).map(|(a, b)| a.max(b));
        Self { bytes: self.bytes | other.bytes, lengths: self.lengths.or(other.lengths), chars }
    }
}

impl Outline {
    pub fn new(expr: &Expr<Atom>) -> Self {
        let mut exact = true;
        let tree = outline(expr, &mut exact);
        Self { exact, bytes: bytes(&tree), tree }
    }

    pub fn tree_of(expr: &Expr<Atom>) -> Tree {
        outline(expr, &mut false)
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The cut before everything, then those after each item whose length varies.
    pub fn cuts(&self) -> Vec<Cut> {
        let mut cuts = vec![Cut { before: Vec::new(), after: self.tree.clone() }];
        let mut before = Vec::new();
        for (index, item) in self.tree.items().iter().enumerate() {
            let (filler, rest) = (Filler::of(item), &self.tree.items()[index + 1..]);
            let lengths = filler.lengths;
            if lengths.fixed().is_none() && !rest.is_empty() && cuts.len() < limits::CUTS {
                // The last copies of a repeated byte are at a known distance from what follows.
                let (kept, copy) = match item {
                    Expr::Repeat(sub, count) if matches!(**sub, Expr::Leaf(_)) => {
                        (count.min.min(limits::KEPT_COPIES), (**sub).clone())
                    }
                    _ => (0, Expr::EMPTY),
                };
                let left = Lengths { min: lengths.min - kept, max: lengths.max.map(|max| max - kept) };
                cuts.push(Cut {
                    before: [&before[..], &[Filler { lengths: left, ..filler }]].concat(),
                    after: Expr::concat(std::iter::repeat_n(copy, kept).chain(rest.iter().cloned())),
                });
            }
            before.push(filler);
        }
        cuts
    }
}

fn outline(expr: &Expr<Atom>, exact: &mut bool) -> Tree {
    expr.rebuild(&mut |node| {
        let (atom, count) = match node {
            Expr::Leaf(atom) if !atom.is_large() => return Some(atom.spelled()),
            Expr::Group(_, sub) => return Some(outline(sub, exact)),
            Expr::Look(_) | Expr::Around(_) => {
                *exact = false;
                return Some(Expr::EMPTY);
            }
            Expr::Leaf(atom) => (atom, Count::new(1, Some(1))),
            Expr::Repeat(sub, count) => match &**sub {
                Expr::Leaf(atom) if atom.is_large() => (atom, *count),
                _ => return None,
            },
            _ => return None,
        };
        *exact = false;
        let Lengths { min, max } = atom.lengths();
        let (char_bytes, max) = (max, max.zip(count.max).map(|(len, times)| len.saturating_mul(times)));
        let min = min.saturating_mul(count.min);
        Some(match atom.first_two_bytes().filter(|_| count.min > 0) {
            Some(first) => {
                let rest = Expr::Leaf(atom.bytes()).repeat(Count::new(min - 2, max.map(|max| max - 2)));
                Expr::concat([first, rest])
            }
            // A loose count is kept in characters, so that a walk back does not go four times too far.
            None if count.max.is_some_and(|times| times > min.saturating_mul(3).max(1)) => {
                let tail =
                    Expr::Leaf(ByteSet::CONTINUATIONS).repeat(Count::new(0, char_bytes.map(|len| len - 1)));
                let char = Expr::concat([Expr::Leaf(atom.bytes() & !ByteSet::CONTINUATIONS), tail]);
                let last = (min > 0).then(|| Expr::Leaf(atom.bytes()).repeat(Count::new(min, Some(min))));
                Expr::concat(std::iter::once(char.repeat(Count::new(0, count.max))).chain(last))
            }
            None => Expr::Leaf(atom.bytes()).repeat(Count::new(min, max)),
        })
    })
}

pub fn bytes(tree: &Tree) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    tree.walk(&mut |node| {
        if let Expr::Leaf(set) = node {
            bytes |= *set;
        }
    });
    bytes
}

/// The ASCII bytes that `expr` begins with any number of.
pub fn leading_run(expr: &Expr<Atom>) -> ByteSet {
    match expr {
        Expr::Concat(items) => items.first().map(leading_run).unwrap_or_default(),
        Expr::Group(_, sub) => leading_run(sub),
        Expr::Repeat(sub, Count { max: None, .. }) => match &**sub {
            Expr::Leaf(atom) => atom.bytes() & ByteSet::ASCII,
            _ => ByteSet::EMPTY,
        },
        _ => ByteSet::EMPTY,
    }
}
