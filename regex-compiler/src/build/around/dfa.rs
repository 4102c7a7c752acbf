//! The cells of a DFA that consults oracles.

use super::Request;
use crate::alphabet::Alphabet;
use crate::automata::PatternId;
use crate::automata::conditional::{self, Cell};
use crate::automata::intern::ListMap;
use crate::build::loops;
use crate::format::{ConditionalDfa, Tag};
use crate::limits;

struct Table {
    cells: Vec<usize>,
    first_row: usize,
    stride: usize,
    /// The places of the records after the rows.
    records: ListMap<usize>,
}

pub fn build(dfa: &conditional::ConditionalDfa, request: &Request<'_>) -> ConditionalDfa {
    let classes = request.automata.alphabet.classes();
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
    for (state, row) in (1..).zip(&dfa.rows) {
        let place = table.row(state);
        for (column, cell) in row.iter().enumerate() {
            table.cells[place + column] = table.encode(cell);
        }
        if !request.frugal {
            table.cells[place + classes + 1] = table.wide_loop(place, &request.automata.alphabet);
        }
    }
    let cells = table.cells.iter().flat_map(|&cell| (cell as u32).to_le_bytes()).collect();
    ConditionalDfa { alphabet: request.alphabet.clone(), cells, classes }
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
        self.record(&record) << 2 | tag as usize
    }

    fn record(&mut self, record: &[usize]) -> usize {
        *self.records.entry(&Vec::from_iter(record.iter().map(|&cell| cell as u32)), || {
            self.cells.extend(record);
            self.cells.len() - record.len()
        })
    }

    /// The place of the bytes that stay in the row at `place`, above the tag of their cell. It is 0 if they are few.
    fn wide_loop(&mut self, place: usize, alphabet: &Alphabet) -> usize {
        let staying = |tag: Tag| {
            loops::staying(alphabet, |class| {
                self.cells[place + usize::from(class.0)] == place << 2 | tag as usize
            })
        };
        let [plain, matching] = [Tag::Step, Tag::Matched].map(|tag| (staying(tag), tag));
        let (bytes, tag) = if plain.0.len() > matching.0.len() { plain } else { matching };
        if bytes.len() < limits::ACCELERATED_BYTES {
            return 0;
        }
        let [[a, b], [c, d], [e, f], [g, h]] = loops::ranges(bytes);
        self.record(&[[a, b, c, d], [e, f, g, h]].map(|cell| u32::from_le_bytes(cell) as usize)) << 2
            | tag as usize
    }
}
