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

/// Adds `members` to `nfa`, and gives the state that tries them all.
pub fn union<'a>(nfa: &mut Nfa, members: impl Iterator<Item = (&'a Tree, PatternId)>) -> StateId {
    let root = nfa.reserve();
    let mut work = vec![(root, Vec::from_iter(members.map(|(tree, member)| (tree.items(), member))))];
    while let Some((state, rests)) = work.pop() {
        let (mut ended, mut families) = (Vec::new(), Vec::<(&Tree, Vec<Rest<'_>>)>::new());
        for (items, member) in rests {
            let Some((first, rest)) = items.split_first() else {
                ended.push(nfa.add(State::Match(member)));
                continue;
            };
            match families.iter_mut().take(limits::WIDE_CLASSES).find(|family| family.0 == first) {
                Some(family) => family.1.push((rest, member)),
                None => families.push((first, vec![(rest, member)])),
            }
        }
        // Single classes stand together, so that one switch can tell them apart.
        families.sort_by_key(
            |family| if let Expr::Leaf(classes) = family.0 { classes.len() } else { usize::MAX },
        );
        let mut ways = Vec::new();
        for (first, family) in families {
            let next = if let [(rest, member)] = family[..] {
                let end = nfa.add(State::Match(member));
                nfa.sequence(rest, end)
            } else {
                let shared = nfa.reserve();
                work.push((shared, family));
                shared
            };
            ways.push(nfa.sequence(std::slice::from_ref(first), next));
        }
        ways.append(&mut ended);
        nfa.settle(state, &ways);
    }
    root
}
