//! The plan of a `FromRegex` enum with so many variants that one capture pass over them all is slow.

use super::Rule;
use crate::automata::determinize::{DfaBudget, MatchKind};
use crate::automata::dfa::Dfa;
use crate::build::rule_set::RuleSet;
use crate::format::{FAILURE_CELLS, Tokenizer};
use crate::syntax::Parsed;
use crate::tree::expr::Expr;
use crate::{Error, Options, Plan, limits};

pub struct EnumPlan {
    /// For `parse`.
    pub longest: Tokenizer,
    /// For `parse_iter`. It skips the characters at which no variant matches.
    pub leftmost_first: Tokenizer,
    /// Finds the matches, unless the tokenizer does well to read the whole text.
    pub search: Option<Plan>,
}

/// None if the variants are few, or their DFA is past the budget. `compile_variants` serves those.
pub fn compile_enum(rules: &[Rule], options: &Options) -> Result<Option<EnumPlan>, Error> {
    if rules.len() < limits::DENSE_VARIANTS {
        return Ok(None);
    }
    let set = RuleSet::new(rules.iter().map(|rule| &rule.parsed.expr), options.text)?;
    let tokenizers = || {
        let longest =
            set.tokenizer(&set.reduced(set.dfa(MatchKind::All, DfaBudget::variants)?), None, options)?;
        let dfa = set.dfa(MatchKind::LeftmostFirst, DfaBudget::variants)?;
        Some((longest, is_dense(&set, &dfa), set.tokenizer(&set.reduced(dfa), Some(set.stray), options)?))
    };
    let Some((longest, dense, leftmost_first)) = tokenizers() else { return Ok(None) };
    let reads_all = dense && leftmost_first.runaways <= FAILURE_CELLS && !rules.iter().any(Rule::is_nullable);
    if !reads_all && rules.len() < limits::TOKENIZED_VARIANTS {
        return Ok(None);
    }
    let search = if reads_all { None } else { Some(joined(rules, options)?) };
    Ok(Some(EnumPlan { longest, leftmost_first, search }))
}

/// Whether so many characters are matches on their own that a prefilter would skip little.
fn is_dense(set: &RuleSet, dfa: &Dfa) -> bool {
    let start = dfa.row(dfa.starts[0] as usize);
    let is_match = |byte: &u8| {
        let class = set.automata.alphabet.bytes[usize::from(*byte)];
        let winner = set.read(dfa).winner_at_end(start[usize::from(class.0)] as usize);
        winner.is_some_and(|rule| rule != set.stray)
    };
    (b' '..=b'~').filter(is_match).count() >= limits::DENSE_CHARS
}

/// The alternation of the rules, without groups.
fn joined(rules: &[Rule], options: &Options) -> Result<Plan, Error> {
    let expr = Expr::alt(rules.iter().map(|rule| rule.parsed.expr.without_groups()).collect());
    let parsed = Parsed { expr, groups: 0, names: Vec::new(), static_groups: None };
    crate::compile_parsed("", parsed, options)
}
