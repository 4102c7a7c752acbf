//! Moves bits and bytes by their rank among the set bits of a mask, eight at a time and by tables.
//!
//! `pdep` and `pext` would do, but AMD's cores before Zen 3 have AVX2 and take hundreds of cycles for each.

use super::{Isa, Simd};

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// For each mask, the index of each of its set bits in turn.
static SELECTED: [[u8; 8]; 256] = tables().0;

/// For each mask and each of its set bits, 1 shifted by that bit's rank. Any other bit has 0.
static RANK_BITS: [[u8; 8]; 256] = tables().1;

const fn tables() -> ([[u8; 8]; 256], [[u8; 8]; 256]) {
    let (mut selected, mut rank_bits, mut mask) = ([[0; 8]; 256], [[0; 8]; 256], 0);
    while mask < 256 {
        let (mut rest, mut rank) = (mask as u8, 0);
        while rest != 0 {
            let index = rest.trailing_zeros() as usize;
            (selected[mask][rank], rank_bits[mask][index]) = (index as u8, 1 << rank);
            (rest, rank) = (rest & (rest - 1), rank + 1);
        }
        mask += 1;
    }
    (selected, rank_bits)
}

/// See [`Isa::deposit`].
#[inline(always)]
pub(super) fn deposit(mut bits: u64, places: u64) -> u64 {
    if bits == 0 || places == u64::MAX {
        return bits;
    }
    let mut placed = 0;
    for (index, mask) in places.to_le_bytes().into_iter().enumerate() {
        let own = ((bits & 0xFF) * ONES) & u64::from_le_bytes(RANK_BITS[usize::from(mask)]);
        // The sum sets the sign of each byte that is not 0, and the product gathers the signs.
        let signs = (own + 0x7F * ONES) & (0x80 * ONES);
        placed |= signs.wrapping_mul(0x0002_0408_1020_4081) >> 56 << (8 * index);
        bits >>= mask.count_ones();
    }
    placed
}

/// See [`Isa::compress`]. `isa` has registers of 16 bytes.
#[inline(always)]
pub(super) fn compress<I: Isa>(isa: I, bytes: &[u8; 64], keep: u64, to: &mut [u8; 64]) {
    let (simd, mut len) = (Simd::single(isa), 0);
    for (&eight, mask) in bytes.as_chunks::<8>().0.iter().zip(keep.to_le_bytes()) {
        let [eight, indices] = [eight, SELECTED[usize::from(mask)]].map(u64::from_le_bytes);
        let kept = simd.splat_word(eight).lookup(simd.splat_word(indices));
        to[len..len + 8].copy_from_slice(&kept.first_eight());
        len += mask.count_ones() as usize;
    }
}
