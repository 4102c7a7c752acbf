//! Times `match_stream` against `captures_iter`, and threads that share a pattern against one thread.

mod streams;
mod threads;

use std::hint::black_box;
use std::time::Instant;

use bench_workloads::Error;

/// The jobs take turns this often, and each keeps its best pass.
const ROUNDS: usize = 15;

fn main() -> Result<(), Error> {
    streams::report()?;
    println!();
    threads::report()
}

/// The speed of each of `jobs` after the first, as a multiple of the first's. All must give the same answer.
fn against_first(jobs: &[&dyn Fn() -> usize]) -> Result<Vec<f64>, Error> {
    let answers = Vec::from_iter(jobs.iter().map(|job| job()));
    if answers.iter().any(|answer| *answer != answers[0]) {
        return Err(format!("the answers differ: {answers:?}").into());
    }
    let mut best = vec![f64::MAX; jobs.len()];
    for _ in 0..ROUNDS {
        for (job, best) in jobs.iter().zip(&mut best) {
            let start = Instant::now();
            black_box(job());
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    Ok(best[1..].iter().map(|seconds| best[0] / seconds).collect())
}

fn print_row(pattern: &str, ratios: &[f64]) {
    let cells = Vec::from_iter(ratios.iter().map(|ratio| format!("{ratio:.2}")));
    println!("| `{}` | {} |", pattern.replace('|', r"\|"), cells.join(" | "));
}
