//! Puts look-arounds in the forms that cost least, and takes their groups out of them.

use super::Atom;
use crate::tree::expr::{Around, Count, Expr, GroupId};
use crate::tree::look::Look;

/// Takes `(?=\s|$)` apart into `(?:(?=\s)|$)`, whose branches are ordinary assertions. Any other look-around stays whole.
pub fn lower(around: Around<Atom>) -> Expr<Atom> {
    let Around { behind, negated, body } = &around;
    let one = |branch: &Expr<Atom>| match branch {
        Expr::Look(look) if !negated => Some(Expr::Look(*look)),
        Expr::Look(look) => Some(Expr::Look(Look(!look.0))),
        Expr::Leaf(_) => {
            Some(Expr::Around(Box::new(Around { behind: *behind, negated: *negated, body: branch.clone() })))
        }
        _ => None,
    };
    let branches = body.branches();
    match branches.iter().map(one).collect::<Option<Vec<_>>>() {
        Some(each) if *negated => Expr::concat(each),
        Some(each) => Expr::alt(each),
        None => Expr::Around(Box::new(around)),
    }
}

/// The same matches, with each look-ahead cut to what decides it: `(?!\d+px?)` is `(?!\d+p)`. A look-behind keeps its
/// body, by which a stream's buffer is sized, unless it always holds. No look-around may have a group.
pub fn trimmed(expr: &Expr<Atom>) -> Expr<Atom> {
    expr.rebuild(&mut |node| match node {
        Expr::Leaf(_) => Some(node.clone()),
        Expr::Around(around) if !around.negated && around.body.is_nullable(false) => Some(Expr::EMPTY),
        Expr::Around(around) if !around.behind => {
            Some(lower(Around { body: deciding(&trimmed(&around.body)), ..**around }))
        }
        _ => None,
    })
}

/// `body` without what is optional at its end.
fn deciding(body: &Expr<Atom>) -> Expr<Atom> {
    match body {
        _ if body.is_nullable(false) => Expr::EMPTY,
        Expr::Alt(branches) => Expr::Alt(branches.iter().map(deciding).collect()),
        Expr::Repeat(sub, Count { min: 1, .. }) => deciding(sub),
        Expr::Repeat(sub, Count { min, .. }) => Expr::clone(sub).repeat(Count::new(*min, Some(*min))),
        Expr::Concat(items) => {
            let last = items.iter().rposition(|item| !item.is_nullable(false)).unwrap_or(0);
            Expr::concat(items[..last].iter().cloned().chain([deciding(&items[last])]))
        }
        _ => body.clone(),
    }
}

/// The alternation of `branches`. Neighbours that each look far in one direction become one look-around, as a DFA's
/// questions double with each oracle that it may ask at an offset.
pub fn joined(mut branches: Vec<Expr<Atom>>) -> Expr<Atom> {
    let looks_far = |around: &Around<Atom>| {
        !around.negated && !matches!(around.body, Expr::Leaf(_)) && !around.body.has_groups()
    };
    branches.dedup_by(|later, earlier| match (earlier, later) {
        (Expr::Around(first), Expr::Around(second))
            if looks_far(first) && looks_far(second) && first.behind == second.behind =>
        {
            let bodies = [&mut first.body, &mut second.body].map(|body| std::mem::replace(body, Expr::EMPTY));
            let each = bodies
                .into_iter()
                .flat_map(|body| if let Expr::Alt(each) = body { each } else { vec![body] });
            first.body = Expr::Alt(each.collect());
            true
        }
        _ => false,
    });
    Expr::alt(branches)
}

/// The same matches, with no group inside a look-around. Before a positive one, its first group stands empty as a *marker*,
/// which tells where the match last passed. `found` is shown each such look-around.
pub fn with_markers<'a>(expr: &'a Expr<Atom>, found: &mut dyn FnMut(&'a Around<Atom>)) -> Expr<Atom> {
    expr.rebuild(&mut |node| match node {
        Expr::Leaf(_) => Some(node.clone()),
        Expr::Around(around) => {
            let Some(first) = around.body.group_numbers().map(|numbers| *numbers.start()) else {
                return Some(node.clone());
            };
            let plain = lower(Around { body: around.body.without_groups(), ..**around });
            if around.negated {
                return Some(plain);
            }
            found(around);
            Some(Expr::concat([Expr::Group(GroupId::new(first), Box::new(Expr::EMPTY)), plain]))
        }
        _ => None,
    })
}
