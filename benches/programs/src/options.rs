//! The command line of both reports.

use std::num::NonZero;
use std::path::PathBuf;

use bench_harness::reports_folder;
use bench_workloads::{Error, Everyday};

use crate::profile::Profile;

pub struct Options {
    pub source: Everyday,
    /// How many patterns to search with, if not the report's usual number.
    pub count: Option<usize>,
    /// The profiles to search in, if not the report's usual ones.
    pub profiles: Option<Vec<Profile>>,
    /// How many patterns the programs of `costs` have, if not the usual numbers.
    pub counts: Option<Vec<usize>>,
    /// Of `costs`. Empty stands for all.
    pub sections: Vec<String>,
    pub quick: bool,
    pub out: PathBuf,
}

impl Options {
    pub fn parse(mut args: impl Iterator<Item = String>) -> Result<Self, Error> {
        let mut options = Self {
            source: Everyday::Generated(0),
            count: None,
            profiles: None,
            counts: None,
            sections: Vec::new(),
            quick: false,
            out: reports_folder(),
        };
        while let Some(arg) = args.next() {
            let mut value = || args.next().ok_or_else(|| format!("{arg} needs a value"));
            match arg.as_str() {
                "--patterns" => options.source = Everyday::File(value()?.into()),
                "--seed" => {
                    options.source =
                        Everyday::Generated(value()?.parse().map_err(|_| "--seed needs a number")?)
                }
                "--count" => options.count = Some(count(&value()?)?),
                "--counts" => options.counts = Some(list(&value()?, count)?),
                "--profile" => options.profiles = Some(list(&value()?, Profile::named)?),
                "--quick" => options.quick = true,
                "--out" => options.out = value()?.into(),
                _ if arg.starts_with('-') => {
                    return Err(format!("unknown option {arg}; see `cargo bench -- --help`").into());
                }
                _ => options.sections.push(arg),
            }
        }
        Ok(options)
    }
}

fn count(text: &str) -> Result<usize, Error> {
    text.parse().map(NonZero::get).map_err(|_| format!("`{text}` is not a count of 1 or more").into())
}

fn list<T>(text: &str, item: fn(&str) -> Result<T, Error>) -> Result<Vec<T>, Error> {
    text.split(',').map(item).collect()
}
