//! Turns alternatives that begin alike into a trie: `AG|AAA` becomes `A(?:G|AA)`.
//!
//! One class matches in only one way, so sharing it keeps the order of preference. A branch may
//! only move up past branches that cannot begin with the same unit.

use crate::limits;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;

type Tree = Expr<ClassSet>;

pub fn factor(expr: Tree) -> Tree {
    within(expr, limits::FACTOR_DEPTH)
}

fn within(expr: Tree, depth: usize) -> Tree {
    match expr {
        Expr::Concat(items) => Expr::concat(items.into_iter().map(|item| within(item, depth))),
        Expr::Repeat(sub, count) => within(*sub, depth).repeat(count),
        Expr::Group(group, sub) => Expr::Group(group, Box::new(within(*sub, depth))),
        Expr::Alt(branches) => {
            // Reversed, so that taking the first item is cheap.
            let reversed = |branch: Tree| branch.into_items().into_iter().rev().collect();
            trie(branches.into_iter().map(reversed).collect(), depth)
        }
        leaf => leaf,
    }
}

fn first(branch: &[Tree]) -> Option<ClassSet> {
    match branch.last() {
        Some(Expr::Leaf(classes)) => Some(*classes),
        _ => None,
    }
}

fn trie(branches: Vec<Vec<Tree>>, depth: usize) -> Tree {
    let mut families: Vec<(Option<ClassSet>, Vec<Vec<Tree>>)> = Vec::new();
    for branch in branches {
        let own = first(&branch).filter(|_| depth > 0);
        let blocks = |other: Option<ClassSet>| own.zip(other).is_none_or(|(own, other)| own.meets(other));
        match families.iter_mut().rev().find(|(other, _)| blocks(*other)) {
            Some((other, family)) if own.is_some() && *other == own => family.push(branch),
            _ => families.push((own, vec![branch])),
        }
    }
    Expr::alt(families.into_iter().map(|(_, family)| share(family, depth)).collect())
}

/// Joins branches that all begin with the same class.
fn share(mut family: Vec<Vec<Tree>>, depth: usize) -> Tree {
    if let [only] = &mut family[..] {
        return Expr::concat(only.drain(..).rev().map(|item| within(item, depth)));
    }
    let mut items = Vec::new();
    while let Some(shared) = first(&family[0])
        && family.iter().all(|branch| first(branch) == Some(shared))
    {
        family.iter_mut().for_each(|branch| drop(branch.pop()));
        items.push(Expr::Leaf(shared));
    }
    items.push(trie(family, depth - 1));
    Expr::concat(items)
}
