//! Times `match_stream` against `captures_iter`, and threads that share a pattern against one thread.

mod streams;
mod threads;

use bench_harness::{Effort, Lane, code, time_in_turn};
use bench_workloads::Error;

fn main() -> Result<(), Error> {
    streams::report()?;
    println!();
    threads::report()
}

/// The speed of each of `jobs` after the first, as a multiple of the first's. All must give the same answer.
fn against_first(jobs: &[&dyn Fn() -> usize]) -> Result<Vec<f64>, Error> {
    let (lanes, answers): (Vec<_>, Vec<_>) = jobs.iter().map(Lane::warm).unzip();
    if answers.iter().any(|answer| *answer != answers[0]) {
        return Err(format!("the answers differ: {answers:?}").into());
    }
    let seconds = time_in_turn(lanes, Effort::new(false));
    Ok(seconds[1..].iter().map(|own| seconds[0] / own).collect())
}

fn print_row(pattern: &str, ratios: &[f64]) {
    let cells = Vec::from_iter(ratios.iter().map(|ratio| format!("{ratio:.2}")));
    println!("| {} | {} |", code(pattern), cells.join(" | "));
}
