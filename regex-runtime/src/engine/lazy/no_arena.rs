//! Stands in for `arena.rs` without `std`, and where static RAM is scarce. It has no cells.

pub fn load(_: usize, _: u16) -> u32 {
    0
}

pub fn store(_: usize, _: u32) {}

pub fn replace(_: usize, _: u32, _: u32) -> bool {
    false
}

pub fn epoch() -> usize {
    0
}

pub fn adding<T>(_: impl FnOnce() -> T) -> Option<T> {
    None
}

pub fn allocate(_: usize, _: usize) -> Option<usize> {
    None
}

pub fn clear(_: usize, _: usize) {}

pub fn limit(_: usize) {}
