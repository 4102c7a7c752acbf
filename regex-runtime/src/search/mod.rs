//! The operations. Each file runs the strategy that the plan holds for it, in `format`.

mod apart_ends;
mod candidates;
mod captures;
mod ends;
mod find;
mod finder;
mod is_match;
mod look_groups;
mod match_stream;
mod memory;
mod parking;
mod screen;
mod set;
mod spans;
mod stream;
mod tokens;

pub(crate) use apart_ends::ApartEnds;
pub use captures::{CapturePlan, CaptureSpans};
pub use ends::MatchEnds;
pub(crate) use look_groups::LinkedLookGroups;
pub(crate) use match_stream::{Found, Piece, Pieces};
pub use parking::LexerId;
pub(crate) use parking::Parking;
pub use set::MemberSpans;
pub use spans::{SpanPlan, Spans};
pub(crate) use stream::set::{SetInput, SetScan};
pub use stream::{Feed, Finish, Stream};
pub use tokens::{RunMemory, TokenMemory, TokenRun, TokenTables};
