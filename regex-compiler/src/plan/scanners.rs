//! Chooses the automata that find where matches end.

use std::cell::{OnceCell, RefCell};

use super::{Plan, Style};
use crate::accel::cost;
use crate::alphabet::Contexts;
use crate::automata::Automata;
use crate::automata::determinize::{Budget, Goal, Start, determinize};
use crate::automata::glushkov::Glushkov;
use crate::automata::minimize::minimize;
use crate::automata::reduce::{Reducer, Reduction};
use crate::automata::thompson::Nfa;
use crate::tables::bit_parallel::Purpose;
use crate::tables::facts::Facts;
use crate::{Engine, Error, Subject, limits, tables};

/// What was chosen to scan.
#[derive(Clone, Copy)]
pub struct Chosen {
    pub engine: Engine,
    /// The words of its state, beside the one that a DFA has.
    pub words: usize,
    merged: Option<Merged>,
}

/// What a reduction saved: each pair is before and after.
#[derive(Clone, Copy)]
struct Merged {
    reduction: Reduction,
    states: (usize, usize),
    /// Before is none if the table was past its budget.
    bytes: (Option<usize>, usize),
}

impl Merged {
    /// Fewer states can cost more: an edge into a merged state is no longer a shift. That is worth
    /// it only for speed, and only where the state then fits the engines' one-word loop.
    fn pays(self, style: Style) -> bool {
        let one_word = self.states.0 > 64 && self.states.1 <= 64;
        self.bytes.0.is_none_or(|before| self.bytes.1 < before) || one_word && !style.packed()
    }

    fn reason(self) -> String {
        let Self { reduction, states: (states, merged), bytes: (before, after) } = self;
        let before = before.map_or("past the budget".to_owned(), |bytes| bytes.to_string());
        let name = reduction.name();
        format!(
            "{name} merges {states} states into {merged}, which takes the scanner from {before} to {after} bytes"
        )
    }
}

type Table = Vec<u8>;

/// Builds each automaton at most once, however many plans are drafted.
pub struct Scanners<'a> {
    pub automata: &'a Automata,
    /// The engine that the user named.
    pub forced: Option<Engine>,
    set: bool,
    glushkov: OnceCell<Option<Glushkov>>,
    reduced: OnceCell<Option<(Reduction, Glushkov)>>,
    dfas: RefCell<Vec<(Goal, Start, Option<Table>)>>,
}

impl<'a> Scanners<'a> {
    pub fn new(automata: &'a Automata, forced: Option<Engine>, set: bool) -> Self {
        Self {
            automata,
            forced,
            set,
            glushkov: OnceCell::new(),
            reduced: OnceCell::new(),
            dfas: RefCell::default(),
        }
    }

    pub fn budget(&self) -> Budget {
        let states = self.automata.nfa.states.len();
        match self.forced {
            Some(Engine::Dfa) => Budget::generous(states),
            _ => Budget::ordinary(states, self.automata.alphabet.classes()),
        }
    }

    /// The table of a DFA, unless it is past the budget or the user named another engine.
    pub fn dfa_of(&self, nfa: &Nfa, contexts: &Contexts, goal: Goal, start: Start) -> Option<Table> {
        self.forced.is_none_or(|engine| engine == Engine::Dfa).then_some(())?;
        let dfa = determinize(nfa, contexts, goal, start, self.budget())?;
        let dfa = if dfa.next.len() <= limits::MINIMIZED_CELLS { minimize(&dfa) } else { dfa };
        Some(tables::dfa::write(&dfa, contexts, self.set))
    }

    pub fn dfa(&self, goal: Goal, start: Start) -> Option<Table> {
        if let Some((.., table)) = self.dfas.borrow().iter().find(|known| (known.0, known.1) == (goal, start))
        {
            return table.clone();
        }
        let table = self.dfa_of(&self.automata.nfa, &self.automata.alphabet.contexts, goal, start);
        self.dfas.borrow_mut().push((goal, start, table.clone()));
        table
    }

    fn build(&self, engine: Engine, start: Start, style: Style) -> Option<(Table, Chosen)> {
        let purpose = Purpose {
            contexts: &self.automata.alphabet.contexts,
            start,
            set: self.set,
            packed: style.packed(),
        };
        let (table, bits) = match engine {
            Engine::Dfa => (self.dfa(Goal::Every, start)?, 0),
            Engine::Glushkov => {
                return self.of_positions(engine, style, |automaton| {
                    Some(tables::glushkov::write(automaton, purpose))
                });
            }
            Engine::Reachable => {
                return self.of_positions(engine, style, |automaton| {
                    Some(tables::reachable::write(automaton, purpose)?.0)
                });
            }
            Engine::Thompson => tables::thompson::write(&self.automata.nfa, purpose),
        };
        Some((table, Chosen { engine, words: bits.div_ceil(64), merged: None }))
    }

    /// The table that `write` makes of the Glushkov automaton, or of its reduction where that pays.
    fn of_positions(
        &self,
        engine: Engine,
        style: Style,
        write: impl Fn(&Glushkov) -> Option<Table>,
    ) -> Option<(Table, Chosen)> {
        let source = self.glushkov.get_or_init(|| self.automata.glushkov()).as_ref()?;
        let chosen = |automaton: &Glushkov, merged| Chosen {
            engine,
            words: automaton.labels.len().div_ceil(64),
            merged,
        };
        let reduce = || Reducer::new(source, self.automata.trees.as_ref()?).smallest();
        let Some((reduction, reduced)) = self.reduced.get_or_init(reduce) else {
            return Some((write(source)?, chosen(source, None)));
        };
        // A reduction reaches no more sets than its source, so if it is past the budget both are.
        let (table, plain) = (write(reduced)?, write(source));
        let merged = Merged {
            reduction: *reduction,
            states: (source.labels.len(), reduced.labels.len()),
            bytes: (plain.as_ref().map(Vec::len), table.len()),
        };
        Some(if merged.pays(style) {
            (table, chosen(reduced, Some(merged)))
        } else {
            (plain?, chosen(source, None))
        })
    }

    /// A DFA is the fastest. Glushkov is next, unless its tables have grown far past Thompson's
    /// (the engine table of the benchmark). `reachable` wins no row, so only its option picks it.
    pub fn choose(&self, start: Start, style: Style) -> Result<(Table, Chosen), Error> {
        let build = |engine| self.build(engine, start, style);
        if let Some(engine) = self.forced {
            return build(engine).ok_or_else(|| self.past_budget(engine));
        }
        let chosen = if style.packed() {
            let code = |chosen: &Chosen| {
                if chosen.engine == Engine::Dfa { 0 } else { style.code(cost::BIT_PARALLEL_CODE) }
            };
            let each = [Engine::Dfa, Engine::Glushkov, Engine::Thompson].into_iter().filter_map(build);
            each.min_by_key(|(table, chosen)| table.len() + code(chosen))
        } else {
            build(Engine::Dfa).or_else(|| match build(Engine::Glushkov) {
                Some(glushkov) if glushkov.0.len() <= 2 * limits::SLICE_TABLE_BYTES => Some(glushkov),
                glushkov => {
                    let thompson = build(Engine::Thompson)?;
                    Some(
                        glushkov
                            .filter(|glushkov| glushkov.0.len() <= 4 * thompson.0.len())
                            .unwrap_or(thompson),
                    )
                }
            })
        };
        chosen.ok_or_else(|| self.past_budget(Engine::Thompson))
    }

    fn past_budget(&self, engine: Engine) -> Error {
        let what = match engine {
            Engine::Dfa => format!("its DFA is past the budget of {} states", self.budget().states),
            Engine::Reachable => {
                format!(
                    "the sets that it reaches are past the budget of {} sets or {} steps",
                    limits::REACHABLE_SETS,
                    limits::REACHABLE_WORK
                )
            }
            _ => format!("its automaton is past the budget of {} edges", limits::GLUSHKOV_EDGES),
        };
        let cause = format!("`engine = {}` cannot take this pattern: {what}", engine.name());
        Error::new(Subject::Option("engine"), cause)
            .advise("leave `engine` out, and the compiler chooses one that fits")
    }

    /// Fills in the scanners of a plan.
    pub fn choose_all(&self, plan: &mut Plan, facts: &Facts, style: Style) -> Result<Chosen, Error> {
        let start = if facts.at_start { Start::Here } else { Start::Anywhere };
        let (mut ends, mut chosen) = self.choose(start, style)?;
        let mut whole = Vec::new();
        // The tables of Glushkov and Thompson serve an anchored scan as they are.
        let shares = |chosen: Chosen| matches!(chosen.engine, Engine::Glushkov | Engine::Thompson);
        if start == Start::Anywhere && !shares(chosen) {
            whole = self.choose(Start::Here, style)?.0;
        } else if start == Start::Anywhere && !style.packed() {
            whole = self.dfa(Goal::Every, Start::Here).unwrap_or_default();
        }
        if style == Style::Least && self.forced.is_none() {
            // Then the Thompson table is there too, for `const_is_match`.
            let nfa =
                tables::nfa::write(&self.automata.nfa, self.automata.alphabet.classes(), 0, true).table.len();
            let shared = self.build(Engine::Glushkov, start, style);
            if let Some(shared) = shared.filter(|shared| shared.0.len() + nfa < ends.len() + whole.len()) {
                ((ends, chosen), whole) = (shared, Vec::new());
            }
        }
        plan.reasons.push(match (self.forced, chosen.engine) {
            (Some(engine), _) => format!("engine = {}, as the option says", engine.name()),
            (None, engine) if style.packed() => format!("engine = {}, which is the smallest", engine.name()),
            (None, Engine::Dfa) => "engine = dfa, which is the fastest and fits the budget".to_owned(),
            (None, engine) => format!(
                "engine = {}, as the DFA is past the budget of {} states",
                engine.name(),
                self.budget().states
            ),
        });
        plan.reasons.extend(chosen.merged.map(Merged::reason));
        if style == Style::Small
            && let Some(check) = self.dfa(Goal::Earliest, start)
            && check.len()
                < ends.len() + if chosen.engine == Engine::Dfa { 0 } else { cost::BIT_PARALLEL_CODE }
        {
            plan.reasons
                .push("is_match has a smaller DFA of its own, which stops at the first match".to_owned());
            plan.tables.check = check;
        }
        (plan.tables.ends, plan.tables.whole) = (ends, whole);
        Ok(chosen)
    }
}
