//! The static memory of the cache, on hosts. It is all zeros, so it takes no room in a binary, and no RAM
//! until a page is touched.

use core::cell::UnsafeCell;
use core::sync::atomic::Ordering::{Acquire, Release};
use core::sync::atomic::{AtomicU32, AtomicUsize};
use std::sync::RwLock;

use crate::format::CACHE_CELLS;
use crate::simd::UNOPTIMIZED;

/// A row may begin at any cell, so there is room for one past the last.
const ALL_CELLS: usize = CACHE_CELLS + (1 << 16);

struct Zeros(UnsafeCell<[u32; ALL_CELLS]>);

// SAFETY: the cells are only ever reached as atomics, through `cells`.
#[allow(unsafe_code, reason = "see `cells`")]
unsafe impl Sync for Zeros {}

static ZEROS: Zeros = Zeros(UnsafeCell::new([0; _]));

/// On a line of its own, as every search reads it and other threads write the counters.
#[repr(align(128))]
struct Epoch(AtomicUsize);

static EPOCH: Epoch = Epoch(AtomicUsize::new(0));
static USED: AtomicUsize = AtomicUsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(CACHE_CELLS);

/// Held for reading by whoever adds states, and for writing to clear them. Nobody waits for it.
static TURN: RwLock<()> = RwLock::new(());

/// rustc checks each element of a static array of atomics, which adds two seconds to every build.
#[allow(unsafe_code, reason = "an array of integers is checked at once")]
#[inline(always)]
fn cells() -> &'static [AtomicU32; ALL_CELLS] {
    const _: () = assert!(align_of::<AtomicU32>() == align_of::<u32>());
    // SAFETY: an `AtomicU32` has the size and, as asserted, the alignment of a `u32`. The memory is static
    // and inside an `UnsafeCell`, and nothing reaches it in another way.
    unsafe { &*ZEROS.0.get().cast() }
}

/// Cell `column` of the row at `row`. Any cell that a load sees was stored after all that it refers to.
#[inline(always)]
pub fn load(row: usize, column: u16) -> u32 {
    if UNOPTIMIZED {
        // Slicing would be three calls.
        return if row < CACHE_CELLS { cells()[row + column as usize].load(Acquire) } else { 0 };
    }
    cells()[usize::from(column)..][..CACHE_CELLS].get(row).map_or(0, |cell| cell.load(Acquire))
}

#[inline]
pub fn store(index: usize, value: u32) {
    if let Some(cell) = cells().get(index) {
        cell.store(value, Release);
    }
}

/// Stores `new` if the cell still holds `old`.
#[inline]
pub fn replace(index: usize, old: u32, new: u32) -> bool {
    cells().get(index).is_some_and(|cell| cell.compare_exchange(old, new, Release, Acquire).is_ok())
}

/// Twice the number of clearings, and one more during one.
#[inline(always)]
pub fn epoch() -> usize {
    EPOCH.0.load(Acquire)
}

/// Runs `add`, unless the cells are being cleared. They are not cleared meanwhile.
pub fn adding<T>(add: impl FnOnce() -> T) -> Option<T> {
    let _turn = TURN.try_read().ok()?;
    Some(add())
}

/// The first of `len` unused cells from `floor` on, if there are so many. A refusal takes none, so the count cannot
/// wrap where the cells are never cleared, as after a `fork` that left the lock held.
pub fn allocate(floor: usize, len: usize) -> Option<usize> {
    let room = CACHE_CELLS.saturating_sub(floor).min(LIMIT.load(Acquire));
    let taken = |used: usize| used.checked_add(len).filter(|&total| total <= room);
    Some(floor + USED.fetch_update(Release, Acquire, taken).ok()?)
}

/// Zeroes the first `len` cells and frees the rest, unless another thread is adding to them or has
/// cleared them since `seen`.
pub fn clear(len: usize, seen: usize) {
    if let Ok(_turn) = TURN.try_write()
        && epoch() == seen
    {
        EPOCH.0.fetch_add(1, Release);
        (0..len).filter(|&index| load(index, 0) != 0).for_each(|index| store(index, 0));
        USED.store(0, Release);
        EPOCH.0.fetch_add(1, Release);
    }
}

pub fn limit(cells: usize) {
    LIMIT.store(cells, Release);
}

#[cfg(test)]
mod tests {
    use super::{CACHE_CELLS, allocate};

    #[test]
    fn a_refusal_takes_no_cells() {
        let first = allocate(0, 1).unwrap();
        for len in [CACHE_CELLS, usize::MAX - CACHE_CELLS] {
            assert_eq!(allocate(0, len), None);
        }
        assert_eq!(allocate(0, 1), Some(first + 1));
    }
}
