//! What static-regex adds to a build.

fn main() -> std::process::ExitCode {
    bench_harness::main(|options| bench_harness::report::costs(bench_runner::SUITE, options))
}
