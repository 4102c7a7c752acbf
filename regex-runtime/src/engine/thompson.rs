//! Bit-parallel Thompson (Wu and Manber), in modules (after Myers).
//!
//! It takes every pattern. States are numbered so that each edge that consumes a unit, or asserts,
//! goes from `i` to `i + 1`; so `T[D]` is `E[D] << 1`, with `E` the closure under empty moves.
//! A module is the 64 states of one word. Its slices tabulate the closure inside it, and each
//! empty move that leaves it is a slice of one bit, so the tables grow linearly. One sweep in
//! order closes every forward move; a loop that spans modules needs sweeps until nothing changes.

use super::bit_parallel::{Follow, Tables};

pub(crate) struct Thompson;

impl Follow for Thompson {
    #[inline(always)]
    fn follow<const W: usize>(tables: &Tables, set: &[u64; W]) -> [u64; W] {
        let mut closure = *set;
        loop {
            let before = closure;
            for slice in tables.slices.iter() {
                // One module's slices are independent, so they need not wait for each other.
                let value = slice.of(if W == 1 { set } else { &closure });
                slice.add(value, &mut closure);
            }
            if W == 1 || tables.parameter == 0 || closure == before {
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
