//! The reports on compiled-in suites. Each prints Markdown and saves it in the output folder.

mod engines;
mod scaling;
mod suite;

use bench_peers::Limits;
use bench_workloads::{Answer, Error, Input, Job, Workload, lines_to_time};

use crate::trial::Trial;
use crate::{Compiled, Product};

pub use engines::engines;
pub use scaling::scaling;
pub use suite::suite;

/// Of generated text: one that fits in the second-level cache, as in a search of a buffer just read.
const WHOLE_TEXT_BYTES: usize = 1_000_000;

fn text_of(workload: &Workload) -> Result<String, Error> {
    if workload.group.is_by_line() { lines_to_time(workload) } else { workload.source.text(WHOLE_TEXT_BYTES) }
}

fn oracle(workload: &Workload, input: &Input<'_>, limits: Limits) -> Result<Trial, Error> {
    let job = bench_peers::oracle(workload, limits).map_err(|error| format!("{}: {error}", workload.name))?;
    Ok(Trial::new(job, input))
}

impl Product {
    fn row(&self, name: &str, option: &str) -> Option<&'static Compiled> {
        self.rows.iter().find(|row| row.name == name && row.option == option)
    }

    fn has(&self, name: &str) -> bool {
        self.row(name, Compiled::PLANNED).is_some()
    }
}

/// The wrong answers of static-regex. They are not timed, and fail the report once it is written.
#[derive(Default)]
struct Faults(Vec<String>);

impl Faults {
    fn check(&mut self, label: &str, job: Job, input: &Input<'_>, expected: Answer) -> Option<Trial> {
        let trial = Trial::new(job, input);
        if trial.answer == expected {
            return Some(trial);
        }
        let (ours, theirs) = (trial.answer.matches(), expected.matches());
        self.0.push(format!("{label}: {ours} matches, and regex has {theirs}"));
        None
    }

    fn into_result(self) -> Result<(), Error> {
        if self.0.is_empty() {
            return Ok(());
        }
        Err(format!("answers differ from those of regex\n  {}", self.0.join("\n  ")).into())
    }
}

/// The CPU's name, where Linux gives it.
pub fn hardware() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    model.map_or(std::env::consts::ARCH, |(_, name)| name.trim()).to_owned()
}
