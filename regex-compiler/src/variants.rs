//! One program for the variants of a typed parse, so that one pass finds the variant and its fields.

use crate::syntax::{self, Atom, Parsed};
use crate::tree::expr::{Count, Expr, GroupId};
use crate::tree::look::Look;
use crate::{Error, Options, Plan, Target, Text};

/// How much of a text a match must cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Whole,
    Anywhere,
}

pub struct Variant {
    /// The group that is set when this variant matched. None when there is only one.
    pub marker: Option<usize>,
    pub groups: Vec<Group>,
}

pub struct Group {
    /// Its number in the joint program.
    pub number: usize,
    pub name: Option<String>,
    /// Whether a match can do without it.
    pub optional: bool,
}

/// Compiles the alternation of `patterns`.
pub fn compile_variants(
    patterns: &[&str],
    extent: Extent,
    target: Target,
) -> Result<(Plan, Vec<Variant>), Error> {
    let (mut branches, mut variants, mut groups) = (Vec::new(), Vec::new(), 0);
    for parsed in syntax::parse_all(patterns, Text::Str)? {
        let marker = (patterns.len() > 1).then_some(groups + 1);
        let before = marker.unwrap_or(groups);
        variants.push(Variant { marker, groups: groups_of(&parsed, before) });
        let expr = renumber(&parsed.expr, before);
        let mark = marker.map(|marker| Expr::Group(GroupId(marker), Box::new(Expr::EMPTY)));
        branches.push(Expr::concat([expr].into_iter().chain(mark)));
        groups = before + parsed.groups;
    }
    let expr = match extent {
        Extent::Whole => Expr::concat([Expr::Look(Look::START), Expr::alt(branches), Expr::Look(Look::END)]),
        Extent::Anywhere => Expr::alt(branches),
    };
    let parsed = Parsed { expr, groups, names: Vec::new(), static_groups: None };
    Ok((
        crate::compile_parsed(&patterns.join("|"), parsed, &Options { target, ..Options::default() })?,
        variants,
    ))
}

/// The groups of a pattern that has `before` others before it.
pub(crate) fn groups_of(parsed: &Parsed, before: usize) -> Vec<Group> {
    let group = |number| Group {
        number: before + number,
        name: parsed.names.iter().find(|name| name.1 == number).map(|name| name.0.clone()),
        optional: !always_sets(&parsed.expr, GroupId(number)),
    };
    (1..=parsed.groups).map(group).collect()
}

fn renumber(expr: &Expr<Atom>, by: usize) -> Expr<Atom> {
    expr.rebuild(&mut |node| match node {
        Expr::Leaf(_) => Some(node.clone()),
        Expr::Group(group, sub) => Some(Expr::Group(GroupId(group.0 + by), Box::new(renumber(sub, by)))),
        _ => None,
    })
}

/// A group stands once in a tree, so one inside an alternative is not in the others.
fn always_sets(expr: &Expr<Atom>, group: GroupId) -> bool {
    match expr {
        Expr::Group(own, _) if *own == group => true,
        Expr::Alt(_) | Expr::Repeat(_, Count { min: 0, .. }) => false,
        _ => expr.children().iter().any(|child| always_sets(child, group)),
    }
}
