//! The searches, each a constant that holds only the tables and routines that it needs.

mod capture;
mod check;
mod ends;
mod filter;
mod find;
mod stream;

pub use capture::{CaptureSpans, Capturer};
pub use check::Checker;
pub use ends::{Ends, MatchEnds};
pub use filter::Filter;
pub use find::{Finder, Spans};
pub use stream::{Feed, Finish, Stream};
