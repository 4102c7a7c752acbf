//! Timing and reports. static-regex comes in from outside, as function pointers.

mod chart;
mod options;
pub mod report;
mod table;
mod timing;
mod trial;

use std::process::ExitCode;

use bench_workloads::{Answer, Error, Input};

pub use options::{Options, benches_folder, reports_folder};
pub use report::hardware;
pub use table::{Page, code, figure, geometric_mean, save};
pub use timing::{Effort, Lane, median, time_in_turn, timed};
pub use trial::{Trial, race};

/// The timing loop as source, for a generated program to take as a module.
pub const TIMING_SOURCE: &str = include_str!("timing.rs");

/// One workload's pattern, as static-regex compiled it.
pub struct Compiled {
    /// The workload's name.
    pub name: &'static str,
    /// The `engine` option given, [`Compiled::PLANNED`] or [`Compiled::JOINED`].
    pub option: &'static str,
    /// What `engine()` and `table_bytes()` say.
    pub plan: fn() -> (String, usize),
    /// The timed work.
    pub pass: fn(&Input<'_>) -> Answer,
}

impl Compiled {
    /// Stands for no `engine` option.
    pub const PLANNED: &str = "planned";
    /// Stands for a `regex!` of a set's members as alternatives.
    pub const JOINED: &str = "joined";
}

/// static-regex, as the reports see it.
pub struct Product {
    /// The suite that was compiled in, as `Suite::main` takes it.
    pub suite: Option<&'static str>,
    /// The patterns.
    pub rows: &'static [Compiled],
    /// The vector back ends of this CPU, in lower case.
    pub backends: Vec<String>,
    /// Forces the back end of that index, or with `None` leaves the choice to the library.
    pub force_backend: fn(Option<usize>),
}

/// Runs a report with the command line's options.
pub fn main(report: impl FnOnce(&Options) -> Result<(), Error>) -> ExitCode {
    exit_code(Options::parse(std::env::args().skip(1)).and_then(|options| report(&options)))
}

/// Prints the error, if there is one.
pub fn exit_code(result: Result<(), Error>) -> ExitCode {
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
