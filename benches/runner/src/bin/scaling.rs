//! Time per byte as the text grows.

use bench_harness::{Compiled, report};

const ROWS: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/scaling.rs"));

fn main() -> std::process::ExitCode {
    bench_harness::main(|options| report::scaling(&bench_runner::product(ROWS), options))
}
