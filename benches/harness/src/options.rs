//! The options that need no rebuild. The launcher takes the others.

use std::path::{Path, PathBuf};

use bench_peers::Limits;
use bench_workloads::{Error, Suite, Workload};

use crate::Product;

/// The command line of a report.
pub struct Options {
    pub(crate) quick: bool,
    pub(crate) out: PathBuf,
    pub(crate) limits: Limits,
    filters: Vec<String>,
    backends: Vec<String>,
}

/// A back end to time, and so a column.
#[derive(Clone)]
pub(crate) struct Backend {
    pub name: String,
    /// For [`Product::force_backend`].
    pub index: Option<usize>,
}

impl Options {
    pub(crate) fn parse(mut args: impl Iterator<Item = String>) -> Result<Self, Error> {
        let mut options = Self {
            quick: false,
            out: reports_folder(),
            limits: Limits::Raised,
            filters: Vec::new(),
            backends: Vec::new(),
        };
        while let Some(arg) = args.next() {
            let mut value = || args.next().ok_or_else(|| format!("{arg} needs a value"));
            match arg.as_str() {
                "--quick" => options.quick = true,
                "--default-limits" => options.limits = Limits::Default,
                "--out" => options.out = value()?.into(),
                "--backend" => options.backends.extend(value()?.split(',').map(str::to_lowercase)),
                _ if arg.starts_with('-') => {
                    return Err(format!("unknown option {arg}; see `cargo bench -- --help`").into());
                }
                _ => options.filters.push(arg),
            }
        }
        Ok(options)
    }

    /// The workloads of `suite` that are `available` and pass the filters.
    pub(crate) fn select(
        &self,
        suite: &Suite,
        available: impl Fn(&str) -> bool,
    ) -> Result<Vec<Workload>, Error> {
        let mut workloads = suite.load()?;
        workloads.retain(|workload| {
            let named = |word: &String| workload.is_named_by(word);
            available(&workload.name) && (self.filters.is_empty() || self.filters.iter().any(named))
        });
        if workloads.is_empty() {
            return Err("no workload has such a name or group".into());
        }
        Ok(workloads)
    }

    /// The back ends asked for, or else the library's own choice.
    pub(crate) fn backends(&self, product: &Product) -> Result<Vec<Backend>, Error> {
        if self.backends.is_empty() {
            let name = "static-regex".to_owned();
            return Ok(vec![Backend { name, index: None }]);
        }
        let find = |name: &String| match product.backends.iter().position(|known| known == name) {
            None => Err(format!("no back end `{name}`; this CPU has {}", product.backends.join(", ")).into()),
            index => Ok(Backend { name: name.clone(), index }),
        };
        self.backends.iter().map(find).collect()
    }

    /// For the reports that have no room for a second back end.
    pub(crate) fn force_one_backend(&self, product: &Product) -> Result<(), Error> {
        let [backend] = &self.backends(product)?[..] else {
            return Err("this report takes one back end".into());
        };
        (product.force_backend)(backend.index);
        Ok(())
    }
}

/// Where reports go unless `--out` is given.
pub fn reports_folder() -> PathBuf {
    benches_folder().join("target/reports")
}

/// The root of the benchmark's workspace.
pub fn benches_folder() -> PathBuf {
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    harness.parent().unwrap_or(harness).to_owned()
}
