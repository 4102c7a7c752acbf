//! Lists of workloads, read from TOML or generated.

use std::fs;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::{Error, Group, Source, Workload, large, sets};

/// A file with more bytes of patterns than this is a large suite. Its lines are not shuffled unless a row
/// asks, because the drawn text would make its slow rows take many times as long.
const SMALL_SUITE_BYTES: usize = 50_000;

/// A list of workloads.
pub struct Suite(Origin);

enum Origin {
    File(SuiteFile),
    /// The generated large patterns.
    Large,
    /// The generated sets.
    Sets,
}

struct SuiteFile {
    file: PathBuf,
    /// `None` where the texts are generated.
    haystacks: Option<PathBuf>,
}

impl Suite {
    /// The variable that chooses a suite while the benchmark is built. [`Suite::main`] reads its value.
    pub const VARIABLE: &str = "BENCH_SUITE";

    /// The file `suites/<name>.toml` of this repository.
    pub fn built_in(name: &str) -> Self {
        let suites = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("suites");
        Self(Origin::File(SuiteFile { file: suites.join(format!("{name}.toml")), haystacks: None }))
    }

    /// The suite that `--suite` chose, or else the built-in main suite.
    ///
    /// A choice is `large`, `sets`, a TOML file with `haystacks/` beside it, or the folder of a
    /// `workloads.toml`.
    pub fn main(choice: Option<&str>) -> Self {
        let file = match choice {
            None => return Self::built_in("main"),
            Some("large") => return Self(Origin::Large),
            Some("sets") => return Self(Origin::Sets),
            Some(folder) if Path::new(folder).is_dir() => Path::new(folder).join("workloads.toml"),
            Some(file) => PathBuf::from(file),
        };
        Self(Origin::File(SuiteFile { haystacks: Some(file.with_file_name("haystacks")), file }))
    }

    /// For a build script: the suite to compile in, if the package has its `folder` feature on.
    ///
    /// The feature makes Cargo keep both builds, so going between the two suites rebuilds nothing.
    pub fn choice_to_build() -> Option<String> {
        std::env::var_os("CARGO_FEATURE_FOLDER")?;
        println!("cargo::rerun-if-env-changed={}", Self::VARIABLE);
        std::env::var(Self::VARIABLE).ok()
    }

    /// For a build script: reads the workloads, and has Cargo watch their file.
    pub fn load_to_build(&self) -> Result<Vec<Workload>, Error> {
        if let Origin::File(suite) = &self.0 {
            println!("cargo::rerun-if-changed={}", suite.file.display());
        }
        self.load()
    }

    /// Reads the workloads, but not yet their texts.
    pub fn load(&self) -> Result<Vec<Workload>, Error> {
        match &self.0 {
            Origin::File(suite) => {
                suite.parse().map_err(|error| format!("{}: {error}", suite.file.display()).into())
            }
            Origin::Large => large::workloads(),
            Origin::Sets => Ok(sets::workloads()?.into_iter().flat_map(with_twin).collect()),
        }
    }
}

impl SuiteFile {
    fn parse(&self) -> Result<Vec<Workload>, Error> {
        let file: Table = fs::read_to_string(&self.file)?.parse()?;
        let entries = file.get("workload").and_then(Value::as_array).ok_or("no [[workload]] entries")?;
        let is_small = entries.iter().map(pattern_bytes).sum::<usize>() <= SMALL_SUITE_BYTES;
        let mut workloads: Vec<Workload> = Vec::new();
        for (entry, number) in entries.iter().zip(1..) {
            let workload =
                self.workload(entry, is_small).map_err(|error| format!("workload {number}: {error}"))?;
            for workload in with_twin(workload) {
                if workloads.iter().any(|other| other.name == workload.name) {
                    return Err(format!("two workloads are named `{}`", workload.name).into());
                }
                workloads.push(workload);
            }
        }
        Ok(workloads)
    }

    fn workload(&self, entry: &Value, in_small_suite: bool) -> Result<Workload, Error> {
        let group = string(entry, "group")?;
        let group = Group::ALL
            .into_iter()
            .find(|known| known.name() == group)
            .ok_or_else(|| format!("`{group}` is none of {}", Group::ALL.map(Group::name).join(", ")))?;
        let patterns = if group.is_of_set() {
            strings(entry, "patterns")?
        } else {
            vec![string(entry, "pattern")?.to_owned()]
        };
        if patterns.is_empty() {
            return Err("`patterns` must list the members of the set".into());
        }
        let pieces = strings(entry, "pieces")?;
        let source = if !pieces.is_empty() {
            let tail = entry.get("tail").map_or(Ok(""), |_| string(entry, "tail"))?;
            Source::pieces(pieces, tail.to_owned())?
        } else if let Some(haystacks) = &self.haystacks {
            Source::file(haystacks.join(string(entry, "haystack")?))
        } else {
            Source::generator(string(entry, "haystack")?)?
        };
        let shuffle = entry.get("shuffle").map_or(Some(in_small_suite), Value::as_bool);
        Ok(Workload {
            name: string(entry, "name")?.to_owned(),
            group,
            patterns,
            source,
            shuffle: shuffle.ok_or("`shuffle` must be true or false")?,
            without: strings(entry, "without")?,
        })
    }
}

/// Of an entry's pattern or members. A malformed entry is reported when it is read.
fn pattern_bytes(entry: &Value) -> usize {
    let members = strings(entry, "patterns").unwrap_or_default();
    string(entry, "pattern").map_or(0, str::len) + members.iter().map(String::len).sum::<usize>()
}

/// A row, and after a `set` row the same as `set-any`.
fn with_twin(workload: Workload) -> impl Iterator<Item = Workload> {
    let twin = (workload.group == Group::Set).then(|| Workload {
        name: format!("{}/any", workload.name),
        group: Group::SetAny,
        ..workload.clone()
    });
    std::iter::once(workload).chain(twin)
}

fn string<'e>(entry: &'e Value, key: &str) -> Result<&'e str, Error> {
    let value = entry.get(key).and_then(Value::as_str);
    value.ok_or_else(|| format!("`{key}` must be a string").into())
}

/// An optional list.
pub(crate) fn strings(entry: &Value, key: &str) -> Result<Vec<String>, Error> {
    let list = entry.get(key).map(|value| value.clone().try_into());
    list.unwrap_or(Ok(Vec::new())).map_err(|_| format!("`{key}` must be a list of strings").into())
}
