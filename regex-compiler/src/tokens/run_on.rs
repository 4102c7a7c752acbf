//! Finds the lazy repeats that do not end a lexer's token, as the longest match wins.
//!
//! A repeat is to blame if, on some text, the rule's leftmost-first match ends later once that repeat is greedy. The
//! longest match is no shorter than that one. So `"[^"]*?"` is let be, and so is a rule that runs on only by the order
//! of its branches. A product of the two DFAs decides it.

use std::collections::HashSet;

use super::Rule;
use crate::alphabet::Contexts;
use crate::automata::determinize::{DfaBudget, MatchKind, Start, determinize};
use crate::automata::dfa::Dfa;
use crate::automata::thompson::Nfa;
use crate::syntax::{self, Atom, LazyRepeat};
use crate::tree::expr::{Count, Expr};
use crate::{Automata, Dialect, Error, Subject, Text, Warning, WarningKind, limits};

const CAUSE: &str = "this lazy repeat does not end the token, as the longest match wins in a lexer";

const ADVICE: &str = r#"make the repeat greedy to keep this meaning
to stop at the first end, keep the repeat from matching it: write `"[^"\n]*"` for `".*?"`
write `/\*[^*]*\*+(?:[^*/][^*]*\*+)*/` for `(?s)/\*.*?\*/`, and `(?:(?!END).)*END` for `.*?END`"#;

/// The warnings of a lexer's `rules`, which were parsed from `patterns`.
pub fn tokens_that_run_on(patterns: &[&str], rules: &[Rule], dialect: Dialect) -> Vec<Warning> {
    let warning = |(index, (pattern, rule)): (usize, (&&str, &Rule))| {
        let repeat = culprit(pattern, &rule.parsed.expr, dialect)?;
        let report = Error::new(Subject::Literal(index), CAUSE).at(pattern, repeat.bytes).advise(ADVICE);
        Some(Warning { kind: WarningKind::TokenRunsOn, report })
    };
    patterns.iter().zip(rules).enumerate().filter_map(warning).collect()
}

/// The lazy repeat to blame. None also if that cannot be decided.
fn culprit(pattern: &str, expr: &Expr<Atom>, dialect: Dialect) -> Option<LazyRepeat> {
    let mut has_lazy = false;
    expr.walk(&mut |node| has_lazy |= matches!(node, Expr::Repeat(_, Count { greedy: false, .. })));
    if !has_lazy {
        return None;
    }
    let mut repeats = syntax::lazy_repeats(pattern);
    let runs_on = |repeats: &[LazyRepeat]| {
        let greedy = syntax::parse(&syntax::made_greedy(pattern, repeats), dialect).ok()?;
        can_end_later(&greedy.expr, expr, dialect.text)
    };
    for index in 0..repeats.len().min(limits::BLAMED_REPEATS) {
        if runs_on(&repeats[index..=index])? {
            return Some(repeats.swap_remove(index));
        }
    }
    (repeats.len() > 1 && runs_on(&repeats)?).then(|| repeats.swap_remove(0))
}

/// Whether some text has a longer leftmost-first match of `greedy` than of `lazy`, which match the same strings.
fn can_end_later(greedy: &Expr<Atom>, lazy: &Expr<Atom>, text: Text) -> Option<bool> {
    let exprs = [greedy, lazy].map(Expr::without_groups);
    let mut automata = Automata::new(&exprs.each_ref(), text).ok()?;
    if automata.needs_oracles() {
        let exprs = [without_oracles(&exprs[0], true)?, without_oracles(&exprs[1], true)?];
        automata = Automata::new(&exprs.each_ref(), text).ok()?;
    }
    let Automata { alphabet, trees, .. } = &automata;
    let dfa = |index: usize| {
        let nfa = Nfa::new(&trees.as_ref()?[index..=index]);
        let budget = DfaBudget::lexer(nfa.states.len(), alphabet.classes());
        determinize(&nfa, &alphabet.contexts, MatchKind::LeftmostFirst, Start::Anchored, budget)
    };
    accepts_alone(&dfa(0)?, &dfa(1)?, &alphabet.contexts)
}

/// Whether some text has a match of `greedy` that ends where none of `lazy` does, at that offset or later.
fn accepts_alone(greedy: &Dfa, lazy: &Dfa, contexts: &Contexts) -> Option<bool> {
    let starts = greedy.starts.iter().zip(&lazy.starts);
    let mut unread: Vec<_> = starts.map(|(&left, &right)| (left as usize, right as usize)).collect();
    let mut seen: HashSet<_> = unread.iter().copied().collect();
    while let Some((left, right)) = unread.pop() {
        if greedy.accepts_at_end(left) && !lazy.accepts_at_end(right) {
            return Some(true);
        }
        for (class, sides) in contexts.sides.iter().enumerate() {
            let ahead = usize::from(sides.ahead.0);
            let next = (greedy.row(left)[class] as usize, lazy.row(right)[class] as usize);
            // Under an assertion a match may need one more unit, with which the text can then end.
            if greedy.accept_row(left)[ahead] != 0
                && lazy.accept_row(right)[ahead] == 0
                && !lazy.accepts_at_end(next.1)
            {
                return Some(true);
            }
            if next.0 != 0 && seen.insert(next) {
                unread.push(next);
            }
        }
        if seen.len() * greedy.classes > limits::RUN_ON_CELLS {
            return None;
        }
    }
    Some(false)
}

/// A stand-in for a rule with look-around, which no DFA can follow. A look-ahead at its end becomes text to match, and
/// any other look-around is taken to hold. None if one is inside a repeat, where its usual job is to stop that repeat.
fn without_oracles(expr: &Expr<Atom>, at_end: bool) -> Option<Expr<Atom>> {
    match expr {
        Expr::Around(around) if at_end && !around.behind && !around.negated => {
            without_oracles(&around.body, true)
        }
        Expr::Around(_) => Some(Expr::EMPTY),
        Expr::Concat(items) => {
            let item = |(index, item)| without_oracles(item, at_end && index + 1 == items.len());
            items.iter().enumerate().map(item).collect::<Option<Vec<_>>>().map(Expr::concat)
        }
        Expr::Alt(branches) => branches
            .iter()
            .map(|branch| without_oracles(branch, at_end))
            .collect::<Option<_>>()
            .map(Expr::Alt),
        _ if expr.looks_around() => None,
        _ => Some(expr.clone()),
    }
}
