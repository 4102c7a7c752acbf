//! The tree of a pattern, over whatever a stage takes as one step.

use std::ops::RangeInclusive;

use crate::tree::look::Look;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr<Leaf> {
    Leaf(Leaf),
    Look(Look),
    /// An assertion too. Its body is no part of a match, and no child.
    Around(Box<Around<Leaf>>),
    /// With no items, the empty pattern.
    Concat(Vec<Self>),
    /// In order of preference.
    Alt(Vec<Self>),
    Repeat(Box<Self>, Count),
    Group(GroupId, Box<Self>),
}

/// A look-ahead or a look-behind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Around<Leaf> {
    pub behind: bool,
    pub negated: bool,
    pub body: Expr<Leaf>,
}

/// A group may stand several times in a tree, after a rewrite has copied it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupId {
    /// From 1.
    pub number: usize,
    pub part: Part,
}

/// A rewrite may part the two ends of a group. Each then has an empty body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Whole,
    Start,
    End,
}

impl GroupId {
    pub fn new(number: usize) -> Self {
        Self { number, part: Part::Whole }
    }

    /// The slots that take the offsets before and after its body.
    pub fn slots(self) -> [usize; 2] {
        let (start, end) = (2 * self.number - 2, 2 * self.number - 1);
        match self.part {
            Part::Whole => [start, end],
            Part::Start => [start; 2],
            Part::End => [end; 2],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub min: usize,
    pub max: Option<usize>,
    pub greedy: bool,
}

impl Count {
    pub const fn new(min: usize, max: Option<usize>) -> Self {
        Self { min, max, greedy: true }
    }
}

/// The least and the greatest length of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    pub min: usize,
    pub max: Option<usize>,
}

impl Lengths {
    pub const fn exactly(len: usize) -> Self {
        Self { min: len, max: Some(len) }
    }

    pub fn fixed(self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }

    /// The lengths of either of two matches.
    pub fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }

    /// The lengths of one match after another.
    pub fn then(self, next: Self) -> Self {
        let max = self.max.zip(next.max).and_then(|(a, b)| a.checked_add(b));
        Self { min: self.min.saturating_add(next.min), max }
    }
}

impl<Leaf> Expr<Leaf> {
    pub const EMPTY: Self = Self::Concat(Vec::new());

    /// The concatenation of `items`, flattened.
    pub fn concat(items: impl IntoIterator<Item = Self>) -> Self {
        let items = items.into_iter();
        // A long list is mostly short concatenations, whose spare room would add half to its memory.
        let mut flat = Vec::with_capacity(items.size_hint().0);
        for item in items {
            match item {
                Self::Concat(inner) => flat.extend(inner),
                item => flat.push(item),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Concat(flat) }
    }

    pub fn alt(mut branches: Vec<Self>) -> Self {
        if branches.len() == 1 { branches.remove(0) } else { Self::Alt(branches) }
    }

    pub fn repeat(self, count: Count) -> Self {
        Self::Repeat(Box::new(self), count)
    }

    /// The items of a concatenation, or the pattern as its own one item.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Concat(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The branches of an alternation, or the pattern as its own one branch.
    pub fn branches(&self) -> &[Self] {
        if let Self::Alt(branches) = self { branches } else { std::slice::from_ref(self) }
    }

    pub fn into_items(self) -> Vec<Self> {
        match self {
            Self::Concat(items) => items,
            _ => vec![self],
        }
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Leaf(_) | Self::Look(_) | Self::Around(_) => &[],
            Self::Concat(children) | Self::Alt(children) => children,
            Self::Repeat(sub, _) | Self::Group(_, sub) => std::slice::from_ref(sub),
        }
    }

    /// Calls `visit` on each node, those in look-arounds included, parents first.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        if let Self::Around(around) = self {
            around.body.walk(visit);
        }
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// Builds a new tree. `replace` gives the whole replacement of a node, or none to keep the node
    /// around its rebuilt children. A leaf that it keeps matches nothing.
    pub fn rebuild<'a, New>(&'a self, replace: &mut dyn FnMut(&'a Self) -> Option<Expr<New>>) -> Expr<New> {
        if let Some(new) = replace(self) {
            return new;
        }
        match self {
            Self::Leaf(_) => Expr::Alt(Vec::new()),
            Self::Look(look) => Expr::Look(*look),
            Self::Around(around) => {
                let Around { behind, negated, ref body } = **around;
                Expr::Around(Box::new(Around { behind, negated, body: body.rebuild(replace) }))
            }
            Self::Concat(items) => Expr::concat(items.iter().map(|item| item.rebuild(replace))),
            Self::Alt(branches) => Expr::Alt(branches.iter().map(|branch| branch.rebuild(replace)).collect()),
            Self::Repeat(sub, count) => sub.rebuild(replace).repeat(*count),
            Self::Group(group, sub) => Expr::Group(*group, Box::new(sub.rebuild(replace))),
        }
    }

    /// The same tree with each leaf replaced.
    pub fn map<New>(&self, replace: &mut dyn FnMut(&Leaf) -> Expr<New>) -> Expr<New> {
        self.rebuild(&mut |node| if let Self::Leaf(leaf) = node { Some(replace(leaf)) } else { None })
    }

    pub fn lengths(&self, of_leaf: &dyn Fn(&Leaf) -> Lengths) -> Lengths {
        let each = self.children().iter().map(|child| child.lengths(of_leaf));
        match self {
            Self::Leaf(leaf) => of_leaf(leaf),
            Self::Alt(_) => each.reduce(Lengths::or).unwrap_or(Lengths::exactly(1)),
            Self::Repeat(sub, count) => {
                let sub = sub.lengths(of_leaf);
                let max = sub.max.zip(count.max).and_then(|(len, times)| len.checked_mul(times));
                Lengths { min: sub.min.saturating_mul(count.min), max }
            }
            _ => each.fold(Lengths::exactly(0), Lengths::then),
        }
    }

    /// The lengths of a match in leaves.
    pub fn steps(&self) -> Lengths {
        self.lengths(&|_| Lengths::exactly(1))
    }

    /// Whether it can match without consuming, where `looks` says whether assertions hold.
    pub fn is_nullable(&self, looks: bool) -> bool {
        match self {
            Self::Leaf(_) => false,
            Self::Look(_) | Self::Around(_) => looks,
            Self::Alt(branches) => branches.iter().any(|branch| branch.is_nullable(looks)),
            Self::Repeat(_, Count { min: 0, .. }) => true,
            _ => self.children().iter().all(|child| child.is_nullable(looks)),
        }
    }

    /// Whether it has an unbounded repeat of something that can match without consuming.
    pub fn has_empty_loop(&self) -> bool {
        matches!(self, Self::Repeat(sub, Count { max: None, .. }) if sub.is_nullable(true))
            || self.children().iter().any(Self::has_empty_loop)
    }

    /// Whether every match passes `anchor`.
    pub fn is_anchored(&self, anchor: Look) -> bool {
        match self {
            Self::Look(look) => *look == anchor,
            // A body that passes the edge behind it starts or ends where the look-around stands.
            Self::Around(around) => {
                !around.negated && around.behind == (anchor == Look::END) && around.body.is_anchored(anchor)
            }
            Self::Alt(branches) => branches.iter().all(|branch| branch.is_anchored(anchor)),
            Self::Repeat(_, Count { min: 0, .. }) => false,
            _ => self.children().iter().any(|child| child.is_anchored(anchor)),
        }
    }

    pub fn looks_around(&self) -> bool {
        matches!(self, Self::Around(_)) || self.children().iter().any(Self::looks_around)
    }

    /// From the least to the greatest number of its groups, those in look-arounds included.
    pub fn group_numbers(&self) -> Option<RangeInclusive<usize>> {
        let (mut least, mut greatest) = (usize::MAX, 0);
        self.walk(&mut |node| {
            if let Self::Group(group, _) = node {
                (least, greatest) = (least.min(group.number), greatest.max(group.number));
            }
        });
        (greatest > 0).then_some(least..=greatest)
    }

    pub fn has_groups(&self) -> bool {
        self.group_numbers().is_some()
    }

    /// Whether each group stands once and whole, after those with lower numbers.
    pub fn has_groups_in_order(&self) -> bool {
        let (mut last, mut in_order) = (0, true);
        self.walk(&mut |node| {
            if let Self::Group(group, _) = node {
                in_order &=
                    group.part == Part::Whole && std::mem::replace(&mut last, group.number) < group.number;
            }
        });
        in_order
    }

    pub fn has_groups_in_look_arounds(&self) -> bool {
        matches!(self, Self::Around(around) if around.body.has_groups())
            || self.children().iter().any(Self::has_groups_in_look_arounds)
    }

    /// How many leaves it is written with.
    pub fn leaves(&self) -> usize {
        match self {
            Self::Leaf(_) => 1,
            Self::Around(around) => around.body.leaves(),
            _ => self.children().iter().map(Self::leaves).sum(),
        }
    }

    /// At most how many states its Thompson automaton has.
    pub fn size(&self) -> usize {
        let inner = self.children().iter().fold(0usize, |sum, child| sum.saturating_add(child.size()));
        match self {
            Self::Leaf(_) | Self::Look(_) => 1,
            Self::Around(around) => around.body.size().saturating_add(1),
            Self::Concat(_) => inner,
            Self::Alt(branches) => inner.saturating_add(branches.len().max(2) - 1),
            Self::Group(..) => inner.saturating_add(2),
            Self::Repeat(_, Count { min, max, .. }) => {
                let copies = max.unwrap_or(*min).max(1);
                inner.max(1).saturating_mul(copies).saturating_add(max.map_or(2, |max| max - min))
            }
        }
    }
}

impl<Leaf: Clone> Expr<Leaf> {
    pub fn without_groups(&self) -> Self {
        self.rebuild(&mut |node| match node {
            Self::Leaf(_) => Some(node.clone()),
            Self::Group(_, sub) => Some(sub.without_groups()),
            _ => None,
        })
    }

    /// The same tree with each group's number changed.
    pub fn renumbered(&self, new: &dyn Fn(usize) -> usize) -> Self {
        self.rebuild(&mut |node| match node {
            Self::Leaf(_) => Some(node.clone()),
            Self::Group(group, sub) => Some(Self::Group(
                GroupId { number: new(group.number), ..*group },
                Box::new(sub.renumbered(new)),
            )),
            _ => None,
        })
    }

    /// The pattern of the reversed strings, without groups. A look-around is a fact about an offset of the
    /// text, whichever way that is read, so it stays as it is.
    pub fn reversed(&self) -> Self {
        self.rebuild(&mut |node| match node {
            Self::Leaf(_) | Self::Around(_) => Some(node.clone()),
            Self::Look(look) => Some(Self::Look(look.reversed())),
            Self::Concat(items) => Some(Self::concat(items.iter().rev().map(Self::reversed))),
            Self::Group(_, sub) => Some(sub.reversed()),
            _ => None,
        })
    }
}
