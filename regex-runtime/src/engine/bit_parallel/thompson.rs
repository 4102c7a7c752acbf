//! Bit-parallel Thompson (Wu and Manber), in modules (after Myers).
//!
//! It takes every pattern. States are numbered so that each edge that consumes a unit, or asserts,
//! goes from `i` to `i + 1`; so `T[D]` is `E[D] << 1`, with `E` the closure under empty moves.
//! A module is the 64 states of one word. Its slices tabulate the closure inside it, and each
//! empty move that leaves it is a slice of one bit, so the tables grow linearly. One pass in
//! order closes every forward move; a loop that spans modules needs passes until nothing changes.

use super::Follow;
use crate::format::{BitParallel, FollowTable};

pub(crate) struct Thompson;

impl Follow for Thompson {
    #[inline(always)]
    fn follow<const W: usize>(tables: &BitParallel, set: &[u64; W]) -> [u64; W] {
        let mut closure = *set;
        let FollowTable::Thompson { slices, loops_back } = &tables.follow else { return closure };
        loop {
            let before = closure;
            for slice in slices.iter() {
                // One module's slices are independent, so they need not wait for each other.
                let value = slice.of(if W == 1 { set } else { &closure });
                slice.add(value, &mut closure);
            }
            if W == 1 || !loops_back || closure == before {
                break;
            }
        }
        let mut carry = 0;
        for word in closure.iter_mut().take(tables.used::<W>()) {
            (*word, carry) = (*word << 1 | carry, *word >> 63);
        }
        closure
    }
}
