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

/// A branch, reversed so that taking the first item is cheap.
type Branch = Vec<Tree>;

/// The classes that a branch's first item begins with, if that item can be shared. With `spellings`, it may
/// be a character that is spelled in bytes, as well as one class.
fn first(branch: &[Tree], spellings: bool) -> Option<ClassSet> {
    match branch.last()? {
        Expr::Leaf(classes) => Some(*classes),
        Expr::Alt(ways) if spellings => {
            // It matches in only one way if its ways are plain sequences and those of different lengths
            // begin differently.
            let mut by_length = [ClassSet::EMPTY; 5];
            for way in ways {
                let [Expr::Leaf(lead), rest @ ..] = way.items() else { return None };
                rest.iter().all(|item| matches!(item, Expr::Leaf(_))).then_some(())?;
                *by_length.get_mut(rest.len())? |= *lead;
            }
            let all = by_length.iter().fold(ClassSet::EMPTY, |all, &some| all | some);
            (all.len() == by_length.iter().map(|some| some.len()).sum()).then_some(all)
        }
        _ => None,
    }
}

fn trie(branches: Vec<Branch>, depth: usize) -> Tree {
    let spellings = branches.len() > limits::LIST_BRANCHES;
    let mut families: Vec<(Option<ClassSet>, Vec<Branch>)> = Vec::new();
    for branch in branches {
        let own = if depth > 0 { first(&branch, spellings) } else { None };
        // The nearest family that it cannot move up past.
        let mut place = families.len();
        while let (Some(own), true) = (own, place > 0)
            && let Some(other) = families[place - 1].0
            && !own.meets(other)
        {
            place -= 1;
        }
        match families[..place].last_mut() {
            Some((Some(_), family)) if own.is_some() && family[0].last() == branch.last() => {
                family.push(branch)
            }
            _ => families.push((own, vec![branch])),
        }
    }
    Expr::alt(families.into_iter().map(|(_, family)| share(family, depth)).collect())
}

/// Joins branches that all begin with the same item.
fn share(mut family: Vec<Branch>, depth: usize) -> Tree {
    if let [only] = &mut family[..] {
        return Expr::concat(only.drain(..).rev().map(|item| within(item, depth)));
    }
    let mut items = Vec::new();
    while items.is_empty()
        || matches!(family[0].last(), Some(Expr::Leaf(_)))
            && family.iter().all(|branch| branch.last() == family[0].last())
    {
        let Some(shared) = family.iter_mut().filter_map(Vec::pop).last() else { break };
        items.push(shared);
    }
    items.push(trie(family, depth - 1));
    Expr::concat(items)
}
