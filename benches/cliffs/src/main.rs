//! Draws the cases, and builds and runs the program that times them.

use std::process::ExitCode;

fn main() -> ExitCode {
    bench_harness::exit_code(bench_cliffs::build_and_run())
}
