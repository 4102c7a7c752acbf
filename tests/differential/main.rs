//! Every engine and fast path against the `regex` crate, on patterns compiled in-process.
//!
//! `STATIC_REGEX_CASES` sets how many random patterns each property test takes, `STATIC_REGEX_SEED`
//! where they start, and `STATIC_REGEX_SIZE` the size of the exhaustive test's patterns.

mod algebra;
mod bad_tables;
mod bytecode;
mod cache;
mod exhaustive;
mod field;
mod forms;
#[cfg(unix)]
mod guard_page;
mod harness;
#[cfg(debug_assertions)]
mod iteration;
mod lexers;
#[cfg(debug_assertions)]
mod linear;
mod look_around;
#[cfg(debug_assertions)]
mod look_reads;
mod match_streams;
mod merged;
mod properties;
mod set_ends;
mod sets;
mod shortcuts;
mod streams;
mod testdata;
mod wide;

/// The number in an environment variable.
fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name)
        .map_or(default, |value| value.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// The seeds of a property test.
fn seeds() -> std::ops::Range<u64> {
    let first = setting("STATIC_REGEX_SEED", 0);
    first..first + setting("STATIC_REGEX_CASES", 400)
}

/// The step through a fixed list of cases: `sparse` in a run with few random cases, as in an emulator.
fn stride(sparse: usize) -> usize {
    if seeds().count() < 100 { sparse } else { 1 }
}
