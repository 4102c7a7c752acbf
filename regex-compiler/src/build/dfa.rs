//! A DFA's rows.

use crate::alphabet::Contexts;
use crate::automata::dfa::Dfa;
use crate::format::{Cells, Verdict, cell_width};

/// A DFA's table, and how its rows lie.
#[derive(Clone)]
pub struct Rows {
    pub cells: Cells,
    /// The offset of the row of state 1, and the distance to the next.
    pub first_row: usize,
    pub row_bytes: usize,
}

/// With `set`, the table also tells which patterns match.
pub fn rows(dfa: &Dfa, contexts: &Contexts, set: bool) -> Rows {
    let columns = dfa.classes + 1 + if set { dfa.aheads } else { 0 };
    let lists: usize = if set { dfa.matches.iter().map(|list| 1 + list.len()).sum() } else { 0 };
    let largest_pattern =
        dfa.matches.iter().flatten().map(|pattern| pattern.0 as usize + 1).max().unwrap_or(0);
    // A row's offset must be even, because its lowest bit is a flag.
    let layout = |width: usize| {
        let even = |cells: usize| if width == 1 { cells.next_multiple_of(2) } else { cells };
        let (head, stride) = (even(dfa.starts.len()), even(columns));
        let cells = head + (dfa.states() - 1) * stride + lists;
        (cell_width((cells * width).max(largest_pattern)) <= width).then_some((width, head, stride))
    };
    let (width, head, stride) = layout(1).or_else(|| layout(2)).unwrap_or((4, dfa.starts.len(), columns));
    let offset = |state: u32| if state == 0 { 0 } else { (head + (state as usize - 1) * stride) * width };

    let mut table = vec![0; head + (dfa.states() - 1) * stride];
    let mut list_places = Vec::new();
    for list in dfa.matches.iter().filter(|_| set) {
        list_places.push(table.len());
        table.push(list.len());
        table.extend(list.iter().map(|pattern| pattern.0 as usize));
    }
    for (cell, &start) in table.iter_mut().zip(&dfa.starts) {
        *cell = offset(start);
    }
    let (later, sides) = (dfa.later(), &contexts.sides[..]);
    for (state, row) in (1..dfa.states()).zip(table[head..].chunks_mut(stride)) {
        let (next, accepts) = (dfa.row(state), dfa.accept_row(state));
        let mut class = 0;
        while class < next.len() {
            row[class] = offset(next[class]) | (accepts[sides[class].ahead.0 as usize] != 0) as usize;
            class += 1;
        }
        let accepting = accepts.iter().rev().fold(0, |kinds, &accept| kinds << 1 | u8::from(accept != 0));
        row[class] = Verdict::new(accepting, u8::MAX >> (8 - accepts.len()), later[state]).0.into();
        if set {
            for (cell, &accept) in row[class + 1..].iter_mut().zip(accepts) {
                *cell = list_places[accept as usize];
            }
        }
    }
    Rows { cells: Cells::with_width(width, &table), first_row: head * width, row_bytes: stride * width }
}
