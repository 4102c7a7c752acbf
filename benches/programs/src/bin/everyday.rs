//! Many small patterns on lines, against `regex`.

fn main() -> std::process::ExitCode {
    bench_harness::exit_code(bench_programs::everyday(std::env::args().skip(1)))
}
