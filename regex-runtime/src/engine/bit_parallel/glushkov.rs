//! Bit-parallel Glushkov (Navarro and Raffinot): `T[D]` from split tables.
//!
//! It takes any pattern with a bounded number of edges; `(?:a?){5000}` has too many. The edges
//! from a position to the next need only a shift, and each slice that holds another edge costs a
//! lookup. The tables can grow with the square of the pattern.

use super::Follow;
use crate::format::cells::word;
use crate::format::{BitParallel, FollowTable};

pub(crate) struct Glushkov;

impl Follow for Glushkov {
    #[inline(always)]
    fn follow<const W: usize>(tables: &BitParallel, set: &[u64; W]) -> [u64; W] {
        let mut next = [0; W];
        let FollowTable::Glushkov { shifted, slices } = &tables.follow else { return next };
        let mut carry = 0;
        for (index, (next, set)) in next.iter_mut().zip(set).enumerate().take(tables.used::<W>()) {
            let shifted = set & word(shifted, index * 8);
            *next = shifted << 1 | carry;
            carry = shifted >> 63;
        }
        for slice in slices.iter() {
            slice.add(slice.of(set), &mut next);
        }
        next
    }
}
