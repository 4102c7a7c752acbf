//! One program for the variants of a typed parse, so that one pass finds the variant and its fields.

use std::collections::{BTreeMap, BTreeSet};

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
    /// By number.
    pub groups: Vec<Group>,
    /// The first group of each name, which stands for its namesakes too.
    pub named: Vec<Group>,
}

#[derive(Clone)]
pub struct Group {
    /// Its number in the joint program.
    pub number: usize,
    pub name: Option<String>,
    /// The numbers of the later groups of that name, which give their text where it does not take part.
    pub namesakes: Vec<usize>,
    /// Whether a match can do without it, and without those.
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
        variants.push(Variant::new(parsed, marker, before));
        let expr = parsed.expr.renumbered(&|number| before + number);
        let mark = marker.map(|marker| Expr::Group(GroupId::new(marker), Box::new(Expr::EMPTY)));
        branches.push(Expr::concat([expr].into_iter().chain(mark)));
        groups = before + parsed.groups;
    }
    let expr = match extent {
        Extent::Whole => Expr::concat([Expr::Look(Look::START), Expr::alt(branches), Expr::Look(Look::END)]),
        Extent::Anywhere => Expr::alt(branches),
    };
    let parsed = Parsed::new(expr, groups);
    Ok((crate::plan::choose("", parsed, options)?, variants))
}

/// Bytecode for each of `rules` to match a whole text, if there are several, and size counts.
pub fn compile_whole_variants(rules: &[Rule], options: &Options) -> Option<Vec<AnchoredMember>> {
    if rules.len() < 2 || !options.wants_small_derives() || !FastPath::Bytecode.is_on() {
        return None;
    }
    let whole = |rule: &Rule| Expr::concat([rule.parsed.expr.clone(), Expr::Look(Look::END)]);
    build::bytecode::members(rules.iter().map(whole), options.text)
}

impl Variant {
    /// That of a pattern that has `before` groups before it.
    pub(crate) fn new(parsed: &Parsed, marker: Option<usize>, before: usize) -> Self {
        let always = always_set(parsed.outline(), &|number| number);
        let group = |number| Group {
            number: before + number,
            name: None,
            namesakes: Vec::new(),
            optional: !always.contains(&number),
        };
        let (mut groups, mut firsts) = (Vec::from_iter((1..=parsed.groups).map(group)), BTreeMap::new());
        let (mut named, mut places) = (Vec::<Group>::new(), BTreeMap::new());
        for (name, number) in &parsed.names {
            groups[number - 1].name = Some(name.clone());
            let place = *firsts.entry(name).or_insert(named.len());
            places.insert(*number, place);
            match named.get_mut(place) {
                Some(first) => first.namesakes.push(before + number),
                None => named.push(groups[number - 1].clone()),
            }
        }
        let always =
            always_set(parsed.outline(), &|number| places.get(&number).copied().unwrap_or(usize::MAX));
        named.iter_mut().enumerate().for_each(|(place, group)| group.optional = !always.contains(&place));
        Self { marker, groups, named }
    }
}

/// The keys of which every match sets some group. `key` is given a group's number.
fn always_set(expr: &Expr<Atom>, key: &dyn Fn(usize) -> usize) -> BTreeSet<usize> {
    let each = expr.children().iter().map(|child| always_set(child, key));
    match expr {
        Expr::Alt(_) => each.reduce(|all, own| &all & &own).unwrap_or_default(),
        Expr::Repeat(_, Count { min: 0, .. }) => BTreeSet::new(),
        Expr::Around(around) if !around.negated => always_set(&around.body, key),
        Expr::Group(group, _) => each.flatten().chain([key(group.number)]).collect(),
        _ => each.flatten().collect(),
    }
}
