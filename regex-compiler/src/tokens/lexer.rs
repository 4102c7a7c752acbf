//! The tokenizer of `#[derive(Lexer)]`, and the mistakes in a lexer's rules.

use super::Rule;
use crate::automata::Automata;
use crate::automata::determinize::{DfaBudget, MatchKind};
use crate::automata::rules::Loser;
use crate::build::narrow_tokenizer;
use crate::build::rule_set::{RuleSet, any_unit};
use crate::format::coded::CodedDfa;
use crate::format::{Action, Format, LookTokenizer, NarrowTokenizer, Tokenizer};
use crate::plan::LookDraft;
use crate::syntax::with_markers;
use crate::{Error, Options, Subject};

/// A lexer's tables, and the sizes of the runtime's `LinearMemory` for them.
pub struct LexerPlan {
    pub tables: LexerTables,
    pub failure_cells: usize,
    pub spare_cells: usize,
}

pub enum LexerTables {
    /// With the same as code, where that pays.
    Wide(Tokenizer, Option<CodedDfa>),
    /// Where size counts.
    Narrow(NarrowTokenizer),
    Looking(LookTokenizer),
}

impl LexerTables {
    /// Tells these tables from any others.
    pub fn fingerprint(&self) -> u64 {
        match self {
            Self::Wide(tokenizer, _) => tokenizer.value().fingerprint(),
            Self::Narrow(tokenizer) => tokenizer.value().fingerprint(),
            Self::Looking(tokenizer) => tokenizer.value().fingerprint(),
        }
    }
}

/// Compiles a tokenizer for the longest match. `names` are those of the variants of the first rules. The rules after
/// them are skipped.
pub fn compile_lexer(rules: &[Rule], names: &[&str], options: &Options) -> Result<LexerPlan, Error> {
    if let Some(rule) = rules.iter().position(Rule::is_nullable) {
        let name = names.get(rule).unwrap_or(&"skip");
        let cause = format!("`{name}` can match the empty string, so lexing would not move on");
        return Err(Error::new(Subject::Literal(rule), cause)
            .advise("make it take at least one character, as with `+` in place of `*`"));
    }
    if rules.len() >= Action::RULES {
        let cause = format!("the lexer is past the limit of {} rules", Action::RULES - 1);
        return Err(Error::new(Subject::Whole, cause).advise("join variants with `|`"));
    }
    let set = RuleSet::new(rules.iter().map(|rule| &rule.parsed.expr), options.text)?;
    if set.automata.needs_oracles() {
        return with_oracles(rules, options);
    }
    let dfa = set.dfa(MatchKind::All, DfaBudget::lexer).ok_or_else(too_large)?;
    if let Some(loser) = set.read(&dfa).first_loser(names.len()) {
        return Err(never_wins(&loser, names));
    }
    let dfa = set.reduced(dfa);
    let tokenizer = set.tokenizer(&dfa, options).ok_or_else(too_large)?;
    let narrow = options
        .wants_small_derives()
        .then(|| narrow_tokenizer::build(set.read(&dfa), &set.automata.alphabet));
    let (cells, tables) = match narrow.flatten() {
        Some((narrow, runaways)) => (runaways, LexerTables::Narrow(narrow)),
        // The dead state counts among the runaways of a tokenizer, and is never remembered.
        None => (tokenizer.runaways - 1, LexerTables::Wide(tokenizer, set.code(&dfa, options))),
    };
    Ok(LexerPlan { tables, failure_cells: cells, spare_cells: cells })
}

/// Whether a variant can ever win then depends on the oracles, and is not checked.
fn with_oracles(rules: &[Rule], options: &Options) -> Result<LexerPlan, Error> {
    let marked = rules.iter().map(|rule| with_markers(&rule.parsed.expr, &mut |_| {}));
    let exprs = Vec::from_iter(marked.chain([any_unit(options.text)]));
    let groups = rules.iter().map(|rule| rule.parsed.groups).max().unwrap_or(0);
    let LookDraft { scanner, built, .. } =
        LookDraft::for_rules(&Automata::new(&Vec::from_iter(&exprs), options.text)?, groups, options.target)?;
    Ok(LexerPlan {
        tables: LexerTables::Looking(LookTokenizer { engine: scanner }),
        failure_cells: built.tables.nfa.nfa.targets.div_ceil(32),
        spare_cells: built.sweep_cells,
    })
}

fn never_wins(&Loser { rule, to }: &Loser, names: &[&str]) -> Error {
    let name = |rule: u32| *names.get(rule as usize).unwrap_or(&"skip");
    let (subject, variant) = (Subject::Literal(rule.0 as usize), name(rule.0));
    let has_others = names.iter().filter(|&&other| other == variant).count() > 1;
    let loser = format!("{}`{variant}`", if has_others { "this pattern of " } else { "" });
    let Some(to) = to else {
        return Error::new(subject, format!("{loser} can never win: its pattern matches no text"));
    };
    let winner = name(to.0);
    if winner == variant {
        return Error::new(subject, format!("{loser} can never win: another of its patterns takes its text"))
            .advise("remove it, or if it has an action move it above the other");
    }
    Error::new(subject, format!("{loser} can never win: `{winner}` takes its text")).advise(if to < rule {
        format!("among matches of one length the first variant wins, so move `{variant}` above `{winner}`")
    } else {
        "the longest match wins, whatever the order of the variants".to_owned()
    })
}

fn too_large() -> Error {
    Error::new(Subject::Whole, "the lexer's DFA is too large to build").advise(
        "look for a counted repeat after an open-ended one, as in `.*a.{20}`; use `*` or `+` for a large \
         count, and check the length in code",
    )
}
