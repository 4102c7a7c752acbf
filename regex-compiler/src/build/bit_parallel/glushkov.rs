//! Glushkov's `T`: a shift for the edges from a position to the next, and slices for the others.

use super::Purpose;
use super::slices::{self, Image};
use crate::automata::glushkov::Glushkov;
use crate::format::{BitParallel, FollowTable, bitmap, rows};

pub fn build(automaton: &Glushkov, purpose: Purpose<'_>) -> BitParallel {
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
    let slices = slices::build(&images, positions, purpose.small);
    super::build(
        automaton,
        &[],
        FollowTable::Glushkov { shifted: rows(&bitmap(positions, shifted)), slices },
        purpose,
    )
}
