//! Backreferences, as an alternative for each string of their group: `(['"]).*?\1` is `(').*?'|(").*?"`.
//!
//! All from the group to its last reference is copied into each alternative. So is the rest of any choice or group that the
//! group stands in, which keeps the order of preference. A reference to a group that has not matched fails.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::atomic::rewrite_alone;
use super::strings::{self, Folding, Symbol};
use super::{Tree, Unit, Work, as_tree, nothing, optional, unrolled, visit};
use crate::syntax::forms::Reference;
use crate::tree::expr::{Around, Count, Expr, GroupId, Lengths, Part};
use crate::{Error, Subject, limits};

mod ways;

/// By its number, the string of each group that has matched. None if that depends on an earlier round of a loop.
type Held = BTreeMap<usize, Option<Rc<[Symbol]>>>;

enum Failure {
    /// The group with this number may have its string from an earlier round.
    EarlierRound(usize),
    /// It has too many strings, or up to so many.
    Strings(f64),
    Other(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

struct Expander<'a> {
    pattern: &'a str,
    /// By group, its first reference.
    references: BTreeMap<usize, &'a Reference>,
    /// The case folding that all the references allow. Strings that differ only by it share one alternative.
    folding: Folding,
    work: &'a mut Work,
}

/// The groups with references that a tree sets for what follows it, and those that it refers to.
#[derive(Default)]
struct Uses {
    sets: BTreeSet<usize>,
    reads: BTreeSet<usize>,
}

/// `tree`, which was parsed from `pattern`, without its backreferences.
pub fn expand(pattern: &str, tree: &Tree, work: &mut Work) -> Result<Tree, Error> {
    let (mut references, mut folding) = (BTreeMap::new(), Folding::Unicode);
    visit(tree, &mut |node| {
        if let Expr::Leaf(Unit::Reference(reference, own)) = node {
            folding = folding.min(*own);
            reference.groups.iter().for_each(|&group| _ = references.entry(group).or_insert(reference));
        }
    });
    if references.is_empty() {
        return Ok(tree.clone());
    }
    let mut expander = Expander { pattern, references, folding, work };
    expander.alone(tree, &Held::new()).map_err(|failure| match failure {
        Failure::EarlierRound(group) => expander.refusal(
            group,
            "may have its string from any earlier round of a loop",
            "put the group and its reference in the same round, or give the loop a small count",
        ),
        Failure::Strings(_) => unreachable!("it is reported where its group is known"),
        Failure::Other(error) => error,
    })
}

impl Expander<'_> {
    /// The error at the first reference to `group`, of which `fault` tells.
    fn refusal(&self, group: usize, fault: &str, advice: &str) -> Error {
        let cause = format!("this backreference cannot be written out: group {group} {fault}");
        Error::new(Subject::Literal(0), cause)
            .at(self.pattern, self.references[&group].bytes.clone())
            .advise(advice)
    }

    fn uses(&mut self, tree: &Tree) -> Result<Uses, Error> {
        fn add(tree: &Tree, is_negated: bool, uses: &mut Uses) {
            match tree {
                Expr::Leaf(Unit::Reference(reference, _)) => uses.reads.extend(&reference.groups),
                Expr::Leaf(Unit::Atomic(body)) => add(body, is_negated, uses),
                Expr::Around(around) => add(&around.body, is_negated || around.negated, uses),
                Expr::Group(group, _) if !is_negated => _ = uses.sets.insert(group.number),
                _ => {}
            }
            tree.children().iter().for_each(|child| add(child, is_negated, uses));
        }
        self.work.charge_for(tree)?;
        let mut uses = Uses::default();
        add(tree, false, &mut uses);
        uses.sets.retain(|group| self.references.contains_key(group));
        Ok(uses)
    }

    /// `items` in turn. Nothing after them refers to their groups.
    fn sequence(&mut self, items: &[Tree], held: &Held) -> Result<Tree, Failure> {
        let uses = items.iter().map(|item| self.uses(item)).collect::<Result<Vec<_>, _>>()?;
        let last_reads = BTreeMap::from_iter(
            uses.iter().enumerate().flat_map(|(at, uses)| uses.reads.iter().map(move |&group| (group, at))),
        );
        let (mut expanded, mut start) = (Vec::new(), 0);
        while start < items.len() {
            // The stretch from `start` in which every reference to its groups lies.
            let (mut at, mut last) = (start, start);
            while at <= last {
                last = uses[at]
                    .sets
                    .iter()
                    .filter_map(|group| last_reads.get(group))
                    .fold(last, |last, &read| last.max(read));
                at += 1;
            }
            let is_read = |group: &usize| last_reads.get(group).is_some_and(|&read| read > start);
            let wanted = Vec::from_iter(uses[start].sets.iter().copied().filter(is_read));
            expanded.push(match wanted[..] {
                [] => self.alone(&items[start], held)?,
                _ => {
                    self.deeper(|this| this.forked(&items[start], &wanted, &items[start + 1..=last], held))?
                }
            });
            start = last + 1;
        }
        Ok(Expr::concat(expanded))
    }

    fn deeper<T>(&mut self, job: impl FnOnce(&mut Self) -> Result<T, Failure>) -> Result<T, Failure> {
        self.work.enter()?;
        let result = job(self);
        self.work.leave();
        result
    }

    /// A tree to whose groups nothing after it refers.
    fn alone(&mut self, tree: &Tree, held: &Held) -> Result<Tree, Failure> {
        self.deeper(|this| {
            Ok(match tree {
                Expr::Leaf(Unit::Reference(reference, folding)) => string_of(reference, *folding, held)?,
                Expr::Leaf(Unit::Atomic(body)) => Expr::Leaf(Unit::Atomic(Box::new(this.alone(body, held)?))),
                Expr::Leaf(Unit::Atom(_)) | Expr::Look(_) => tree.clone(),
                Expr::Around(around) => this.look_around(around, held)?,
                Expr::Concat(items) => this.sequence(items, held)?,
                Expr::Alt(branches) => Expr::Alt(
                    branches.iter().map(|branch| this.alone(branch, held)).collect::<Result<_, _>>()?,
                ),
                Expr::Group(group, sub) => Expr::Group(*group, Box::new(this.alone(sub, held)?)),
                Expr::Repeat(sub, count @ Count { max: Some(1), .. }) => {
                    this.alone(sub, held)?.repeat(*count)
                }
                Expr::Repeat(sub, count) => {
                    let sets = this.uses(sub)?.sets;
                    match this.alone(sub, &after_rounds(held, &sets)) {
                        Err(Failure::EarlierRound(group)) if count.max.is_some() && sets.contains(&group) => {
                            this.alone(&unrolled(sub, *count), held)?
                        }
                        body => body?.repeat(*count),
                    }
                }
            })
        })
    }

    /// The groups of a look-around are found after the search, by its one body.
    fn look_around(&mut self, around: &Around<Unit>, held: &Held) -> Result<Tree, Failure> {
        let (Uses { sets, reads }, mut captures) = (self.uses(&around.body)?, false);
        visit(&around.body, &mut |node| captures |= matches!(node, Expr::Group(..)));
        if let Some(&group) = reads.iter().find(|group| !sets.contains(group) || held.contains_key(group))
            && captures
            && !around.negated
        {
            let fault =
                "has its string from outside a look-around that both refers to it and has groups of its own";
            return Err(self
                .refusal(group, fault, "write `(?:…)` for the groups in that look-around")
                .into());
        }
        Ok(Expr::Around(Box::new(Around { body: self.alone(&around.body, held)?, ..*around })))
    }

    /// `tree` and then `rest`, which refers to the `wanted` groups of it.
    fn forked(&mut self, tree: &Tree, wanted: &[usize], rest: &[Tree], held: &Held) -> Result<Tree, Failure> {
        let then = |items: &[Tree]| [items, rest].concat();
        match tree {
            Expr::Group(GroupId { number, part: Part::Whole }, _) if wanted.contains(number) => {
                let mut branches = Vec::new();
                for way in self.ways_through(tree, *number, held)? {
                    branches.push(Expr::concat([Expr::concat(way.items), self.sequence(rest, &way.held)?]));
                }
                Ok(either(branches))
            }
            Expr::Group(GroupId { number, part: Part::Whole }, sub) => {
                let end = |part| Expr::Group(GroupId { number: *number, part }, Box::new(Expr::EMPTY));
                self.sequence(&then(&[end(Part::Start), Tree::clone(sub), end(Part::End)]), held)
            }
            Expr::Concat(items) => self.sequence(&then(items), held),
            Expr::Alt(branches) => {
                let each =
                    branches.iter().map(|branch| self.sequence(&then(std::slice::from_ref(branch)), held));
                Ok(Expr::Alt(each.collect::<Result<_, _>>()?))
            }
            Expr::Repeat(sub, count) if count.max != Some(1) && is_alike_each_round(sub, wanted) => {
                let Count { min, max, greedy } = *count;
                let earlier = Tree::clone(sub).repeat(Count {
                    min: min.saturating_sub(1),
                    max: max.map(|max| max - 1),
                    greedy,
                });
                let last = self.sequence(&then(std::slice::from_ref(sub)), held)?;
                let some = Expr::concat([self.alone(&earlier, held)?, last]);
                Ok(if min == 0 { optional(some, self.sequence(rest, held)?, greedy) } else { some })
            }
            Expr::Repeat(sub, count @ Count { max: Some(_), .. }) => {
                self.sequence(&then(&[unrolled(sub, *count)]), held)
            }
            Expr::Repeat(..) => Err(Failure::EarlierRound(wanted[0])),
            Expr::Leaf(Unit::Atomic(_)) => {
                let expanded = self.alone(tree, held)?;
                let plain = rewrite_alone(&expanded, self.work)?;
                self.sequence(&then(&[plain]), held)
            }
            Expr::Around(around) if !around.behind || has_one_length(&around.body) => {
                self.forked_around(around, wanted[0], rest, held)
            }
            _ => Err(self.tangled(wanted[0]).into()),
        }
    }

    /// A look-around keeps the first way through it.
    fn forked_around(
        &mut self,
        around: &Around<Unit>,
        group: usize,
        rest: &[Tree],
        held: &Held,
    ) -> Result<Tree, Failure> {
        let look = |negated, body| Expr::Around(Box::new(Around { behind: around.behind, negated, body }));
        let (mut earlier, mut branches) = (Vec::new(), Vec::new());
        for way in self.ways_through(&around.body, group, held)? {
            let body = Expr::concat(way.items).without_groups();
            let guard = (!earlier.is_empty()).then(|| look(true, Expr::alt(earlier.clone())));
            let rest = self.sequence(rest, &way.held)?;
            branches.push(Expr::concat(guard.into_iter().chain([look(false, body.clone()), rest])));
            earlier.push(body);
        }
        Ok(Expr::concat([self.look_around(around, held)?, either(branches)]))
    }

    fn tangled(&self, group: usize) -> Error {
        let fault = "is in a look-around or an atomic group whose ways cannot be listed from outside it";
        self.refusal(group, fault, "move the group out, or the reference in")
    }

    /// The ways through `tree`, which are written out for the sake of `group`.
    fn ways_through(&mut self, tree: &Tree, group: usize, held: &Held) -> Result<Vec<ways::Way>, Failure> {
        self.ways(tree, vec![ways::Way::new(held.clone())]).map_err(|failure| {
            let Failure::Strings(least) = failure else { return failure };
            let count = match strings::count(tree).max(least) {
                f64::INFINITY => "infinitely many".to_owned(),
                count @ ..1e15 => format!("up to {count:.0}"),
                count => format!("up to {count:.0e}"),
            };
            let fault = format!("can match {count} strings, and the limit is {}", limits::REFERENCED_STRINGS);
            let advice = "capture both parts and compare them in code, which does not try another match where they differ\n\
                          for `(?=(X))\\1`, write the atomic group `(?>X)`";
            self.refusal(group, &fault, advice).into()
        })
    }
}

fn either(branches: Vec<Tree>) -> Tree {
    if branches.is_empty() { as_tree(&nothing()) } else { Expr::alt(branches) }
}

fn string_of(reference: &Reference, folding: Folding, held: &Held) -> Result<Tree, Failure> {
    match reference.groups.iter().find_map(|&group| Some((group, held.get(&group)?))) {
        Some((_, Some(string))) => {
            Ok(Expr::concat(string.iter().map(|&symbol| Expr::Leaf(Unit::Atom(folding.class(symbol))))))
        }
        Some((group, None)) => Err(Failure::EarlierRound(group)),
        None => Ok(as_tree(&nothing())),
    }
}

/// What is known in a loop whose rounds may set these `groups`.
fn after_rounds(held: &Held, groups: &BTreeSet<usize>) -> Held {
    held.clone().into_iter().chain(groups.iter().map(|&group| (group, None))).collect()
}

fn has_one_length(tree: &Tree) -> bool {
    let of_unit = |unit: &Unit| {
        if let Unit::Atom(_) = unit { Lengths::exactly(1) } else { Lengths { min: 0, max: None } }
    };
    tree.lengths(&of_unit).fixed().is_some()
}

/// Whether only the last round of a repeat of `sub` counts: each is as long, refers to no group, and sets all the `wanted`.
fn is_alike_each_round(sub: &Tree, wanted: &[usize]) -> bool {
    fn always_sets(tree: &Tree, number: usize) -> bool {
        match tree {
            Expr::Group(group, _) if group.number == number => true,
            Expr::Alt(_) | Expr::Repeat(_, Count { min: 0, .. }) => false,
            _ => tree.children().iter().any(|child| always_sets(child, number)),
        }
    }
    let mut refers = false;
    visit(sub, &mut |node| refers |= matches!(node, Expr::Leaf(Unit::Reference(..))));
    !refers && has_one_length(sub) && wanted.iter().all(|&group| always_sets(sub, group))
}
