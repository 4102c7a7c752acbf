//! The packed comparison of a build that is small or not optimised, on integers of 16 bytes.
//!
//! It keeps to operators and indexing, because any method would be a call.

use crate::format::Packed;
use crate::reads;
use crate::simd::window::Marks;

const ONES: u128 = u128::MAX / 0xFF;
const LOW_BITS: u128 = ONES * 0x7F;

/// A scan with `K` comparisons. No other kernel follows it, so it keeps to no limit.
pub(super) fn scan<const K: usize>(table: &Packed, text: &[u8], from: usize, _limit: usize) -> Marks {
    let (offsets, operands, stop) = (table.offsets, table.operands, table.stop(text));
    if from >= stop || operands.len() < 2 * K {
        return Marks::NONE;
    }
    let (mut lanes, mut folds, mut wanted) = ([&[[0; 16]; 0][..]; K], [0; K], [0; K]);
    let (mut blocks, mut test) = ((stop - from) / 16, 0);
    while test < K {
        lanes[test] = text.get(from + offsets[test] as usize..).unwrap_or(&[]).as_chunks().0;
        if lanes[test].len() < blocks {
            blocks = lanes[test].len();
        }
        folds[test] = u128::from_ne_bytes([operands[2 * test]; 16]);
        wanted[test] = u128::from_ne_bytes([operands[2 * test + 1]; 16]);
        test += 1;
    }
    let (mut block, rarest, fold, byte) = (0, lanes[0], folds[0], wanted[0]);
    while block < blocks {
        let first = (u128::from_le_bytes(rarest[block]) | fold) ^ byte;
        if ((first & LOW_BITS).wrapping_add(LOW_BITS) | first | LOW_BITS) == u128::MAX {
            block += 1;
            continue;
        }
        // A byte of `differences` is 0 where every test passes, and only there is `zeros` not 0.
        let (mut differences, mut test) = (first, 1);
        while test < K {
            differences |= (u128::from_le_bytes(lanes[test][block]) | folds[test]) ^ wanted[test];
            test += 1;
        }
        let mut zeros = !((differences & LOW_BITS).wrapping_add(LOW_BITS) | differences | LOW_BITS);
        if zeros != 0 {
            let (at, mut marks) = (from + 16 * block, 0);
            while zeros != 0 {
                marks |= 1 << (zeros.trailing_zeros() / 8);
                zeros &= zeros - 1;
            }
            reads::count(at + 16 - from);
            return Marks::new(at, marks, at + 16);
        }
        block += 1;
    }
    let mut at = from + 16 * blocks;
    while at < stop {
        let mut test = 0;
        while test < K
            && at + (offsets[test] as usize) < text.len()
            && text[at + offsets[test] as usize] | operands[2 * test] == operands[2 * test + 1]
        {
            test += 1;
        }
        at += 1;
        if test == K {
            reads::count(at - from);
            return Marks::new(at - 1, 1, at);
        }
    }
    reads::count(at - from);
    Marks::NONE
}
