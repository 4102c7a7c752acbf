//! The target behind `cargo bench`. Patterns are compiled in, so choosing a suite means a build:
//! this turns the options into a `cargo run` in the workspace beside it.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

const USAGE: &str = "\
Usage: cargo bench -- [REPORT] [OPTIONS] [WORD]...

Reports:
  suite           static-regex against its peers (the default)
  scaling         time per byte up to 100 MB, on ordinary and hostile text
  engines         every `engine` option on the same patterns
  everyday        many small patterns on lines, by each method, against regex
  costs           build time, binary size and first use, beside regex and regex-lite
  cliffs          random patterns on which static-regex is slowest against regex or PCRE2, which it needs
  lexers [FILE]   the derives against logos, on generated Rust source or on FILE
  looks           look-around against fancy-regex and PCRE2, which it needs; with --patterns, a file's against PCRE2
  ways            match_stream against captures_iter, and all cores against one

Options:
  WORD            run the rows whose name contains WORD, or whose group is WORD
  --only A,B      the same, and compile no other pattern
  --skip A,B      neither compile nor run the rows that these words name
  --suite large   generated large patterns in place of the built-in suite
  --suite sets    or generated sets of 10 to 10,000 members
  --suite PATH    or a TOML file with haystacks/ beside it, or the folder of a workloads.toml
  --peers[=A,B]   add pcre2, vectorscan, resharp, ere, re2c and regex-filtered to regex,
                  or just those named
  --backend A,B   force back ends, a column each: scalar, ssse3, avx2, avx512, neon
  --default-limits
                  leave regex its default size limit and cache, which are otherwise raised
  --quick         fewer and shorter samples
  --out DIR       where to save the tables and the chart [benches/target/reports]

Options of `everyday` and `costs`, which take --quick, --out and no other of those above:
  --patterns FILE the `ordinary` list of a TOML file, in place of generated patterns
  --seed S        of the generated patterns [0]
  --count N       how many patterns to search with [300, and 60 in `costs`]
  --profile A,B   release, dev, dev-1, dev-deps-3, release-assertions, s, z
                  [release, and the first five in `costs`]
and of `costs` alone:
  SECTION         run only these: library, builds, sizes, inlining, hard, profiles, limit
  --counts A,B    how many patterns the programs have [1,30,300]

Options of `cliffs`, which takes --out and no other of those above:
  GROUP           time only these: validate, scan-each, extract, validate-all, scan, extract-all,
                  replace-each, set, set-any
  --count N       how many patterns to draw, of which one in eight is a set [1000]
  --seed S        the first pattern's seed; each later one has the next number [0]
  --worst N       how many patterns to show and to write as a suite [20]";

const REPORTS: [&str; 9] =
    ["suite", "scaling", "engines", "everyday", "costs", "cliffs", "lexers", "looks", "ways"];

fn main() -> ExitCode {
    let mut args: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this too, without the flag.
    let Some(flag) = args.iter().rposition(|arg| arg == "--bench") else {
        return ExitCode::SUCCESS;
    };
    args.remove(flag);
    if args.iter().any(|arg| arg == "--help" || arg == "-h") {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    let status = command(args)
        .and_then(|mut cargo| cargo.status().map_err(|error| format!("cannot run cargo: {error}")));
    match status {
        Ok(status) if status.success() => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn command(args: Vec<String>) -> Result<Command, String> {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--manifest-path"]).arg(manifest);

    let mut args = args.into_iter().peekable();
    let report = args.next_if(|arg| REPORTS.contains(&arg.as_str()));
    if let Some(own @ ("cliffs" | "lexers" | "looks" | "ways")) = report.as_deref() {
        cargo.args(["--package", &format!("bench-{own}"), "--"]).args(args);
        return Ok(cargo);
    }
    if let Some(own @ ("everyday" | "costs")) = report.as_deref() {
        cargo.args(["--package", "bench-programs", "--bin", own, "--"]).args(args);
        return Ok(cargo);
    }
    cargo.args(["--bin", report.as_deref().unwrap_or(REPORTS[0])]);
    let mut passed_on = Vec::new();
    while let Some(arg) = args.next() {
        let mut value = || args.next().ok_or_else(|| format!("{arg} needs a value"));
        if arg == "--suite" {
            cargo.arg("--features=folder").env("BENCH_SUITE", suite(&value()?)?);
        } else if arg == "--skip" {
            cargo.env("BENCH_SKIP", value()?);
        } else if arg == "--only" {
            let words = value()?;
            passed_on.extend(words.split(',').map(String::from));
            cargo.env("BENCH_ONLY", words);
        } else if arg == "--peers" {
            cargo.arg("--features=peers");
        } else if let Some(peers) = arg.strip_prefix("--peers=") {
            cargo.args(["--features", peers]);
        } else {
            passed_on.push(arg);
        }
    }
    cargo.arg("--").args(passed_on);
    Ok(cargo)
}

/// The value of `--suite` for the build scripts, which run in other folders.
fn suite(choice: &str) -> Result<PathBuf, String> {
    if ["large", "sets"].contains(&choice) {
        return Ok(choice.into());
    }
    let path = Path::new(choice).canonicalize().ok();
    let path = path.filter(|path| path.is_file() || path.join("workloads.toml").is_file());
    path.ok_or_else(|| format!("{choice} is not `large`, `sets`, a file, or a folder with a workloads.toml"))
}
