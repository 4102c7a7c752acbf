//! The filter and the hash table of a dictionary.

use crate::analysis::keys::len;
use crate::cost;
use crate::format::{Cells, Dictionary, Key};

/// The bytes of a key that the filter can test with grams of four.
const FILTERED_BYTES: usize = 4 + Key::GRAMS - 1;

/// The table of `keys`, none of them empty, and for each place in it the index of its key.
pub fn build(keys: &[Key]) -> (Dictionary, Vec<usize>) {
    let shortest = keys.iter().map(|&key| len(key)).min().unwrap_or(8);
    let lengths = bucket_lengths(keys);
    let Shape { gram_len, masks } = Shape::cheapest(keys, shortest, lengths);
    let gram = u32::from_le_bytes([!Key::FOLD; 4]) >> (32 - 8 * gram_len);

    let mut masks = vec![u32::MAX; masks];
    let bit = |bucket: usize, offset: usize| 1u32 << (8 * (Key::GRAMS - 1 - offset) + bucket);
    // A short key has no gram at its later offsets, so there its bucket lets anything pass.
    let mut anything = 0;
    for (bucket, &length) in lengths.iter().enumerate() {
        anything |= (usize::from(length) + 1 - gram_len..Key::GRAMS)
            .fold(0, |bits, offset| bits | bit(bucket, offset));
    }
    let (top, slot_bits) = (masks.len() - 1, keys.len().next_power_of_two().ilog2().max(1));
    let mut bounds = vec![0; (1 << slot_bits) + 1];
    let buckets: [_; 9] = std::array::from_fn(|len| {
        Vec::from_iter((0..8).filter(|&bucket| usize::from(lengths[bucket]) == len))
    });
    for &key in keys {
        // Keys that begin alike share a bucket, which keeps it selective.
        let own = &buckets[len(key)];
        let bucket = own[Key::gram_hash(key.0 as u32, gram) % own.len()];
        for offset in 0..(len(key) + 1 - gram_len).min(Key::GRAMS) {
            masks[Key::gram_hash((key.0 >> (8 * offset)) as u32, gram) & top] &= !bit(bucket, offset);
        }
        bounds[key.slot(slot_bits) + 1] += 1;
    }
    (1..bounds.len()).for_each(|slot| bounds[slot] += bounds[slot - 1]);
    let (mut free, mut order) = (bounds.clone(), vec![0; keys.len()]);
    for (index, key) in keys.iter().enumerate() {
        let place = &mut free[key.slot(slot_bits)];
        (order[*place], *place) = (index, *place + 1);
    }
    let table = Dictionary {
        masks: Vec::from_iter(masks.iter().map(|mask| (mask & !anything).to_le_bytes()))
            .as_flattened()
            .into(),
        gram,
        strided: shortest >= FILTERED_BYTES && keys.len() <= crate::limits::STRIDED_KEYS,
        lengths,
        slots: Cells::new(&bounds),
        slot_bits,
        keys: Vec::from_iter(order.iter().map(|&index| keys[index].0.to_le_bytes())).as_flattened().into(),
    };
    (table, order)
}

/// The bytes of a filter's grams, and the entries of its table.
#[derive(Clone, Copy)]
struct Shape {
    gram_len: usize,
    masks: usize,
}

impl Shape {
    /// A key that is one gram long gets one test, so short keys need shorter grams or a sparser table.
    fn cheapest(keys: &[Key], shortest: usize, lengths: [u8; 8]) -> Self {
        let counts = counts_by_length(keys);
        let cycles = |&Self { gram_len, masks }: &Self| {
            let of_bucket = |&length: &u8| {
                let sharing = lengths.iter().filter(|&&other| other == length).count();
                let grams = (counts[usize::from(length)] as f32 / sharing as f32).max(1.0);
                let passing = grams * (1.0 / masks as f32 + cost::GRAM_BYTE.powi(gram_len as i32));
                passing.min(1.0).powi((usize::from(length) + 1 - gram_len).min(Key::GRAMS) as i32)
            };
            64.0 * cost::CANDIDATE * lengths.iter().map(of_bucket).sum::<f32>()
                + cost::dictionary_table(masks)
        };
        let longest = shortest.min(4);
        let gram_lens = if (3..5).contains(&shortest) { longest - 1 } else { longest }..=longest;
        let least = (4 * keys.len()).next_power_of_two().ilog2().clamp(10, 16);
        let shapes =
            gram_lens.flat_map(|gram_len| (least..=16).map(move |bits| Self { gram_len, masks: 1 << bits }));
        shapes
            .min_by(|a, b| cycles(a).total_cmp(&cycles(b)))
            .unwrap_or(Self { gram_len: longest, masks: 1 << least })
    }
}

fn counts_by_length(keys: &[Key]) -> [usize; 9] {
    let mut counts = [0; 9];
    keys.iter().for_each(|&key| counts[len(key)] += 1);
    counts
}

/// Each length that occurs gets a bucket, and the others go to the lengths that have the most keys for each.
fn bucket_lengths(keys: &[Key]) -> [u8; 8] {
    let counts = counts_by_length(keys);
    let mut shares = counts.map(|count| usize::from(count > 0));
    while shares.iter().sum::<usize>() < 8 {
        let crowded = (1..=8).max_by_key(|&len| (8 * counts[len]).checked_div(shares[len]));
        shares[crowded.unwrap_or(8)] += 1;
    }
    let mut lengths = (1..=8).flat_map(|len| std::iter::repeat_n(len as u8, shares[len]));
    std::array::from_fn(|_| lengths.next().unwrap_or(8))
}
