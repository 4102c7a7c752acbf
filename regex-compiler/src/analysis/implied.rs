//! A pattern without long look-arounds that matches wherever one with them does, so that prefilters can look for it.
//!
//! `(?<=id=)\d+(?=ms)` implies `id=\d+ms`, which begins three bytes earlier.

use super::frequency::Model;
use crate::limits;
use crate::syntax::Atom;
use crate::tree::expr::{Around, Count, Expr};
use crate::tree::look::Look;

type Tree = Expr<Atom>;

/// A text seldom has this many characters in a row of a class that has less than this share of it, as `\s` and `\d` have.
const LONG_RUN: usize = 6;
const RARE_RUN: f32 = 0.25;

pub struct Implied {
    /// The end of what must stand before a match. Its length is bounded.
    pub lead: Tree,
    /// The match, and the beginning of what must follow it.
    pub rest: Tree,
}

impl Implied {
    /// With `keeps_short`, the look-arounds of one character stay.
    pub fn by(expr: &Tree, keeps_short: bool) -> Self {
        let expr = expr.without_groups();
        let loosened = |tree: &Tree| {
            tree.rebuild(&mut |node| match node {
                Expr::Leaf(_) => Some(node.clone()),
                Expr::Around(around) if keeps_short && matches!(around.body, Expr::Leaf(_)) => {
                    Some(node.clone())
                }
                Expr::Around(_) => Some(Expr::EMPTY),
                _ => None,
            })
        };
        let lead = longest_body(expr.items().iter(), true).map_or(Expr::EMPTY, |body| tail(&loosened(body)));
        Self { lead, rest: loosened(&extended(&expr)) }
    }
}

/// The longest body of the positive look-arounds in one direction among the assertions that `items` begin with.
fn longest_body<'a>(items: impl Iterator<Item = &'a Tree>, wanted_behind: bool) -> Option<&'a Tree> {
    let assertions = items.take_while(|item| matches!(item, Expr::Look(_) | Expr::Around(_)));
    let bodies = assertions.filter_map(|item| match item {
        Expr::Around(around) => {
            let Around { behind, negated, body } = &**around;
            (*behind == wanted_behind && !negated).then_some(body)
        }
        _ => None,
    });
    bodies.max_by_key(|body| body.steps().min)
}

/// `expr` and then the head of a look-ahead that it ends with.
fn extended(expr: &Tree) -> Tree {
    match (longest_body(expr.items().iter().rev(), false), expr.items()) {
        (Some(body), items) => Expr::concat(items.iter().cloned().chain(head(body.items()))),
        (None, [items @ .., Expr::Alt(branches)]) => {
            Expr::concat(items.iter().cloned().chain([Expr::Alt(branches.iter().map(extended).collect())]))
        }
        _ => expr.clone(),
    }
}

/// The last items of `body`, as many as are short. It drops an anchor at the start, which would rule out a prefilter.
fn tail(body: &Tree) -> Tree {
    let unanchored = body.rebuild(&mut |node| match node {
        Expr::Look(Look::START) => Some(Expr::EMPTY),
        Expr::Leaf(_) | Expr::Around(_) => Some(node.clone()),
        _ => None,
    });
    let short = |items: &[Tree]| Expr::concat(head(items.iter().rev()).into_iter().rev());
    let items = unanchored.items();
    let run = items.iter().rposition(|item| item.lengths(&Atom::lengths).max.is_none());
    if let Some(run) = run
        && let (before @ [_, ..], [Expr::Repeat(sub, Count { min, .. }), after @ ..]) = items.split_at(run)
        && matches!(&**sub, Expr::Leaf(atom) if Model::Prose.chance(atom.bytes()) < RARE_RUN)
        && *min < LONG_RUN
        && head(after) == after
    {
        // `id:\s+` ends with `id:` and a short run, or with a long run.
        let times = |min, max| Tree::clone(sub).repeat(Count::new(min, Some(max)));
        let ways = vec![Expr::concat([short(before), times(*min, LONG_RUN - 1)]), times(LONG_RUN, LONG_RUN)];
        return Expr::concat([Expr::Alt(ways)].into_iter().chain(after.iter().cloned()));
    }
    short(items)
}

/// The first of `body`, as many as are short.
fn head<'a>(body: impl IntoIterator<Item = &'a Tree>) -> Vec<Tree> {
    let (mut items, mut left) = (Vec::new(), limits::IMPLIED_BYTES);
    let after = |left: usize, item: &Tree| left.checked_sub(item.lengths(&Atom::lengths).max?);
    for item in body {
        let Some(rest) = after(left, item) else {
            if let Expr::Repeat(sub, Count { min: 1.., .. }) = item {
                items.extend(after(left, sub).map(|_| Tree::clone(sub)));
            }
            break;
        };
        items.push(item.clone());
        left = rest;
    }
    items
}
