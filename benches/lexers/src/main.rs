//! Lexes Rust source with `#[derive(Lexer)]`, a `FromRegex` enum and `logos`, and prints their speeds.
//!
//! The text is generated, unless an argument names a file.

mod source;
mod tokens;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use bench_harness::{Effort, Lane, time_in_turn};
use bench_workloads::Error;
use tokens::Seen;

const EFFORT: Effort = Effort { rounds: 101, sample: Duration::from_millis(3) };

fn main() -> ExitCode {
    bench_harness::exit_code(report())
}

fn report() -> Result<(), Error> {
    let text = match std::env::args().nth(1) {
        Some(path) => {
            std::fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?
        }
        None => source::generate(1 << 20),
    };
    println!("{} bytes, {} tokens\n", text.len(), agreed_tokens(&text)?);
    println!("| Each token is | Contender | MB/s | × logos |\n|---|---|---:|---:|");
    for (work, contenders) in [("passed on", tokens::PASSING), ("matched on", tokens::MATCHING)] {
        let text = text.as_str();
        let lanes = contenders.map(|(_, pass)| Lane::warm(move || pass(black_box(text))).0);
        let seconds = time_in_turn(lanes, EFFORT);
        for ((name, _), own) in contenders.iter().zip(&seconds) {
            println!(
                "| {work} | `{name}` | {:.0} | {:.2} |",
                text.len() as f64 / own / 1e6,
                seconds[0] / own
            );
        }
    }
    Ok(())
}

/// How many tokens there are, if all contenders find the same.
fn agreed_tokens(text: &str) -> Result<usize, String> {
    let expected: Vec<_> = tokens::logos(text).collect();
    same("Lexer", tokens::lexer(text).collect(), &expected)?;
    let count = expected.len();
    let matches = expected.into_iter().filter(|seen| seen.variant.is_some());
    let matches: Vec<_> = matches.map(|seen| Seen { range: None, ..seen }).collect();
    same("FromRegex", tokens::parse_iter(text).collect(), &matches)?;
    Ok(count)
}

fn same(name: &str, found: Vec<Seen<'_>>, expected: &[Seen<'_>]) -> Result<(), String> {
    match (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at)) {
        Some(at) => Err(format!("{name} finds {:?} where logos finds {:?}", found.get(at), expected.get(at))),
        None => Ok(()),
    }
}
