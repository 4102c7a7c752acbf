//! A Thompson automaton's states, and the scratch that simulating it takes.

use crate::automata::thompson::{Nfa, State};
use crate::format::{self, Cells, Opcode, Room, Shared, bitmap};
use crate::limits;

/// With `frugal`, the scratch is that for one slot at a time.
pub fn build(
    nfa: &Nfa,
    alphabet: Shared<format::Alphabet>,
    classes: usize,
    slots: usize,
    frugal: bool,
) -> format::Nfa {
    let (mut cells, mut looks) = (Vec::new(), Vec::new());
    let (mut takers, mut stack) = (vec![0; classes], 1);
    for state in &nfa.states {
        let (opcode, argument, next) = match *state {
            State::Match(_) => (Opcode::Class, 0, Nfa::MATCH),
            State::Class(set, next) => {
                nfa.members[set.0 as usize].iter().for_each(|class| takers[usize::from(class.0)] += 1);
                (Opcode::Class, set.0 as usize, next)
            }
            State::Split(first, second) => {
                stack += 1;
                (Opcode::Split, first.0 as usize, second)
            }
            State::Look(look, next) => {
                let bytes = look.0.to_le_bytes();
                let number = looks.iter().position(|&other| other == bytes).unwrap_or_else(|| {
                    looks.push(bytes);
                    looks.len() - 1
                });
                (Opcode::Look, number, next)
            }
            State::Save(slot, next) => {
                stack += Room::SAVE_CELLS;
                (Opcode::Save, slot, next)
            }
        };
        cells.extend([argument << 2 | opcode as usize, next.0 as usize]);
    }
    // Every thread has just taken the same unit, but for one that starts.
    let threads = takers.into_iter().max().unwrap_or(0) + 1;
    let room = Room { states: nfa.states.len(), threads, stack };
    let members = nfa
        .members
        .iter()
        .enumerate()
        .flat_map(|(set, members)| members.iter().map(move |class| set * classes + usize::from(class.0)));
    format::Nfa {
        alphabet,
        start: nfa.start.0 as usize,
        room,
        slots,
        spare_cells: if frugal { 0 } else { limits::SIMULATION_CELLS },
        classes,
        states: Cells::new(&cells),
        sets: bitmap(nfa.sets.len() * classes, members).into(),
        looks: looks.as_flattened().into(),
    }
}
