//! The oracles and automata of patterns whose look-arounds are longer than one unit.

mod dfa;
mod nearest;
mod product;

use std::cell::Cell;
use std::rc::Rc;

use super::nfa::{Numbering, Purpose};
use crate::alphabet::Contexts;
use crate::automata::conditional::{self, Condition, OracleId};
use crate::automata::determinize::{DfaBudget, MatchKind, Start};
use crate::automata::dfa::Dfa;
use crate::automata::minimize::minimize;
use crate::automata::thompson::Nfa;
use crate::automata::{Automata, guessing};
use crate::format::{
    self, Alphabet, ConstNfa, LookAutomaton, LookDfa, LookNfa, LookTables, Oracle, OracleList, Shared, Sweep,
};
use crate::limits;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use crate::tree::factor::factor;

type Tree = Expr<ClassSet>;

/// The work that the subset constructions of a pattern, or of all members of a set, have taken so far. Each field has a
/// budget of [`limits::AROUND_WORK`], so that costly look-arounds leave the pattern its own DFAs.
#[derive(Default)]
pub struct Spent {
    oracles: Cell<usize>,
    patterns: Cell<usize>,
    /// For the DFA of all ends, on which it depends whether a pattern can stream.
    ends: Cell<usize>,
}

/// What the tables are for.
pub struct Request<'a> {
    pub automata: &'a Automata,
    pub alphabet: Shared<Alphabet>,
    pub spent: &'a Spent,
    pub slots: usize,
    pub start: Start,
    /// Whether only the anchored automaton must tell several patterns apart. The others then run them factored as one.
    pub joins: bool,
    /// Whether to build DFAs where they fit their budget.
    pub deterministic: bool,
    pub frugal: bool,
    pub finds: Finds,
}

/// What automata are built for, besides the ends of matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finds {
    Nothing,
    /// Leftmost-first ones.
    Matches,
    /// Those of the matches that end at an offset.
    Starts,
}

pub struct Built {
    pub tables: LookTables,
    /// Leftmost-first from any offset and from one, and reversed. Each is none where it is of no use or past its budget.
    pub unanchored: Option<Shared<LookDfa>>,
    pub anchored: Option<Shared<LookDfa>>,
    pub reverse: Option<Shared<LookDfa>>,
    /// For [`Finds::Starts`].
    pub starts: Option<LookAutomaton>,
    pub for_constants: Vec<ConstNfa>,
    /// The cells that the sweeps of the look-arounds take on the longest text.
    pub sweep_cells: usize,
    /// By oracle, the DFA of its sweep, if it has one and looks behind.
    behinds: Vec<Option<Rc<conditional::ConditionalDfa>>>,
    /// By oracle, its anchored DFA, if it has one and looks ahead.
    aheads: Vec<Option<Rc<conditional::ConditionalDfa>>>,
    /// The pattern's DFA of all ends.
    own: Option<Rc<conditional::ConditionalDfa>>,
}

/// One direction of some patterns.
struct Machine {
    nfa: Nfa,
    conditions: Vec<Condition>,
    contexts: Contexts,
    table: Shared<format::Nfa>,
}

struct Builder<'a> {
    request: &'a Request<'a>,
    /// The direction and the body of each oracle.
    known: Vec<(bool, Tree)>,
    oracles: Vec<Oracle>,
    for_constants: Vec<ConstNfa>,
    behinds: Vec<Option<Rc<conditional::ConditionalDfa>>>,
    aheads: Vec<Option<Rc<conditional::ConditionalDfa>>>,
    sweeps: usize,
    state_cells: usize,
}

pub fn build(request: &Request<'_>) -> Built {
    let (known, oracles, for_constants, behinds, aheads) = Default::default();
    let mut builder =
        Builder { request, known, oracles, for_constants, behinds, aheads, sweeps: 0, state_cells: 0 };
    let trees = request.automata.trees.as_deref().unwrap_or_default();
    let joined = [Expr::alt(trees.to_vec())];
    let own = builder.machine(if request.joins { &joined } else { trees }, false, request.slots);
    let each = (request.joins && trees.len() > 1).then(|| builder.machine(trees, false, 0));
    let starts_at_once = request.start == Start::Anchored || trees.iter().any(|tree| tree.is_nullable(false));
    let finds = request.finds == Finds::Matches;
    let reversed = (finds && !starts_at_once).then(|| builder.machine(&joined, true, 0));
    let starts = (request.finds == Finds::Starts).then(|| builder.machine(&joined, true, 0));
    let starts = starts.map(|machine| {
        builder.automaton(&machine, MatchKind::All, Start::Anchored, &request.spent.patterns).0
    });
    let (spent, oracles) = (&request.spent.patterns, Rc::new(OracleList { list: builder.oracles.clone() }));
    let finding =
        |machine: Option<&Machine>, kind, start| match builder.automaton(machine?, kind, start, spent).0 {
            LookAutomaton::Dfa(dfa) => Some(Rc::new(LookDfa { dfa, oracles: oracles.clone() })),
            LookAutomaton::Nfa { .. } => None,
        };
    let unanchored = finding(reversed.as_ref().and(Some(&own)), MatchKind::LeftmostFirst, Start::Unanchored);
    let reverse = finding(reversed.as_ref(), MatchKind::All, Start::Anchored);
    let anchored = finding(finds.then_some(&own), MatchKind::LeftmostFirst, Start::Anchored);
    let every_end =
        builder.automaton(each.as_ref().unwrap_or(&own), MatchKind::All, Start::Anchored, spent).0;
    let sweep_cells = format::sweep_cells(builder.sweeps, builder.state_cells);
    let (automaton, ends) = builder.automaton(&own, MatchKind::All, request.start, &request.spent.ends);
    let nfa = Rc::new(LookNfa { nfa: own.table.clone(), oracles });
    let tables = LookTables { ends: builder.sweep(automaton), anchored: every_end, nfa };
    let Builder { mut for_constants, behinds, aheads, .. } = builder;
    for_constants.push(ConstNfa { backwards: false, nfa: own.table });
    Built {
        tables,
        unanchored,
        anchored,
        reverse,
        starts,
        for_constants,
        sweep_cells,
        behinds,
        aheads,
        own: ends,
    }
}

impl Built {
    /// An ordinary DFA of the ends of matches, if no step needs a look-ahead and it fits the budget.
    pub fn ends(&self, alphabet: &Shared<Alphabet>) -> Option<format::Dfa> {
        product::build(&[&self.behinds[..], std::slice::from_ref(&self.own)].concat(), alphabet)
    }

    /// An ordinary DFA of whether there is a match, with its contexts, if no step needs a look-behind and it fits the budget.
    pub fn any_match(&self, contexts: &Contexts) -> Option<(Dfa, Contexts)> {
        let dfas = Vec::from_iter(self.aheads.iter().chain([&self.own]).map(Option::as_deref));
        let (dfa, contexts) = guessing::determinize(&dfas, contexts, DfaBudget::GUESSING)?;
        Some((minimize(&dfa), contexts))
    }
}

impl Builder<'_> {
    /// Also makes the oracles that it consults.
    fn machine(&mut self, trees: &[Tree], back: bool, slots: usize) -> Machine {
        let forwards = &self.request.automata.alphabet.contexts;
        let contexts = if back { forwards.reversed() } else { forwards.clone() };
        let trees = Vec::from_iter(
            trees.iter().map(|tree| factor(if back { tree.reversed() } else { tree.clone() })),
        );
        let nfa = Nfa::new(&trees);
        let conditions = Vec::from_iter(nfa.conditions.iter().map(|(around, next)| Condition {
            oracle: self.oracle(around.behind, &around.body),
            negated: around.negated,
            next: *next,
            forwards: around.behind == back,
            nearest: nearest::classes(around, forwards),
            matches_at_edge: around.body.is_nullable(true),
            is_one_unit: matches!(around.body, Expr::Leaf(_)),
        }));
        let (numbering, frugal) = (Numbering::of(&nfa), self.request.frugal);
        let backtracks = !frugal && !trees.iter().any(Expr::has_empty_loop);
        let condition_codes = Vec::from_iter(
            conditions.iter().map(|condition| 2 * condition.oracle.0 + usize::from(condition.negated)),
        );
        let purpose = Purpose {
            conditions: &condition_codes,
            alphabet: &self.request.alphabet,
            contexts: &contexts,
            slots,
            frugal,
            backtracks,
            switches: !frugal,
        };
        let table = Rc::new(super::nfa::build(&nfa, &numbering, &purpose));
        Machine { nfa, conditions, contexts, table }
    }

    fn automaton(
        &self,
        machine: &Machine,
        kind: MatchKind,
        start: Start,
        spent: &Cell<usize>,
    ) -> (LookAutomaton, Option<Rc<conditional::ConditionalDfa>>) {
        let Machine { nfa, conditions, contexts, table } = machine;
        let classes = contexts.sides.len();
        let mut budget = DfaBudget::conditional(nfa.states.len(), classes);
        let left = limits::AROUND_WORK.saturating_sub(spent.get());
        budget.work = budget.work.min(left.max(limits::LEAST_AROUND_WORK));
        let (dfa, work) = if self.request.deterministic {
            conditional::determinize(nfa, conditions, contexts, kind, start, budget)
        } else {
            (None, 0)
        };
        spent.set(spent.get() + work);
        match dfa {
            Some(dfa) => (LookAutomaton::Dfa(Rc::new(dfa::build(&dfa, self.request))), Some(Rc::new(dfa))),
            None => (LookAutomaton::Nfa { nfa: table.clone(), anchored: start == Start::Anchored }, None),
        }
    }

    fn sweep(&mut self, automaton: LookAutomaton) -> Sweep {
        let (earlier, earlier_cells) = (self.sweeps, self.state_cells);
        self.sweeps += 1;
        self.state_cells +=
            if let LookAutomaton::Nfa { nfa, .. } = &automaton { nfa.targets.div_ceil(32) } else { 1 };
        Sweep { automaton, earlier, earlier_cells }
    }

    fn oracle(&mut self, behind: bool, body: &Tree) -> OracleId {
        if let Some(place) = self.known.iter().position(|known| known.0 == behind && known.1 == *body) {
            return OracleId(place);
        }
        let (body_alone, spent) = (std::slice::from_ref(body), &self.request.spent.oracles);
        let away = self.machine(body_alone, behind, 0);
        let is_short = away.conditions.is_empty()
            && body.steps().max.is_some_and(|max| max <= limits::SHORT_LOOK_AROUND);
        // A stream follows even a short look-behind by its sweep's DFA.
        let (automaton, dfa) = (behind || !is_short)
            .then(|| self.machine(body_alone, !behind, 0))
            .map(|towards| self.automaton(&towards, MatchKind::All, Start::Unanchored, spent))
            .unzip();
        let (direct, anchored) = self.automaton(&away, MatchKind::LeftmostFirst, Start::Anchored, spent);
        self.aheads.push(anchored.filter(|_| !behind));
        let sweep = automaton.filter(|_| !is_short).map(|automaton| self.sweep(automaton));
        self.known.push((behind, body.clone()));
        let nearest = nearest::build(body, behind, &self.request.automata.alphabet);
        self.oracles.push(Oracle { behind, nearest, direct, sweep });
        self.for_constants.push(ConstNfa { backwards: behind, nfa: away.table });
        self.behinds.push(dfa.flatten().filter(|_| behind));
        OracleId(self.known.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Text, syntax};

    #[test]
    fn a_spent_budget_leaves_each_construction_the_least() {
        let parsed = syntax::parse("(?!.*xy.{14}zw)a(?=bc)", Text::Str).unwrap();
        let automata = Automata::new(&[&parsed.expr], Text::Str).unwrap();
        let spent = Spent { oracles: Cell::new(limits::AROUND_WORK), ..Spent::default() };
        let built = build(&Request {
            automata: &automata,
            alphabet: Rc::new(crate::build::alphabet::build(
                &automata.alphabet,
                crate::build::alphabet::Layout { small: false, with_trie: true, shares: true },
            )),
            spent: &spent,
            slots: 0,
            start: Start::Unanchored,
            joins: true,
            deterministic: true,
            frugal: false,
            finds: Finds::Matches,
        });
        // The long look-ahead has two constructions, and the short one has one.
        assert!(spent.oracles.get() - limits::AROUND_WORK <= 3 * limits::LEAST_AROUND_WORK);
        assert_eq!(built.aheads.iter().flatten().count(), 1);
        assert!(built.unanchored.is_some());
    }
}
