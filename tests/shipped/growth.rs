//! Holds the steps that a method takes on a pumped text to near-linear growth.
//!
//! From each length to the next, the steps for each byte stay the same if the method is linear, and approach four times
//! as many if it is quadratic. One rise proves nothing: an engine may hand over to a dearer linear one, which can show
//! at two lengths in a row, and the sweeps of look-around add a pass for each fourfold. So a method goes on to longer
//! texts for as long as it rises, and fails on three rises in a row that end steeply.

use std::collections::BTreeMap;

use crate::program::Input;
use crate::project::{COUNTS_STEPS, Runner, Task};
use crate::pumped::Pumped;

const LENGTHS: [usize; 6] = [1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 18, 1 << 20];

/// Every method runs on so many of `LENGTHS`. Quadratic work at the speed of vectors shows no earlier.
const ALWAYS: usize = 3;

/// The least factors of the three rises that fail a method. One that falls short of the first is not run again.
const RISES: [f64; 3] = [1.25, 2.0, 2.5];

/// The methods of regexes, sets and lexers that the others are made of.
const METHODS: [&str; 16] = [
    "is_match",
    "is_full_match",
    "shortest_match",
    "find",
    "captures",
    "find_iter",
    "captures_iter",
    "match_ends",
    "stream, cuts 0",
    "match_stream, cuts 0",
    "matches",
    "lex",
    "actions",
    "morphing",
    "parse_iter",
    "regex_match",
];

/// Streams get small chunks, so that work which is repeated for each chunk shows.
pub fn input(pumped: &Pumped, len: usize) -> Input {
    Input { text: pumped.text(len).into_bytes(), starts: Vec::new(), cuts: vec![vec![50]] }
}

pub fn check(runner: &Runner<'_>, pumped: &Pumped) -> Result<(), String> {
    if !COUNTS_STEPS {
        return Ok(());
    }
    let mut costs = BTreeMap::<String, Vec<f64>>::new();
    for len in &LENGTHS[..ALWAYS] {
        for (method, cost) in steps_per_byte(runner, &METHODS, pumped, *len)? {
            costs.entry(method).or_default().push(cost);
        }
    }
    for (method, mut costs) in costs {
        for len in &LENGTHS[ALWAYS..] {
            if costs[costs.len() - 1] < RISES[0] * costs[costs.len() - 2] {
                break;
            }
            costs.push(steps_per_byte(runner, &[&method], pumped, *len)?[&method]);
            if is_quadratic(&costs) {
                return Err(format!(
                    "`{method}` takes {costs:.0?} steps a byte at {:?} bytes",
                    &LENGTHS[..costs.len()]
                ));
            }
        }
    }
    Ok(())
}

/// With one added, so that a method that takes next to no steps cannot seem to rise.
fn steps_per_byte(
    runner: &Runner<'_>,
    methods: &[&str],
    pumped: &Pumped,
    len: usize,
) -> Result<BTreeMap<String, f64>, String> {
    let outcomes = runner.run(Task::Methods(methods), &input(pumped, len))?;
    assert!(outcomes.values().any(|outcome| outcome.steps > 0), "the program counts no steps");
    Ok(outcomes
        .into_iter()
        .map(|(method, outcome)| (method, 1.0 + outcome.steps as f64 / len as f64))
        .collect())
}

fn is_quadratic(per_byte: &[f64]) -> bool {
    per_byte
        .last_chunk::<4>()
        .is_some_and(|last| last.windows(2).zip(RISES).all(|(pair, rise)| pair[1] >= rise * pair[0]))
}
