//! From the patterns of some rules to their DFA and its tokenizer.

use crate::automata::determinize::{DfaBudget, MatchKind, Start, determinize};
use crate::automata::dfa::Dfa;
use crate::automata::minimize::minimize;
use crate::automata::rules::RuleDfa;
use crate::automata::{Automata, PatternId};
use crate::format::coded::CodedDfa;
use crate::format::{Action, FastPath, Tokenizer};
use crate::syntax::{Atom, with_markers};
use crate::tree::bitset::ByteSet;
use crate::tree::expr::Expr;
use crate::{Error, Optimize, Options, Target, Text, build, limits};

/// The automata of some rules, and of a last one that takes [`any_unit`].
pub struct RuleSet {
    pub automata: Automata,
    /// That last rule.
    pub stray: PatternId,
}

impl RuleSet {
    pub fn new<'a>(rules: impl IntoIterator<Item = &'a Expr<Atom>>, text: Text) -> Result<Self, Error> {
        let exprs = rules.into_iter().map(|rule| match rule.has_groups_in_look_arounds() {
            true => with_markers(rule, &mut |_| {}).without_groups(),
            false => rule.without_groups(),
        });
        let exprs: Vec<_> = exprs.chain([any_unit(text)]).collect();
        let automata = Automata::new(&Vec::from_iter(&exprs), text)?;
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

    /// The least DFA that tells the same winners.
    pub fn reduced(&self, mut dfa: Dfa) -> Dfa {
        // States that differ only in the rules that lose can merge.
        for accept in dfa.accepts.iter_mut() {
            *accept = dfa.matches[*accept as usize].first().map_or(0, |winner| winner.0 + 1);
        }
        dfa.matches =
            [Vec::new()].into_iter().chain((0..=self.stray.0).map(|id| vec![PatternId(id)])).collect();
        if dfa.next.len() <= limits::MINIMIZED_CELLS { minimize(&dfa) } else { dfa }
    }

    /// The table of a [`Self::reduced`] DFA. None if it has too many states.
    pub fn tokenizer(&self, dfa: &Dfa, options: &Options) -> Option<Tokenizer> {
        // What a target with vectors adds, the columns by byte and a trie of characters, only buys speed.
        let vectors = options.target.vectors && options.optimize == Optimize::Speed;
        let target = Target { vectors, ..options.target };
        build::tokenizer::build(self.read(dfa), &self.automata.alphabet, target)
    }

    /// The same as code, in a build where that pays.
    pub fn code(&self, dfa: &Dfa, options: &Options) -> Option<CodedDfa> {
        let pays =
            options.target.takes_code() && !options.wants_small_derives() && FastPath::CodedTokens.is_on();
        if pays {
            build::coded::tokenizer::build(self.read(dfa), self.stray, &self.automata.alphabet, options.text)
        } else {
            None
        }
    }
}

/// Any character of a `str`, or any one byte. A whole character would outrank a rule that takes only its first byte.
pub fn any_unit(text: Text) -> Expr<Atom> {
    Expr::Leaf(match text {
        Text::Str => Atom::of_chars([('\0', char::MAX)]),
        Text::Bytes => Atom::Byte(ByteSet::range(0, u8::MAX)),
    })
}
