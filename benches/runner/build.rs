//! Writes each suite's patterns as calls of `regex!`.

use std::{env, fs, path::Path};

use bench_workloads::{Error, Suite};

/// Compiles only the workloads whose name has one of these comma-separated words.
const ONLY_VARIABLE: &str = "BENCH_ONLY";
const ENGINES: [&str; 4] = ["dfa", "glushkov", "reachable", "thompson"];

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-env-changed={ONLY_VARIABLE}");
    let folder = Suite::folder_to_build();
    write("folder", &format!("{folder:?}"))?;
    write("suite", &rows(&Suite::main(folder.as_deref()), &[])?)?;
    write("scaling", &rows(&Suite::built_in("scaling"), &[])?)?;
    write("engines", &rows(&Suite::built_in("engines"), &ENGINES)?)
}

/// Each workload as the planner compiles it, then with each of `engines`.
fn rows(suite: &Suite, engines: &[&str]) -> Result<String, Error> {
    let only = env::var(ONLY_VARIABLE).unwrap_or_default();
    let mut rows = String::new();
    for workload in suite.load_to_build()? {
        let (name, group) = (&workload.name, workload.group.name());
        if !only.split(',').any(|word| name.contains(word) || group == word) {
            continue;
        }
        let start = format!("bench_runner::compiled!({name:?}, {group}, {:?}", workload.pattern);
        rows += &format!("{start}),\n");
        for engine in engines.iter().filter(|engine| workload.allows(engine)) {
            rows += &format!("{start}, {engine}),\n");
        }
    }
    Ok(format!("&[\n{rows}]"))
}

fn write(name: &str, code: &str) -> Result<(), Error> {
    let file = Path::new(&env::var("OUT_DIR")?).join(name).with_extension("rs");
    Ok(fs::write(file, code)?)
}
