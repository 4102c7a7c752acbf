//! Parses three languages with `#[derive(Lexer)]` and with `logos`, and prints their speeds.
//!
//! Each language has one parser, which peeks at the next token, and is compiled once for each lexer. The texts are
//! generated. An argument names a file to take for the Rust source, or for the JSON if it ends in `.json`.

mod json;
mod rust;
mod script;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use bench_harness::{Effort, Lane, time_in_turn};
use bench_workloads::Error;

const EFFORT: Effort = Effort { rounds: 101, sample: Duration::from_millis(3) };
const TEXT_BYTES: usize = 1 << 20;

/// What a parser has seen, in order. Equal sums mean equal tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Sum(usize);

impl Sum {
    fn add(&mut self, value: usize) {
        self.0 = self.0.rotate_left(5) ^ value;
    }
}

/// A contender's name, and its parse of a text, which gives none for a syntax error. `logos` comes first.
type Contender = (&'static str, fn(&str) -> Option<Sum>);

fn main() -> ExitCode {
    bench_harness::exit_code(report())
}

fn report() -> Result<(), Error> {
    let (mut rust, mut json) = (rust::generate(TEXT_BYTES), json::generate(TEXT_BYTES));
    for path in std::env::args().skip(1) {
        let text = if path.ends_with(".json") { &mut json } else { &mut rust };
        *text = std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?;
    }
    println!("| Language | Contender | MB/s | × logos |\n|---|---|---:|---:|");
    let ratios = [
        row("Rust", &rust, rust::CONTENDERS)?,
        row("JSON", &json, json::CONTENDERS)?,
        row("A script with actions and two modes", &script::generate(TEXT_BYTES), script::CONTENDERS)?,
    ];
    println!("| Geometric mean | `Lexer` | | {:.2} |", ratios.iter().product::<f64>().cbrt());
    Ok(())
}

/// Prints the speeds, and gives that of the second contender as a multiple of the first's.
fn row(language: &str, text: &str, contenders: &[Contender]) -> Result<f64, String> {
    let warm = |&(_, parse): &Contender| Lane::warm(move || parse(black_box(text)));
    let (lanes, sums): (Vec<_>, Vec<_>) = contenders.iter().map(warm).unzip();
    if sums.iter().any(|sum| sum.is_none() || *sum != sums[0]) {
        return Err(format!("{language}: the parsers fail or differ, with the sums {sums:?}"));
    }
    let seconds = time_in_turn(lanes, EFFORT);
    for ((name, _), own) in contenders.iter().zip(&seconds) {
        println!(
            "| {language} | `{name}` | {:.0} | {:.2} |",
            text.len() as f64 / own / 1e6,
            seconds[0] / own
        );
    }
    Ok(seconds[0] / seconds[1])
}
