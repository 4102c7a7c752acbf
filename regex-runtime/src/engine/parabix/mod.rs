//! Parabix: each position of the pattern is matched against many offsets of the text at once.
//!
//! A bit stream has a bit for each offset of a window of text. Concatenation is a shift and an AND, a
//! starred class is an addition (MatchStar), and any other star repeats until nothing changes. An instruction
//! runs over a whole window, so interpreting it costs next to nothing and a pattern adds no code.
//! It takes patterns of up to a few hundred positions, and its cost grows with their number.

mod driver;
mod ends;
mod interpreter;
mod transcode;

pub(crate) use driver::Driver;
pub(crate) use ends::{Detour, EndScan, EndWord};
