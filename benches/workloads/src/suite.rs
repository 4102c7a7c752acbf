//! Lists of workloads, read from TOML.

use std::fs;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::{Error, Source};

/// The operation that a workload times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    /// `find_iter` over the whole text.
    Scan,
    /// `match_ends` over the whole text.
    Ends,
    /// `is_match` on each line.
    Validate,
    /// `captures` on each line.
    Extract,
}

impl Group {
    /// Every group, in the order of the reports.
    pub const ALL: [Self; 4] = [Self::Scan, Self::Ends, Self::Validate, Self::Extract];

    /// The spelling in a suite's file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Scan => "scan",
            Self::Ends => "ends",
            Self::Validate => "validate",
            Self::Extract => "extract",
        }
    }

    /// Whether the operation runs once for each line.
    pub fn is_by_line(self) -> bool {
        matches!(self, Self::Validate | Self::Extract)
    }
}

/// One row of a report.
#[derive(Clone, Debug)]
pub struct Workload {
    /// Unique within its suite.
    pub name: String,
    /// What to time.
    pub group: Group,
    /// In the syntax of the `regex` crate.
    pub pattern: String,
    /// Where the text comes from.
    pub source: Source,
    /// The peers and `engine` options that must not be given this pattern.
    pub without: Vec<String>,
}

impl Workload {
    /// Whether the peer or `engine` option of this name may be given the pattern.
    pub fn allows(&self, engine: &str) -> bool {
        !self.without.iter().any(|name| name == engine)
    }
}

/// A file of workloads.
pub struct Suite {
    file: PathBuf,
    /// `None` where the texts are generated.
    haystacks: Option<PathBuf>,
}

impl Suite {
    /// The variable that names a suite's folder while the benchmark is built.
    pub const FOLDER_VARIABLE: &str = "BENCH_SUITE";

    /// The file `suites/<name>.toml` of this repository.
    pub fn built_in(name: &str) -> Self {
        let suites = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("suites");
        Self { file: suites.join(format!("{name}.toml")), haystacks: None }
    }

    /// The `workloads.toml` and `haystacks/` in `folder`, or else the built-in main suite.
    pub fn main(folder: Option<&str>) -> Self {
        match folder.map(Path::new) {
            Some(folder) => {
                Self { file: folder.join("workloads.toml"), haystacks: Some(folder.join("haystacks")) }
            }
            None => Self::built_in("main"),
        }
    }

    /// For a build script: the folder to compile in, if the package has its `folder` feature on.
    ///
    /// The feature makes Cargo keep both builds, so going between the two suites rebuilds nothing.
    pub fn folder_to_build() -> Option<String> {
        std::env::var_os("CARGO_FEATURE_FOLDER")?;
        println!("cargo::rerun-if-env-changed={}", Self::FOLDER_VARIABLE);
        std::env::var(Self::FOLDER_VARIABLE).ok()
    }

    /// For a build script: reads the workloads, and has Cargo watch their file.
    pub fn load_to_build(&self) -> Result<Vec<Workload>, Error> {
        println!("cargo::rerun-if-changed={}", self.file.display());
        self.load()
    }

    /// Reads the workloads, but not yet their texts.
    pub fn load(&self) -> Result<Vec<Workload>, Error> {
        self.parse().map_err(|error| format!("{}: {error}", self.file.display()).into())
    }

    fn parse(&self) -> Result<Vec<Workload>, Error> {
        let file: Table = fs::read_to_string(&self.file)?.parse()?;
        let entries = file.get("workload").and_then(Value::as_array);
        let mut workloads: Vec<Workload> = Vec::new();
        for (entry, number) in entries.ok_or("no [[workload]] entries")?.iter().zip(1..) {
            let workload = self.workload(entry).map_err(|error| format!("workload {number}: {error}"))?;
            if workloads.iter().any(|other| other.name == workload.name) {
                return Err(format!("two workloads are named `{}`", workload.name).into());
            }
            workloads.push(workload);
        }
        Ok(workloads)
    }

    fn workload(&self, entry: &Value) -> Result<Workload, Error> {
        let group = string(entry, "group")?;
        let pieces = strings(entry, "pieces")?;
        let source = if !pieces.is_empty() {
            let tail = entry.get("tail").map_or(Ok(""), |_| string(entry, "tail"))?;
            Source::pieces(pieces, tail.to_owned())?
        } else if let Some(haystacks) = &self.haystacks {
            Source::file(haystacks.join(string(entry, "haystack")?))
        } else {
            Source::generator(string(entry, "haystack")?)?
        };
        Ok(Workload {
            name: string(entry, "name")?.to_owned(),
            group: Group::ALL
                .into_iter()
                .find(|known| known.name() == group)
                .ok_or_else(|| format!("`{group}` is not scan, ends, validate or extract"))?,
            pattern: string(entry, "pattern")?.to_owned(),
            source,
            without: strings(entry, "without")?,
        })
    }
}

fn string<'e>(entry: &'e Value, key: &str) -> Result<&'e str, Error> {
    let value = entry.get(key).and_then(Value::as_str);
    value.ok_or_else(|| format!("`{key}` must be a string").into())
}

/// An optional list.
fn strings(entry: &Value, key: &str) -> Result<Vec<String>, Error> {
    let list = entry.get(key).map(|value| value.clone().try_into());
    list.unwrap_or(Ok(Vec::new())).map_err(|_| format!("`{key}` must be a list of strings").into())
}
