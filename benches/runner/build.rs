//! Writes each suite's patterns as calls of `regex!` and `regex_set!`.

use std::collections::HashMap;
use std::{env, fs, path::Path};

use bench_workloads::{Error, Group, Suite, Workload};
use static_regex_compiler::{Options, compile_set};

/// Compiles only the workloads whose name has one of these comma-separated words.
const ONLY_VARIABLE: &str = "BENCH_ONLY";
/// Compiles none of the workloads that these words name.
const SKIP_VARIABLE: &str = "BENCH_SKIP";
const ENGINES: [&str; 4] = ["dfa", "glushkov", "reachable", "thompson"];

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-env-changed={ONLY_VARIABLE}");
    println!("cargo::rerun-if-env-changed={SKIP_VARIABLE}");
    let choice = Suite::choice_to_build();
    write("choice", &format!("{choice:?}"))?;
    write("suite", &rows(&Suite::main(choice.as_deref()), &[])?)?;
    write("scaling", &rows(&Suite::built_in("scaling"), &[])?)?;
    write("engines", &rows(&Suite::built_in("engines"), &ENGINES)?)
}

/// Each workload as the planner compiles it, then with each of `engines`.
fn rows(suite: &Suite, engines: &[&str]) -> Result<String, Error> {
    let only = env::var(ONLY_VARIABLE).unwrap_or_default();
    let skip = env::var(SKIP_VARIABLE).unwrap_or_default();
    let mut rows = String::new();
    // Rows of different groups often have the same set.
    let mut set_bytes = HashMap::new();
    for workload in suite.load_to_build()? {
        let named_in =
            |words: &str| words.split(',').any(|word| !word.is_empty() && workload.is_named_by(word));
        if named_in(&skip) || !(only.is_empty() || named_in(&only)) {
            continue;
        }
        let (name, method) = (&workload.name, workload.group.name().replace('-', "_"));
        let literals = workload.literals();
        if workload.group.is_of_set() {
            let bytes = set_bytes.get(&literals).copied().map_or_else(|| table_bytes(&workload), Ok)?;
            rows += &format!("bench_runner::compiled_set!({name:?}, {method}, {bytes}, {literals}),\n");
            set_bytes.insert(literals, bytes);
            if workload.group == Group::SetScan && workload.allows("joined") {
                rows += &format!(
                    "bench_harness::Compiled {{
                        option: bench_harness::Compiled::JOINED,
                        ..bench_runner::compiled!({name:?}, scan, {:?})
                    }},\n",
                    workload.pattern(),
                );
            }
            continue;
        }
        let start = format!("bench_runner::compiled!({name:?}, {method}, {literals}");
        rows += &format!("{start}),\n");
        for engine in engines.iter().filter(|engine| workload.allows(engine)) {
            rows += &format!("{start}, {engine}),\n");
        }
    }
    Ok(format!("&[\n{rows}]"))
}

/// A `RegexSet` does not tell its size, so this asks the compiler that the macro uses.
fn table_bytes(set: &Workload) -> Result<usize, Error> {
    let members = Vec::from_iter(set.patterns.iter().map(String::as_str));
    let plan =
        compile_set(&members, &Options::default()).map_err(|error| format!("{}: {error}", set.name))?;
    Ok(plan.table_bytes())
}

fn write(name: &str, code: &str) -> Result<(), Error> {
    let file = Path::new(&env::var("OUT_DIR")?).join(name).with_extension("rs");
    Ok(fs::write(file, code)?)
}
