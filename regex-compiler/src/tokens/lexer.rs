//! The tokenizer of `#[derive(Lexer)]`, and the mistakes in a lexer's rules.

use super::Rule;
use crate::automata::determinize::{DfaBudget, MatchKind};
use crate::automata::rules::Loser;
use crate::automata::{Automata, PatternId};
use crate::build::rule_set::{RuleSet, any_char};
use crate::format::{Action, Bytes, Tokenizer, sweep_cells};
use crate::plan::Oracular;
use crate::{Error, Subject, Target, Text};

/// Compiles a tokenizer for the longest match. `names` are those of the variants, whose rules come first. One
/// more rule may follow them, which is skipped.
pub fn compile_lexer(rules: &[Rule], names: &[&str], target: Target) -> Result<Tokenizer, Error> {
    let name = |rule: usize| format!("`{}`", names.get(rule).unwrap_or(&"skip"));
    if let Some(rule) = rules.iter().position(Rule::is_nullable) {
        let cause = format!("{} can match the empty string, so lexing would not move on", name(rule));
        return Err(Error::new(Subject::Literal(rule), cause)
            .advise("make it take at least one character, as with `+` in place of `*`"));
    }
    if rules.len() >= Action::RULES {
        let cause = format!("the lexer is past the limit of {} rules", Action::RULES - 1);
        return Err(Error::new(Subject::Whole, cause).advise("join variants with `|`"));
    }
    let set = RuleSet::new(rules.iter().map(|rule| &rule.parsed.expr))?;
    let skipped = (rules.len() > names.len()).then_some(PatternId(names.len() as u32));
    if set.automata.needs_oracles() {
        return with_oracles(rules, skipped, target);
    }
    let dfa = set.dfa(MatchKind::All, DfaBudget::lexer).ok_or_else(too_large)?;
    if let Some(Loser { rule, to }) = set.read(&dfa).first_loser(names.len()) {
        let (subject, loser) = (Subject::Literal(rule.0 as usize), name(rule.0 as usize));
        let Some(to) = to else {
            return Err(Error::new(subject, format!("{loser} can never win: its pattern matches no text")));
        };
        let winner = name(to.0 as usize);
        let advice = if to < rule {
            format!("among matches of one length the first variant wins, so move {loser} above {winner}")
        } else {
            "the longest match wins, whatever the order of the variants".to_owned()
        };
        return Err(
            Error::new(subject, format!("{loser} can never win: {winner} takes its text")).advise(advice)
        );
    }
    set.tokenizer(dfa, skipped, target).ok_or_else(too_large)
}

/// Whether a variant can ever win then depends on the oracles, and is not checked.
fn with_oracles(rules: &[Rule], skipped: Option<PatternId>, target: Target) -> Result<Tokenizer, Error> {
    let stray = any_char();
    let exprs = Vec::from_iter(rules.iter().map(|rule| &rule.parsed.expr).chain([&stray]));
    let groups = rules.iter().map(|rule| rule.parsed.groups).max().unwrap_or(0);
    let Oracular { alphabet, engine, .. } =
        Oracular::for_rules(&Automata::new(&exprs, Text::Str)?, groups, target)?;
    let tables = &engine.0.tables;
    Ok(Tokenizer {
        alphabet,
        cells: Bytes::default(),
        columns: Bytes::default(),
        starts: Bytes::default(),
        states: 0,
        classes: 0,
        // The sets of threads and the oracles take the room of three sets of runaway states.
        runaways: 32
            * (tables.nfa.targets.div_ceil(32) + sweep_cells(tables.sweeps, tables.state_cells).div_ceil(3)),
        skipped: skipped.map(|rule| rule.0 as usize),
        around: Some(engine),
    })
}

fn too_large() -> Error {
    Error::new(Subject::Whole, "the lexer's DFA is too large to build").advise(
        "look for a counted repeat after an open-ended one, as in `.*a.{20}`; use `*` or `+` for a large \
         count, and check the length in code",
    )
}
