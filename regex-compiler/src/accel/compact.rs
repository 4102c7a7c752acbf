//! The table of a small DFA over bytes, for `is_match` on short texts.

use std::collections::BTreeMap;

use crate::alphabet::Alphabet;
use crate::automata::dfa::Dfa;
use crate::format::{Compacted, Form, SHIFT_BITS};
use crate::tables::writer::{Writer, bitmap};

/// Where a byte leads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Node {
    Dead,
    Matched,
    /// The byte begins a wide character, and the table knows only ASCII.
    Undecided,
    Live(u32),
}

pub struct Compact {
    pub layout: Compacted,
    /// All of the table but the longest text that it is for.
    pub table: Vec<u8>,
}

/// From a DFA that stops at its first match. None if a state would not fit a byte.
pub fn build(dfa: &Dfa, alphabet: &Alphabet) -> Option<Compact> {
    let accepts = |state: u32| dfa.accept_row(state as usize);
    let node = |state: u32| match state {
        0 => Node::Dead,
        _ if accepts(state).iter().all(|&accept| accept != 0) => Node::Matched,
        _ => Node::Live(state),
    };
    // A column is a class, or none for a byte of a wide character.
    let known = if alphabet.form == Form::Bytes { 256 } else { 128 };
    let by_byte: Vec<_> = (0..256).map(|byte| (byte < known).then(|| alphabet.bytes[byte].0)).collect();
    let mut columns = by_byte.clone();
    columns.sort_unstable();
    columns.dedup();
    let next = |from: Node, column: Option<u8>| match (from, column.map(usize::from)) {
        (Node::Live(state), Some(class)) => {
            let ahead = alphabet.contexts.sides[class].ahead;
            let ended = accepts(state)[usize::from(ahead.0)] != 0;
            if ended { Node::Matched } else { node(dfa.row(state as usize)[class]) }
        }
        (Node::Live(_), None) => Node::Undecided,
        (settled, _) => settled,
    };

    let start = node(dfa.starts[0]);
    let (mut numbers, mut unseen) = (BTreeMap::from([(Node::Dead, 0)]), vec![start]);
    while let Some(from) = unseen.pop() {
        if numbers.insert(from, 0).is_none() {
            unseen.extend(columns.iter().map(|&column| next(from, column)));
        }
    }
    let (layout, scale) = match numbers.len() {
        states if states * SHIFT_BITS <= 64 => (Compacted::Shifts, SHIFT_BITS),
        ..=256 => (Compacted::Loads, 1),
        _ => return None,
    };
    for (index, number) in numbers.values_mut().enumerate() {
        *number = index * scale;
    }

    let row = |&column| numbers.keys().map(|&from| numbers[&next(from, column)] as u8).collect();
    let rows: Vec<Vec<u8>> = columns.iter().map(row).collect();
    let places = by_byte.iter().map(|column| columns.partition_point(|other| other < column));
    let accepting = numbers.iter().filter(|(node, _)| match node {
        Node::Live(state) => dfa.accepts_at_end(*state as usize),
        _ => **node == Node::Matched,
    });
    let writer = Writer::default()
        .number(layout as usize)
        .number(numbers[&start])
        .bytes(&bitmap(numbers.len() * scale, accepting.map(|(_, &number)| number)))
        .optional(numbers.get(&Node::Matched).copied())
        .optional(numbers.get(&Node::Undecided).copied());
    let writer = match layout {
        Compacted::Shifts => {
            let word = |row: &Vec<u8>| row.iter().rev().fold(0, |word, &to| word << scale | u64::from(to));
            let words: Vec<_> = rows.iter().map(word).collect();
            writer.bytes(&Vec::from_iter(places.flat_map(|place| words[place].to_le_bytes())))
        }
        Compacted::Loads => {
            let offsets = places.flat_map(|place| ((place * numbers.len()) as u16).to_le_bytes());
            // Any state may index the last row.
            let cells = [rows.concat(), vec![0; 256 - numbers.len()]].concat();
            writer.bytes(&Vec::from_iter(offsets)).bytes(&cells)
        }
    };
    Some(Compact { layout, table: writer.finish() })
}
