//! The oracles and automata of patterns whose look-arounds are longer than one unit.

mod dfa;
mod product;

use std::rc::Rc;

use super::nfa::{Numbering, Purpose};
use crate::alphabet::Contexts;
use crate::alphabet::narrow::end_classes;
use crate::automata::Automata;
use crate::automata::asking::{self, Ask, OracleId};
use crate::automata::determinize::{DfaBudget, MatchKind, Start};
use crate::automata::thompson::Nfa;
use crate::format::{
    self, Alphabet, AskingNfa, Cells, ConstAround, IsMatch, LookAround, Oracle, Shared, Sweep, Walker,
};
use crate::limits;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use crate::tree::factor::factor;

type Tree = Expr<ClassSet>;

/// What the tables are for.
pub struct Request<'a> {
    pub automata: &'a Automata,
    pub alphabet: Shared<Alphabet>,
    pub slots: usize,
    pub start: Start,
    /// Whether to build DFAs where they fit their budget.
    pub deterministic: bool,
    pub frugal: bool,
    pub loose: Option<Shared<IsMatch>>,
}

pub struct Built {
    pub tables: LookAround,
    pub for_constants: Vec<ConstAround>,
    /// By oracle, the DFA of its sweep, if it has one and looks behind.
    behinds: Vec<Option<Rc<asking::AskingDfa>>>,
}

/// One direction of some patterns.
struct Machine {
    nfa: Nfa,
    asks: Vec<Ask>,
    contexts: Contexts,
    table: Shared<AskingNfa>,
}

struct Builder<'a> {
    request: &'a Request<'a>,
    /// The direction and the body of each oracle.
    known: Vec<(bool, Tree)>,
    oracles: Vec<Oracle>,
    for_constants: Vec<ConstAround>,
    behinds: Vec<Option<Rc<asking::AskingDfa>>>,
    sweeps: usize,
    state_cells: usize,
}

pub fn build(request: &Request<'_>) -> Built {
    let (known, oracles, for_constants, behinds) = Default::default();
    let mut builder = Builder { request, known, oracles, for_constants, behinds, sweeps: 0, state_cells: 0 };
    let trees = request.automata.trees.as_deref().unwrap_or_default();
    let own = builder.machine(trees, false, request.slots);
    let starts_at_once = request.start == Start::Anchored || trees.iter().any(|tree| tree.is_nullable(false));
    let reversed = builder.machine(&[Expr::alt(trees.to_vec())], true, 0);
    let forward = builder.walker(&own, MatchKind::LeftmostFirst, request.start).0;
    let reverse = (!starts_at_once).then(|| builder.walker(&reversed, MatchKind::All, Start::Anchored).0);
    let anchored = builder.walker(&own, MatchKind::All, Start::Anchored).0;
    let attempt =
        request.loose.as_ref().map(|_| builder.walker(&own, MatchKind::LeftmostFirst, Start::Anchored).0);
    let attempt = attempt.filter(|walker| matches!(walker, Walker::Dfa(_)));
    let (sweeps, state_cells) = (builder.sweeps, builder.state_cells);
    let (walker, ends) = builder.walker(&own, MatchKind::All, request.start);
    let sweep = Some(builder.sweep(walker));
    let Builder { mut oracles, mut for_constants, mut behinds, .. } = builder;
    oracles.push(Oracle { behind: true, direct: anchored.clone(), sweep });
    for_constants.push(ConstAround { behind: false, nfa: own.table.clone() });
    behinds.push(ends);
    let loose = request.loose.clone();
    let tables = LookAround {
        oracles,
        sweeps,
        state_cells,
        loose,
        forward,
        reverse,
        attempt,
        anchored,
        nfa: own.table,
    };
    Built { tables, for_constants, behinds }
}

impl Built {
    /// An ordinary DFA of the ends of matches, if no step needs a look-ahead and it fits the budget.
    pub fn ends(&self, alphabet: &Shared<Alphabet>) -> Option<format::Dfa> {
        product::build(&self.behinds, alphabet)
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
        let asks = Vec::from_iter(nfa.asks.iter().map(|(around, next)| Ask {
            oracle: self.oracle(around.behind, &around.body),
            negated: around.negated,
            next: *next,
            forwards: around.behind == back,
            nearest: end_classes([&around.body].into_iter(), around.behind),
            is_one_unit: matches!(around.body, Expr::Leaf(_)),
        }));
        let (numbering, frugal) = (Numbering::of(&nfa), self.request.frugal);
        let backtracks = !frugal && !trees.iter().any(Expr::has_empty_loop);
        let purpose = Purpose {
            alphabet: &self.request.alphabet,
            contexts: &contexts,
            slots,
            frugal,
            backtracks,
            switches: !frugal,
        };
        let cells = asks
            .iter()
            .flat_map(|ask| [2 * ask.oracle.0 + usize::from(ask.negated), numbering.get(ask.next)]);
        let table = Rc::new(AskingNfa {
            nfa: Rc::new(super::nfa::build(&nfa, &numbering, &purpose)),
            patterns: nfa.patterns,
            asks: Cells::new(&Vec::from_iter(cells)),
            targets: numbering.targets,
        });
        Machine { nfa, asks, contexts, table }
    }

    fn walker(
        &self,
        machine: &Machine,
        kind: MatchKind,
        start: Start,
    ) -> (Walker, Option<Rc<asking::AskingDfa>>) {
        let Machine { nfa, asks, contexts, table } = machine;
        let classes = contexts.sides.len();
        let budget = DfaBudget::asking(nfa.states.len(), classes);
        match self
            .request
            .deterministic
            .then(|| asking::determinize(nfa, asks, contexts, kind, start, budget))
            .flatten()
        {
            Some(dfa) => {
                (Walker::Dfa(Rc::new(dfa::build(&dfa, &self.request.alphabet, classes))), Some(Rc::new(dfa)))
            }
            None => (Walker::Nfa { nfa: table.clone(), anchored: start == Start::Anchored }, None),
        }
    }

    fn sweep(&mut self, walker: Walker) -> Sweep {
        let (earlier, earlier_cells) = (self.sweeps, self.state_cells);
        self.sweeps += 1;
        self.state_cells += if let Walker::Nfa { nfa, .. } = &walker { nfa.targets.div_ceil(32) } else { 1 };
        Sweep { walker, earlier, earlier_cells }
    }

    fn oracle(&mut self, behind: bool, body: &Tree) -> OracleId {
        if let Some(place) = self.known.iter().position(|known| known.0 == behind && known.1 == *body) {
            return OracleId(place);
        }
        let body_alone = std::slice::from_ref(body);
        let away = self.machine(body_alone, behind, 0);
        let is_short =
            away.asks.is_empty() && body.steps().max.is_some_and(|max| max <= limits::SHORT_LOOK_AROUND);
        // A stream follows even a short look-behind by its sweep's DFA.
        let (walker, dfa) = (behind || !is_short)
            .then(|| self.machine(body_alone, !behind, 0))
            .map(|towards| self.walker(&towards, MatchKind::All, Start::Unanchored))
            .unzip();
        let direct = self.walker(&away, MatchKind::LeftmostFirst, Start::Anchored).0;
        let sweep = walker.filter(|_| !is_short).map(|walker| self.sweep(walker));
        self.known.push((behind, body.clone()));
        self.oracles.push(Oracle { behind, direct, sweep });
        self.for_constants.push(ConstAround { behind, nfa: away.table });
        self.behinds.push(dfa.flatten().filter(|_| behind));
        OracleId(self.known.len() - 1)
    }
}
