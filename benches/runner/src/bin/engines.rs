//! Every engine on the same patterns.

use bench_harness::{Compiled, report};

const ROWS: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/engines.rs"));

fn main() -> std::process::ExitCode {
    bench_harness::main(|options| report::engines(&bench_runner::product(ROWS), options))
}
