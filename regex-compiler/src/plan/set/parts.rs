//! Sorts the rules of a set by how they are best looked for, and builds the tables of each part.
//!
//! A rule that is anchored is decided by a pass from that end, which soon dies. One with a rare literal is tried
//! only where that stands. The others take a pass over the whole text, and those that would make its DFA
//! explode get passes of their own.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::cuts::{self, KeyCut};
use super::rules::{Anchor, Rule, rules};
use crate::alphabet::{Alphabet, Contexts};
use crate::automata::thompson::{Nfa, StateId};
use crate::automata::union::{Depth, union};
use crate::build::nfa::{Numbering, Purpose};
use crate::format::{self, Cells, Key, Keyed, LazyDfa, Parts, Pass, Shared};
use crate::plan::prefilter;
use crate::plan::style::Style;
use crate::syntax::Atom;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::{Expr, GroupId};
use crate::tree::factor::factor;
use crate::tree::uncount::uncount;
use crate::{Error, Options, Target, build, cost, limits};

/// The rules of each part.
#[derive(Default)]
struct Sorted<'a> {
    passes: Vec<(Option<Anchor>, Vec<&'a Rule>)>,
    keyed: Vec<(&'a Rule, KeyCut)>,
    /// Whether one lazy DFA of all rules would stay small.
    tame: bool,
}

/// None if the full DFA of all members, where `has_dfa`, does as well. `whole` is their lazy DFA, and `head` makes one
/// for the first bytes of a text.
pub fn choose(
    members: &[&Expr<Atom>],
    options: &Options,
    whole: &Shared<LazyDfa>,
    head: &dyn Fn() -> LazyDfa,
    has_dfa: bool,
) -> Result<Option<Parts>, Error> {
    let rules = rules(members);
    let sorted = sort(&rules);
    let reads_all = sorted.passes.iter().any(|pass| pass.0.is_none());
    let only_forwards =
        sorted.keyed.is_empty() && sorted.passes.iter().all(|pass| pass.0 != Some(Anchor::End));
    if has_dfa && (reads_all || only_forwards) {
        return Ok(None);
    }
    tables(&sorted, options, whole, head).map(Some)
}

fn sort(rules: &[Rule]) -> Sorted<'_> {
    let doublings = Vec::from_iter(rules.iter().map(Rule::doublings));
    let tame = doublings.iter().sum::<usize>() <= cost::PASS_DOUBLINGS && rules.len() <= cost::PASS_RULES;
    let (mut from_start, mut from_end, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for (rule, doublings) in rules.iter().zip(doublings) {
        match rule.anchor().filter(|_| tame || doublings == 0) {
            Some(Anchor::Start) => from_start.push(rule),
            Some(Anchor::End) => from_end.push(rule),
            None => others.push(rule),
        }
    }
    let (mut keyed, mut unkeyed) = (Vec::new(), Vec::new());
    for (&rule, cut) in others.iter().zip(cuts::choose(&others)) {
        match (cut, rule.anchor()) {
            (Some(cut), _) => keyed.push((rule, cut)),
            (None, Some(Anchor::Start)) => from_start.push(rule),
            (None, Some(Anchor::End)) => from_end.push(rule),
            (None, None) => unkeyed.push(rule),
        }
    }
    if tame && !unkeyed.is_empty() {
        // The text has to be read once anyway.
        unkeyed.extend(keyed.drain(..).map(|(rule, _)| rule).chain(from_start.drain(..)));
    }
    let mut passes = vec![(Some(Anchor::Start), from_start), (Some(Anchor::End), from_end)];
    passes.extend(spread(unkeyed).into_iter().map(|rules| (None, rules)));
    passes.retain(|pass| !pass.1.is_empty());
    Sorted { passes, keyed, tame }
}

/// As few passes as keep each DFA small. If it takes several, the first has only the rules that add little.
fn spread(rules: Vec<&Rule>) -> Vec<Vec<&Rule>> {
    let doublings: usize = rules.iter().map(|rule| rule.doublings()).sum();
    if doublings <= cost::PASS_DOUBLINGS {
        return vec![rules];
    }
    let (tame, explosive): (Vec<_>, Vec<_>) = rules.into_iter().partition(|rule| rule.doublings() == 0);
    let count = doublings.div_ceil(cost::PASS_DOUBLINGS).min(limits::EXPLOSIVE_PASSES);
    let dealt = (0..count).map(|first| explosive.iter().copied().skip(first).step_by(count).collect());
    std::iter::once(tame).chain(dealt).collect()
}

/// The Thompson states of all parts that read in one direction.
struct Direction {
    nfa: Shared<format::Nfa>,
    numbering: Numbering,
}

impl Direction {
    fn new(nfa: &Nfa, alphabet: &Shared<format::Alphabet>, contexts: &Contexts) -> Self {
        let purpose = Purpose {
            alphabet,
            contexts,
            slots: 0,
            frugal: false,
            backtracks: false,
            switches: true,
            conditions: &[],
        };
        let numbering = Numbering::of(nfa);
        Self { nfa: Rc::new(build::nfa::build(nfa, &numbering, &purpose)), numbering }
    }

    fn dfa(&self, start: StateId, anchored: bool, reports: bool) -> Shared<LazyDfa> {
        let (nfa, start) = (self.nfa.clone(), self.numbering.get(start));
        Rc::new(
            LazyDfa {
                nfa,
                start,
                anchored,
                leftmost_first: false,
                until_idle: false,
                reports,
                cached: true,
                fingerprint: 0,
            }
            .with_fingerprint(),
        )
    }
}

/// The Thompson states that match a keyed rule from its key to one end.
struct Side {
    exact: StateId,
    /// The state without upper bounds on its gaps, and how far that is right.
    uncounted: Option<(StateId, usize)>,
}

impl Side {
    fn new(nfa: &mut Nfa, side: Expr<ClassSet>) -> Self {
        let mut entry = |side| nfa.sequence(factor(side).items(), Nfa::MATCH);
        let uncounted = uncount(&side, limits::UNCOUNTED_GAP).map(|side| (entry(side.expr), side.reach));
        Self { exact: entry(side), uncounted }
    }

    fn cells(&self, numbering: &Numbering) -> [usize; 3] {
        let (uncounted, reach) =
            self.uncounted.map_or((0, 0), |(state, reach)| (numbering.get(state), reach));
        [numbering.get(self.exact), uncounted, reach]
    }
}

fn tables(
    sorted: &Sorted<'_>,
    options: &Options,
    whole: &Shared<LazyDfa>,
    head: &dyn Fn() -> LazyDfa,
) -> Result<Parts, Error> {
    // Two groups keep the sides of a cut apart while the rule is put into classes.
    let halves = Vec::from_iter(sorted.keyed.iter().map(|(rule, cut)| {
        let (before, after) = rule.expr.items().split_at(cut.index);
        Expr::concat(
            [before, after].map(|side| Expr::Group(GroupId::new(1), Box::new(Expr::concat(side.to_vec())))),
        )
    }));
    let in_passes = sorted.passes.iter().flat_map(|pass| &pass.1).map(|rule| &rule.expr);
    let (classes, trees) = Alphabet::for_search(&Vec::from_iter(in_passes.chain(&halves)), options.text)?;
    let (mut trees, [mut forwards, mut backwards]) = (trees.into_iter(), [Nfa::empty(), Nfa::empty()]);

    let starts = Vec::from_iter(sorted.passes.iter().map(|(anchor, rules)| {
        let reversed = *anchor == Some(Anchor::End);
        let own = trees
            .by_ref()
            .take(rules.len())
            .map(|tree| factor(if reversed { tree.reversed() } else { tree }));
        let (own, nfa) = (Vec::from_iter(own), if reversed { &mut backwards } else { &mut forwards });
        union(nfa, own.iter().zip(rules.iter().map(|rule| rule.member)), Depth::Whole)
    }));
    let entries = Vec::from_iter(trees.map(|tree| {
        let [.., before, after] = tree.items() else { unreachable!("a keyed rule has two groups") };
        [Side::new(&mut forwards, after.without_groups()), Side::new(&mut backwards, before.reversed())]
    }));

    let alphabet = Style::Fast.alphabet(&classes, options);
    let forwards = Direction::new(&forwards, &alphabet, &classes.contexts);
    let backwards = Direction::new(&backwards, &alphabet, &classes.contexts.reversed());
    let passes = sorted.passes.iter().zip(starts).map(|((anchor, rules), start)| {
        let reversed = *anchor == Some(Anchor::End);
        Pass {
            dfa: if reversed { &backwards } else { &forwards }.dfa(start, anchor.is_some(), true),
            backwards: reversed,
            members: count_members(rules.iter().copied()),
        }
    });
    let keyed = (!entries.is_empty())
        .then(|| Rc::new(keyed(sorted, &entries, [&forwards, &backwards], whole, options.target)));
    let has_several = sorted.passes.len() + usize::from(keyed.is_some()) > 1;
    let head = (has_several && sorted.passes.iter().any(|pass| pass.0.is_none())).then(|| Rc::new(head()));
    Ok(Parts { head, passes: passes.collect(), keyed, alphabet })
}

fn count_members<'a>(rules: impl Iterator<Item = &'a Rule>) -> usize {
    BTreeSet::from_iter(rules.map(|rule| rule.member)).len()
}

/// `entries` has the states for the two sides of each keyed rule.
fn keyed(
    sorted: &Sorted<'_>,
    entries: &[[Side; 2]],
    [forwards, backwards]: [&Direction; 2],
    whole: &Shared<LazyDfa>,
    target: Target,
) -> Keyed {
    let mut by_key = BTreeMap::<Key, Vec<usize>>::new();
    for ((rule, cut), [after, before]) in sorted.keyed.iter().zip(entries) {
        let sides = [after.cells(&forwards.numbering), before.cells(&backwards.numbering)];
        let cells = [&[rule.member.0 as usize], sides.as_flattened()].concat();
        cut.keys.iter().for_each(|&key| by_key.entry(key).or_default().extend(&cells));
    }
    let (keys, own): (Vec<_>, Vec<_>) = by_key.into_iter().unzip();
    let (dictionary, order) = build::dictionary::build(&keys);
    let (dictionary, mut bounds, mut rules) = (Rc::new(dictionary), vec![0], Vec::new());
    for index in order {
        rules.extend(&own[index]);
        bounds.push(rules.len() / format::RULE_CELLS);
    }
    let packed = (target.runs_kernels() && keys.len() <= limits::PACKED_KEYS).then(|| {
        let afters =
            sorted.keyed.iter().map(|(rule, cut)| Expr::concat(rule.expr.items()[cut.index..].to_vec()));
        prefilter::for_keys(&Expr::alt(afters.collect()), &forwards.nfa.alphabet, &dictionary)
    });
    let (rereads, grace) = if sorted.tame { (1, 0) } else { (limits::RULE_REREADS, limits::RULE_GRACE) };
    Keyed {
        dictionary,
        prefiltered: packed.flatten(),
        bounds: Cells::new(&bounds),
        rules: Cells::new(&rules),
        after: forwards.dfa(Nfa::MATCH, true, false),
        before: backwards.dfa(Nfa::MATCH, true, false),
        members: count_members(sorted.keyed.iter().map(|(rule, _)| *rule)),
        rereads,
        grace,
        fallback: whole.clone(),
    }
}
