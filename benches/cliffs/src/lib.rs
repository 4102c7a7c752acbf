//! The cliff finder: random patterns and texts, and the worst ratios against `regex`.
//!
//! A seed gives a `case`: a `pattern` or a set of them, and `haystack`s cut from a `corpus` with `sample`s planted in
//! them. The patterns go through the macros in a `program` of their own, which draws the cases again and has `measure` time
//! them. The worst go into the `report`, and into a `suite`.

mod case;
mod corpus;
mod haystack;
mod looks;
mod measure;
mod options;
mod pattern;
mod program;
mod report;
mod sample;
mod suite;

use std::io::IsTerminal;

use bench_workloads::Error;

use case::Case;
use corpus::Corpus;
use measure::Finding;
use options::Options;
pub use program::{Row, build_and_run};

/// The `main` of the program that has the `rows`.
pub fn run(rows: &[Row]) -> Result<(), Error> {
    let options = &Options::parse(std::env::args().skip(1))?;
    let corpora = Corpus::all()?;
    let mut findings: Vec<Finding> = Vec::new();
    for (number, seed) in options.seeds().enumerate() {
        // Shown first, so that a hang or a crash leaves its seed on the screen.
        if std::io::stderr().is_terminal() {
            eprint!("pattern {} of {}, seed {seed}\r", number + 1, options.count);
        } else if number.is_multiple_of(100) {
            eprintln!("pattern {} of {}, seed {seed}", number + 1, options.count);
        }
        let row = rows.iter().find(|row| row.seed == seed);
        findings.push(measure::measure(&Case::draw(seed, &corpora), row)?);
    }
    findings.sort_by(|a, b| a.worst_ratio().total_cmp(&b.worst_ratio()));
    let timed = findings.iter().filter(|finding| finding.worst().is_some());
    let worst: Vec<&Finding> = timed.take(options.worst).collect();
    report::write(&findings, &worst, options)?;

    if !worst.is_empty() {
        let suite = suite::write(&worst, &corpora, &options.out)?;
        println!("\nTo time those without look-around again:\n{}", suite::command_line(&suite));
    }
    match findings.iter().filter(|finding| finding.outcome.is_err()).count() {
        0 => Ok(()),
        faults => {
            Err(format!("{faults} of the patterns were refused, panicked or gave a wrong answer").into())
        }
    }
}
