//! A tagged DFA's rows, edges and register lists.

use crate::alphabet::Contexts;
use crate::analysis::properties::Properties;
use crate::automata::intern::ListMap;
use crate::automata::tagged::Tagged;
use crate::format::{Alphabet, Cells, Linked, LookBehind, Registers, Shared, TaggedDfa};

pub fn build(
    tagged: &Tagged,
    alphabet: Shared<Alphabet>,
    contexts: &Contexts,
    properties: &Properties,
) -> TaggedDfa {
    let classes = contexts.sides.len();
    let stride = (classes + contexts.aheads).max(contexts.behinds);
    // Place 0 is the list of no copies, and stands for no result.
    let (mut registers, mut places) = (Vec::new(), ListMap::new());
    let mut place = |list: Vec<usize>| {
        *places.entry(&Vec::from_iter(list.iter().map(|&register| register as u32)), || {
            registers.extend(&list);
            registers.len() - list.len()
        })
    };
    place(vec![0]);
    let mut rows = tagged.starts.clone();
    for (state, row) in (1..).zip(&tagged.rows) {
        rows.resize(state * stride, 0);
        rows.extend(&row.edges);
        for result in &row.results {
            rows.push(
                result.as_ref().map_or(0, |result| place(result.iter().map(|register| register.0).collect())),
            );
        }
    }
    let mut edges = Vec::new();
    for edge in &tagged.edges {
        let copies = edge.copies.iter().flat_map(|(target, source)| [target.0, source.0]);
        edges.extend([edge.state, place(copies.chain([0]).collect())]);
    }
    TaggedDfa {
        alphabet,
        behind: Linked(if properties.at_start { LookBehind::Edge } else { LookBehind::Decode }),
        at_end: properties.at_end,
        classes,
        stride,
        slots: 2 * properties.groups,
        scratch: Linked(Registers { count: tagged.registers }),
        rows: Cells::new(&rows),
        edges: Cells::new(&edges),
        registers: Cells::new(&registers),
    }
}
