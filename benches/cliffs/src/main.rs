//! The cliff finder: random patterns and texts, and the worst ratios against `regex`.
//!
//! A seed gives a [`case`]: a [`pattern`] or a set of them, and [`haystack`]s cut from a [`corpus`] with
//! [`sample`]s planted in them. [`measure`] times it as [`loaded`] into this process. The worst cases go into
//! the [`report`], and into a suite that [`confirm`] times through the macro.

mod case;
mod confirm;
mod corpus;
mod haystack;
mod loaded;
mod measure;
mod options;
mod pattern;
mod report;
mod sample;

use std::io::IsTerminal;
use std::process::ExitCode;

use bench_workloads::Error;

use case::Case;
use corpus::Corpus;
use measure::Finding;
use options::Options;

fn main() -> ExitCode {
    bench_harness::exit_code(Options::parse(std::env::args().skip(1)).and_then(|options| run(&options)))
}

fn run(options: &Options) -> Result<(), Error> {
    let corpora = Corpus::all()?;
    let mut findings: Vec<Finding> = Vec::new();
    for number in 0..options.count {
        let seed = options.seed.wrapping_add(number);
        // Shown first, so that a hang or a crash leaves its seed on the screen.
        if std::io::stderr().is_terminal() {
            eprint!("pattern {} of {}, seed {seed}\r", number + 1, options.count);
        } else if number.is_multiple_of(100) {
            eprintln!("pattern {} of {}, seed {seed}", number + 1, options.count);
        }
        if options.operations.iter().any(|group| group.is_of_set() == case::is_set(seed)) {
            findings.push(measure::measure(&Case::draw(seed, &corpora), &options.operations)?);
        }
    }
    findings.sort_by(|a, b| a.worst_ratio().total_cmp(&b.worst_ratio()));
    let timed = findings.iter().filter(|finding| finding.worst().is_some());
    let worst: Vec<&Finding> = timed.take(options.worst).collect();
    report::write(&findings, &worst, options)?;

    if !worst.is_empty() {
        let suite = confirm::write_suite(&worst, &corpora, &options.out)?;
        if options.confirm {
            confirm::run(&suite)?;
        } else {
            println!("\nTo time these through the macro:\n{}", confirm::command_line(&suite));
        }
    }
    match findings.iter().filter(|finding| finding.outcome.is_err()).count() {
        0 => Ok(()),
        faults => {
            Err(format!("{faults} of the patterns were refused, panicked or gave a wrong answer").into())
        }
    }
}
