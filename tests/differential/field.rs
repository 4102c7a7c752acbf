//! Inputs on which this or another engine has been wrong.

use serde::Deserialize;
use static_regex_compiler::Text;

use crate::harness::compare::Comparison;

#[derive(Deserialize)]
struct Cases {
    case: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    pattern: String,
    haystack: String,
    matches: Vec<[usize; 2]>,
    repeat: Option<usize>,
    #[serde(default)]
    bytes: bool,
}

/// Padding puts each input at every alignment, and across the edges of blocks and windows.
#[test]
fn reported_inputs() {
    let cases: Cases = toml::from_str(include_str!("../cases/field.toml")).unwrap();
    for Case { pattern, haystack, matches, repeat, bytes } in cases.case {
        let haystack = haystack.repeat(repeat.unwrap_or(1));
        let oracle = regex::bytes::Regex::new(&pattern).unwrap();
        assert_eq!(
            Vec::from_iter(oracle.find_iter(haystack.as_bytes()).map(|found| [found.start(), found.end()])),
            matches
        );
        let comparison = Comparison::new(&pattern, if bytes { Text::Bytes } else { Text::Str }).unwrap();
        comparison.check(&haystack);
        let step = crate::stride(31);
        for before in (0..66)
            .chain(440..452)
            .chain(505..514)
            .chain(4088..4097)
            .step_by(step)
            .filter(|_| repeat.is_none())
        {
            comparison.check(["~".repeat(before), haystack.clone(), "~".repeat(before % 2 * 100)].concat());
        }
    }
}

#[test]
fn a_long_token_needs_no_deep_stack() {
    let comparison = Comparison::new(r#"^"(?:[^"\\]|\\.)*""#, Text::Str).unwrap();
    comparison.check(format!("\"{}\" rest", r#"ab\"c"#.repeat(4000)));
}

/// Each of these exhausts a fast path's budget, so that the next one has to take over midway.
#[test]
fn fast_paths_hand_over() {
    let cases = [
        ("(AT|GA)((AG|AAA)*)", ["CCGATC".repeat(900), "AG".repeat(3000), "CGAT".repeat(300)].concat()),
        ("x(?:ab|c)*y", ["x", &"ab".repeat(3000), "y", &"abc".repeat(900), "xy"].concat()),
        ("[a-z]+ing[0-9]", ["ing".repeat(2000), " sing1".to_owned()].concat()),
        ("AGGGTAA[CGT]|[ACG]TTACCCT", ["AGGGTACTTACCGT".repeat(500), "AGGGTAAC".to_owned()].concat()),
        ("^(.*),(.*),(.*);$", ["a,".repeat(300), "; ".to_owned()].concat()),
        (r"^(?:(\w+) )+(\w+)$", "word ".repeat(40) + "last"),
        ("(a+)(a+)(a+)b", "a".repeat(700) + "cab" + &"a".repeat(9) + "b"),
    ];
    for (pattern, text) in cases {
        Comparison::new(pattern, Text::Str).unwrap().check(text);
    }
}

/// Between the bytes of a character there is no character behind, though there will be one.
#[test]
fn no_word_ends_inside_a_character() {
    Comparison::new(r"A?\b", Text::Bytes).unwrap().check("\r한é 中");
}

/// A window of wide characters settles whole words of them, so it stops inside a word of bytes. The
/// only end in that word may lie past the stop.
#[test]
fn an_end_just_past_a_window_is_reported_once() {
    let comparison = Comparison::new(r"\w\d", Text::Str).unwrap();
    for dashes in (1300..1370).step_by(crate::stride(5)) {
        comparison.check(["я1", &"—".repeat(dashes), "я1", &"—".repeat(100)].concat());
    }
}
