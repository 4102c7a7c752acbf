//! The literals of Rabin–Karp, in buckets.

use crate::analysis::outline::Outline;
use crate::analysis::prefixes::windows;
use crate::format::{Cells, RabinKarp, literal_bucket};
use crate::limits;
use crate::tree::bitset::ByteSet;

/// Sets are spelled out, and the window is as long as keeps the literals few.
pub fn build(outline: &Outline) -> Option<RabinKarp> {
    let sequences = windows(outline.tree(), limits::SCALAR_WINDOW)?;
    let count = |window: usize| {
        let spellings = |sequence: &Vec<ByteSet>| {
            sequence[..window].iter().fold(1usize, |count, set| count.saturating_mul(set.len()))
        };
        sequences.iter().map(spellings).fold(0, usize::saturating_add)
    };
    let window =
        (1..=sequences[0].len()).rev().find(|&window| count(window) <= limits::RABIN_KARP_LITERALS)?;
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
    Some(RabinKarp {
        window,
        bucket_bits: bits,
        buckets: Cells::new(&bounds),
        literals: buckets.concat().into(),
    })
}
