//! The operations. Each file runs the strategy that the plan holds for it, in `format`.

mod around;
mod candidates;
mod captures;
mod ends;
mod find;
mod is_match;
mod match_stream;
mod overrun;
mod screen;
mod set;
mod spans;
mod stream;
mod tokens;
pub(crate) mod unplanned;

pub(crate) use captures::CapturePlan;
pub use captures::CaptureSpans;
pub use ends::MatchEnds;
pub(crate) use match_stream::{Asking, Capturing, Piece, Pieces, Strategies};
pub use set::MemberSpans;
pub use spans::{SpanPlan, Spans};
pub use stream::{Feed, Finish, Stream};
pub use tokens::{StateSets, TokenOracles, TokenSpans};
