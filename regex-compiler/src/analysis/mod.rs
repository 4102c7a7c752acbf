//! What holds for every match of a pattern, and what a text is likely to hold.

pub mod edges;
pub mod frequency;
pub mod implied;
pub mod keys;
pub mod outline;
pub mod prefixes;
pub mod properties;
pub mod required;
