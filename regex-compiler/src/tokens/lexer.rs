//! The tokenizer of `#[derive(Lexer)]`, and the mistakes in a lexer's rules.

use super::Rule;
use crate::automata::determinize::{DfaBudget, MatchKind};
use crate::automata::rules::Loser;
use crate::automata::{Automata, PatternId};
use crate::build::narrow_tokenizer;
use crate::build::rule_set::{RuleSet, any_unit};
use crate::format::{Action, Bytes, NarrowTokenizer, Tokenizer};
use crate::plan::LookDraft;
use crate::{Error, Options, Subject};

/// A lexer's tables, and the sizes of the runtime's `LinearMemory` for them.
pub struct LexerPlan {
    pub tokenizer: Tokenizer,
    /// Takes its place, where size counts.
    pub narrow: Option<NarrowTokenizer>,
    pub failure_cells: usize,
    pub spare_cells: usize,
}

/// Compiles a tokenizer for the longest match. `names` are those of the variants, whose rules come first. One
/// more rule may follow them, which is skipped.
pub fn compile_lexer(rules: &[Rule], names: &[&str], options: &Options) -> Result<LexerPlan, Error> {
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
    let set = RuleSet::new(rules.iter().map(|rule| &rule.parsed.expr), options.text)?;
    let skipped = (rules.len() > names.len()).then_some(PatternId(names.len() as u32));
    if set.automata.needs_oracles() {
        return with_oracles(rules, skipped, options);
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
    let dfa = set.reduced(dfa);
    let tokenizer = set.tokenizer(&dfa, skipped, options).ok_or_else(too_large)?;
    let narrow = options
        .wants_small_derives()
        .then(|| narrow_tokenizer::build(set.read(&dfa), &set.automata.alphabet, skipped));
    let (narrow, runaways) = narrow.flatten().unzip();
    // The dead state counts among the runaways of a tokenizer, and is never remembered.
    let cells = runaways.unwrap_or(tokenizer.runaways - 1);
    Ok(LexerPlan { tokenizer, narrow, failure_cells: cells, spare_cells: cells })
}

/// Whether a variant can ever win then depends on the oracles, and is not checked.
fn with_oracles(rules: &[Rule], skipped: Option<PatternId>, options: &Options) -> Result<LexerPlan, Error> {
    let stray = any_unit(options.text);
    let exprs = Vec::from_iter(rules.iter().map(|rule| &rule.parsed.expr).chain([&stray]));
    let groups = rules.iter().map(|rule| rule.parsed.groups).max().unwrap_or(0);
    let LookDraft { alphabet, scanner, built } =
        LookDraft::for_rules(&Automata::new(&exprs, options.text)?, groups, options.target)?;
    let tokenizer = Tokenizer {
        alphabet,
        cells: Bytes::default(),
        columns: Bytes::default(),
        starts: Bytes::default(),
        states: 0,
        classes: 0,
        runaways: 0,
        skipped: skipped.map(|rule| rule.0 as usize),
        looks: Some(scanner),
    };
    Ok(LexerPlan {
        tokenizer,
        narrow: None,
        failure_cells: built.tables.nfa.nfa.targets.div_ceil(32),
        spare_cells: built.sweep_cells,
    })
}

fn too_large() -> Error {
    Error::new(Subject::Whole, "the lexer's DFA is too large to build").advise(
        "look for a counted repeat after an open-ended one, as in `.*a.{20}`; use `*` or `+` for a large \
         count, and check the length in code",
    )
}
