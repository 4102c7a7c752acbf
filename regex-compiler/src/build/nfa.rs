//! A Thompson automaton's states, and the scratch that simulating it takes.

use crate::alphabet::Contexts;
use crate::automata::thompson::{Nfa, State, StateId};
use crate::format::{self, Cells, Opcode, Pseudo, Room, Shared, bitmap};
use crate::limits;
use crate::tree::bitset::ClassSet;

/// What the table is for.
pub struct Purpose<'a> {
    pub alphabet: &'a Shared<format::Alphabet>,
    pub contexts: &'a Contexts,
    pub slots: usize,
    /// Whether the scratch is that for one slot at a time.
    pub frugal: bool,
    /// See [`format::Nfa::backtracks`].
    pub backtracks: bool,
    /// Whether long alternations get tables.
    pub switches: bool,
    /// For each of the automaton's look-arounds, twice its oracle, plus one if it is negated.
    pub conditions: &'a [usize],
}

/// The numbers of the states in the table. The match and the states that a unit leads to come first, so that
/// a set of threads is a short bitmap.
pub struct Numbering {
    numbers: Vec<usize>,
    /// How many come first.
    pub targets: usize,
}

impl Numbering {
    pub fn of(nfa: &Nfa) -> Self {
        const UNSET: usize = usize::MAX;
        let (mut numbers, mut count) = (vec![UNSET; nfa.states.len()], 1);
        numbers[0] = 0;
        let mut number = |id: usize| {
            if numbers[id] == UNSET {
                (numbers[id], count) = (count, count + 1);
            }
            count
        };
        let mut targets = 1;
        for state in &nfa.states {
            if let State::Class(_, next) = state {
                targets = number(next.0 as usize);
            }
        }
        (0..nfa.states.len()).for_each(|id| _ = number(id));
        Self { numbers, targets }
    }

    pub fn get(&self, id: StateId) -> usize {
        self.numbers[id.0 as usize]
    }
}

pub fn build(nfa: &Nfa, numbering: &Numbering, purpose: &Purpose<'_>) -> format::Nfa {
    let (classes, set_count) = (purpose.contexts.sides.len(), nfa.sets.len());
    let (mut cells, mut looks) = (vec![0; 2 * nfa.states.len()], Vec::new());
    for state in &nfa.states {
        if let State::Look(look, _) = state
            && !looks.contains(&look.0.to_le_bytes())
        {
            looks.push(look.0.to_le_bytes());
        }
    }
    let (mut uses, mut stack, mut matches) = (vec![0; set_count], 1, 0);
    for (state, &number) in nfa.states.iter().zip(&numbering.numbers) {
        let (opcode, argument, next) = match *state {
            State::Match(_) if number == 0 => (Opcode::Class, 0, 0),
            State::Match(pattern) if !nfa.conditions.is_empty() && pattern.0 as usize >= nfa.patterns => {
                let condition = pattern.0 as usize - nfa.patterns;
                stack += 1;
                (
                    Opcode::Look,
                    looks.len() + purpose.conditions[condition],
                    numbering.get(nfa.conditions[condition].1),
                )
            }
            State::Match(pattern) => {
                matches += 1;
                (Opcode::Class, set_count + Pseudo::Match as usize, pattern.0 as usize)
            }
            State::Class(set, next) => {
                uses[set.0 as usize] += 1;
                (Opcode::Class, set.0 as usize, numbering.get(next))
            }
            State::Split(first, second) => {
                stack += 1;
                (Opcode::Split, numbering.get(first), numbering.get(second))
            }
            State::Look(look, next) => {
                let place = looks.iter().position(|&other| other == look.0.to_le_bytes());
                (Opcode::Look, place.unwrap_or_default(), numbering.get(next))
            }
            State::Save(slot, next) => {
                stack += Room::SAVE_CELLS;
                (Opcode::Save, slot, numbering.get(next))
            }
        };
        (cells[2 * number], cells[2 * number + 1]) = (argument << 2 | opcode as usize, next);
    }
    let switches =
        if purpose.switches { add_switches(nfa, numbering, classes, &mut cells) } else { Vec::new() };

    // Every thread has just taken the same unit, but for one that starts and for those that have matched.
    let (mut takers, mut members) = (vec![0; classes], Vec::new());
    for (set, (own, uses)) in nfa.members.iter().zip(uses).enumerate() {
        own.iter().for_each(|class| takers[usize::from(class.0)] += uses);
        members.extend(own.iter().map(|class| set * classes + usize::from(class.0)));
    }
    let threads = takers.into_iter().max().unwrap_or(0) + 1 + matches;
    format::Nfa {
        alphabet: purpose.alphabet.clone(),
        start: numbering.get(nfa.start),
        targets: numbering.targets,
        room: Room { states: cells.len() / 2, threads, stack },
        slots: purpose.slots,
        spare_cells: if purpose.frugal {
            0
        } else {
            limits::SIMULATION_CELLS * (purpose.slots / 16).clamp(1, 8)
        },
        backtracks: purpose.backtracks,
        classes,
        aheads: u8::MAX >> (8 - purpose.contexts.aheads),
        states: Cells::new(&cells),
        sets: bitmap(set_count * classes, members).into(),
        set_count,
        switches: Cells::new(&switches),
        looks: looks.as_flattened().into(),
    }
}

/// In each chain of splits, has a new state take the place of many ways that begin with different classes.
/// At most one of them can take the next unit, so their order does not matter. Gives the new states' tables.
fn add_switches(nfa: &Nfa, numbering: &Numbering, classes: usize, cells: &mut Vec<usize>) -> Vec<usize> {
    let (mut tables, mut done) = (Vec::new(), vec![false; nfa.states.len()]);
    // A chain is made from its end, so its head has the highest number.
    for head in (0..nfa.states.len()).rev() {
        let (mut rest, mut taken, mut ways) = (head, ClassSet::EMPTY, Vec::new());
        while let State::Split(first, second) = nfa.states[rest]
            && let State::Class(set, _) = nfa.states[first.0 as usize]
            && !done[rest]
            && !taken.meets(nfa.sets[set.0 as usize])
        {
            taken |= nfa.sets[set.0 as usize];
            ways.push((set, numbering.get(first)));
            (done[rest], rest) = (true, second.0 as usize);
        }
        if ways.len() < limits::SWITCH_WAYS {
            continue;
        }
        let (table, switch, split) = (tables.len(), cells.len() / 2, numbering.numbers[head]);
        tables.resize(table + classes, 0);
        tables.push(ways[0].1);
        for (set, way) in ways {
            nfa.members[set.0 as usize].iter().for_each(|class| tables[table + usize::from(class.0)] = way);
        }
        cells.extend([(nfa.sets.len() + Pseudo::Switch as usize) << 2 | Opcode::Class as usize, table]);
        (cells[2 * split], cells[2 * split + 1]) =
            (switch << 2 | Opcode::Split as usize, numbering.numbers[rest]);
    }
    tables
}
