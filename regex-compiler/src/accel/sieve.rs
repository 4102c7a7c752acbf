//! The tables of the filters that need no vectors.

use super::cost::{self, Model};
use super::sequences::{Outline, prefixes};
use crate::format::literal_bucket;
use crate::limits;
use crate::set::ByteSet;
use crate::tables::writer::Writer;

/// BNDM's state must fit the word of a 32-bit target.
const LANE_BITS: usize = 32;

/// Longer windows skip little more, and need wider cells.
const LONGEST_WINDOW: usize = 16;

/// The ways to begin a match, all cut to one length of at most `limit`.
fn windows(outline: &Outline, limit: usize) -> Option<Vec<Vec<ByteSet>>> {
    let mut sequences = prefixes(&outline.tree(), limit)?.sequences;
    let len = sequences.iter().map(Vec::len).min()?;
    sequences.iter_mut().for_each(|sequence| sequence.truncate(len));
    sequences.dedup();
    Some(sequences)
}

/// The table, and whether it should beat a DFA.
pub fn bndm(outline: &Outline) -> Option<(Vec<u8>, bool)> {
    let sequences = windows(outline, LONGEST_WINDOW)?;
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
    let wins = window >= cost::BNDM_WINDOW && Model::Prose.chance(bytes) < cost::BNDM_DENSITY;
    Some((Writer::default().number(1).number(window).number(firsts).cells(&places).finish(), wins))
}

/// Sets are spelled out, and the window is as long as keeps the literals few.
pub fn rabin_karp(outline: &Outline) -> Option<Vec<u8>> {
    let sequences = windows(outline, LONGEST_WINDOW)?;
    let count = |window: usize| {
        let spellings = |sequence: &Vec<ByteSet>| {
            sequence[..window].iter().fold(1usize, |count, set| count.saturating_mul(set.len()))
        };
        sequences.iter().map(spellings).fold(0, usize::saturating_add)
    };
    let window = (1..=sequences[0].len()).rev().find(|&window| count(window) <= 4 * limits::SEQUENCES)?;
    let mut literals = Vec::new();
    for sequence in &sequences {
        let longer = |literals: Vec<Vec<u8>>, set: &ByteSet| {
            literals
                .iter()
                .flat_map(|literal| set.iter().map(move |byte| [literal, &[byte][..]].concat()))
                .collect()
        };
        literals.extend(sequence[..window].iter().fold(vec![Vec::new()], longer));
    }
    literals.sort();
    literals.dedup();
    // Most windows should meet an empty bucket.
    let bits = (16 * literals.len()).next_power_of_two().ilog2().clamp(6, 10);
    let mut buckets = vec![Vec::new(); 1 << bits];
    literals.iter().for_each(|literal| buckets[literal_bucket(literal, bits)].extend_from_slice(literal));
    let mut bounds = vec![0];
    buckets.iter().for_each(|bucket| bounds.push(bounds[bounds.len() - 1] + bucket.len()));
    Some(
        Writer::default()
            .number(2)
            .number(window)
            .number(bits as usize)
            .cells(&bounds)
            .bytes(&buckets.concat())
            .finish(),
    )
}
