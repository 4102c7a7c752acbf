//! Thompson's states as bits, and the closure `E` in modules of one word.
//!
//! Bits follow the order of the pattern's text, so a subexpression's states are neighbours and few
//! empty moves leave a module.

use super::Purpose;
use super::slices::{self, Image};
use crate::automata::glushkov::{Glushkov, Label, Position};
use crate::automata::thompson::{Nfa, State};
use crate::format::{BitParallel, FollowTable};
use crate::tree::bitset::ClassSet;

/// Gives each state a bit, so that each edge with a label leads to the next bit. Where the state
/// that it should lead to is not the next, it gets a bit in between. Gives the automaton of those
/// edges, and the empty moves.
fn number(nfa: &Nfa) -> (Glushkov, Vec<(usize, usize)>) {
    let unlabelled = Label::Class(ClassSet::EMPTY);
    let mut labels = vec![unlabelled, unlabelled];
    let mut bits = vec![0; nfa.states.len()];
    let mut moves = vec![(0, nfa.start)];
    let mut last = Vec::new();
    for (id, state) in nfa.states.iter().enumerate().rev() {
        let bit = labels.len() - 1;
        bits[id] = bit;
        let labelled = match *state {
            State::Class(set, next) => Some((Label::Class(nfa.sets[set.0 as usize]), next)),
            State::Look(look, next) => Some((Label::Look(look), next)),
            State::Match(pattern) => {
                last.push((bit, pattern));
                None
            }
            State::Split(..) | State::Save(..) => None,
        };
        moves.extend(state.empty_moves().map(|next| (bit, next)));
        labels.push(labelled.map_or(unlabelled, |(label, _)| label));
        if let Some((_, next)) = labelled.filter(|(_, next)| next.0 as usize + 1 != id) {
            moves.push((bit + 1, next));
            labels.push(unlabelled);
        }
    }
    labels.pop();
    let moves: Vec<_> = moves.into_iter().map(|(from, to)| (from, bits[to.0 as usize])).collect();

    // A set of bits is tested against Last before its closure is taken.
    let mut sources = vec![Vec::new(); labels.len()];
    moves.iter().for_each(|&(from, to)| sources[to].push(from));
    let mut owners = vec![None; labels.len()];
    let mut accepting = Vec::new();
    while let Some((bit, pattern)) = last.pop() {
        if owners[bit].replace(pattern) != Some(pattern) {
            last.extend(sources[bit].iter().map(|&source| (source, pattern)));
            if bit == 0 || labels[bit] != unlabelled {
                accepting.push((Position(bit as u32), pattern));
            }
        }
    }
    let follow = (1..=labels.len())
        .map(|next| Vec::from_iter(labels.get(next).map(|_| Position(next as u32))))
        .collect();
    (Glushkov { labels, follow, last: accepting }, moves)
}

pub fn build(nfa: &Nfa, purpose: Purpose<'_>) -> BitParallel {
    let (automaton, moves) = number(nfa);
    let bits = automaton.labels.len();
    let mut inside = vec![0u64; bits];
    let mut leaving: Vec<_> = (0..bits.div_ceil(64)).map(|_| Vec::new()).collect();
    // Only these bits can be set before their module's closure is taken.
    let mut entries: Vec<_> =
        automaton.labels.iter().map(|&label| label != Label::Class(ClassSet::EMPTY)).collect();
    entries[0] = true;
    for &(from, to) in &moves {
        if from / 64 == to / 64 {
            inside[from] |= 1 << (to % 64);
        } else {
            leaving[from / 64].push(Image { position: from, targets: vec![to], alone: true });
            entries[to] = true;
        }
    }
    let mut images = Vec::new();
    for (base, leaving) in (0..bits).step_by(64).zip(leaving) {
        for position in
            (base..bits.min(base + 64)).filter(|&position| entries[position] && inside[position] != 0)
        {
            let (mut closure, mut fresh, mut targets) = (0, inside[position], Vec::new());
            while fresh != 0 {
                let bit = fresh.trailing_zeros() as usize;
                targets.push(base + bit);
                closure |= 1 << bit;
                fresh = (fresh | inside[base + bit]) & !closure;
            }
            targets.sort_unstable();
            images.push(Image { position, targets, alone: false });
        }
        images.extend(leaving);
    }
    let loops_back = moves.iter().any(|&(from, to)| to / 64 < from / 64);
    let slices = slices::build(&images, bits, purpose.small);
    super::build(&automaton, &moves, FollowTable::Thompson { slices, loops_back }, purpose)
}
