//! The subset construction, under a budget.
//!
//! A state is a list of Thompson states as they stand right after a unit, with that unit's kind.
//! Their empty moves are followed only when the next unit is known, which settles any assertion.

use super::PatternId;
use super::closure::{Closure, Then};
use super::dfa::Dfa;
use super::intern::Interner;
use super::thompson::{Nfa, State};
use crate::alphabet::Contexts;
use crate::format::Kind;
pub use crate::limits::DfaBudget;

/// Which matches the automaton goes on looking for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatchKind {
    /// All of them.
    All,
    /// Only those that are preferred to the last it found. The lists are then ordered.
    LeftmostFirst,
    /// None, once it has found one.
    Earliest,
}

/// Where matches may start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Unanchored,
    Anchored,
}

/// In the head of a state's list, beside the kind behind: a match may still start here.
const SEARCHING: u32 = 8;

struct Subsets<'a> {
    nfa: &'a Nfa,
    kind: MatchKind,
    /// By Thompson state, whether its closure can depend on the kinds around it.
    asserts: Vec<bool>,
    closure: Closure<'a>,
    /// The closure's edges: a target in the high half, and a set.
    edges: Vec<u64>,
    matched: Vec<u32>,
    work: usize,
}

/// None if the budget runs out.
pub fn determinize(
    nfa: &Nfa,
    contexts: &Contexts,
    kind: MatchKind,
    start: Start,
    budget: DfaBudget,
) -> Option<Dfa> {
    let mut subsets = Subsets {
        nfa,
        kind,
        asserts: nfa.leads_to(|state| matches!(state, State::Look(..))),
        closure: Closure::new(nfa),
        edges: Vec::new(),
        matched: Vec::new(),
        work: 0,
    };
    let (sides, aheads) = (&contexts.sides[..], contexts.aheads);
    let classes = sides.len();
    let (mut states, mut matches) = (Interner::new(), Interner::new());
    let start_asserts = subsets.asserts[nfa.start.0 as usize];
    let starts = (0..contexts.behinds as u32).map(|behind| {
        let behind = if start_asserts { behind } else { 0 };
        match start {
            Start::Unanchored => states.intern(&[behind | SEARCHING]),
            Start::Anchored => states.intern(&[behind, nfa.start.0]),
        }
    });
    let starts = starts.collect();
    let (mut next, mut accepts) = (vec![0; classes], vec![0; aheads]);
    let mut targets = Targets::new(classes, nfa.states.len());

    let mut state = 1;
    while state < states.len() {
        let list = states.get(state).to_vec();
        let searching = list[0] & SEARCHING != 0;
        let asserts = searching && start_asserts || subsets.any_asserts(&list[1..]);
        next.resize(next.len() + classes, 0);
        let row = &mut next[state * classes..];
        for ahead in 0..if asserts { aheads as u8 } else { 1 } {
            subsets.close(&list, Kind(ahead));
            let accept = if subsets.matched.is_empty() { 0 } else { matches.intern(&subsets.matched) };
            accepts.resize(accepts.len() + if asserts { 1 } else { aheads }, accept);
            if accept != 0 && kind == MatchKind::Earliest {
                continue;
            }
            let searching = searching && (accept == 0 || kind == MatchKind::All);
            subsets.work += targets.fill(&subsets);
            let mut class = 0;
            while class < classes {
                if !asserts || sides[class].ahead.0 == ahead {
                    let (list, asserts) = targets.list(class);
                    let behind =
                        if asserts || searching && start_asserts { sides[class].behind.0 } else { 0 };
                    list[0] = behind as u32 | if searching { SEARCHING } else { 0 };
                    if searching || list.len() > 1 {
                        row[class] = states.intern(list);
                        subsets.work += 4;
                    }
                }
                class += 1;
            }
        }
        if states.len() > budget.states || subsets.work + subsets.closure.visits > budget.work {
            return None;
        }
        state += 1;
    }
    let matches = (0..matches.len()).map(|list| matches.get(list).iter().map(|&id| PatternId(id)).collect());
    Some(Dfa { classes, aheads, starts, next, accepts, matches: matches.collect() })
}

impl Subsets<'_> {
    fn any_asserts(&self, list: &[u32]) -> bool {
        list.iter().any(|&id| self.asserts[id as usize])
    }

    /// Follows the empty moves from a state's list, in order of preference.
    fn close(&mut self, list: &[u32], ahead: Kind) {
        self.closure.clear();
        self.edges.clear();
        self.matched.clear();
        let (behind, mut stopped) = (Kind((list[0] % SEARCHING) as u8), false);
        for roots in [&list[1..], &[self.nfa.start.0][..usize::from(list[0] & SEARCHING != 0)]] {
            self.closure.follow(roots, |_, _, state, _| match state {
                State::Class(set, next) => {
                    self.edges.push((next.0 as u64) << 32 | set.0 as u64);
                    Then::Turn
                }
                State::Look(look, next) if look.holds(behind, ahead) => Then::Follow(next),
                State::Match(pattern) => {
                    self.matched.push(pattern.0);
                    stopped = self.kind != MatchKind::All;
                    if stopped { Then::Stop } else { Then::Turn }
                }
                _ => Then::Turn,
            });
            if stopped {
                return;
            }
        }
        if self.kind != MatchKind::LeftmostFirst {
            self.work += sort(&mut self.edges);
            self.matched.sort();
        }
    }
}

/// Sorts into descending order, which closures nearly have, and gives the work done. Unoptimised,
/// the library's sort is slower on all but long lists.
fn sort(edges: &mut [u64]) -> usize {
    if edges.len() > 100 {
        edges.sort_by(|a, b| b.cmp(a));
        return 2 * edges.len();
    }
    let (mut sorted, mut moves) = (1, 0);
    while sorted < edges.len() {
        let (edge, mut place) = (edges[sorted], sorted);
        while place > 0 && edges[place - 1] < edge {
            edges[place] = edges[place - 1];
            place -= 1;
        }
        edges[place] = edge;
        moves += sorted - place;
        sorted += 1;
    }
    moves / 8
}

/// The list that each class leads to, after a free place for its head.
struct Targets {
    lists: Vec<u32>,
    stride: usize,
    lens: Vec<usize>,
    asserts: Vec<bool>,
    /// By Thompson state, the last closure that had an edge to it.
    entered: Vec<u32>,
}

impl Targets {
    fn new(classes: usize, states: usize) -> Self {
        Self {
            lists: Vec::new(),
            stride: 0,
            lens: vec![1; classes],
            asserts: vec![false; classes],
            entered: vec![0; states],
        }
    }

    /// Sorts the closure's edges by class, and gives the work done.
    fn fill(&mut self, subsets: &Subsets<'_>) -> usize {
        let edges = &subsets.edges[..];
        if edges.len() >= self.stride {
            self.stride = 2 * edges.len() + 1;
            self.lists = vec![0; self.stride * self.lens.len()];
        }
        let (lists, lens, asserts) = (&mut self.lists[..], &mut self.lens[..], &mut self.asserts[..]);
        let (entered, leads_to_look, sets) =
            (&mut self.entered[..], &subsets.asserts[..], &subsets.nfa.members[..]);
        let (mut edge, mut class, mut work) = (0, 0, 0);
        while class < lens.len() {
            (lens[class], asserts[class]) = (1, false);
            class += 1;
        }
        while edge < edges.len() {
            let (target, members) = ((edges[edge] >> 32) as u32, &*sets[edges[edge] as u32 as usize]);
            let again = entered[target as usize] == subsets.closure.round;
            entered[target as usize] = subsets.closure.round;
            let mut member = 0;
            while member < members.len() {
                let class = members[member].0 as usize;
                let (start, len) = (class * self.stride, lens[class]);
                if !again || !lists[start + 1..start + len].contains(&target) {
                    lists[start + len] = target;
                    lens[class] += 1;
                    asserts[class] |= leads_to_look[target as usize];
                }
                member += 1;
            }
            work += members.len();
            edge += 1;
        }
        work
    }

    /// A class's list, and whether its closure can depend on the kinds around it.
    fn list(&mut self, class: usize) -> (&mut [u32], bool) {
        let start = class * self.stride;
        (&mut self.lists[start..start + self.lens[class]], self.asserts[class])
    }
}
