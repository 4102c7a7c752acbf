//! Help, bad input and closed pipes.

use std::process::Stdio;

use static_regex_compiler::{Options, compile};

use crate::{command, explain};

/// The message of a run that fails with `status` and prints nothing else.
fn failure(arguments: &[&str], status: i32) -> String {
    let output = command().args(arguments).output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{arguments:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn help_and_version_need_no_pattern() {
    assert!(explain(&["--help"]).contains("Usage: regex-explain"));
    assert_eq!(explain(&["-h"]), explain(&["--help"]));
    assert!(explain(&["--version"]).contains(env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_bad_pattern_gets_the_macros_message() {
    for pattern in ["(a", r"(a+)\1", r"a\Kb", r"(?-u:\xFF)", "a{1000}{1000}"] {
        let expected = format!("error: {}\n", compile(pattern, &Options::default()).err().unwrap());
        assert_eq!(failure(&[pattern], 1), expected);
        assert_eq!(failure(&[pattern, "--draw", "dfa"], 1), expected);
    }
    assert!(failure(&["abc", "--max-table-bytes", "1"], 1).contains("no plan fits in 1 bytes"));
}

#[test]
fn a_graph_past_the_limit_is_refused() {
    for (pattern, automaton) in [("a{6000}", "glushkov"), ("a{6000}", "thompson"), ("a[ab]{30}", "dfa")] {
        assert!(failure(&[pattern, "--draw", automaton], 1).contains("too large to draw"));
    }
}

#[test]
fn bad_usage_is_named() {
    let cases: [(&[&str], _); 11] = [
        (&[], "expected a pattern"),
        (&["a", "b"], "expected one pattern"),
        (&["-?a"], "unknown option `-?a`"),
        (&["a", "--engine"], "`--engine` needs a value"),
        (&["a", "--engine", "nfa"], "one of dfa, glushkov, reachable, thompson, not `nfa`"),
        (&["a", "--show", "plan,"], "one of classes, positions, tables, plan"),
        (&["a", "--limit", "-1"], "takes a number"),
        (&["a", "--bytes=no"], "takes no value"),
        (&["a", "--bytes", "--bytes"], "given twice"),
        (&["a", "--format", "dot"], "needs `--draw`"),
        (&["a", "--draw", "dfa", "--trace", "a"], "cannot go with"),
    ];
    for (arguments, expected) in cases {
        let message = failure(arguments, 2);
        assert!(message.contains(expected) && message.contains("--help"), "{message}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command().arg("abc").stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
