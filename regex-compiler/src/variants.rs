//! One program for the variants of a typed parse, so that one pass finds the variant and its fields.

use crate::format::{AnchoredMember, FastPath};
use crate::syntax::{Atom, Parsed};
use crate::tree::expr::{Count, Expr, GroupId};
use crate::tree::look::Look;
use crate::{Error, Options, Plan, Rule, build};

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

#[derive(Clone)]
pub struct Group {
    /// Its number in the joint program.
    pub number: usize,
    pub name: Option<String>,
    /// Whether a match can do without it.
    pub optional: bool,
}

/// Compiles the alternation of `rules`.
pub fn compile_variants(
    rules: &[Rule],
    extent: Extent,
    options: &Options,
) -> Result<(Plan, Vec<Variant>), Error> {
    let (mut branches, mut variants, mut groups) = (Vec::new(), Vec::new(), 0);
    for Rule { parsed, .. } in rules {
        let marker = (rules.len() > 1).then_some(groups + 1);
        let before = marker.unwrap_or(groups);
        variants.push(Variant { marker, groups: groups_of(parsed, before) });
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
    Ok((crate::compile_parsed("", parsed, options)?, variants))
}

/// Bytecode for each of `rules` to match a whole text, if there are several, and size counts.
pub fn compile_whole_variants(rules: &[Rule], options: &Options) -> Option<Vec<AnchoredMember>> {
    if rules.len() < 2 || !options.wants_small_derives() || !FastPath::Bytecode.is_on() {
        return None;
    }
    let whole = |rule: &Rule| Expr::concat([rule.parsed.expr.clone(), Expr::Look(Look::END)]);
    build::bytecode::members(rules.iter().map(whole), options.text)
}

/// The groups of a pattern that has `before` others before it.
pub(crate) fn groups_of(parsed: &Parsed, before: usize) -> Vec<Group> {
    let group = |number| Group { number: before + number, name: None, optional: true };
    let mut groups = Vec::from_iter((1..=parsed.groups).map(group));
    for (name, number) in &parsed.names {
        groups[number - 1].name = Some(name.clone());
    }
    mark_always_set(&parsed.expr, &mut groups);
    groups
}

fn renumber(expr: &Expr<Atom>, by: usize) -> Expr<Atom> {
    expr.rebuild(&mut |node| match node {
        Expr::Leaf(_) => Some(node.clone()),
        Expr::Group(group, sub) => Some(Expr::Group(GroupId(group.0 + by), Box::new(renumber(sub, by)))),
        _ => None,
    })
}

/// A group stands once in a tree, so one inside an alternative is not in the others.
fn mark_always_set(expr: &Expr<Atom>, groups: &mut [Group]) {
    match expr {
        Expr::Alt(_) | Expr::Repeat(_, Count { min: 0, .. }) => return,
        Expr::Group(GroupId(number), _) => groups[number - 1].optional = false,
        _ => {}
    }
    expr.children().iter().for_each(|child| mark_always_set(child, groups));
}
