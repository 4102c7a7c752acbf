//! The filter and the hash table of a dictionary.

use crate::analysis::keys::len;
use crate::format::{Cells, Dictionary, Key};

/// The bytes of a key that the filter can test with grams of four.
const FILTERED_BYTES: usize = 4 + Key::GRAMS - 1;

/// The table of `keys`, none of them empty, and for each place in it the index of its key.
pub fn build(keys: &[Key]) -> (Dictionary, Vec<usize>) {
    let shortest = keys.iter().map(|&key| len(key)).min().unwrap_or(8);
    let gram_len = shortest.min(4);
    let gram = u32::from_le_bytes([!Key::FOLD; 4]) >> (32 - 8 * gram_len);
    let lengths = bucket_lengths(keys);

    let mut masks = vec![u32::MAX; (4 * keys.len()).next_power_of_two().clamp(1 << 10, 1 << 16)];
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

/// Each length that occurs gets a bucket, and the others go to the lengths that have the most keys for each.
fn bucket_lengths(keys: &[Key]) -> [u8; 8] {
    let mut counts = [0usize; 9];
    keys.iter().for_each(|&key| counts[len(key)] += 1);
    let mut shares = counts.map(|count| usize::from(count > 0));
    while shares.iter().sum::<usize>() < 8 {
        let crowded = (1..=8).max_by_key(|&len| (8 * counts[len]).checked_div(shares[len]));
        shares[crowded.unwrap_or(8)] += 1;
    }
    let mut lengths = (1..=8).flat_map(|len| std::iter::repeat_n(len as u8, shares[len]));
    std::array::from_fn(|_| lengths.next().unwrap_or(8))
}
