//! The table of BNDM.

use crate::analysis::outline::Outline;
use crate::analysis::prefixes::windows;
use crate::format::{Bndm, Cells};
use crate::limits;
use crate::tree::bitset::ByteSet;

/// BNDM's state must fit the word of a 32-bit target.
const LANE_BITS: usize = 32;

/// The table, and the bytes that can stand in its window.
pub fn build(outline: &Outline) -> Option<(Bndm, ByteSet)> {
    let sequences = windows(outline.tree(), limits::SCALAR_WINDOW)?;
    let window = sequences[0].len();
    let lanes = sequences.len().min(LANE_BITS / window);
    let (mut places, mut bytes) = ([0; 256], ByteSet::EMPTY);
    for (index, sequence) in sequences.iter().enumerate() {
        let lane = index * lanes / sequences.len();
        for (offset, set) in sequence.iter().enumerate() {
            set.iter().for_each(|byte| places[usize::from(byte)] |= 1 << (lane * window + offset));
            bytes |= *set;
        }
    }
    let firsts = (0..lanes).fold(0, |firsts, lane| firsts | 1 << (lane * window));
    Some((Bndm { window, firsts, places: Cells::new(&places) }, bytes))
}
