//! What patterns add to a build and to a binary.

fn main() -> std::process::ExitCode {
    bench_harness::exit_code(bench_programs::costs(std::env::args().skip(1)))
}
