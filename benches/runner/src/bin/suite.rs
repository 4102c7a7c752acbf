//! static-regex against its peers.

use bench_harness::{Compiled, report};

const ROWS: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/suite.rs"));

fn main() -> std::process::ExitCode {
    bench_harness::main(|options| report::suite(&bench_runner::product(ROWS), options))
}
