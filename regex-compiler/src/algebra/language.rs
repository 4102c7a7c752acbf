//! Sets of strings as minimal DFAs, and the operations on them.

use crate::alphabet::{Alphabet, Contexts, Sides};
use crate::automata::PatternId;
use crate::automata::determinize::{DfaBudget, MatchKind, Start, determinize};
use crate::automata::dfa::Dfa;
use crate::automata::intern::Interner;
use crate::automata::intern::ListMap;
use crate::automata::minimize::minimize;
use crate::automata::thompson::{Nfa, StateId};
use crate::format::{ClassId, Form, Kind};
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use crate::tree::factor::factor;
use crate::{Error, Subject};

/// A minimal DFA with one start and no assertions.
pub struct Language(pub Dfa);

impl Language {
    pub fn start(&self) -> usize {
        self.0.starts[0] as usize
    }

    pub fn contains(&self, string: &[ClassId]) -> bool {
        let step = |state, class: &ClassId| self.0.row(state)[usize::from(class.0)] as usize;
        self.0.accepts_at_end(string.iter().fold(self.start(), step))
    }

    /// Adds a copy to `nfa` that goes on to `next` last of all, and gives its start.
    fn embed(&self, nfa: &mut Nfa, next: StateId) -> StateId {
        let dead = nfa.choice(&[]);
        let ids: Vec<_> = [dead].into_iter().chain((1..self.0.states()).map(|_| nfa.reserve())).collect();
        for state in 1..self.0.states() {
            let mut targets = ListMap::new();
            for (class, &target) in (0..).zip(self.0.row(state)).filter(|(_, target)| **target != 0) {
                targets.entry(&[target], || (target, ClassSet::EMPTY)).1.insert(ClassId(class));
            }
            let mut ways: Vec<_> = targets
                .values
                .into_iter()
                .map(|(target, classes)| nfa.class(classes, ids[target as usize]))
                .collect();
            ways.extend(self.0.accepts_at_end(state).then_some(next));
            nfa.settle(ids[state], &ways);
        }
        ids[self.start()]
    }
}

/// The Thompson automaton of one language after another.
pub fn chain(languages: &[Language]) -> Nfa {
    let mut nfa = Nfa::empty();
    nfa.start = languages.iter().rev().fold(Nfa::MATCH, |next, language| language.embed(&mut nfa, next));
    nfa
}

/// All strings over an alphabet.
pub struct Universe<'a> {
    alphabet: &'a Alphabet,
    /// The classes that a string can have: in a `str`, no invalid byte.
    valid: ClassSet,
}

pub fn check_size(states: usize) -> Result<(), Error> {
    if states <= crate::limits::DENSE_STATES {
        return Ok(());
    }
    let cause = format!("combining the patterns is past the limit of {} states", crate::limits::DENSE_STATES);
    Err(Error::new(Subject::Whole, cause).advise("test the patterns one by one at run time"))
}

fn past_budget(budget: DfaBudget) -> Error {
    let cause =
        format!("combining the patterns takes a DFA that is past the budget of {} states", budget.states);
    Error::new(Subject::Whole, cause)
        .advise("shorten the counted repeats, or test the patterns one by one at run time")
}

impl<'a> Universe<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let invalid =
            alphabet.invalid.into_iter().filter(|_| alphabet.form == Form::Chars).collect::<ClassSet>();
        Self { alphabet, valid: alphabet.all() & !invalid }
    }

    /// Assertions see only the string itself: its start is the start, and only its end accepts.
    pub fn of_nfa(&self, nfa: &Nfa, contexts: &Contexts) -> Result<Language, Error> {
        let budget = DfaBudget::generous(nfa.states.len());
        let dfa = determinize(nfa, contexts, MatchKind::All, Start::Anchored, budget)
            .ok_or_else(|| past_budget(budget))?;
        let accepts = dfa.accepts.iter().step_by(dfa.aheads).copied().collect();
        Ok(Language(minimize(&Dfa { aheads: 1, starts: vec![dfa.starts[0]], accepts, ..dfa })))
    }

    fn of_plain_nfa(&self, nfa: &Nfa) -> Result<Language, Error> {
        let sides = vec![Sides { behind: Kind::EDGE, ahead: Kind::EDGE }; self.alphabet.classes()];
        self.of_nfa(nfa, &Contexts { sides, behinds: 1, aheads: 1 })
    }

    pub fn of_tree(&self, tree: Expr<ClassSet>) -> Result<Language, Error> {
        let tree = factor(tree.without_groups());
        check_size(tree.size())?;
        self.of_nfa(&Nfa::new(&[tree]), &self.alphabet.contexts)
    }

    pub fn concat(&self, languages: &[Language]) -> Result<Language, Error> {
        self.of_plain_nfa(&chain(languages))
    }

    pub fn star(&self, language: &Language) -> Result<Language, Error> {
        let mut nfa = Nfa::empty();
        let again = nfa.reserve();
        let body = language.embed(&mut nfa, again);
        nfa.settle(again, &[body, Nfa::MATCH]);
        nfa.start = again;
        self.of_plain_nfa(&nfa)
    }

    /// Joins neighbours in rounds, so that a long list is not copied once for each of its members. Part of a list can have
    /// a larger DFA than all of it, so a round that is past the budget gives way to joining from the left.
    pub fn union(&self, mut languages: Vec<Language>) -> Result<Language, Error> {
        let either = |a, b| a || b;
        while languages.len() > crate::limits::LIST_BRANCHES {
            let pairs = languages.chunks(2).map(|pair| self.product(&pair[0], &pair[pair.len() - 1], either));
            let Ok(joined) = pairs.collect() else { break };
            languages = joined;
        }
        self.fold(languages, either)
    }

    pub fn fold(&self, languages: Vec<Language>, accepts: fn(bool, bool) -> bool) -> Result<Language, Error> {
        let mut languages = languages.into_iter();
        let first = languages.next().map_or_else(|| self.concat(&[]), Ok)?;
        languages.try_fold(first, |left, right| self.product(&left, &right, accepts))
    }

    /// The valid strings of which `accepts` holds, given whether each language has them.
    pub fn product(
        &self,
        left: &Language,
        right: &Language,
        accepts: fn(bool, bool) -> bool,
    ) -> Result<Language, Error> {
        let budget = DfaBudget::generous(left.0.states().max(right.0.states()));
        let classes = self.alphabet.classes();
        let matches = vec![Vec::new(), vec![PatternId(0)]];
        let mut pairs = Interner::new();
        let starts = vec![pairs.intern(&[left.0.starts[0], right.0.starts[0]])];
        let mut dfa = Dfa { classes, aheads: 1, starts, next: vec![0; classes], accepts: vec![0], matches };
        while dfa.states() < pairs.len() {
            let [a, b] = [0, 1].map(|side| pairs.get(dfa.states())[side] as usize);
            dfa.accepts.push(accepts(left.0.accepts_at_end(a), right.0.accepts_at_end(b)).into());
            for (class, (&a, &b)) in (0..).zip(left.0.row(a).iter().zip(right.0.row(b))) {
                dfa.next.push(if self.valid.contains(ClassId(class)) { pairs.intern(&[a, b]) } else { 0 });
            }
            if pairs.len() > budget.states {
                return Err(past_budget(budget));
            }
        }
        Ok(Language(minimize(&dfa)))
    }
}
