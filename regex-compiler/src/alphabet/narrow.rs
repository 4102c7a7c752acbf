//! Makes assertions one-sided where a neighbour settles the other side: in `\b\w`, the `\b` only
//! has to look behind.

use super::Contexts;
use crate::format::Kind;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use crate::tree::look::Look;

type Tree = Expr<ClassSet>;

pub fn narrow(expr: &Tree, contexts: &Contexts) -> Tree {
    expr.rebuild(&mut |node| match node {
        Expr::Leaf(_) => Some(node.clone()),
        Expr::Concat(items) => Some(narrow_items(items, contexts)),
        _ => None,
    })
}

fn narrow_items(items: &[Tree], contexts: &Contexts) -> Tree {
    let behinds = before_each_look(items.iter(), true);
    let aheads = before_each_look(items.iter().rev(), false);
    let mut neighbours = behinds.into_iter().zip(aheads.into_iter().rev());
    Expr::concat(items.iter().map(|item| {
        let &Expr::Look(look) = item else { return narrow(item, contexts) };
        let (behind, ahead) = neighbours.next().unwrap_or_default();
        let ahead = ahead.map(|set| contexts.kinds(|sides| sides.ahead, set));
        let behind = behind.map(|set| contexts.kinds(|sides| sides.behind, set));
        let by_ahead = ahead.and_then(|kinds| only_behind(look, kinds));
        let by_behind = || Some(only_behind(look.reversed(), behind?)?.reversed());
        Expr::Look(by_ahead.or_else(by_behind).unwrap_or(look))
    }))
}

/// For each assertion among `items`, the [`end_classes`] of the items that come before it in this order.
fn before_each_look<'a>(items: impl Iterator<Item = &'a Tree>, last: bool) -> Vec<Option<ClassSet>> {
    let (mut each, mut classes, mut since_look) = (Vec::new(), None, Vec::new());
    for item in items {
        if let Expr::Look(_) = item {
            let between = since_look.iter().rev().copied();
            classes = end_classes(between.clone(), last).or_else(|| Some(classes? | nearest(between, last)));
            each.push(classes);
            since_look.clear();
        } else {
            since_look.push(item);
        }
    }
    each
}

/// `look` as a test of the unit behind, if it is the same for all of `aheads`.
fn only_behind(look: Look, aheads: u8) -> Option<Look> {
    let uniform = (0..8).all(|behind| [0, aheads].contains(&(look.row(Kind(behind)) & aheads)));
    uniform.then(|| Look::from_fn(|behind, _| look.row(behind) & aheads != 0))
}

/// The classes that the nearest unit of `items` can have. None if they may match no unit.
pub fn end_classes<'a>(items: impl Iterator<Item = &'a Tree> + Clone, last: bool) -> Option<ClassSet> {
    items.clone().any(|item| !item.is_nullable(true)).then(|| nearest(items, last))
}

fn nearest<'a>(items: impl Iterator<Item = &'a Tree>, last: bool) -> ClassSet {
    let mut classes = ClassSet::EMPTY;
    for item in items {
        match item {
            Expr::Leaf(set) => classes |= *set,
            Expr::Concat(inner) if last => classes |= nearest(inner.iter().rev(), last),
            Expr::Concat(inner) => classes |= nearest(inner.iter(), last),
            _ => item.children().iter().for_each(|child| classes |= nearest([child].into_iter(), last)),
        }
        if !item.is_nullable(true) {
            break;
        }
    }
    classes
}
