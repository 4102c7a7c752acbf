//! Short sequences of byte sets, one of which every match contains at a known place.

use crate::expr::{Count, Expr, Lengths};
use crate::limits;
use crate::set::ByteSet;
use crate::syntax::Atom;

type Tree = Expr<ByteSet>;

/// A pattern over bytes that matches all that the real one does.
pub struct Outline {
    items: Vec<Tree>,
    /// Whether it matches nothing else.
    pub exact: bool,
    /// Every byte that it has.
    pub bytes: ByteSet,
}

/// A way to cut every match in two.
pub struct Cut {
    /// The bytes of each item before the cut, and its lengths.
    pub before: Vec<(ByteSet, Lengths)>,
    pub after: Tree,
}

/// How many cuts are tried, and how much of a repeat a cut may take.
const CUTS: usize = 8;
const KEPT_COPIES: usize = 4;

impl Outline {
    pub fn new(expr: &Expr<Atom>) -> Self {
        let mut exact = true;
        let tree = outline(expr, &mut exact);
        Self { exact, bytes: bytes(&tree), items: tree.into_items() }
    }

    pub fn tree(&self) -> Tree {
        Expr::Concat(self.items.clone())
    }

    /// The cut before everything, then those after each item whose length varies.
    pub fn cuts(&self) -> Vec<Cut> {
        let mut cuts = vec![Cut { before: Vec::new(), after: self.tree() }];
        let mut before = Vec::new();
        for (index, item) in self.items.iter().enumerate() {
            let (lengths, rest) = (item.steps(), &self.items[index + 1..]);
            if lengths.fixed().is_none() && !rest.is_empty() && cuts.len() < CUTS {
                // The last copies of a repeated byte are at a known distance from what follows.
                let (kept, copy) = match item {
                    Expr::Repeat(sub, count) if matches!(**sub, Expr::Leaf(_)) => {
                        (count.min.min(KEPT_COPIES), (**sub).clone())
                    }
                    _ => (0, Expr::EMPTY),
                };
                let left = Lengths { min: lengths.min - kept, max: lengths.max.map(|max| max - kept) };
                cuts.push(Cut {
                    before: [&before[..], &[(bytes(item), left)]].concat(),
                    after: Expr::concat(std::iter::repeat_n(copy, kept).chain(rest.iter().cloned())),
                });
            }
            before.push((bytes(item), lengths));
        }
        cuts
    }
}

fn outline(expr: &Expr<Atom>, exact: &mut bool) -> Tree {
    expr.rebuild(&mut |node| {
        let (atom, count) = match node {
            Expr::Leaf(atom) if !atom.is_large() => return Some(atom.spelled()),
            Expr::Group(_, sub) => return Some(outline(sub, exact)),
            Expr::Look(_) => {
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
        let max = max.zip(count.max).map(|(len, times)| len.saturating_mul(times));
        Some(Expr::Leaf(atom.bytes()).repeat(Count::new(min.saturating_mul(count.min), max)))
    })
}

fn bytes(tree: &Tree) -> ByteSet {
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

/// Ways for a match to begin.
pub struct Prefixes {
    /// Sorted, distinct, and none empty.
    pub sequences: Vec<Vec<ByteSet>>,
    /// Whether they are the whole of each match.
    pub whole: bool,
}

#[derive(Default)]
struct Growing {
    open: Vec<Vec<ByteSet>>,
    closed: Vec<Vec<ByteSet>>,
}

/// The beginnings of `tree`, up to `limit` bytes each. None if a match can begin with anything.
pub fn prefixes(tree: &Tree, limit: usize) -> Option<Prefixes> {
    let mut growing = Growing { open: vec![Vec::new()], closed: Vec::new() };
    growing.extend(tree, limit);
    let whole = growing.closed.is_empty();
    let mut sequences = growing.closed;
    sequences.append(&mut growing.open);
    sequences.sort();
    sequences.dedup();
    sequences.first().is_some_and(|first| !first.is_empty()).then_some(Prefixes { sequences, whole })
}

impl Growing {
    fn close(&mut self) {
        self.closed.append(&mut self.open);
    }

    fn extend(&mut self, tree: &Tree, limit: usize) {
        match tree {
            _ if self.open.is_empty() => {}
            Expr::Leaf(set) => {
                self.closed.extend(self.open.extract_if(.., |sequence| sequence.len() == limit));
                self.open.iter_mut().for_each(|sequence| sequence.push(*set));
            }
            Expr::Alt(branches) => self.branch(branches.iter(), limit),
            Expr::Repeat(sub, count) => {
                (0..count.min.min(limit + 1)).for_each(|_| self.extend(sub, limit));
                match count.max.map(|max| max - count.min) {
                    Some(0) if count.min <= limit => {}
                    Some(1) if count.min <= limit => self.branch([sub, &Expr::EMPTY].into_iter(), limit),
                    _ => self.close(),
                }
            }
            _ => tree.children().iter().for_each(|child| self.extend(child, limit)),
        }
    }

    fn branch<'a>(&mut self, branches: impl Iterator<Item = &'a Tree>, limit: usize) {
        let mut all = Self::default();
        for branch in branches {
            let mut one = Self { open: self.open.clone(), closed: Vec::new() };
            one.extend(branch, limit);
            all.open.append(&mut one.open);
            all.closed.append(&mut one.closed);
            if all.open.len() + all.closed.len() + self.closed.len() > limits::SEQUENCES {
                return self.close();
            }
        }
        self.open = all.open;
        self.closed.append(&mut all.closed);
    }
}
