//! The plan of a `FromRegex` enum with so many variants that one capture pass over them all is slow.

use super::Rule;
use crate::automata::determinize::{DfaBudget, MatchKind};
use crate::automata::dfa::Dfa;
use crate::build::rule_set::RuleSet;
use crate::format::coded::CodedDfa;
use crate::format::{FAILURE_CELLS, Tokenizer};
use crate::syntax::Parsed;
use crate::tree::expr::Expr;
use crate::{Error, Options, Plan, limits};

pub struct EnumPlan {
    /// For `parse`.
    pub longest: Tokenizer,
    /// For `parse_iter`.
    pub leftmost_first: Tokenizer,
    /// The same as code, where that pays.
    pub code: Option<CodedDfa>,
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
        let dfa = set.reduced(set.dfa(MatchKind::LeftmostFirst, DfaBudget::variants)?);
        Some((longest(&set, options)?, set.tokenizer(&dfa, options)?, dfa))
    };
    let Some((longest, leftmost_first, dfa)) = tokenizers() else { return Ok(None) };
    let reads_all = is_dense(&set, &dfa)
        && leftmost_first.runaways <= FAILURE_CELLS
        && !rules.iter().any(Rule::is_nullable);
    if !reads_all && rules.len() < limits::TOKENIZED_VARIANTS {
        return Ok(None);
    }
    let (code, search) =
        if reads_all { (set.code(&dfa, options), None) } else { (None, Some(joined(rules, options)?)) };
    Ok(Some(EnumPlan { longest, leftmost_first, code, search }))
}

/// The tokenizer for `parse` alone. None where [`compile_enum`] would give none to rules that are not dense.
pub fn compile_whole_tokenizer(rules: &[Rule], options: &Options) -> Result<Option<Tokenizer>, Error> {
    if rules.len() < limits::TOKENIZED_VARIANTS {
        return Ok(None);
    }
    Ok(longest(&RuleSet::new(rules.iter().map(|rule| &rule.parsed.expr), options.text)?, options))
}

fn longest(set: &RuleSet, options: &Options) -> Option<Tokenizer> {
    set.tokenizer(&set.reduced(set.dfa(MatchKind::All, DfaBudget::variants)?), options)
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
    crate::plan::choose("", Parsed::new(expr, 0), options)
}
