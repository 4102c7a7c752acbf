//! Random patterns, on texts from empty to several windows long.

use static_regex_compiler::Text;

use crate::harness::compare::Comparison;
use crate::harness::random::Random;

fn run(text: Text) {
    let mut compared = 0;
    for seed in crate::seeds() {
        let mut random = Random::new(seed);
        let pattern = random.pattern(text);
        let Some(comparison) = Comparison::new(&pattern, text) else { continue };
        let long = random.pick(&[100, 130, 250, 511, 600, 1100, 4090, 9000]);
        for len in [0, 1, 1, 2, 4, 9, 17, 40, 70, long] {
            comparison.check(random.text(&pattern, text, len));
        }
        compared += 1;
    }
    assert!(compared * 10 >= crate::seeds().count() * 9, "the generator makes too many bad patterns");
}

#[test]
fn in_strings() {
    run(Text::Str);
}

#[test]
fn in_bytes() {
    run(Text::Bytes);
}

#[test]
fn long_alternations_of_groups() {
    for seed in crate::seeds().step_by(6) {
        let mut random = Random::new(seed);
        let pieces = ["a", "ab", "b+", "é", r"\w+", "[ab]c?", r"\s", ".", "c{2}", "a.*?b"];
        let edges = ["", "", "", r"\b", "a", "é"];
        let branch = |_| format!("{}({}){}", random.pick(&edges), random.pick(&pieces), random.pick(&edges));
        let pattern = Vec::from_iter((0..14).map(branch)).join("|");
        let comparison = Comparison::with(&pattern, vec![Default::default()]).unwrap();
        for len in [1, 5, 40] {
            comparison.check(random.text(&pattern, Text::Str, len));
        }
    }
}

/// On a long text a prefilter marks where the assertion holds, and it does not scan from the text's end.
#[test]
fn empty_matches_at_assertions() {
    for seed in crate::seeds().step_by(4) {
        let mut random = Random::new(seed);
        let kind = random.pick(&[Text::Str, Text::Bytes]);
        let look = random.pick(&["(?m:^)", "(?m:$)", "(?Rm:^)", r"\b", r"\B", r"(?-u:\b)", r"\b{end}", "$"]);
        let body = random.pattern(kind);
        let shapes = [format!("{look}(?:{body})?"), format!("(?:{body})*?{look}"), format!("{body}|{look}")];
        let pattern = &shapes[random.pick(&[0, 1, 2])];
        let Some(comparison) = Comparison::new(pattern, kind) else { continue };
        for len in [150, 700] {
            comparison.check(random.text(pattern, kind, len));
        }
    }
}
