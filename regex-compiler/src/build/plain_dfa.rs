//! A plain DFA's tables.

use crate::alphabet::Alphabet;
use crate::automata::dfa::Dfa;
use crate::format::{Form, PlainDfa};

/// A state's number and a flag must fit a byte.
const STATES: usize = 128;

/// None if the automaton does not suit. The states keep their numbers.
pub fn build(dfa: &Dfa, alphabet: &Alphabet) -> Option<PlainDfa> {
    (alphabet.form == Form::Bytes && dfa.aheads == 1 && dfa.states() <= STATES).then_some(())?;
    // The class of the highest bytes changes places with class 0, so that the table can stop before them.
    let highest = usize::from(alphabet.bytes.last()?.0);
    let swapped = |class: usize| {
        if class == highest {
            0
        } else if class == 0 {
            highest
        } else {
            class
        }
    };
    let mut by_byte = Vec::from_iter(alphabet.bytes.iter().map(|class| swapped(class.0.into()) as u8));
    while by_byte.pop_if(|class| *class == 0).is_some() {}
    let cell = |state: u32| (2 * state) as u8 + u8::from(dfa.accepts_at_end(state as usize));
    let row = |state| (0..dfa.classes).map(move |class| cell(dfa.row(state)[swapped(class)]));
    let cells = (0..dfa.states()).flat_map(row).collect();
    Some(PlainDfa { by_byte: by_byte.into(), cells, classes: dfa.classes, start: cell(dfa.starts[0]) })
}
