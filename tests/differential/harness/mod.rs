//! What the tests are built from: oracles, generators of patterns and texts, and the checks that compare answers.
//!
//! No module here holds a test. The shipped tests and the fuzz targets include some by `#[path]`, side by side, so
//! these modules name one another through `super`.

pub mod answers;
pub mod backtracker;
pub mod compare;
pub mod corpus;
pub mod ends;
pub mod events;
pub mod form_patterns;
pub mod lexing;
pub mod longest_match;
pub mod look_cases;
pub mod look_patterns;
#[cfg(debug_assertions)]
pub mod pumped;
pub mod random;
#[cfg(debug_assertions)]
pub mod read_bound;
pub mod rule_lists;
