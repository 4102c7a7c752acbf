//! A narrow tokenizer's cells: the DFA of the rules, with the states in which one matches numbered last.

use std::rc::Rc;

use super::alphabet::Layout;
use crate::alphabet::Alphabet;

use crate::automata::rules::RuleDfa;
use crate::format::{NarrowTokenizer, bitmap};

/// Also gives how many runaways it has. None if the rules have assertions, or a state or a rule does not fit a byte.
pub fn build(rules: RuleDfa<'_>, alphabet: &Alphabet) -> Option<(NarrowTokenizer, usize)> {
    let RuleDfa { dfa, contexts } = rules;
    if contexts.behinds * contexts.aheads > 1 || dfa.states() > 256 {
        return None;
    }
    let mut order = Vec::from_iter(0..dfa.states());
    order.sort_by_key(|&state| dfa.accepts_at_end(state));
    let mut numbers = vec![0; order.len()];
    for (number, &state) in order.iter().enumerate() {
        numbers[state] = number as u8;
    }
    let winners = order.iter().filter_map(|&state| rules.winner_at_end(state));
    let winners = winners.map(|rule| u8::try_from(rule.0).ok()).collect::<Option<Vec<_>>>()?;
    let is_runaway = rules.runaways();
    let runaways = Vec::from_iter((1..order.len()).filter(|&number| is_runaway[order[number]]));
    let table = NarrowTokenizer {
        alphabet: Rc::new(super::alphabet::build(
            alphabet,
            Layout { small: false, with_trie: false, shares: true },
        )),
        cells: order.iter().flat_map(|&state| dfa.row(state)).map(|&next| numbers[next as usize]).collect(),
        classes: dfa.classes,
        start: numbers[dfa.starts[0] as usize],
        first_accepting: u8::try_from(order.len() - winners.len()).ok()?,
        rules: winners.into(),
        runaways: bitmap(order.len(), runaways.iter().copied()).into(),
    };
    Some((table, runaways.len()))
}
