//! What the benchmark measures: patterns, texts and the form of an answer.

mod everyday;
mod job;
mod large;
mod lines;
mod positions;
mod random;
mod sets;
mod suite;
mod text;
mod workload;

pub use everyday::{Everyday, everyday_pattern};
pub use job::{Answer, Input, Job, REPLACEMENT};
pub use lines::lines_to_time;
pub use positions::positions;
pub use random::Random;
pub use suite::Suite;
pub use text::{Source, long_words};
pub use workload::{Group, Workload};

/// A message for the person who runs the benchmark.
pub type Error = Box<dyn std::error::Error + Send + Sync>;
