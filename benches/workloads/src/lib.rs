//! What the benchmark measures: patterns, texts and the form of an answer.

mod job;
mod suite;
mod text;

pub use job::{Answer, Input, Job};
pub use suite::{Group, Suite, Workload};
pub use text::{Source, long_words};

/// A message for the person who runs the benchmark.
pub type Error = Box<dyn std::error::Error + Send + Sync>;
