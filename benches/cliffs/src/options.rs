//! The finder's command line.

use std::path::PathBuf;
use std::str::FromStr;

use bench_workloads::{Error, Group};

use crate::case::is_set;
use crate::measure::OPERATIONS;

pub struct Options {
    /// How many patterns to draw.
    pub count: u64,
    /// Of the first pattern. Each later one has the next number.
    pub seed: u64,
    /// How many patterns to show, and to write as a suite.
    pub worst: usize,
    pub operations: Vec<Group>,
    pub out: PathBuf,
}

impl Options {
    pub fn parse(mut args: impl Iterator<Item = String>) -> Result<Self, Error> {
        let out = bench_harness::reports_folder();
        let mut options = Self { count: 1000, seed: 0, worst: 20, operations: Vec::new(), out };
        while let Some(arg) = args.next() {
            let mut value = || args.next().ok_or_else(|| format!("{arg} needs a value"));
            match arg.as_str() {
                "--count" => options.count = number(&arg, &value()?)?,
                "--seed" => options.seed = number(&arg, &value()?)?,
                "--worst" => options.worst = number(&arg, &value()?)?,
                "--out" => options.out = value()?.into(),
                _ if !arg.starts_with('-') => options.operations.push(operation(&arg)?),
                _ => return Err(format!("`cliffs` has no option {arg}; see `cargo bench -- --help`").into()),
            }
        }
        if options.count == 0 {
            return Err("--count must be at least 1".into());
        }
        if options.operations.is_empty() {
            options.operations = OPERATIONS.into();
        }
        Ok(options)
    }

    /// Those whose cases have one of the operations.
    pub fn seeds(&self) -> impl Iterator<Item = u64> {
        let has_operation =
            |&seed: &u64| self.operations.iter().any(|group| group.is_of_set() == is_set(seed));
        (0..self.count).map(|number| self.seed.wrapping_add(number)).filter(has_operation)
    }
}

fn operation(name: &str) -> Result<Group, Error> {
    let known = OPERATIONS.into_iter().find(|group| group.name() == name);
    known.ok_or_else(|| format!("`{name}` is none of {}", OPERATIONS.map(Group::name).join(", ")).into())
}

fn number<T: FromStr>(option: &str, value: &str) -> Result<T, Error> {
    value.parse().map_err(|_| format!("{option} needs a whole number, not `{value}`").into())
}
