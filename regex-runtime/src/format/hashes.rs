//! The hashes by which the compiler fills a table and an engine reads it: those of reachable sets, and of Rabin–Karp.

/// The first bucket to try for `set`, among `buckets`.
#[inline(always)]
pub fn home_bucket(set: &[u64], buckets: usize) -> usize {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let hash = set.iter().fold(0u64, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(ODD));
    (((hash >> 32) * buckets as u64) >> 32) as usize
}

pub(crate) const BASE: u32 = 0x0100_0193;

pub(crate) fn hash(window: &[u8]) -> u32 {
    window.iter().fold(0, |hash, &byte| push(hash, byte))
}

#[inline(always)]
pub(crate) fn push(hash: u32, byte: u8) -> u32 {
    hash.wrapping_add(u32::from(byte)).wrapping_mul(BASE)
}

#[inline(always)]
pub(crate) fn bucket(hash: u32, bits: u32) -> usize {
    hash.wrapping_shr(32u32.wrapping_sub(bits)) as usize
}

/// The bucket of `literal`, among `1 << bits`.
pub fn literal_bucket(literal: &[u8], bits: u32) -> usize {
    bucket(hash(literal), bits)
}
