//! The graphs.

use crate::{DNA, assert_lines, explain};

#[test]
fn both_formats_have_the_same_states_and_edges() {
    // States, accepting states and edges, without the arrow to the start.
    let cases =
        [("glushkov", DNA, [10, 4, 15]), ("thompson", "(a|bc)*", [8, 1, 9]), ("dfa", "^ab+", [3, 1, 3])];
    for (automaton, pattern, expected) in cases {
        let dot = explain(&[pattern, "--draw", automaton]);
        let count = |mark| dot.matches(mark).count();
        assert_eq!([count("circle"), count("doublecircle"), count(" -> ") - 1], expected, "{dot}");
        let mermaid = explain(&[pattern, "--draw", automaton, "--format", "mermaid"]);
        let count = |mark| mermaid.matches(mark).count();
        assert_eq!([count("((\""), count("(((\""), count("-->|")], expected, "{mermaid}");
    }
}

#[test]
fn the_dfa_of_a_literal_is_its_string_matching_automaton() {
    let expected = [
        r#"5 -> 4 [label="b"];"#,
        r#"5 -> 6 [label="c"];"#,
        r#"7 [shape=doublecircle, label="7"];"#,
        r#"7 -> 2 [label="b"];"#,
    ];
    assert_lines(&explain(&["ababaca", "--draw", "dfa"]), &expected);
}

#[test]
fn a_state_tells_when_it_accepts() {
    let output = explain(&["(?m)a$", "--draw", "dfa"]);
    assert_lines(&output, &[r#"1 [shape=doublecircle, label="1 before \\n or the end"];"#]);
}

#[test]
fn labels_are_escaped() {
    let draw = |format| explain(&[r#""\\<"#, "--draw", "glushkov", "--format", format]);
    assert_lines(&draw("dot"), &[r#"0 -> 1 [label="\""];"#, r#"1 -> 2 [label="\\\\"];"#]);
    assert_lines(&draw("mermaid"), &[r##"s0 -->|"#34;"| s1"##, r##"s2 -->|"#60;"| s3"##]);
}

#[test]
fn the_empty_pattern_and_the_empty_language_can_be_drawn() {
    for pattern in ["", "[a&&b]", "^[a&&b]"] {
        for automaton in ["thompson", "glushkov", "dfa"] {
            assert!(explain(&[pattern, "--draw", automaton]).contains("\n  0 [shape="));
        }
    }
}
