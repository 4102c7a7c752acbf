//! `regex-explain`, run as a user runs it.

mod drawings;
mod failures;
mod manual;
mod report;

use std::process::Command;

const DNA: &str = "(AT|GA)((AG|AAA)*)";

fn command() -> Command {
    Command::new(env!("CARGO_BIN_EXE_regex-explain"))
}

/// The output of a run that succeeds.
fn explain(arguments: &[&str]) -> String {
    let output = command().args(arguments).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && errors.is_empty(), "{arguments:?}: {errors}");
    String::from_utf8(output.stdout).unwrap()
}

/// Ignores the spaces that align columns.
fn assert_lines(output: &str, expected: &[&str]) {
    for line in expected {
        let found = output.lines().any(|other| other.split_whitespace().eq(line.split_whitespace()));
        assert!(found, "no line `{line}` in:\n{output}");
    }
}
