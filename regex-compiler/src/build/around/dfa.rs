//! The cells of a DFA that consults oracles.

use crate::automata::PatternId;
use crate::automata::asking::{self, Cell};
use crate::automata::intern::ListMap;
use crate::format::{Alphabet, AskingDfa, Cells, Shared, Tag};

struct Table {
    cells: Vec<usize>,
    first_row: usize,
    stride: usize,
    /// The places of the records after the rows.
    records: ListMap<usize>,
}

pub fn build(dfa: &asking::AskingDfa, alphabet: &Shared<Alphabet>, classes: usize) -> AskingDfa {
    let (first_row, stride) = (dfa.starts.len(), classes + 2);
    let mut table = Table {
        cells: vec![0; first_row + dfa.rows.len() * stride],
        first_row,
        stride,
        records: ListMap::new(),
    };
    for (behind, &start) in dfa.starts.iter().enumerate() {
        table.cells[behind] = table.row(start);
    }
    for ((state, row), &idle) in (1..).zip(&dfa.rows).zip(&dfa.idle) {
        let place = table.row(state);
        for (column, cell) in row.iter().enumerate() {
            table.cells[place + column] = table.encode(cell);
        }
        table.cells[place + classes + 1] = idle.into();
    }
    AskingDfa { alphabet: alphabet.clone(), cells: Cells::new(&table.cells), classes }
}

impl Table {
    fn row(&self, state: usize) -> usize {
        state.checked_sub(1).map_or(0, |index| self.first_row + index * self.stride)
    }

    fn encode(&mut self, cell: &Cell) -> usize {
        let (tag, record) = match cell {
            Cell::Step { next, matched: None } => return self.row(*next) << 2 | Tag::Step as usize,
            Cell::Step { next, matched: Some(PatternId(0)) } => {
                return self.row(*next) << 2 | Tag::Matched as usize;
            }
            Cell::Step { next, matched: Some(pattern) } => {
                (Tag::MatchedOther, vec![pattern.0 as usize, self.row(*next)])
            }
            Cell::Question(oracle, cells) => {
                (Tag::Question, vec![oracle.0, self.encode(&cells[0]), self.encode(&cells[1])])
            }
        };
        let place = self.records.entry(&Vec::from_iter(record.iter().map(|&cell| cell as u32)), || {
            self.cells.extend(&record);
            self.cells.len() - record.len()
        });
        *place << 2 | tag as usize
    }
}
