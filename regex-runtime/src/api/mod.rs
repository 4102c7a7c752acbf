//! The types that users hold.
//!
//! Each is written once, over the kind of text it searches: `str` by default, and `[u8]` under the
//! aliases of [`bytes`]. A method that reaches a `Program` always inlines, and no iterator keeps one,
//! so that a call on a constant `Regex` links only the tables it reads. That is forced only where the caller is
//! optimised too. Elsewhere a method is a call of `search`, which is compiled with this crate and so may be optimised
//! when its caller is not.

pub mod bytes;
mod capacity;
mod captures;
mod constructors;
pub(crate) mod generated;
mod groups;
mod haystack;
pub(crate) mod lexeme;
mod lexer;
pub(crate) mod lists;
mod match_stream;
mod match_stream_events;
mod matches;
mod parse;
mod regex;
mod replace;
mod scan;
mod set;
mod set_ends;
mod set_matches;
mod split;
mod template;

pub use captures::{CaptureMatches, Captures, SubCaptureMatches};
pub use groups::{CaptureLocations, CaptureNames};
pub use lexer::{Lexer, Tokens};
pub use match_stream::{MatchStream, OwnedMatchStream};
pub use match_stream_events::{Event, StreamMatch};
pub use matches::{Match, Matches};
pub use parse::{FromRegex, ParseError, ParseIter};
pub use regex::Regex;
pub use replace::NoExpand;
#[cfg(feature = "alloc")]
pub use replace::string::{Replacer, ReplacerRef};
pub use scan::Scan;
pub use set::{RegexSet, SetFindIter};
pub use set_ends::{SetFeed, SetMatchEnds, SetStream};
pub use set_matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter};
pub use split::{Split, SplitN};
