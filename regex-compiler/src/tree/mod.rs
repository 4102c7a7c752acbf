//! The tree of a pattern, what its leaves are made of, and its rewrites.

pub mod bitset;
pub mod expr;
pub mod factor;
pub mod look;
pub mod uncount;
