//! The groups that lie at fixed distances from the ends of a match.

use crate::syntax::Atom;
use crate::tree::expr::{Expr, GroupId, Part};

/// An offset that lies a fixed number of bytes from one end of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    AfterStart(usize),
    BeforeEnd(usize),
}

impl Edge {
    /// The edges of a group that is the whole token.
    pub const WHOLE: [Self; 2] = [Self::AfterStart(0), Self::BeforeEnd(0)];
}

/// The start and the end of `group` in a match of `expr`, if they are fixed.
pub fn fixed_edges(expr: &Expr<Atom>, group: GroupId) -> Option<[Edge; 2]> {
    edges(expr, group, Some(0), Some(0))
}

/// `before` and `after` are the bytes of the token on each side of
/// `expr`, where those are fixed.
fn edges(
    expr: &Expr<Atom>,
    group: GroupId,
    before: Option<usize>,
    after: Option<usize>,
) -> Option<[Edge; 2]> {
    let plus = |bytes: Option<usize>, items: &[Expr<Atom>]| {
        items.iter().try_fold(bytes?, |sum, item| sum.checked_add(item.lengths(&Atom::lengths).fixed()?))
    };
    match expr {
        Expr::Group(own, _) if *own == group && own.part == Part::Whole => {
            let itself = std::slice::from_ref(expr);
            let start = before.map(Edge::AfterStart).or(plus(after, itself).map(Edge::BeforeEnd));
            let end = after.map(Edge::BeforeEnd).or(plus(before, itself).map(Edge::AfterStart));
            Some([start?, end?])
        }
        Expr::Group(_, sub) => edges(sub, group, before, after),
        Expr::Concat(items) => {
            let mut places = (0..items.len()).filter(|&place| has(&items[place], group));
            let (Some(place), None) = (places.next(), places.next()) else { return None };
            edges(&items[place], group, plus(before, &items[..place]), plus(after, &items[place + 1..]))
        }
        _ => None,
    }
}

fn has(expr: &Expr<Atom>, group: GroupId) -> bool {
    matches!(expr, Expr::Group(own, _) if own.number == group.number)
        || expr.children().iter().any(|child| has(child, group))
}
