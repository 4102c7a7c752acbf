//! The table of a small DFA over bytes, for `is_match` on short texts.

use crate::alphabet::{Alphabet, Contexts};
use crate::automata::dfa::Dfa;
use crate::automata::intern::ListMap;
use crate::format::{ByteDfa, ByteRows, Form, SHIFT_BITS, bitmap};
use crate::limits;

/// The bytes between two tests for a state that settles the answer, and the same where one byte can be a match.
const STRIDE: usize = 32;
const SHORT_STRIDE: usize = 8;

/// Where a byte leads.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Node {
    Dead,
    Matched,
    /// The byte begins a wide character, and the table knows only ASCII.
    Undecided,
    Live(u32),
}

impl Node {
    fn index(self) -> usize {
        match self {
            Self::Dead => 0,
            Self::Matched => 1,
            Self::Undecided => 2,
            Self::Live(state) => 2 + state as usize,
        }
    }
}

/// From a DFA that stops at its first match, for texts of any length. None if the table would be too large.
pub fn build(dfa: &Dfa, alphabet: &Alphabet, contexts: &Contexts) -> Option<ByteDfa> {
    let accepts = |state: u32| dfa.accept_row(state as usize);
    let node = |state: u32| match state {
        0 => Node::Dead,
        _ if accepts(state).iter().all(|&accept| accept != 0) => Node::Matched,
        _ => Node::Live(state),
    };
    // A column is a class, or none for a byte of a wide character.
    let known = if alphabet.form == Form::Bytes { 256 } else { 128 };
    let (mut columns, mut by_byte) = (ListMap::new(), Vec::new());
    for byte in 0..256 {
        let column = (byte < known).then(|| alphabet.bytes[byte].0);
        by_byte.push(columns.place(&[column.map_or(u32::MAX, u32::from)], || column));
    }
    let columns = columns.values;
    let next = |from: Node, column: Option<u16>| match (from, column.map(usize::from)) {
        (Node::Live(state), Some(class)) => {
            let ahead = contexts.sides[class].ahead;
            let ended = accepts(state)[usize::from(ahead.0)] != 0;
            if ended { Node::Matched } else { node(dfa.row(state as usize)[class]) }
        }
        (Node::Live(_), None) => Node::Undecided,
        (settled, _) => settled,
    };

    let start = node(dfa.starts[0]);
    let (mut reached, mut unseen) = (vec![None; dfa.states() + 2], vec![Node::Dead, start]);
    while let Some(from) = unseen.pop() {
        if reached[from.index()].replace(from).is_none() {
            unseen.extend(columns.iter().map(|&column| next(from, column)));
        }
    }
    let nodes: Vec<_> = reached.iter().filter_map(|node| *node).collect();
    let shifts = nodes.len() * SHIFT_BITS <= 64;
    if !shifts
        && (nodes.len() > 256 || nodes.len() * columns.len() * (columns.len() + 1) > limits::BYTE_DFA_CELLS)
    {
        return None;
    }
    let scale = if shifts { SHIFT_BITS } else { 1 };
    let (mut numbers, mut accepting) = (vec![0; reached.len()], Vec::new());
    for (place, &node) in nodes.iter().enumerate() {
        numbers[node.index()] = place * scale;
        if node == Node::Matched || matches!(node, Node::Live(state) if dfa.accepts_at_end(state as usize)) {
            accepting.push(place * scale);
        }
    }

    let matches_at_once = columns.iter().any(|&column| next(start, column) == Node::Matched);
    let row = |&column| nodes.iter().map(|&from| numbers[next(from, column).index()] as u8).collect();
    let rows: Vec<Vec<u8>> = columns.iter().map(row).collect();
    let present = |node: Node| reached[node.index()].map(|_| numbers[node.index()]);
    let rows = if shifts {
        let word = |row: &Vec<u8>| row.iter().rev().fold(0, |word, &to| word << scale | u64::from(to));
        let words = Vec::from_iter(rows.iter().map(word));
        ByteRows::Shifts(by_byte.iter().flat_map(|&column| words[column].to_le_bytes()).collect())
    } else {
        let offsets = by_byte.iter().flat_map(|column| [column * (rows.len() + 1), column + 1]);
        let offsets = offsets.flat_map(|row| ((row * nodes.len()) as u16).to_le_bytes());
        let mut cells = Vec::new();
        for first in &rows {
            cells.extend_from_slice(first);
            for second in &rows {
                cells.extend(first.iter().map(|&between| second[usize::from(between)]));
            }
        }
        // Any state may index the last row.
        cells.resize(cells.len() + 256 - nodes.len(), 0);
        ByteRows::Pairs { offsets: offsets.collect(), cells: cells.into() }
    };
    Some(ByteDfa {
        longest: None,
        stride: if matches_at_once { SHORT_STRIDE } else { STRIDE },
        start: numbers[start.index()] as u8,
        accepts: bitmap(nodes.len() * scale, accepting).into(),
        matched: present(Node::Matched),
        undecided: present(Node::Undecided),
        rows,
    })
}
