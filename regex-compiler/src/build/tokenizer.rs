//! A tokenizer's cells: the DFA of the rules, with each dead end after a match leading on into the next token.

use std::rc::Rc;

use super::alphabet::Layout;
use crate::Target;
use crate::alphabet::Alphabet;
use crate::automata::PatternId;
use crate::automata::rules::RuleDfa;
use crate::format::{Action, CELL_BYTES, ClassId, RuleId, Tokenizer};

/// A state of the table. Assertions make the next token's start state depend on the last unit of this one,
/// which the DFA's state need not tell.
#[derive(Clone, Copy)]
struct Pair {
    state: usize,
    /// The first kind behind that has the same start state as that unit, or 0 if no token ends here.
    behind: usize,
}

/// The pairs that can occur, with the dead one first and then the runaways.
struct Pairs {
    in_order: Vec<Pair>,
    runaways: usize,
    /// By the DFA's state and the kind behind.
    numbers: Vec<usize>,
}

impl Pairs {
    fn new(rules: RuleDfa<'_>) -> Self {
        let RuleDfa { dfa, contexts } = rules;
        let behinds = contexts.behinds;
        let mut occurs = vec![false; dfa.states() * behinds];
        for (behind, &start) in dfa.starts.iter().enumerate() {
            occurs[start as usize * behinds + behind] = true;
        }
        for row in dfa.next.chunks(dfa.classes) {
            for (&next, sides) in row.iter().zip(&contexts.sides) {
                occurs[next as usize * behinds + sides.behind.0 as usize] = true;
            }
        }
        let is_runaway = rules.runaways();
        let (runaways, others): (Vec<_>, Vec<_>) = (1..dfa.states()).partition(|&state| is_runaway[state]);
        let mut pairs = Self {
            in_order: vec![Pair { state: 0, behind: 0 }],
            runaways: 1,
            numbers: vec![0; occurs.len()],
        };
        for state in runaways.into_iter().chain(others) {
            let (first, matches) =
                (pairs.in_order.len(), dfa.accept_row(state).iter().any(|&list| list != 0));
            for kind in (0..behinds).filter(|kind| occurs[state * behinds + kind]) {
                let alike = dfa.starts.iter().position(|&start| !matches || start == dfa.starts[kind]);
                let behind = alike.unwrap_or(kind);
                let known = pairs.in_order[first..].iter().position(|pair| pair.behind == behind);
                pairs.numbers[state * behinds + kind] = known.map_or(pairs.in_order.len(), |at| first + at);
                pairs.in_order.extend(known.is_none().then_some(Pair { state, behind }));
            }
            if is_runaway[state] {
                pairs.runaways = pairs.in_order.len();
            }
        }
        pairs
    }
}

/// None if its states do not fit a cell.
pub fn build(rules: RuleDfa<'_>, alphabet: &Alphabet, target: Target) -> Option<Tokenizer> {
    let RuleDfa { dfa, contexts } = rules;
    let pairs = Pairs::new(rules);
    let states = pairs.in_order.len();
    let column_bytes = u32::from(u16::try_from(states * CELL_BYTES).ok()?);
    let number = |state: u32, behind: usize| {
        (pairs.numbers[state as usize * contexts.behinds + behind] * CELL_BYTES) as u16
    };
    let action = |winner: Option<PatternId>, ends: bool| match winner {
        None => Action::NONE,
        Some(rule) if ends => Action::ending(RuleId(rule.0 as u16)),
        Some(rule) => Action::matching(RuleId(rule.0 as u16)),
    };

    let mut table = vec![0; CELL_BYTES * states * (dfa.classes + 1)];
    let cells = table.as_chunks_mut().0;
    for (index, &Pair { state, behind }) in pairs.in_order.iter().enumerate() {
        let (row, restart) = (dfa.row(state), dfa.row(dfa.starts[behind] as usize));
        for class in 0..dfa.classes {
            let winner = rules.winner(state, class);
            let ends = row[class] == 0 && winner.is_some();
            let next = if ends { restart[class] } else { row[class] };
            cells[class * states + index] =
                cell(number(next, contexts.sides[class].behind.0.into()), action(winner, ends));
        }
        cells[dfa.classes * states + index] = cell(0, action(rules.winner_at_end(state), true));
    }

    let ascii = &alphabet.bytes[..0x80];
    let column = |byte| ascii.get(byte).map_or(u32::MAX, |class: &ClassId| u32::from(class.0) * column_bytes);
    let starts = dfa.starts.iter().enumerate().map(|(behind, &start)| number(start, behind));
    Some(Tokenizer {
        alphabet: Rc::new(super::alphabet::build(
            alphabet,
            Layout { small: false, with_trie: target.takes_tries(), shares: true },
        )),
        cells: table.into(),
        columns: (0..if target.vectors { 256 } else { 0 }).map(column).flat_map(u32::to_le_bytes).collect(),
        starts: starts.flat_map(u16::to_le_bytes).collect(),
        states,
        classes: dfa.classes,
        runaways: pairs.runaways,
    })
}

fn cell(next: u16, action: Action) -> [u8; CELL_BYTES] {
    (u32::from(action.0) << 16 | u32::from(next)).to_le_bytes()
}
