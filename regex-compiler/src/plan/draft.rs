//! What the strategies choose from. Each table is built when it is first asked for, and then shared.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::style::Style;
use crate::alphabet::Contexts;
use crate::automata::Automata;
use crate::automata::determinize::{DfaBudget, MatchKind, Start, determinize};
use crate::automata::glushkov::Glushkov;
use crate::automata::minimize::minimize;
use crate::automata::reduce::{Reducer, Reduction};
use crate::automata::{dfa, thompson};
use crate::build::dfa::Rows;
use crate::build::nfa::Numbering;
use crate::format::{Alphabet, AnyDfa, Dfa, FastPath, Format, LazyDfa, Nfa, Shared, Stepwise};
use crate::{Engine, Options, Text, build, limits};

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
    dfas: Memo<DfaKind, Option<Rc<(dfa::Dfa, Rows)>>>,
    pub numbering: Numbering,
    reversed: OnceCell<thompson::Nfa>,
}

impl<'a> Constructions<'a> {
    pub fn new(automata: &'a Automata, forced: Option<Engine>, set: bool) -> Self {
        let (glushkov, reduced, dfas) = (OnceCell::new(), OnceCell::new(), Memo(RefCell::default()));
        Self {
            automata,
            forced,
            set,
            glushkov,
            reduced,
            dfas,
            numbering: Numbering::of(&automata.nfa),
            reversed: OnceCell::new(),
        }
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

    pub fn dfa(&self, which: DfaKind) -> Option<Rc<(dfa::Dfa, Rows)>> {
        self.forced.is_none_or(|engine| engine == Engine::Dfa).then_some(())?;
        let Automata { alphabet, nfa, .. } = self.automata;
        let cells = |nfa, contexts, kind, start| {
            let dfa = determinize(nfa, contexts, kind, start, self.budget())?;
            let dfa = if dfa.next.len() <= limits::MINIMIZED_CELLS { minimize(&dfa) } else { dfa };
            let rows = build::dfa::rows(&dfa, contexts, self.set);
            Some(Rc::new((dfa, rows)))
        };
        let reversed = alphabet.contexts.reversed();
        self.dfas.get(which, || match which {
            DfaKind::Forward(kind, start) => cells(nfa, &alphabet.contexts, kind, start),
            DfaKind::Reverse => cells(self.reversed(), &reversed, MatchKind::All, Start::Anchored),
        })
    }

    fn reversed(&self) -> &thompson::Nfa {
        self.reversed.get_or_init(|| self.automata.reversed_nfa())
    }
}

/// The tables of one style.
pub struct Draft<'a> {
    pub constructions: &'a Constructions<'a>,
    pub automata: &'a Automata,
    pub options: &'a Options,
    pub style: Style,
    pub alphabet: Shared<Alphabet>,
    slots: usize,
    dfas: Memo<DfaKind, Option<Shared<Dfa>>>,
    lazy_dfas: Memo<DfaKind, Shared<LazyDfa>>,
    nfa: OnceCell<Shared<Nfa>>,
}

impl<'a> Draft<'a> {
    pub fn new(
        constructions: &'a Constructions<'a>,
        options: &'a Options,
        style: Style,
        slots: usize,
    ) -> Self {
        let automata = constructions.automata;
        let alphabet = style.alphabet(&automata.alphabet, options);
        Self {
            constructions,
            automata,
            options,
            style,
            alphabet,
            slots,
            dfas: Memo(RefCell::default()),
            lazy_dfas: Memo(RefCell::default()),
            nfa: OnceCell::new(),
        }
    }

    /// None if it is past the budget, not worth trying, or the user named another engine.
    pub fn dfa(&self, which: DfaKind) -> Option<Shared<Dfa>> {
        let hopeless = self.automata.nfa.states.len() > limits::FULL_DFA_STATES && self.may_be_lazy();
        if hopeless { None } else { self.dfa_at_any_size(which) }
    }

    pub fn dfa_at_any_size(&self, which: DfaKind) -> Option<Shared<Dfa>> {
        self.dfas.get(which, || {
            let ((dfa, rows), alphabet) = (&*self.constructions.dfa(which)?, &self.automata.alphabet);
            let skips = FastPath::WideLoops.is_on()
                && self.takes_shortcuts()
                && self.options.target.runs_kernels()
                && which != DfaKind::Reverse
                && !self.constructions.set;
            // A stream's text may be invalid, and it checks only the matches that it is given. The reversed DFA would give
            // none, or another, for an end that lies past an invalid byte.
            let trusts_utf8 = self.options.text == Text::Str
                && which != DfaKind::Forward(MatchKind::LeftmostFirst, Start::Unanchored);
            let loops = if skips {
                build::loops::records(dfa, rows, alphabet, trusts_utf8)
            } else {
                Default::default()
            };
            Some(Rc::new(Dfa {
                alphabet: self.alphabet.clone(),
                cells: rows.cells.clone(),
                classes: alphabet.classes(),
                loops,
            }))
        })
    }

    /// The same as a plain DFA, if it can be one.
    pub fn plain_dfa(&self, which: DfaKind) -> Option<Stepwise> {
        let (dfa, Rows { first_row, row_bytes, .. }) =
            &*self.dfa(which).and_then(|_| self.constructions.dfa(which))?;
        let dfa = build::plain_dfa::build(dfa, &self.automata.alphabet)?;
        Some(Stepwise { dfa, first_row: *first_row, row_bytes: *row_bytes })
    }

    /// Whether a lazy DFA may stand in for a full one. The least tables are those of the other engines, unless
    /// the pattern is too large for them.
    pub fn may_be_lazy(&self) -> bool {
        match self.constructions.forced {
            Some(engine) => matches!(engine, Engine::Lazy | Engine::History),
            None => {
                !self.constructions.set
                    && (self.style != Style::Least || self.automata.nfa.states.len() > limits::DENSE_STATES)
            }
        }
    }

    /// Whether lazy DFAs get a cache.
    pub fn caches(&self) -> bool {
        self.options.target.cache && self.may_cache()
    }

    /// The same on a target that has one.
    pub fn may_cache(&self) -> bool {
        self.may_be_lazy() && !self.style.is_small() && self.options.max_table_bytes.is_none()
    }

    pub fn lazy_dfa(&self, which: DfaKind) -> Shared<LazyDfa> {
        self.lazy_dfas.get(which, || {
            let (nfa, kind, start) = match which {
                DfaKind::Forward(kind, start) => (self.nfa().clone(), kind, start),
                DfaKind::Reverse => {
                    let (nfa, contexts) =
                        (self.constructions.reversed(), self.automata.alphabet.contexts.reversed());
                    (self.table_of(nfa, &Numbering::of(nfa), &contexts, 0), MatchKind::All, Start::Anchored)
                }
            };
            let (anchored, leftmost_first) = (start == Start::Anchored, kind == MatchKind::LeftmostFirst);
            Rc::new(
                LazyDfa {
                    start: nfa.start,
                    nfa,
                    anchored,
                    leftmost_first,
                    until_idle: false,
                    reports: false,
                    cached: self.caches(),
                    fingerprint: 0,
                }
                .with_fingerprint(),
            )
        })
    }

    /// The full DFA, or else a lazy one if that gets a cache.
    pub fn any_dfa(&self, which: DfaKind) -> Option<AnyDfa> {
        self.dfa(which)
            .map(AnyDfa::Full)
            .or_else(|| self.caches().then(|| AnyDfa::Lazy(self.lazy_dfa(which))))
    }

    pub fn nfa(&self) -> &Shared<Nfa> {
        let Automata { alphabet, nfa, .. } = self.automata;
        self.nfa
            .get_or_init(|| self.table_of(nfa, &self.constructions.numbering, &alphabet.contexts, self.slots))
    }

    pub fn table_of(
        &self,
        nfa: &thompson::Nfa,
        numbering: &Numbering,
        contexts: &Contexts,
        slots: usize,
    ) -> Shared<Nfa> {
        let tree = self.automata.tree().filter(|_| slots > 0 && !self.style.is_small());
        let backtracks =
            FastPath::BoundedBacktracker.is_on() && tree.is_some_and(|tree| !tree.has_empty_loop());
        let (frugal, switches) = (self.style.is_small(), self.style != Style::Least);
        Rc::new(build::nfa::build(
            nfa,
            numbering,
            &build::nfa::Purpose {
                alphabet: &self.alphabet,
                contexts,
                slots,
                frugal,
                backtracks,
                switches,
                conditions: &[],
            },
        ))
    }

    /// Whether the cost model picks the prefilters and backtrackers.
    pub fn takes_shortcuts(&self) -> bool {
        self.style.takes_shortcuts(self.options)
    }

    /// The same for those that only a host has.
    pub fn takes_host_shortcuts(&self) -> bool {
        self.takes_shortcuts() && self.options.target.vectors
    }

    /// The bytes of a table, without those of the alphabet.
    pub fn bytes(&self, table: &impl Format) -> usize {
        let mut counted = Default::default();
        self.alphabet.value().new_table_bytes(&mut counted);
        table.value().new_table_bytes(&mut counted)
    }
}
