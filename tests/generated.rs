//! Patterns through the real macro and rustc: a sample of the `regex` crate's test data, and random
//! ones. This is what runs the straight-line code that the in-process tests only interpret.

#[path = "differential/backtracker.rs"]
#[allow(dead_code, reason = "shared with the differential tests")]
mod backtracker;
#[path = "differential/corpus.rs"]
#[allow(dead_code, reason = "shared with the differential tests")]
mod corpus;
#[path = "differential/look_patterns.rs"]
mod look_patterns;
#[path = "differential/pumped.rs"]
#[allow(dead_code, reason = "shared with the differential tests")]
mod pumped;
#[path = "differential/random.rs"]
mod random;

use std::fmt::Write;
use std::path::Path;

use random::Random;
use static_regex_compiler::Text;

const RANDOM_PATTERNS: u64 = 120;
const OVERLAPPING_PATTERNS: u64 = 60;
const LOOKING_PATTERNS: u64 = 80;

fn case(pattern: &str, text: Text, haystacks: &[Vec<u8>]) -> String {
    let haystacks: Vec<_> = haystacks.iter().map(|bytes| format!("b\"{}\"", bytes.escape_ascii())).collect();
    let (utf8, answers) = match text {
        Text::Str => (
            true,
            format!("Answers::of_str(&static_regex::regex!({pattern:?}), str::from_utf8(text).unwrap())"),
        ),
        Text::Bytes => (false, format!("Answers::of_bytes(&static_regex::bytes::regex!({pattern:?}), text)")),
    };
    format!("check({pattern:?}, {utf8}, &[{}], |text| {answers});", haystacks.join(", "))
}

/// Holds a pattern of overlapping repeats to the bound on reads.
fn linear_case(seed: u64) -> String {
    let mut random = Random::new(seed);
    let pattern = random.overlapping_pattern();
    let texts: Vec<_> = (0..6).map(|_| random.pumped().0).collect();
    format!("check_linear(static_regex::regex!({pattern:?}), &{texts:?});")
}

/// Holds a pattern with look-around to the groups that the plain backtracker finds.
fn looking_case(seed: u64) -> String {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let node = look_patterns::pattern(rng);
    let texts = [3, 8, 16, 24].map(|len| look_patterns::text(rng, len));
    let expected = texts.each_ref().map(|text| format!("{:?}", node.captures_iter(text)));
    format!("check_groups(static_regex::regex!({:?}), {texts:?}, {expected:?});", node.to_string())
}

#[test]
fn the_macro_agrees_with_the_oracle() {
    let mut cases = Vec::new();
    let tests = corpus::load();
    let usable = tests
        .iter()
        .filter(|test| corpus::skipped(test).is_none() && test.compiles() && test.regexes().len() == 1);
    for test in usable.step_by(15) {
        let text = if test.utf8() { Text::Str } else { Text::Bytes };
        cases.push(case(&corpus::patterns(test)[0], text, &[test.haystack().to_vec()]));
    }
    for seed in 0..RANDOM_PATTERNS {
        let mut random = Random::new(seed);
        let text = random.pick(&[Text::Str, Text::Str, Text::Bytes]);
        let pattern = random.pattern(text);
        if regex_syntax::ParserBuilder::new().utf8(text == Text::Str).build().parse(&pattern).is_ok() {
            cases.push(case(
                &pattern,
                text,
                &[1, 3, 8, 20, 50, 200].map(|len| random.text(&pattern, text, len)),
            ));
        }
    }
    cases.extend((0..OVERLAPPING_PATTERNS).map(linear_case));
    cases.extend((0..LOOKING_PATTERNS).map(looking_case));

    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/differential");
    let mut program = String::from("#![deny(warnings)]\n");
    for module in ["answers", "ends", "events", "read_bound"] {
        writeln!(
            program,
            "#[allow(dead_code)] #[path = {:?}] mod {module};",
            shared.join(module).with_extension("rs")
        )
        .unwrap();
    }
    program += "use answers::{Answers, Oracle};
        fn check(pattern: &str, utf8: bool, texts: &[&[u8]], ours: fn(&[u8]) -> Answers) {
            let oracle = Oracle::new(pattern, utf8).unwrap();
            for text in texts {
                ours(text).check(&oracle.answers(text), &|| format!(\"{pattern:?} in {}\", text.escape_ascii()));
            }
        }\n";
    program += "fn check_groups(regex: static_regex::Regex, texts: [&str; 4], expected: [&str; 4]) {
            for (text, expected) in texts.into_iter().zip(expected) {
                let spans = |groups: static_regex::Captures<'_>| {
                    Vec::from_iter(groups.iter().map(|group| group.map(|m| (m.start(), m.end()))))
                };
                let found = Vec::from_iter(regex.captures_iter(text).map(spans));
                assert_eq!(format!(\"{found:?}\"), expected, \"{regex} in {text:?}\");
            }
        }\n";
    let lengths = pumped::LENGTHS;
    program += &format!(
        "fn check_linear<const N: usize>(regex: static_regex::Regex<N>, texts: &[[&str; 3]]) {{
            for [head, unit, tail] in texts {{
                for len in {lengths:?} {{
                    let text = [head, &*unit.repeat(len / unit.len()), tail].concat();
                    read_bound::check_reads(&regex, &text, &|| format!(\"{{regex}} in {{text:.40}}\"));
                }}
            }}
        }}\n"
    );
    writeln!(program, "fn main() {{\n{}\n}}", cases.join("\n")).unwrap();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated_cases.rs");
    std::fs::write(&path, program).unwrap();
    trybuild::TestCases::new().pass(path);
}
