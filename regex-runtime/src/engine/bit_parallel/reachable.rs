//! Bit-parallel Glushkov with `T` for only the sets that can occur, found by hash.
//!
//! It takes the patterns that reach few sets, so not `(a|b)*a(a|b){30}`. A bucket is a set and its
//! `T`, each in a row; the empty set marks a free bucket. A step costs a hash and about one probe.

use super::Follow;
use crate::format::cells::word;
use crate::format::{BitParallel, FollowTable, home_bucket};

pub(crate) struct Reachable;

impl Follow for Reachable {
    #[inline(always)]
    fn follow<const W: usize>(tables: &BitParallel, set: &[u64; W]) -> [u64; W] {
        let mut next = [0; W];
        let set = set.get(..tables.used::<W>()).unwrap_or_default();
        if set.iter().all(|&word| word == 0) {
            return next;
        }
        let FollowTable::Reachable { table, buckets } = tables.follow else { return next };
        let stride = tables.stride;
        let mut bucket = home_bucket(set, buckets);
        for _ in 0..buckets {
            let at = bucket * 2 * stride;
            let same = |(index, &expected): (usize, &u64)| {
                let excess = (index * 8 + 8).saturating_sub(stride) * 8;
                (word(table, at + index * 8) ^ expected) << (excess % 64) == 0
            };
            if set.iter().enumerate().all(same) {
                for (index, next) in next.iter_mut().enumerate().take(set.len()) {
                    *next = word(table, at + stride + index * 8);
                }
                break;
            }
            bucket = if bucket + 1 == buckets { 0 } else { bucket + 1 };
        }
        next
    }
}
