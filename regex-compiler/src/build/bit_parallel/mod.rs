//! The tables that every bit-parallel engine has: `B`, Last, the assertions, and what is alive.

pub mod glushkov;
pub mod reachable;
mod slices;
pub mod thompson;

use crate::alphabet::Contexts;
use crate::automata::PatternId;
use crate::automata::determinize::Start;
use crate::automata::glushkov::{Glushkov, Label, Position};
use crate::format::{Alphabet, BitParallel, Cells, FollowTable, Kind, Shared, bitmap, rows};
use crate::tree::look::Look;

/// What a scanner is for.
#[derive(Clone, Copy)]
pub struct Purpose<'a> {
    pub alphabet: &'a Shared<Alphabet>,
    pub contexts: &'a Contexts,
    pub start: Start,
    /// Whether it tells which patterns match.
    pub set: bool,
    pub small: bool,
}

/// `automaton` gives the labels, Last and the edges that consume or assert. `empty_moves` are any
/// other edges.
fn build(
    automaton: &Glushkov,
    empty_moves: &[(usize, usize)],
    follow: FollowTable,
    purpose: Purpose<'_>,
) -> BitParallel {
    let contexts = purpose.contexts;
    let positions = automaton.labels.len();
    let stride = positions.div_ceil(8);
    let mut classes = vec![0u8; stride * contexts.sides.len()];
    let mut looks = Vec::new();
    for (position, label) in automaton.labels.iter().enumerate() {
        match label {
            Label::Class(set) => {
                set.iter().for_each(|class| {
                    classes[usize::from(class.0) * stride + position / 8] |= 1 << (position % 8)
                });
            }
            Label::Look(look) => looks.push((position, *look)),
        }
    }

    let mut marks = bitmap(positions, automaton.last.iter().map(|(position, _)| position.index()));
    let later = later(automaton, empty_moves, purpose);
    for behind in (0..contexts.behinds as u8).map(Kind) {
        marks.extend(bitmap(positions, (0..positions).filter(|&position| later[position].row(behind) != 0)));
    }

    let (mut holding, mut row_of_context) = (Vec::new(), Vec::new());
    for context in 0..if looks.is_empty() { 0 } else { contexts.behinds * 8 } {
        let row =
            bitmap(positions, looks.iter().filter(|(_, look)| look.0 >> context & 1 != 0).map(|look| look.0));
        let number = holding.iter().position(|other| *other == row).unwrap_or_else(|| {
            holding.push(row);
            holding.len() - 1
        });
        row_of_context.push(number as u8);
    }

    BitParallel {
        alphabet: purpose.alphabet.clone(),
        positions,
        stride,
        top: u64::MAX >> (positions.wrapping_neg() % 64),
        seed: u64::from(purpose.start == Start::Unanchored),
        classes: rows(&classes),
        marks: rows(&marks),
        aheads: u8::MAX >> (8 - contexts.aheads),
        contexts: row_of_context.into(),
        looks: rows(&holding.concat()),
        owners: Cells::new(&if purpose.set { owners(automaton) } else { Vec::new() }),
        follow,
    }
}

fn owners(automaton: &Glushkov) -> Vec<usize> {
    let mut owners = vec![0; automaton.labels.len()];
    for &(position, PatternId(pattern)) in &automaton.last {
        if position == Position::START {
            owners[0] += 1;
            owners.push(pattern as usize);
        } else {
            owners[position.index()] = pattern as usize;
        }
    }
    owners
}

/// For each position, the contexts from which a match can end after one unit or more.
fn later(automaton: &Glushkov, empty_moves: &[(usize, usize)], purpose: Purpose<'_>) -> Vec<Look> {
    let Contexts { sides, aheads, .. } = purpose.contexts;
    let real = Look::END.0 * ((1 << aheads) - 1);
    let positions = automaton.labels.len();
    let mut incoming = vec![Vec::new(); positions];
    for (from, follow) in automaton.follow.iter().enumerate() {
        follow.iter().for_each(|to| incoming[to.index()].push(from));
    }
    let mut moves = vec![Vec::new(); positions];
    empty_moves.iter().for_each(|&(from, to)| moves[to].push(from));
    let mut labels = automaton.labels.clone();
    if purpose.start == Start::Unanchored {
        labels[0] = Label::Class(purpose.contexts.classes(|sides| sides.ahead, u8::MAX));
        incoming[0].push(0);
    }

    // By position: the contexts from which a match can end now, and later.
    let mut reach = vec![(0u64, 0u64); positions];
    let mut agenda: Vec<_> = automaton.last.iter().map(|(position, _)| position.index()).collect();
    agenda.iter().for_each(|&position| reach[position].0 = real);
    while let Some(to) = agenda.pop() {
        let (now, later) = reach[to];
        let through_label = match labels[to] {
            Label::Look(look) => (now & look.0, later & look.0),
            Label::Class(set) => {
                let useful = set
                    .iter()
                    .map(|class| sides[usize::from(class.0)])
                    .filter(|sides| Look(now | later).row(sides.behind) != 0);
                (0, useful.fold(0, |contexts, sides| contexts | Look::END.0 << sides.ahead.0))
            }
        };
        for (sources, (now, later)) in [(&incoming[to], through_label), (&moves[to], (now, later))] {
            for &from in sources {
                let old = reach[from];
                if now & !old.0 | later & !old.1 != 0 {
                    reach[from] = (old.0 | now, old.1 | later);
                    agenda.push(from);
                }
            }
        }
    }
    reach.into_iter().map(|(_, later)| Look(later)).collect()
}
