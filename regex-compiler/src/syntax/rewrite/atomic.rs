//! Atomic groups, as choices with *guards*.
//!
//! An atomic group takes the first way through it that reaches its end. So at each choice in it, a later way is taken only
//! where no earlier one would reach that end, which a negative look-ahead tells: `(?>(?:A|B)K)` is `(?:A|(?!AK)B)K`, and
//! `(?>C+)` is `C+(?!C)`. A guard is left out where the later way would fail in any case.

use super::overlap::{Comparison, Rest, is_nullable};
use super::{Tree, Unit, Work, nothing, optional, unrolled};
use crate::syntax::Atom;
use crate::tree::expr::{Around, Count, Expr};
use crate::{Error, Subject};

type Plain = Expr<Atom>;

/// Where a part of the pattern stands.
#[derive(Clone, Copy)]
struct Place<'a> {
    rest: &'a Rest<'a>,
    /// Whether it is in an atomic group that a search may come back to.
    is_atomic: bool,
    /// Whether a repeat around it counts its rounds, so that `rest` stands for more than really follows.
    is_counted: bool,
}

struct Rewriter<'w> {
    work: &'w mut Work,
    /// How many guards the innermost atomic group has got.
    guards: usize,
}

/// `tree` has no backreference, and `rest` follows it.
pub fn rewrite(tree: &Tree, rest: &Rest<'_>, work: &mut Work) -> Result<Plain, Error> {
    Rewriter { work, guards: 0 }.tree(tree, Place { rest, is_atomic: false, is_counted: false })
}

impl Rewriter<'_> {
    fn tree(&mut self, tree: &Tree, place: Place<'_>) -> Result<Plain, Error> {
        self.work.enter()?;
        let plain = match tree {
            Expr::Leaf(Unit::Atom(atom)) => Expr::Leaf(atom.clone()),
            Expr::Leaf(Unit::Reference(..)) => unreachable!("backreferences are written out first"),
            Expr::Leaf(Unit::Atomic(body)) => {
                let inside =
                    Place { rest: &Rest::GroupEnd(place.rest), is_atomic: !place.rest.is_certain(), ..place };
                Rewriter { work: self.work, guards: 0 }.tree(body, inside)?
            }
            Expr::Look(look) => Expr::Look(*look),
            Expr::Around(around) => {
                let Around { behind, negated, ref body } = **around;
                let body = rewrite(body, if behind { &Rest::Unknown } else { &Rest::Accepts }, self.work)?;
                Expr::Around(Box::new(Around { behind, negated, body }))
            }
            Expr::Concat(items) => {
                let item = |at: usize| {
                    self.tree(&items[at], Place { rest: &Rest::Items(&items[at + 1..], place.rest), ..place })
                };
                Expr::concat((0..items.len()).map(item).collect::<Result<Vec<_>, _>>()?)
            }
            Expr::Alt(branches) => self.either(branches, place)?,
            Expr::Repeat(sub, count) => self.repeat(sub, *count, place)?,
            Expr::Group(group, sub) => Expr::Group(*group, Box::new(self.tree(sub, place)?)),
        };
        self.work.leave();
        Ok(plain)
    }

    fn either(&mut self, branches: &[Tree], place: Place<'_>) -> Result<Plain, Error> {
        let (way, mut guarded) = (|at: usize| Rest::Items(&branches[at..=at], place.rest), Vec::new());
        for (at, branch) in branches.iter().enumerate() {
            let mut rivals = Vec::new();
            for earlier in (0..at).take_while(|_| place.is_atomic) {
                if self.may_overlap(&way(earlier), &way(at), None)? {
                    rivals.push(branches[earlier].clone());
                }
            }
            let guard = if rivals.is_empty() {
                Some(Expr::EMPTY)
            } else {
                self.guard(&Rest::Items(&[Expr::alt(rivals)], place.rest))?
            };
            if let Some(guard) = guard {
                guarded.push(Expr::concat([guard, self.tree(branch, place)?]));
            }
        }
        Ok(Expr::alt(guarded))
    }

    fn repeat(&mut self, sub: &Tree, count: Count, place: Place<'_>) -> Result<Plain, Error> {
        let Count { min, max, greedy } = count;
        let is_counted = max.map_or(min > 1, |max| max > 1);
        let rounds = Rest::Rounds(sub, Count { min: min.saturating_sub(1), max: None, greedy }, place.rest);
        let any_rounds = Rest::Rounds(sub, Count { min: 0, max: None, greedy }, place.rest);
        let guards = self.guards;
        let rest = if max == Some(1) { place.rest } else { &rounds };
        let body = self.tree(sub, Place { rest, is_counted: place.is_counted || is_counted, ..place })?;
        if !place.is_atomic {
            return Ok(body.repeat(count));
        }

        // Where the group may end after any round, no guard depends on how many are left.
        let ends_group = place.rest.within_group().is_empty();
        let has_guards = self.guards > guards;
        let on =
            Rest::Items(std::slice::from_ref(sub), if max == Some(1) { place.rest } else { &any_rounds });
        let needs_guard = max != Some(min)
            && match sub {
                _ if !greedy => self.may_overlap(place.rest, &on, None)?,
                // To give a character back, only for a later round of a loop around this run to take it, changes nothing.
                Expr::Leaf(Unit::Atom(atom)) if max.is_none() && !is_counted && !place.is_counted => {
                    self.may_overlap(&on, place.rest, Some(atom))?
                }
                _ => self.may_overlap(&on, place.rest, None)?,
            };
        let may_be_empty = is_nullable(sub, true);
        if has_guards && is_counted && !(ends_group && min <= 1)
            || needs_guard && greedy && max.is_some() && (!ends_group || may_be_empty)
        {
            self.guards = guards;
            self.work.charge_for(sub)?;
            return self.tree(&unrolled(sub, count), place);
        }
        if max.is_none() && may_be_empty && (has_guards || needs_guard) && !(greedy && prefers_text(sub)) {
            return Err(prefers_nothing());
        }
        if !needs_guard {
            return Ok(body.repeat(count));
        }
        let times = |min, max| {
            if max == Some(0) { Expr::EMPTY } else { body.clone().repeat(Count { min, max, greedy }) }
        };
        if !greedy {
            let further = Count { min: 0, max: max.map(|max| max - min), greedy };
            let further =
                self.guard(place.rest)?.map(|guard| Expr::concat([guard, body.clone()]).repeat(further));
            return Ok(Expr::concat([times(min, Some(min))].into_iter().chain(further)));
        }
        let round = if may_be_empty { not_empty(&rewrite_alone(sub, self.work)?) } else { sub.clone() };
        let guard = self.guard(&Rest::Items(&[round], &any_rounds))?.unwrap_or_else(nothing);
        Ok(match max {
            None => Expr::concat([times(min, None), guard]),
            Some(max) => {
                optional(times(max, Some(max)), Expr::concat([times(min, Some(max - 1)), guard]), true)
            }
        })
    }

    fn may_overlap(
        &mut self,
        earlier: &Rest<'_>,
        later: &Rest<'_>,
        joint: Option<&Atom>,
    ) -> Result<bool, Error> {
        let mut comparison = Comparison { joint, steps: 0 };
        let overlaps = comparison.may_overlap(earlier, later);
        self.work.charge(comparison.steps).map(|()| overlaps)
    }

    /// The assertion that `way` does not reach the end of its atomic group. None if it always does.
    fn guard(&mut self, way: &Rest<'_>) -> Result<Option<Plain>, Error> {
        self.guards += 1;
        let body = shortest(
            &rewrite(&Expr::concat(way.within_group()), &Rest::Accepts, self.work)?.without_groups(),
        );
        Ok((body != Expr::EMPTY)
            .then(|| Expr::Around(Box::new(Around { behind: false, negated: true, body }))))
    }
}

/// `tree` without atomic groups, whatever follows it.
pub fn rewrite_alone(tree: &Tree, work: &mut Work) -> Result<Tree, Error> {
    Ok(super::as_tree(&rewrite(tree, &Rest::Unknown, work)?))
}

/// A pattern that matches at the same offsets, and stops as soon as that is known.
fn shortest(expr: &Plain) -> Plain {
    match expr {
        _ if expr.is_nullable(false) => Expr::EMPTY,
        Expr::Concat(items) => {
            let last = items.iter().rposition(|item| !item.is_nullable(false)).unwrap_or_default();
            Expr::concat(items[..last].iter().cloned().chain([shortest(&items[last])]))
        }
        Expr::Alt(branches) => Expr::Alt(branches.iter().map(shortest).collect()),
        Expr::Repeat(sub, Count { min: 1, .. }) => shortest(sub),
        Expr::Repeat(sub, Count { min, .. }) => Plain::clone(sub).repeat(Count::new(*min, Some(*min))),
        _ => expr.clone(),
    }
}

/// Whether every way through `tree` that takes text comes before one that takes none. An empty round ends a loop, so
/// only then does the loop stop no sooner than it must.
fn prefers_text(tree: &Tree) -> bool {
    match tree {
        _ if !is_nullable(tree, true) => true,
        Expr::Leaf(Unit::Atomic(body)) => prefers_text(body),
        Expr::Alt(branches) => branches.split_last().is_none_or(|(last, others)| {
            prefers_text(last) && !others.iter().any(|branch| is_nullable(branch, true))
        }),
        Expr::Repeat(_, Count { greedy: false, .. }) => false,
        _ => tree.children().iter().all(prefers_text),
    }
}

fn prefers_nothing() -> Error {
    Error::new(
        Subject::Literal(0),
        "an atomic group has a loop that prefers an empty round, on which engines disagree",
    )
    .advise(
        "make each round take at least one character, or put the empty choice last and make the loop greedy",
    )
}

/// The matches of `tree`, which has no atomic group, that are not empty. Their order does not count.
fn not_empty(tree: &Tree) -> Tree {
    let never = || super::as_tree(&nothing());
    match tree {
        _ if !is_nullable(tree, true) => tree.clone(),
        Expr::Concat(items) if !items.is_empty() => {
            let from = |at: usize| {
                let before = items[..at].iter().map(only_empty);
                Expr::concat(before.chain([not_empty(&items[at])]).chain(items[at + 1..].iter().cloned()))
            };
            Expr::alt((0..items.len()).map(from).collect())
        }
        Expr::Alt(branches) => Expr::Alt(branches.iter().map(not_empty).collect()),
        Expr::Repeat(sub, Count { min, max, .. }) => {
            let later = Count::new(0, max.map(|max| max - 1));
            let may_skip = *min <= 1 || is_nullable(sub, false);
            let later = if may_skip { later } else { Count { min: min - 1, ..later } };
            Expr::concat(
                [not_empty(sub)]
                    .into_iter()
                    .chain((later.max != Some(0)).then(|| Tree::clone(sub).repeat(later))),
            )
        }
        Expr::Group(_, sub) => not_empty(sub),
        _ => never(),
    }
}

/// The assertions under which `tree` matches the empty string.
fn only_empty(tree: &Tree) -> Tree {
    tree.rebuild(&mut |node| match node {
        _ if is_nullable(node, false) => Some(Expr::EMPTY),
        Expr::Around(_) => Some(node.clone()),
        Expr::Leaf(_) => Some(super::as_tree(&nothing())),
        _ => None,
    })
}
