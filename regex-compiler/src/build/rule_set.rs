//! From the patterns of some rules to their DFA and its tokenizer.

use crate::automata::determinize::{DfaBudget, MatchKind, Start, determinize};
use crate::automata::dfa::Dfa;
use crate::automata::minimize::minimize;
use crate::automata::rules::RuleDfa;
use crate::automata::{Automata, PatternId};
use crate::format::{Action, Tokenizer};
use crate::syntax::Atom;
use crate::tree::expr::Expr;
use crate::{Error, Target, Text, build, limits};

/// The automata of some rules, and of a last one that takes any character.
pub struct RuleSet {
    pub automata: Automata,
    /// That last rule.
    pub stray: PatternId,
}

impl RuleSet {
    pub fn new<'a>(rules: impl IntoIterator<Item = &'a Expr<Atom>>) -> Result<Self, Error> {
        let exprs = rules.into_iter().map(Expr::without_groups);
        let exprs: Vec<_> = exprs.chain([any_char()]).collect();
        let automata = Automata::new(&Vec::from_iter(&exprs), Text::Str)?;
        Ok(Self { automata, stray: PatternId(exprs.len() as u32 - 1) })
    }

    /// None if it is past the budget.
    pub fn dfa(&self, kind: MatchKind, budget: fn(usize, usize) -> DfaBudget) -> Option<Dfa> {
        let Automata { alphabet, nfa, .. } = &self.automata;
        ((self.stray.0 as usize) < Action::RULES && !self.automata.needs_oracles()).then_some(())?;
        determinize(
            nfa,
            &alphabet.contexts,
            kind,
            Start::Anchored,
            budget(nfa.states.len(), alphabet.classes()),
        )
    }

    pub fn read<'a>(&'a self, dfa: &'a Dfa) -> RuleDfa<'a> {
        RuleDfa { dfa, contexts: &self.automata.alphabet.contexts }
    }

    /// None if it has too many states.
    pub fn tokenizer(&self, mut dfa: Dfa, skipped: Option<PatternId>, target: Target) -> Option<Tokenizer> {
        // States that differ only in the rules that lose can merge.
        for accept in dfa.accepts.iter_mut() {
            *accept = dfa.matches[*accept as usize].first().map_or(0, |winner| winner.0 + 1);
        }
        dfa.matches =
            [Vec::new()].into_iter().chain((0..=self.stray.0).map(|id| vec![PatternId(id)])).collect();
        let dfa = if dfa.next.len() <= limits::MINIMIZED_CELLS { minimize(&dfa) } else { dfa };
        build::tokenizer::build(self.read(&dfa), &self.automata.alphabet, skipped, target)
    }
}

pub fn any_char() -> Expr<Atom> {
    Expr::Leaf(Atom::of_chars([('\0', char::MAX)]))
}
