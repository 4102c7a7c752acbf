//! Writes the worst cases as a suite, which is quick to build again and can have every peer.

use bench_harness::save;
use bench_workloads::Error;
use std::fs;
use std::path::{Path, PathBuf};

use crate::case::{Case, Kind, Label};
use crate::corpus::Corpus;
use crate::measure::Finding;
use crate::pattern::Shape;

/// A row for the worst operation of each finding. Returns the suite's folder.
///
/// The lines are not shuffled, so that the text is the finder's.
pub fn write(findings: &[&Finding], corpora: &[Corpus], out: &Path) -> Result<PathBuf, Error> {
    let folder = out.join("cliffs");
    let mut rows = Vec::new();
    // A suite's answers are those of `regex`.
    for finding in findings.iter().filter(|finding| finding.label.kind != Kind::Pattern(Shape::Looks)) {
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

/// What times it, as it is typed at the root of the repository.
pub fn command_line(suite: &Path) -> String {
    format!("cargo bench -- --suite {0} --out {0} --default-limits --quick", suite.display())
}
