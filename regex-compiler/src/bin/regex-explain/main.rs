//! `regex-explain`: shows the automata, the tables and the plan of a pattern.
#![forbid(unsafe_code)]

mod arguments;
mod drawing;
mod graph;
mod report;
mod spelling;
mod textbook;
mod trace;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use arguments::{Command, Request};
use graph::Graph;
use textbook::Textbook;

enum Failure {
    Usage(String),
    Pattern(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<static_regex_compiler::Error> for Failure {
    fn from(error: static_regex_compiler::Error) -> Self {
        Self::Pattern(error.to_string())
    }
}

fn explain(request: &Request, out: &mut dyn Write) -> Result<(), Failure> {
    // Whatever is asked for, a pattern that the macro refuses is refused here.
    let plan = static_regex_compiler::compile(&request.pattern, &request.options)?;
    let parsed = static_regex_compiler::syntax::parse(&request.pattern, &request.options)?;
    if parsed.expr.looks_around() {
        if request.drawing.is_some() || request.trace.is_some() {
            return Err(Failure::Pattern(
                "the textbook automata have no look-around, so there is none to draw or trace".into(),
            ));
        }
        writeln!(
            out,
            "The textbook automata have no look-around. The plan takes {} bytes of tables:",
            plan.table_bytes()
        )?;
        return Ok(plan.reasons.iter().try_for_each(|reason| writeln!(out, "  - {reason}"))?);
    }
    let textbook = Textbook::new(&parsed, request.options.text)?;
    if let Some((automaton, format)) = request.drawing {
        let graph = Graph::of(automaton, &textbook).map_err(Failure::Pattern)?;
        return Ok(drawing::write(&graph, format, out)?);
    }
    for (index, &section) in request.sections.iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"\n" })?;
        report::write(section, &textbook, &plan, request.limit, out)?;
    }
    if let Some(text) = &request.trace {
        let search = textbook.search().map_err(Failure::Pattern)?;
        out.write_all(if request.sections.is_empty() { b"" } else { b"\n" })?;
        trace::write(&search, text, request.limit, out)?;
    }
    Ok(())
}

fn run() -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match arguments::parse(std::env::args_os().skip(1)).map_err(Failure::Usage)? {
        Command::Help => out.write_all(arguments::HELP.as_bytes())?,
        Command::Version => writeln!(out, "regex-explain {}", env!("CARGO_PKG_VERSION"))?,
        Command::Explain(request) => explain(&request, &mut out)?,
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    let (message, status) = match run() {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader has seen enough, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) => (format!("cannot write the output: {error}"), 1),
        Err(Failure::Pattern(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message + "\nhelp: see `regex-explain --help`", 2),
    };
    // `eprintln!` would panic if this pipe is closed too.
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(status)
}
