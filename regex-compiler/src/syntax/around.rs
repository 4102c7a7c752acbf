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
    let branches = if let Expr::Alt(branches) = body { &branches[..] } else { std::slice::from_ref(body) };
    match branches.iter().map(one).collect::<Option<Vec<_>>>() {
        Some(each) if *negated => Expr::concat(each),
        Some(each) => Expr::alt(each),
        None => Expr::Around(Box::new(around)),
    }
}

/// The same matches, with each look-around cut to what decides it: `(?!\d+px?)` is `(?!\d+p)`, and `(?<=\s+)` is `(?<=\s)`. No
/// look-around may have a group.
pub fn trimmed(expr: &Expr<Atom>) -> Expr<Atom> {
    expr.rebuild(&mut |node| match node {
        Expr::Leaf(_) => Some(node.clone()),
        Expr::Around(around) => Some(match deciding(&trimmed(&around.body), around.behind) {
            body if body == Expr::EMPTY && !around.negated => body,
            body => lower(Around { body, ..**around }),
        }),
        _ => None,
    })
}

/// `body` without what is optional at its far end.
fn deciding(body: &Expr<Atom>, behind: bool) -> Expr<Atom> {
    let is_needed = |item: &Expr<Atom>| !item.is_nullable(false);
    match body {
        _ if !is_needed(body) => Expr::EMPTY,
        Expr::Alt(branches) => Expr::Alt(branches.iter().map(|branch| deciding(branch, behind)).collect()),
        Expr::Repeat(sub, Count { min: 1, .. }) => deciding(sub, behind),
        Expr::Repeat(sub, Count { min, .. }) => Expr::clone(sub).repeat(Count::new(*min, Some(*min))),
        Expr::Concat(items) => {
            let far =
                if behind { items.iter().position(is_needed) } else { items.iter().rposition(is_needed) };
            let Some(far) = far else { return Expr::EMPTY };
            let (before, after) =
                if behind { (&[][..], &items[far + 1..]) } else { (&items[..far], &[][..]) };
            Expr::concat([before, &[deciding(&items[far], behind)], after].concat())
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
