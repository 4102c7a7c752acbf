//! An ordinary DFA for a pattern with look-behinds: its own DFA and those of their sweeps, run in step.

use std::rc::Rc;

use crate::automata::conditional::{Cell, ConditionalDfa};
use crate::automata::intern::Interner;
use crate::format::{Alphabet, Cells, Dfa, Shared, Verdict};
use crate::limits;

/// `dfas` has one for each oracle that looks behind, and last that of the pattern. The result starts only at the
/// start of a text. None if a step consults any other oracle, or the states are too many.
pub fn build(dfas: &[Option<Rc<ConditionalDfa>>], alphabet: &Shared<Alphabet>) -> Option<Dfa> {
    let classes = dfas.last()?.as_ref()?.rows.first()?.len() - 1;
    let mut states = Interner::new();
    states.intern(&Vec::from_iter(dfas.iter().map(|dfa| dfa.as_ref().map_or(0, |dfa| dfa.starts[0] as u32))));
    // From state 1 on, for each class and the end of the text: the next state, and whether a match ends here.
    let mut rows = Vec::<Vec<(usize, bool)>>::new();
    while rows.len() + 1 < states.len() {
        (states.len() <= limits::STREAM_PRODUCT_STATES.min(limits::STREAM_PRODUCT_CELLS / classes))
            .then_some(())?;
        let tuple = states.get(rows.len() + 1).to_vec();
        let cell = |column| {
            let (next, matched) = step(dfas, &tuple, column)?;
            Some((if next.last() == Some(&0) { 0 } else { states.intern(&next) as usize }, matched))
        };
        rows.push((0..=classes).map(cell).collect::<Option<_>>()?);
    }

    let mut live =
        Vec::from_iter([false].into_iter().chain(rows.iter().map(|row| row.iter().any(|cell| cell.1))));
    let later = |live: &[bool], row: &[(usize, bool)]| row.iter().any(|cell| live[cell.0]);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, row) in rows.iter().enumerate().rev() {
            if !live[index + 1] && later(&live, row) {
                (live[index + 1], changed) = (true, true);
            }
        }
    }
    let width = if 2 * (1 + rows.len() * (classes + 1)) <= usize::from(u16::MAX) { 2 } else { 4 };
    let offset = |state: usize| state.checked_sub(1).map_or(0, |index| (1 + index * (classes + 1)) * width);
    let mut cells = vec![offset(1)];
    for row in &rows {
        cells.extend(row[..classes].iter().map(|&(next, matched)| offset(next) | usize::from(matched)));
        // The kinds ahead that matter here are the edge, and the units before which a match does and does not end.
        let (at_end, count) = (row[classes].1, row[..classes].iter().filter(|cell| cell.1).count());
        let accepting = u8::from(at_end) | u8::from(count > 0) << 1 | u8::from(count == classes) << 2;
        cells.push(Verdict::new(accepting, 0b111, later(&live, row)).0.into());
    }
    Some(Dfa {
        alphabet: alphabet.clone(),
        cells: Cells::with_width(width, &cells),
        classes,
        loops: Default::default(),
    })
}

/// Steps each DFA, so that the earlier ones answer the questions of the later.
fn step(dfas: &[Option<Rc<ConditionalDfa>>], tuple: &[u32], column: usize) -> Option<(Vec<u32>, bool)> {
    let (mut next, mut answers) = (Vec::new(), Vec::<Option<bool>>::new());
    for (dfa, &state) in dfas.iter().zip(tuple) {
        let mut cell =
            dfa.as_ref().zip(state.checked_sub(1)).map(|(dfa, row)| &dfa.rows[row as usize][column]);
        while let Some(Cell::Question(oracle, cells)) = cell {
            cell = answers[oracle.0].map(|answer| &cells[usize::from(answer)]);
        }
        // One that has met a question without an answer knows nothing from then on.
        let (state, answer) = if let Some(Cell::Step { next, matched }) = cell {
            (*next, Some(matched.is_some()))
        } else {
            (0, None)
        };
        next.push(state as u32);
        answers.push(answer);
    }
    Some((next, answers.pop()??))
}
