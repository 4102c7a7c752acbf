//! Haystacks: files, and seeded generators that give the same text on every machine.

mod prose;
mod records;

use std::fs;
use std::path::PathBuf;

use crate::Error;
use crate::random::{Random, Weighted};

pub use prose::long_words;

/// Where a workload's text comes from.
#[derive(Clone, Debug)]
pub struct Source(Kind);

#[derive(Clone, Debug)]
enum Kind {
    File(PathBuf),
    Generator(Generator),
    /// Pieces drawn at random, then one tail.
    Pieces(Vec<String>, String),
}

/// Writes at least the given number of bytes.
type Generator = fn(&mut Random, usize) -> String;

impl Source {
    pub(crate) fn file(path: PathBuf) -> Self {
        Self(Kind::File(path))
    }

    pub(crate) fn pieces(pieces: Vec<String>, tail: String) -> Result<Self, Error> {
        if pieces.iter().any(String::is_empty) {
            return Err("a piece must not be empty".into());
        }
        Ok(Self(Kind::Pieces(pieces, tail)))
    }

    /// The generator that a built-in suite's `haystack` names.
    pub fn generator(name: &str) -> Result<Self, Error> {
        Ok(Self(Kind::Generator(match name {
            "dna" => dna,
            "english" => prose::english,
            "russian" => prose::russian,
            "chinese" => prose::chinese,
            "app-log" => |random, len| records::lines(random, len, records::app_log),
            "syslog" => |random, len| records::lines(random, len, records::syslog),
            "requests" => |random, len| records::lines(random, len, records::request),
            "orders" => |random, len| records::lines(random, len, records::order),
            "macs" => |random, len| records::lines(random, len, records::mac),
            "dates" => |random, len| records::lines(random, len, records::http_date),
            "numbers" => |random, len| records::lines(random, len, records::number),
            "hosts" => |random, len| records::lines(random, len, records::host),
            "commands" => |random, len| records::lines(random, len, records::command),
            _ => return Err(format!("no generator is named `{name}`").into()),
        })))
    }

    /// The whole of a file, or about `len` bytes of generated text.
    pub fn text(&self, len: usize) -> Result<String, Error> {
        let mut random = Random::fixed();
        Ok(match &self.0 {
            Kind::File(path) => {
                fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?
            }
            Kind::Generator(generate) => generate(&mut random, len),
            Kind::Pieces(pieces, tail) => {
                let mut text = String::new();
                while text.len() < len {
                    text += &pieces[random.below(pieces.len())];
                }
                text + tail
            }
        })
    }
}

/// Bases in about the proportions of the human genome.
fn dna(random: &mut Random, len: usize) -> String {
    let bases = Weighted::new([('A', 30), ('C', 20), ('G', 20), ('T', 30)]);
    (0..len).map(|_| *bases.draw(random)).collect()
}
