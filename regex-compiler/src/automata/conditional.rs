//! The subset construction for a pattern with look-around.
//!
//! Each look-around has an *oracle*, which tells at run time whether it holds at an offset. Where a step depends on
//! one, its cell is a question with a cell for each answer. The units on the two sides of the offset settle most
//! questions beforehand.

use super::PatternId;
use super::closure::{Closure, Then};
use super::determinize::{DfaBudget, MatchKind, Start};
use super::intern::Interner;
use super::thompson::{Nfa, SetId, State, StateId};
use crate::alphabet::Contexts;
use crate::format::{ClassId, Kind};
use crate::tree::bitset::ClassSet;

/// A place in a pattern's list of oracles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OracleId(pub usize);

/// One entry of [`Nfa::conditions`].
#[derive(Clone, Copy)]
pub struct Condition {
    pub oracle: OracleId,
    pub negated: bool,
    pub next: StateId,
    /// Whether it looks the way that the automaton reads.
    pub forwards: bool,
    /// The classes next to the offset with which its body can match, if they are known.
    pub nearest: Option<ClassSet>,
    /// Whether its body can match with no unit there.
    pub matches_at_edge: bool,
    /// Whether that unit is all of the body.
    pub is_one_unit: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Cell {
    /// State 0 is dead. `matched` is the first pattern whose match ends before the unit.
    Step { next: usize, matched: Option<PatternId> },
    /// The cells for no and for yes.
    Question(OracleId, Box<[Cell; 2]>),
}

pub struct ConditionalDfa {
    /// By the kind behind.
    pub starts: Vec<usize>,
    /// From state 1 on, a cell for each class and one for the edge of the text.
    pub rows: Vec<Vec<Cell>>,
}

/// A state's list begins with a head: the kind behind, this flag, and a bit for each of the first oracles that the
/// unit behind rules out.
const SEARCHING: u32 = 8;
const RULED_OUT: u32 = 16;
const TRACKED_ORACLES: usize = 24;

type Answers = Vec<(OracleId, bool)>;

/// Where the empty moves from a state lead.
#[derive(Clone)]
enum Closed {
    Open(Condition),
    Done { edges: Vec<(SetId, StateId)>, matched: Option<PatternId> },
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    conditions: &'a [Condition],
    contexts: &'a Contexts,
    kind: MatchKind,
    /// By Thompson state, whether its closure can depend on the text around it.
    asserts: Vec<bool>,
    /// By class, the bits of a head for the oracles that it rules out.
    rules_out: Vec<u32>,
    states: Interner,
    closure: Closure<'a>,
    /// The closures of the state at hand.
    closed: Vec<(Kind, Answers, Closed)>,
    work_left: usize,
}

/// None if the budget runs out. Also gives the work that it took.
pub fn determinize(
    nfa: &Nfa,
    conditions: &[Condition],
    contexts: &Contexts,
    kind: MatchKind,
    start: Start,
    budget: DfaBudget,
) -> (Option<ConditionalDfa>, usize) {
    let rules_out = |class| {
        let tracked =
            conditions.iter().filter(|condition| !condition.forwards && condition.oracle.0 < TRACKED_ORACLES);
        let ruled_out =
            tracked.filter(|condition| condition.nearest.is_some_and(|nearest| !nearest.contains(class)));
        ruled_out.fold(0, |bits, condition| bits | RULED_OUT << condition.oracle.0)
    };
    let mut subsets = Subsets {
        nfa,
        conditions,
        contexts,
        kind,
        asserts: nfa.leads_to(|state| matches!(state, State::Look(..) | State::Match(PatternId(1..)))),
        rules_out: (0..).take(contexts.sides.len()).map(ClassId).map(rules_out).collect(),
        states: Interner::new(),
        closure: Closure::new(nfa),
        closed: Vec::new(),
        work_left: budget.work,
    };
    let dfa = subsets.explore(start, budget.states);
    (dfa, budget.work - subsets.work_left)
}

impl Subsets<'_> {
    fn explore(&mut self, start: Start, most_states: usize) -> Option<ConditionalDfa> {
        let starts = Vec::from_iter((0..self.contexts.behinds as u32).map(|behind| match start {
            Start::Unanchored => self.intern(vec![behind | SEARCHING]),
            Start::Anchored => self.intern(vec![behind, self.nfa.start.0]),
        }));
        let mut rows = Vec::new();
        while rows.len() + 1 < self.states.len() {
            let list = self.states.get(rows.len() + 1).to_vec();
            self.closed.clear();
            let columns = (0..).take(self.contexts.sides.len()).map(ClassId).map(Some).chain([None]);
            rows.push(columns.map(|class| self.cell(&list, class, &mut Vec::new())).collect::<Option<_>>()?);
            (self.states.len() <= most_states).then_some(())?;
        }
        Some(ConditionalDfa { starts, rows })
    }

    fn intern(&mut self, mut list: Vec<u32>) -> usize {
        let start = (list[0] & SEARCHING != 0).then_some(&self.nfa.start.0);
        if start.is_none() && list.len() == 1 {
            return 0;
        }
        if !list[1..].iter().chain(start).any(|&id| self.asserts[id as usize]) {
            list[0] &= SEARCHING;
        }
        self.states.intern(&list) as usize
    }

    /// The cell for `class`, or for the edge of the text, given `answers`.
    fn cell(&mut self, list: &[u32], class: Option<ClassId>, answers: &mut Answers) -> Option<Cell> {
        let sides = class.map(|class| self.contexts.sides[usize::from(class.0)]);
        let condition = match self.close(list, sides.map_or(Kind::EDGE, |sides| sides.ahead), answers)? {
            Closed::Open(condition) => condition,
            Closed::Done { edges, matched } => {
                let (Some(class), Some(sides)) = (class, sides) else {
                    return Some(Cell::Step { next: 0, matched });
                };
                let searching =
                    if matched.is_none() || self.kind == MatchKind::All { list[0] & SEARCHING } else { 0 };
                let mut next =
                    vec![u32::from(sides.behind.0) | searching | self.rules_out[usize::from(class.0)]];
                self.closure.clear();
                let takers = edges.iter().filter(|(set, _)| self.nfa.sets[set.0 as usize].contains(class));
                next.extend(takers.filter(|(_, to)| self.closure.visit(*to)).map(|(_, to)| to.0));
                if self.kind == MatchKind::All {
                    next[1..].sort();
                }
                self.work_left = self.work_left.checked_sub(8 + edges.len())?;
                return Some(Cell::Step { next: self.intern(next), matched });
            }
        };
        let possible = match condition.nearest {
            Some(nearest) if condition.forwards => {
                class.map_or(condition.matches_at_edge, |class| nearest.contains(class))
            }
            _ => condition.oracle.0 >= TRACKED_ORACLES || list[0] & RULED_OUT << condition.oracle.0 == 0,
        };
        let mut given = |answer| {
            answers.push((condition.oracle, answer));
            let cell = self.cell(list, class, answers);
            answers.pop();
            cell
        };
        if !possible || condition.forwards && condition.is_one_unit {
            return given(possible);
        }
        let [no, yes] = [given(false)?, given(true)?];
        Some(if no == yes { no } else { Cell::Question(condition.oracle, Box::new([no, yes])) })
    }

    /// Follows the empty moves in order of preference, up to the first look-around that `answers` leaves open.
    fn close(&mut self, list: &[u32], ahead: Kind, answers: &Answers) -> Option<Closed> {
        self.work_left = self.work_left.checked_sub(self.closed.len() / 4)?;
        if let Some((.., known)) = self.closed.iter().find(|known| known.0 == ahead && known.1 == *answers) {
            return Some(known.clone());
        }
        let (behind, visits) = (Kind((list[0] % SEARCHING) as u8), self.closure.visits);
        let roots = [&list[1..], &[self.nfa.start.0][..usize::from(list[0] & SEARCHING != 0)]].concat();
        let (mut edges, mut matched, mut open) = (Vec::new(), None::<PatternId>, None);
        self.closure.clear();
        self.closure.follow(&roots, |_, _, state, _| match state {
            State::Class(set, next) => {
                edges.push((set, next));
                Then::Turn
            }
            State::Look(look, next) if look.holds(behind, ahead) => Then::Follow(next),
            State::Match(pattern) => {
                let Some(condition) = (pattern.0 as usize)
                    .checked_sub(self.nfa.patterns)
                    .map(|condition| self.conditions[condition])
                else {
                    matched = Some(matched.map_or(pattern, |other| other.min(pattern)));
                    return if self.kind == MatchKind::All { Then::Turn } else { Then::Stop };
                };
                match answers.iter().find(|answer| answer.0 == condition.oracle) {
                    Some(&(_, holds)) if holds != condition.negated => Then::Follow(condition.next),
                    Some(_) => Then::Turn,
                    None => {
                        open = Some(condition);
                        Then::Stop
                    }
                }
            }
            _ => Then::Turn,
        });
        self.work_left = self.work_left.checked_sub((1 + answers.len()) * (self.closure.visits - visits))?;
        let closed = open.map_or(Closed::Done { edges, matched }, Closed::Open);
        self.closed.push((ahead, answers.clone(), closed.clone()));
        Some(closed)
    }
}
