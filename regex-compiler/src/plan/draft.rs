//! What the strategies choose from. Each table is built when it is first asked for, and then shared.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::scanner::Scanners;
use super::style::Style;
use crate::analysis::properties::Properties;
use crate::automata::Automata;
use crate::automata::determinize::{DfaBudget, MatchKind, Start, determinize};
use crate::automata::glushkov::Glushkov;
use crate::automata::minimize::minimize;
use crate::automata::reduce::{Reducer, Reduction};
use crate::format::{
    Alphabet, Cells, Code, Dfa, Format, Linked, MAX_SCRATCH_CELLS, Nfa, Scanner, Shared, Verifier,
};
use crate::syntax::Parsed;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use crate::tree::factor::factor;
use crate::{Engine, Error, Options, Subject, build, cost, limits};

/// One of a pattern's DFAs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DfaKind {
    Forward(MatchKind, Start),
    /// The anchored one of the reversed pattern.
    Reverse,
}

/// Keeps the result of a function for each argument.
struct Memo<K, V>(RefCell<Vec<(K, V)>>);

impl<K: PartialEq, V: Clone> Memo<K, V> {
    fn get(&self, key: K, make: impl FnOnce() -> V) -> V {
        if let Some((_, known)) = self.0.borrow().iter().find(|known| known.0 == key) {
            return known.clone();
        }
        let value = make();
        self.0.borrow_mut().push((key, value.clone()));
        value
    }
}

/// The costly constructions, which the drafts of every style share.
pub struct Constructions<'a> {
    pub automata: &'a Automata,
    /// The engine that the user named.
    pub forced: Option<Engine>,
    /// Whether the tables tell which patterns match.
    pub set: bool,
    glushkov: OnceCell<Option<Glushkov>>,
    reduced: OnceCell<Option<(Reduction, Glushkov)>>,
    dfas: Memo<DfaKind, Option<Cells>>,
}

impl<'a> Constructions<'a> {
    pub fn new(automata: &'a Automata, forced: Option<Engine>, set: bool) -> Self {
        let (glushkov, reduced, dfas) = (OnceCell::new(), OnceCell::new(), Memo(RefCell::default()));
        Self { automata, forced, set, glushkov, reduced, dfas }
    }

    pub fn budget(&self) -> DfaBudget {
        let states = self.automata.nfa.states.len();
        match self.forced {
            Some(Engine::Dfa) => DfaBudget::generous(states),
            _ => DfaBudget::ordinary(states, self.automata.alphabet.classes()),
        }
    }

    /// None if it would have too many edges.
    pub fn glushkov(&self) -> Option<&Glushkov> {
        self.glushkov.get_or_init(|| self.automata.glushkov()).as_ref()
    }

    /// The Glushkov automaton's smallest reduction, if any merges states.
    pub fn reduced(&self) -> Option<&(Reduction, Glushkov)> {
        let reduce = || Reducer::new(self.glushkov()?, self.automata.trees.as_ref()?).smallest();
        self.reduced.get_or_init(reduce).as_ref()
    }

    fn dfa(&self, which: DfaKind) -> Option<Cells> {
        self.forced.is_none_or(|engine| engine == Engine::Dfa).then_some(())?;
        let Automata { alphabet, nfa, .. } = self.automata;
        let cells = |nfa, contexts, kind, start| {
            let dfa = determinize(nfa, contexts, kind, start, self.budget())?;
            let dfa = if dfa.next.len() <= limits::MINIMIZED_CELLS { minimize(&dfa) } else { dfa };
            Some(build::dfa::cells(&dfa, contexts, self.set))
        };
        if let DfaKind::Forward(kind, start) = which {
            return self.dfas.get(which, || cells(nfa, &alphabet.contexts, kind, start));
        }
        let reversed = OnceCell::new();
        self.dfas.get(which, || {
            let (nfa, contexts) =
                reversed.get_or_init(|| (self.automata.reversed_nfa(), alphabet.contexts.reversed()));
            cells(nfa, contexts, MatchKind::All, Start::Anchored)
        })
    }
}

/// The tables of one style.
pub struct Draft<'a> {
    pub constructions: &'a Constructions<'a>,
    pub automata: &'a Automata,
    pub options: &'a Options,
    pub style: Style,
    pub alphabet: Shared<Alphabet>,
    dfas: Memo<DfaKind, Option<Shared<Dfa>>>,
}

impl<'a> Draft<'a> {
    pub fn new(constructions: &'a Constructions<'a>, options: &'a Options, style: Style) -> Self {
        let automata = constructions.automata;
        let alphabet =
            Rc::new(build::alphabet::build(&automata.alphabet, style.is_small(), style == Style::Fast));
        Self { constructions, automata, options, style, alphabet, dfas: Memo(RefCell::default()) }
    }

    /// None if it is past the budget, or the user named another engine.
    pub fn dfa(&self, which: DfaKind) -> Option<Shared<Dfa>> {
        self.dfas.get(which, || {
            let (cells, classes) = (self.constructions.dfa(which)?, self.automata.alphabet.classes());
            Some(Rc::new(Dfa { alphabet: self.alphabet.clone(), cells, classes }))
        })
    }

    pub fn nfa(&self, slots: usize) -> Nfa {
        let Automata { alphabet, nfa, .. } = self.automata;
        build::nfa::build(nfa, self.alphabet.clone(), alphabet.classes(), slots, self.style.is_small())
    }

    /// Whether the cost model picks the prefilters and backtrackers.
    pub fn takes_shortcuts(&self) -> bool {
        self.style.takes_shortcuts(self.options)
    }

    /// The bytes of a table, without those of the alphabet.
    pub fn bytes(&self, table: &impl Format) -> usize {
        let mut counted = Default::default();
        self.alphabet.value().new_table_bytes(&mut counted);
        table.value().new_table_bytes(&mut counted)
    }
}

/// The draft of a single pattern, with the choices that several of its strategies rest on.
pub struct PatternDraft<'a> {
    pub draft: &'a Draft<'a>,
    pub parsed: &'a Parsed,
    pub properties: &'a Properties,
    /// How a scan of the whole text starts.
    pub start: Start,
    pub scanners: Scanners,
    nfa: OnceCell<Shared<Nfa>>,
    backtracker: OnceCell<Option<Code>>,
}

impl<'a> PatternDraft<'a> {
    pub fn new(draft: &'a Draft<'a>, parsed: &'a Parsed, properties: &'a Properties) -> Result<Self, Error> {
        let start = if properties.at_start { Start::Anchored } else { Start::Unanchored };
        let scanners = Scanners::choose(draft, start)?;
        Ok(Self {
            draft,
            parsed,
            properties,
            start,
            scanners,
            nfa: OnceCell::new(),
            backtracker: OnceCell::new(),
        })
    }

    pub fn nfa(&self) -> &Shared<Nfa> {
        self.nfa.get_or_init(|| Rc::new(self.draft.nfa(2 * self.properties.groups)))
    }

    /// The table for the Pike VM, unless running it could overflow the stack.
    pub fn pike_vm(&self) -> Result<Shared<Nfa>, Error> {
        if self.nfa().room.cells(1) <= MAX_SCRATCH_CELLS {
            return Ok(self.nfa().clone());
        }
        let cause = format!(
            "searching for the pattern is past the limit of {} KiB of stack",
            MAX_SCRATCH_CELLS / 256
        );
        Err(Error::new(Subject::Whole, cause)
            .advise("use `*` or `+` for a large count, and check the length in code"))
    }

    /// Whether to take deterministic tables of `bytes` over the Pike VM: always for speed, and for size
    /// if they are no larger.
    pub fn beats_pike_vm(&self, bytes: usize) -> bool {
        let simulation = || self.draft.bytes(self.nfa());
        match self.draft.style {
            Style::Fast | Style::Plain => true,
            Style::Small => bytes <= simulation() + cost::SIMULATION_CODE,
            // Otherwise the Thompson table is there in any case, for `const_is_match` or the groups.
            Style::Least => {
                matches!(self.scanners.earliest, Scanner::Dfa(_))
                    && self.properties.groups == 0
                    && bytes <= simulation()
            }
        }
    }

    /// A backtracker for `tree`, if it suits one.
    pub fn backtracker_of(&self, tree: &Expr<ClassSet>) -> Option<Code> {
        let backtracker =
            build::backtracker::build(tree, &self.draft.automata.alphabet, self.draft.options.text)?;
        Some(Code { backtracker: Rc::new(backtracker), alphabet: self.draft.alphabet.clone() })
    }

    /// The backtracker without groups, where it beats the automaton that would try an offset otherwise.
    pub fn backtracker(&self) -> Option<&Code> {
        let choose = || {
            let tree = self.draft.automata.tree().filter(|_| self.draft.takes_shortcuts())?;
            let code = self.backtracker_of(&factor(tree.without_groups()))?;
            let has_dfa = matches!(self.scanners.anchored, Scanner::Dfa(_))
                || matches!(self.scanners.ends, Scanner::Dfa(_));
            (code.backtracker.branches() <= limits::BACKTRACKER_BRANCHES || !has_dfa).then_some(code)
        };
        self.backtracker.get_or_init(choose).as_ref()
    }
}

impl Code {
    pub(super) fn verifier(&self) -> Linked<Verifier> {
        Linked(Verifier::Backtracker(Linked(self.clone())))
    }
}
