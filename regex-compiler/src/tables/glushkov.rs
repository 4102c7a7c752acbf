//! Glushkov's `T`: a shift for the edges from a position to the next, and slices for the others.

use super::bit_parallel::{self, Own, Purpose};
use super::slices::{self, Image};
use super::writer::bitmap;
use crate::Engine;
use crate::automata::glushkov::Glushkov;

pub fn write(automaton: &Glushkov, purpose: Purpose<'_>) -> Vec<u8> {
    let positions = automaton.labels.len();
    let (mut shifted, mut images) = (Vec::new(), Vec::new());
    for (position, follow) in automaton.follow.iter().enumerate() {
        let targets: Vec<_> = follow.iter().map(|to| to.index()).filter(|&to| to != position + 1).collect();
        if targets.len() < follow.len() {
            shifted.push(position);
        }
        if !targets.is_empty() {
            images.push(Image { position, targets, alone: false });
        }
    }
    let own = Own {
        table: bitmap(positions, shifted),
        parameter: 0,
        slices: slices::write(&images, positions, purpose.packed),
    };
    bit_parallel::write(Engine::Glushkov, automaton, &[], &own, purpose)
}
