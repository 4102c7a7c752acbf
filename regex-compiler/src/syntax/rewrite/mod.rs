//! Rewrites backreferences and atomic groups as ordinary patterns with look-around, which have the same matches in the same
//! order of preference.

mod atomic;
mod overlap;
mod references;
mod strings;

use super::forms::Reference;
use super::{Atom, around};
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Around, Count, Expr};
use crate::{Error, Subject, limits};
use overlap::Rest;
pub use strings::Folding;

/// A pattern that may have such forms.
pub type Tree = Expr<Unit>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unit {
    Atom(Atom),
    Reference(Reference, Folding),
    Atomic(Box<Tree>),
}

/// What a rewritten pattern has besides its tree.
pub struct Rewritten {
    /// A simpler tree with the same leftmost-first matches, if there is one. Such a search never comes back to an atomic
    /// group after which nothing can fail.
    pub preferred: Option<Expr<Atom>>,
    /// Has the groups where they are written, and so tells which may not take part.
    pub outline: Expr<Atom>,
}

/// `tree` was parsed from `pattern`.
pub fn rewrite(pattern: &str, tree: &Tree) -> Result<(Expr<Atom>, Rewritten), Error> {
    let (work, outline) = (&mut Work::default(), outline(tree));
    let expanded = references::expand(pattern, tree, work)?;
    let exact = finished(&atomic::rewrite(&expanded, &Rest::Unknown, work)?, &outline)?;
    let preferred = finished(&atomic::rewrite(&expanded, &Rest::Accepts, work)?, &outline)?;
    let preferred = (preferred != exact).then_some(preferred);
    Ok((exact, Rewritten { preferred, outline }))
}

fn outline(tree: &Tree) -> Expr<Atom> {
    tree.map(&mut |unit| match unit {
        Unit::Atom(atom) => Expr::Leaf(atom.clone()),
        Unit::Reference(..) => nothing(),
        Unit::Atomic(body) => outline(body),
    })
}

/// Holds `expr` to the limits, and lowers its look-arounds.
fn finished(expr: &Expr<Atom>, written: &Expr<Atom>) -> Result<Expr<Atom>, Error> {
    if expr.leaves() > written.leaves() + limits::REWRITE_GROWTH {
        return Err(past_the_limit(limits::REWRITE_GROWTH, "further characters and classes"));
    }
    let (mut far_looks, expr) = (0, lowered(expr));
    expr.walk(&mut |node| {
        far_looks +=
            usize::from(matches!(node, Expr::Around(around) if !matches!(around.body, Expr::Leaf(_))))
    });
    if far_looks > limits::LOOK_AROUNDS {
        return Err(past_the_limit(limits::LOOK_AROUNDS, "look-arounds"));
    }
    Ok(expr)
}

fn lowered(expr: &Expr<Atom>) -> Expr<Atom> {
    expr.rebuild(&mut |node| match node {
        Expr::Leaf(_) => Some(node.clone()),
        Expr::Around(own) => Some(around::lower(Around { body: lowered(&own.body), ..**own })),
        Expr::Alt(branches) => Some(around::joined(branches.iter().map(lowered).collect())),
        _ => None,
    })
}

fn past_the_limit(limit: usize, what: &str) -> Error {
    let cause =
        format!("writing out the backreferences and atomic groups is past the limit of {limit} {what}");
    Error::new(Subject::Literal(0), cause)
        .advise("give the groups that are referred to fewer strings, or write `(?:…)` for an atomic group that need not be one")
}

/// What the rewriting of one pattern has taken.
#[derive(Default)]
struct Work {
    steps: usize,
    depth: usize,
}

impl Work {
    fn charge(&mut self, steps: usize) -> Result<(), Error> {
        self.steps += steps;
        if self.steps > limits::REWRITE_STEPS {
            Err(past_the_limit(limits::REWRITE_STEPS, "steps"))
        } else {
            Ok(())
        }
    }

    /// Charges for copying or reading `tree`.
    fn charge_for(&mut self, tree: &Tree) -> Result<(), Error> {
        let mut nodes = 0;
        visit(tree, &mut |_| nodes += 1);
        self.charge(nodes)
    }

    /// Goes a level down, until [`Self::leave`].
    fn enter(&mut self) -> Result<(), Error> {
        if self.depth == limits::REWRITE_DEPTH {
            return Err(past_the_limit(limits::REWRITE_DEPTH, "levels"));
        }
        self.depth += 1;
        self.charge(1)
    }

    fn leave(&mut self) {
        self.depth -= 1;
    }
}

/// Calls `each` on every node, also inside look-arounds and atomic groups.
fn visit<'a>(tree: &'a Tree, each: &mut dyn FnMut(&'a Tree)) {
    tree.walk(&mut |node| {
        each(node);
        if let Expr::Leaf(Unit::Atomic(body)) = node {
            visit(body, each);
        }
    });
}

/// The pattern that never matches.
fn nothing() -> Expr<Atom> {
    Expr::Leaf(Atom::Byte(ByteSet::EMPTY))
}

fn as_tree(expr: &Expr<Atom>) -> Tree {
    expr.map(&mut |atom| Expr::Leaf(Unit::Atom(atom.clone())))
}

/// The same repeat with its first round written out.
fn unrolled(sub: &Tree, Count { min, max, greedy }: Count) -> Tree {
    let later = Count { min: min.saturating_sub(1), max: max.map(|max| max.saturating_sub(1)), greedy };
    let once = Expr::concat(
        [sub.clone()].into_iter().chain((later.max != Some(0)).then(|| sub.clone().repeat(later))),
    );
    match (min, max) {
        (_, Some(0)) => Expr::EMPTY,
        (0, _) => optional(once, Expr::EMPTY, greedy),
        _ => once,
    }
}

/// The choice between going `on` with a repeat and stopping.
fn optional<Leaf>(on: Expr<Leaf>, stop: Expr<Leaf>, greedy: bool) -> Expr<Leaf> {
    Expr::Alt(if greedy { vec![on, stop] } else { vec![stop, on] })
}
