//! Many small patterns, as an application has them, and ordinary lines to search.

mod shapes;

use std::fs;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::suite::strings;
use crate::{Error, Source};
pub use shapes::pattern as everyday_pattern;

const GENERATORS: [&str; 4] = ["english", "app-log", "syslog", "commands"];
const HAYSTACKS: [&str; 4] = ["source.txt", "page.html", "service.log", "sherlock.txt"];

/// Where everyday patterns and their text come from.
pub enum Everyday {
    /// The generator, with this seed.
    Generated(u64),
    /// The `ordinary` list of a TOML file. The text is from `haystacks/`, if that is beside it.
    File(PathBuf),
}

impl Everyday {
    /// How much of each of the four texts a report searches.
    pub const TEXT_BYTES: usize = 60_000;
    /// `count` patterns. Those of a file are spread evenly over its list, which may have fewer.
    pub fn patterns(&self, count: usize) -> Result<Vec<String>, Error> {
        let file = match self {
            Self::Generated(seed) => return Ok(shapes::patterns(*seed, count)),
            Self::File(file) => file,
        };
        let all = list(file, "ordinary")?;
        let count = count.min(all.len());
        Ok((0..count).map(|index| all[index * all.len() / count].clone()).collect())
    }

    /// The `look_around` list of a file.
    pub fn look_around(&self) -> Result<Vec<String>, Error> {
        let Self::File(file) = self else { return Err("patterns with look-around need a file".into()) };
        list(file, "look_around")
    }

    /// The first `bytes_each` bytes of each of four texts.
    pub fn text(&self, bytes_each: usize) -> Result<String, Error> {
        let sources = match self.haystacks() {
            Some(folder) => HAYSTACKS.iter().map(|name| Source::file(folder.join(name))).collect(),
            None => GENERATORS.into_iter().map(Source::generator).collect::<Result<Vec<_>, _>>()?,
        };
        let mut text = String::new();
        for source in sources {
            let whole = source.text(bytes_each)?;
            let fitting = whole.char_indices().take_while(|&(at, _)| at < bytes_each);
            text.extend(fitting.map(|(_, character)| character).chain(['\n']));
        }
        Ok(text)
    }

    /// Names the patterns and the text, for a report's heading.
    pub fn description(&self) -> String {
        let text = if self.haystacks().is_some() { "the haystacks beside it" } else { "generated text" };
        match self {
            Self::Generated(seed) => format!("Generated patterns (seed {seed}), and {text}"),
            Self::File(file) => format!("The patterns of {}, and {text}", file.display()),
        }
    }

    fn haystacks(&self) -> Option<PathBuf> {
        let Self::File(file) = self else { return None };
        Some(file.with_file_name("haystacks")).filter(|folder| folder.is_dir())
    }
}

/// The patterns under `key` in a TOML file. There must be one.
fn list(file: &Path, key: &str) -> Result<Vec<String>, Error> {
    let read = || strings(&Value::Table(fs::read_to_string(file)?.parse::<Table>()?), key);
    let all = read().map_err(|error| format!("{}: {error}", file.display()))?;
    if all.is_empty() {
        return Err(format!("{}: `{key}` must list the patterns", file.display()).into());
    }
    Ok(all)
}
