//! The sections and the trace.

use static_regex_compiler::{Engine, Optimize, Options, Prefilter, Text, compile};

use crate::{DNA, assert_lines, explain};

#[test]
fn the_dna_pattern_has_the_textbooks_values() {
    let expected = [
        "First = {1,3}",
        "Last = {2,4,6,9}",
        "6 G Follow(6) = {5,7}",
        "final = 1001010100",
        "B[A] = 1110110011",
        "B[G] = 0001001001",
        "B[T] = 0000000101",
        "B[[^AGT]] = 0000000001",
        "Reachable sets: 13",
        "T[0000000001] = 0000001011",
        "T[0000010011] = 0010101111",
        "T[0110100011] = 1101001111",
    ];
    assert_lines(&explain(&[DNA]), &expected);
}

#[test]
fn the_dna_trace_has_the_textbooks_values() {
    let output = explain(&[DNA, "--trace", "AAAGATAAGATAGAAAA"]);
    let sets = output.lines().skip(3).take(17).filter_map(|line| line.split_whitespace().nth(2));
    assert_eq!(
        Vec::from_iter(sets).join(" "),
        "0000000011 0000000011 0000000011 0000001001 0000010011 0000000101 0010100011 0100000011 0000001001 \
         0000010011 0000000101 0010100011 0001001001 0010110011 0110100011 1100000011 1010100011"
    );
    assert_lines(&output, &["Match ends: 5, 6, 10, 11, 13, 14, 16, 17"]);
}

#[test]
fn traces_follow_assertions_and_every_form_of_alphabet() {
    let cases: [(&[&str], _, _); 8] = [
        (&[r"\b\w+\b"], "é ab", "2, 5"),
        (&["(?m)^a$"], "a\nab\na", "1, 6"),
        (&["x*"], "é", "0, 2"),
        (&["x*", "--bytes"], "é", "0, 1, 2"),
        (&[r"\w(?-u:\xC3)", "--bytes"], "éé-é", "3"),
        (&["a{70}|b"], "ab", "2"),
        (&["^$"], "", "0"),
        (&["a"], "--help", "none"),
    ];
    for (arguments, text, ends) in cases {
        assert_lines(&explain(&[arguments, &["--trace", text]].concat()), &[&format!("Match ends: {ends}")]);
    }
}

#[cfg(unix)]
#[test]
fn only_bytes_can_trace_invalid_utf8() {
    use std::os::unix::ffi::OsStrExt;

    let run = |arguments: &[&str]| {
        let text = std::ffi::OsStr::from_bytes(b"\xFFa");
        crate::command().args(arguments).arg("--trace").arg(text).output().unwrap()
    };
    assert_lines(
        &String::from_utf8(run(&["--bytes", "."]).stdout).unwrap(),
        &[r"1 \xFF 01", "Match ends: 2"],
    );
    assert_eq!(run(&["."]).status.code(), Some(2));
}

#[test]
fn positions_are_spelled_as_in_a_pattern() {
    let output = explain(&["--show=positions", "--", r"-(?m:^)[^\n]\.[a-cé](?-u:\b)|"]);
    let labels = output.lines().skip(1).take(6).filter_map(|line| line.split_whitespace().nth(1));
    assert!(labels.eq([r"\-", "(?m:^)", r"[^\n]", r"\.", "[a-cé]", r"(?-u:\b)"]), "{output}");
    assert_lines(&output, &["Empty = true"]);
}

#[test]
fn the_plan_is_the_compilers_under_each_option() {
    const PATTERN: &str = r"(GET|PUT) /\w+";
    let default = Options::default;
    let cases: [(&[&str], _); 6] = [
        (&[], default()),
        (&["--engine", "thompson"], Options { engine: Some(Engine::Thompson), ..default() }),
        (&["--filter=rabin_karp"], Options { filter: Some(Prefilter::RabinKarp), ..default() }),
        (&["--optimize", "size"], Options { optimize: Optimize::Size, ..default() }),
        (&["--max-table-bytes", "8_000"], Options { max_table_bytes: Some(8000), ..default() }),
        (&["--bytes"], Options { text: Text::Bytes, ..default() }),
    ];
    for (arguments, options) in cases {
        let plan = compile(PATTERN, &options).unwrap();
        let output = explain(&[&[PATTERN, "--show", "plan"], arguments].concat());
        plan.reasons.iter().for_each(|reason| assert_lines(&output, &[&format!("- {reason}")]));
        let total = format!("Table bytes: {}\n", plan.table_bytes());
        let rows = output.split_once(&total).unwrap().1.lines();
        let bytes = rows.map(|row| row.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap());
        assert_eq!(bytes.sum::<usize>(), plan.table_bytes());
    }
}

#[test]
fn large_patterns_give_bounded_output() {
    for pattern in ["[ab]{5000}", "[ab]*a[ab]{40}", r"(?:\w?){300}"] {
        let output = explain(&[pattern]);
        assert!(output.lines().count() < 300 && output.len() < 100_000, "{pattern}: {} bytes", output.len());
    }
    let short = explain(&[DNA, "--limit", "2"]);
    assert_lines(&short, &["Last = {2,4,… 2 more}", "… 7 more; raise --limit to see them"]);
    assert_eq!(short.matches("  T[").count(), 2);
    assert_lines(&explain(&[DNA, "--limit", "13"]), &["Reachable sets: 13"]);
}

#[test]
fn a_pattern_without_a_glushkov_automaton_still_has_a_plan() {
    let output = explain(&[&"a?b?".repeat(600), "--engine", "thompson"]);
    assert!(output.contains("No tables to show") && output.contains("Table bytes"), "{output}");
}
