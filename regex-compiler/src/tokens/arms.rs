//! Finds the arm of a `regex_match!` that can never be taken.

use super::Rule;
use crate::automata::determinize::{DfaBudget, MatchKind};
use crate::automata::rules::Loser;
use crate::build::rule_set::RuleSet;
use crate::{Error, Subject, Text};

/// The characters of a pattern by which an error names its arm.
const QUOTED: usize = 60;

/// Fails if earlier arms take all the texts of some arm. Arms that need oracles, or a DFA past the budget, pass unchecked.
pub fn check_arms(patterns: &[&str], arms: &[Rule], text: Text) -> Result<(), Error> {
    let set = RuleSet::new(arms.iter().map(|arm| &arm.parsed.expr), text)?;
    let Some(dfa) = set.dfa(MatchKind::All, DfaBudget::variants) else { return Ok(()) };
    let Some(Loser { rule, to }) = set.read(&dfa).first_loser_of_whole_texts(arms.len()) else {
        return Ok(());
    };
    let subject = Subject::Literal(rule.0 as usize);
    let Some(winner) = to.map(|winner| winner.0 as usize) else {
        return Err(Error::new(subject, "this arm can never be taken: its pattern matches no text"));
    };
    let mut quoted = String::from_iter(patterns[winner].chars().take(QUOTED));
    if quoted.len() < patterns[winner].len() {
        quoted += "...";
    }
    Err(Error::new(subject, format!("this arm can never be taken: the arm `{quoted}` takes its text"))
        .advise("the first arm that matches wins, so move this one above it"))
}
