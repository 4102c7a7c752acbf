//! The command line.

use std::ffi::OsString;

use static_regex_compiler::{Engine, Optimize, Options, Prefilter, Text};

use crate::drawing::Format;
use crate::graph::Automaton;
use crate::report::Section;

pub const HELP: &str = "\
Shows what static-regex builds for a pattern.

Usage: regex-explain [OPTIONS] [--] PATTERN

The options of the macro:
  --engine NAME          dfa, glushkov, reachable or thompson
  --filter NAME          bndm or rabin_karp
  --optimize GOAL        speed (default) or size
  --max-table-bytes N    choose a plan whose tables fit, or fail
  --possessive BOOL      true reads a++ as an atomic repeat
  --bytes                compile as bytes::regex! does

What to print (by default, every section):
  --show SECTION,...     classes, positions, tables, plan
  --trace TEXT           the set D after each step over TEXT, and where matches end
  --draw AUTOMATON       only a graph: thompson, glushkov or dfa
  --format NAME          of the graph: dot (default) or mermaid
  --limit N              the most rows of a table and members of a set (default 64)
  -h, --help             this text
  -V, --version          the version

Positions, tables, traces and graphs are those of the textbook, before the compiler
factors alternatives or merges states. The plan is what the macro writes out.

Exits with 1 if the pattern is refused or too large to draw or trace, and 2 on bad usage.

Examples:
  regex-explain '(AT|GA)((AG|AAA)*)' --trace AAAGATAAGATAGAAAA
  regex-explain '\\w+@\\w+' --optimize size --show plan
  regex-explain ababaca --draw dfa | dot -Tsvg > dfa.svg
";

const DEFAULT_LIMIT: usize = 64;

pub enum Command {
    Help,
    Version,
    Explain(Request),
}

pub struct Request {
    pub pattern: String,
    pub options: Options,
    pub sections: Vec<Section>,
    pub trace: Option<Vec<u8>>,
    pub drawing: Option<(Automaton, Format)>,
    pub limit: usize,
}

/// What has been read so far.
#[derive(Default)]
struct Given {
    pattern: Option<String>,
    options: Options,
    sections: Option<Vec<Section>>,
    trace: Option<Vec<u8>>,
    automaton: Option<Automaton>,
    format: Option<Format>,
    limit: Option<usize>,
}

fn choice<T: Copy>(
    name: &str,
    value: &[u8],
    all: &[T],
    spelling: fn(T) -> &'static str,
) -> Result<T, String> {
    all.iter().copied().find(|&choice| spelling(choice).as_bytes() == value).ok_or_else(|| {
        let choices = Vec::from_iter(all.iter().copied().map(spelling)).join(", ");
        format!("`{name}` takes one of {choices}, not `{}`", String::from_utf8_lossy(value))
    })
}

fn number(name: &str, value: &[u8]) -> Result<usize, String> {
    let value = String::from_utf8_lossy(value);
    value.replace('_', "").parse().map_err(|_| format!("`{name}` takes a number, not `{value}`"))
}

pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Command, String> {
    let mut arguments = arguments.map(OsString::into_encoded_bytes);
    let (mut given, mut seen, mut options_ended) = (Given::default(), Vec::new(), false);
    while let Some(argument) = arguments.next() {
        match &argument[..] {
            _ if options_ended => given.pattern(argument)?,
            b"--" => options_ended = true,
            b"-h" | b"--help" => return Ok(Command::Help),
            b"-V" | b"--version" => return Ok(Command::Version),
            [b'-', _, ..] => {
                let mut parts = argument.splitn(2, |&byte| byte == b'=');
                let name = String::from_utf8_lossy(parts.next().unwrap_or_default()).into_owned();
                if seen.contains(&name) {
                    return Err(format!("`{name}` is given twice"));
                }
                given.option(&name, parts.next(), &mut arguments)?;
                seen.push(name);
            }
            _ => given.pattern(argument)?,
        }
    }
    Ok(Command::Explain(given.finish()?))
}

impl Given {
    fn pattern(&mut self, argument: Vec<u8>) -> Result<(), String> {
        let pattern = String::from_utf8(argument)
            .map_err(|_| r"the pattern is not UTF-8; write a byte as `(?-u:\xFF)`")?;
        match self.pattern.replace(pattern) {
            None => Ok(()),
            Some(_) => Err("expected one pattern; quote it if it has spaces".to_owned()),
        }
    }

    /// Its value is `attached` with `=`, or is the next of `rest`.
    fn option(
        &mut self,
        name: &str,
        attached: Option<&[u8]>,
        rest: &mut dyn Iterator<Item = Vec<u8>>,
    ) -> Result<(), String> {
        let mut value =
            || attached.map(<[u8]>::to_vec).or_else(|| rest.next()).ok_or(format!("`{name}` needs a value"));
        match name {
            "--bytes" | "--help" | "--version" if attached.is_some() => {
                return Err(format!("`{name}` takes no value"));
            }
            "--bytes" => self.options.text = Text::Bytes,
            "--engine" => self.options.engine = Some(choice(name, &value()?, &Engine::ALL, Engine::name)?),
            "--filter" => {
                self.options.filter = Some(choice(name, &value()?, &Prefilter::ALL, Prefilter::name)?)
            }
            "--optimize" => self.options.optimize = choice(name, &value()?, &Optimize::ALL, Optimize::name)?,
            "--max-table-bytes" | "--max_table_bytes" => {
                self.options.max_table_bytes = Some(number(name, &value()?)?)
            }
            "--possessive" => {
                let spelling = |flag| if flag { "true" } else { "false" };
                self.options.possessive = Some(choice(name, &value()?, &[true, false], spelling)?);
            }
            "--show" => {
                let section = |word| choice(name, word, &Section::ALL, Section::name);
                self.sections =
                    Some(value()?.split(|&byte| byte == b',').map(section).collect::<Result<_, _>>()?);
            }
            "--trace" => self.trace = Some(value()?),
            "--draw" => self.automaton = Some(choice(name, &value()?, &Automaton::ALL, Automaton::name)?),
            "--format" => self.format = Some(choice(name, &value()?, &Format::ALL, Format::name)?),
            "--limit" => self.limit = Some(number(name, &value()?)?),
            _ => {
                return Err(format!(
                    "unknown option `{name}`; put `--` before a pattern that starts with `-`"
                ));
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<Request, &'static str> {
        let Self { pattern, options, sections, trace, automaton, format, limit } = self;
        let pattern = pattern.ok_or("expected a pattern")?;
        if automaton.is_some() && (sections.is_some() || trace.is_some()) {
            return Err("`--draw` prints only a graph, so it cannot go with `--show` or `--trace`");
        }
        if automaton.is_none() && format.is_some() {
            return Err("`--format` needs `--draw`");
        }
        if options.text == Text::Str && trace.as_ref().is_some_and(|text| str::from_utf8(text).is_err()) {
            return Err("the text to trace is not UTF-8; add `--bytes`");
        }
        let sections =
            sections.unwrap_or_else(|| if trace.is_some() { Vec::new() } else { Section::ALL.to_vec() });
        let drawing = automaton.map(|automaton| (automaton, format.unwrap_or(Format::Dot)));
        Ok(Request { pattern, options, sections, trace, drawing, limit: limit.unwrap_or(DEFAULT_LIMIT) })
    }
}
