//! The members of a set as one trie of Thompson states.
//!
//! Members have no order of preference, so any that begin with the same item can share it. A closure then
//! costs by the ways in which they differ, and not by their number.

use super::PatternId;
use super::thompson::{Nfa, State, StateId};
use crate::limits;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;

type Tree = Expr<ClassSet>;

/// What a member has still to match.
type Rest<'a> = (&'a [Tree], PatternId);

/// How much of each member a trie holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Whole,
    /// As much as tells it from the others. Run over a match of some member, the trie names that one and
    /// none that does not match there.
    Distinct,
}

/// Members that go on with the same item, and what each has to match after it.
struct Family<'a> {
    first: &'a Tree,
    rests: Vec<Rest<'a>>,
}

/// Adds `members` to `nfa`, and gives the state that tries them all.
pub fn union<'a>(
    nfa: &mut Nfa,
    members: impl Iterator<Item = (&'a Tree, PatternId)>,
    depth: Depth,
) -> StateId {
    let branches = members.flat_map(|(tree, member)| {
        let branches = if let Expr::Alt(branches) = tree { branches } else { std::slice::from_ref(tree) };
        branches.iter().map(move |branch| (branch.items(), member))
    });
    let root = nfa.reserve();
    let mut work = vec![(root, Vec::from_iter(branches), depth)];
    while let Some((state, rests, depth)) = work.pop() {
        let (families, ended) = families(rests);
        let contested = if depth == Depth::Distinct { contested(&families) } else { ClassSet::EMPTY };
        let mut ways = Vec::new();
        for family in families {
            let is_plain = matches!(family.first, Expr::Leaf(_) | Expr::Look(_));
            let stands_alone = depth == Depth::Distinct && is_plain && !family.firsts().meets(contested);
            let next = if let [(rest, member)] = family.rests[..] {
                let end = nfa.add(State::Match(member));
                if stands_alone && matches!(family.first, Expr::Leaf(_)) {
                    end
                } else {
                    nfa.sequence(rest, end)
                }
            } else {
                let shared = nfa.reserve();
                work.push((shared, family.rests, if stands_alone { depth } else { Depth::Whole }));
                shared
            };
            ways.push(nfa.sequence(std::slice::from_ref(family.first), next));
        }
        ways.extend(ended.into_iter().map(|member| nfa.add(State::Match(member))));
        nfa.settle(state, &ways);
    }
    root
}

/// Also gives the members that have nothing left to match.
fn families(rests: Vec<Rest<'_>>) -> (Vec<Family<'_>>, Vec<PatternId>) {
    let (mut families, mut ended) = (Vec::<Family<'_>>::new(), Vec::new());
    for (items, member) in rests {
        let Some((first, rest)) = items.split_first() else {
            ended.push(member);
            continue;
        };
        match families.iter_mut().take(limits::WIDE_CLASSES).find(|family| family.first == first) {
            Some(family) => family.rests.push((rest, member)),
            None => families.push(Family { first, rests: vec![(rest, member)] }),
        }
    }
    // Single classes stand together, so that one switch can tell them apart.
    families.sort_by_key(
        |family| if let Expr::Leaf(classes) = family.first { classes.len() } else { usize::MAX },
    );
    (families, ended)
}

/// The classes that more than one family can begin with.
fn contested(families: &[Family<'_>]) -> ClassSet {
    let add = |(seen, twice): (ClassSet, ClassSet), own: ClassSet| (seen | own, twice | seen & own);
    families.iter().map(Family::firsts).fold(Default::default(), add).1
}

impl Family<'_> {
    fn firsts(&self) -> ClassSet {
        let own = firsts(std::slice::from_ref(self.first));
        let later = self.rests.iter().take_while(|_| self.first.is_nullable(true));
        later.fold(own, |all, (rest, _)| all | firsts(rest))
    }
}

/// The classes that `items` can begin with.
fn firsts(items: &[Tree]) -> ClassSet {
    let reached = items.iter().position(|item| !item.is_nullable(true)).map_or(items, |last| &items[..=last]);
    let of_item = |item: &Tree| match item {
        Expr::Leaf(classes) => *classes,
        Expr::Alt(branches) => {
            branches.iter().fold(ClassSet::EMPTY, |all, branch| all | firsts(branch.items()))
        }
        _ => firsts(item.children()),
    };
    reached.iter().fold(ClassSet::EMPTY, |all, item| all | of_item(item))
}
