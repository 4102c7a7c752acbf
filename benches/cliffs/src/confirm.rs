//! Writes the worst cases as a suite, to be timed through the real macro.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bench_harness::save;
use bench_workloads::{Error, Suite};

use crate::case::{Case, Kind, Label};
use crate::corpus::Corpus;
use crate::measure::Finding;

/// A row for the worst operation of each finding. Returns the suite's folder.
///
/// The lines are not shuffled, so that the macro is timed on the same text as the finder was.
pub fn write_suite(findings: &[&Finding], corpora: &[Corpus], out: &Path) -> Result<PathBuf, Error> {
    let folder = out.join("cliffs");
    let mut rows = Vec::new();
    for finding in findings {
        let Some(worst) = finding.worst() else { continue };
        let (label, group) = (&finding.label, worst.group.name());
        let haystack = format!("{}.txt", label.seed);
        save(&folder.join("haystacks"), &haystack, Case::draw(label.seed, corpora).text(worst.group))?;
        rows.push(format!(
            "# {:.4} times regex in the finder\n[[workload]]\nname = \"{}/{}\"\ngroup = \"{group}\"\n\
             haystack = \"{haystack}\"\nshuffle = false\n{}\n",
            worst.ratio,
            label.kind.name(),
            label.seed,
            patterns_entry(label),
        ));
    }
    save(&folder, "workloads.toml", &rows.join("\n"))?;
    Ok(fs::canonicalize(folder)?)
}

fn patterns_entry(label: &Label) -> String {
    let quoted = |pattern: &String| format!("\"{}\"", pattern.replace('\\', r"\\").replace('"', r#"\""#));
    let strings = Vec::from_iter(label.patterns.iter().map(quoted)).join(",\n  ");
    match label.kind {
        Kind::Pattern(_) => format!("pattern = {strings}"),
        Kind::UniformSet | Kind::MixedSet => format!("patterns = [\n  {strings},\n]"),
    }
}

/// What [`run`] does, as it is typed at the root of the repository.
pub fn command_line(suite: &Path) -> String {
    format!("cargo bench -- --suite {0} --out {0} --default-limits --quick", suite.display())
}

pub fn run(suite: &Path) -> Result<(), Error> {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--features=folder", "--bin=suite", "--manifest-path"]).arg(manifest);
    cargo.args(["--", "--default-limits", "--quick", "--out"]).arg(suite);
    cargo.env(Suite::VARIABLE, suite).env_remove("BENCH_ONLY").env_remove("BENCH_SKIP");
    if cargo.status()?.success() { Ok(()) } else { Err("the suite of the worst cases failed".into()) }
}
