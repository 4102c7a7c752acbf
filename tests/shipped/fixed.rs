//! The cases that no seed draws: inputs on which a release was wrong, and a sample of the `regex` crate's test data.

use static_regex_compiler::Text;

use crate::case::{Case, Kind, Origin};
use crate::program::Input;
use crate::pumped::Pumped;
use crate::random::Random;
use crate::{corpus, texts};

/// Patterns that lost the end at 390, when a stream's first chunk ended inside the character after it.
const LOST_AN_END: [&str; 3] = ["[a-z]*", r"\pL?", ".{0,40}"];

/// Patterns that took quadratic time, each with the unit of its text.
const WERE_QUADRATIC: [(&str, &str); 4] = [
    ("a(?!b.*)", "ab"),
    (r"(?<!\S+@)mail", "bob@mail,"),
    (r"(?<=.*=)\w+", "key=value; "),
    // In `captures()` of each streamed match.
    ("(?<=a.{20}|bb.*)x|(a)", "a "),
];

/// Rules whose scans or look-arounds read to the end of a run of the unit. Bumping or morphing must not forget that.
const STALLING: [([&str; 2], &str); 4] = [
    (["a*b", "a"], "a"),
    (["(?:aaa)*b|(?:aa)*c", "a"], "a"),
    (["a(?=.*b)", "a"], "a"),
    (["a*(?=bc)b", "a"], "a"),
];

fn case(name: String, pattern: &str) -> Case {
    Case {
        origin: Origin::Fixed(name),
        kind: Kind::Regex,
        text: Text::Str,
        patterns: vec![pattern.to_owned()],
        trees: None,
        inputs: Vec::new(),
        pumped: Vec::new(),
    }
}

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (index, pattern) in LOST_AN_END.into_iter().enumerate() {
        let text = (" ".repeat(384) + "中中中  ").into_bytes();
        let inputs = vec![Input { text, starts: vec![0], cuts: vec![vec![392]] }];
        cases.push(Case { inputs, ..case(format!("lost-end-{index}"), pattern) });
    }
    for (index, (pattern, unit)) in WERE_QUADRATIC.into_iter().enumerate() {
        let pumped = vec![Pumped(["", unit, ""].map(String::from))];
        cases.push(Case { pumped, ..case(format!("quadratic-{index}"), pattern) });
    }
    for (index, (rules, unit)) in STALLING.into_iter().enumerate() {
        let (kind, patterns) = (Kind::Lexer { skips: false }, rules.map(String::from).into());
        let pumped = vec![Pumped(["", unit, ""].map(String::from))];
        cases.push(Case { kind, patterns, pumped, ..case(format!("stalling-{index}"), "") });
    }
    let tests = corpus::load();
    let usable = tests
        .iter()
        .filter(|test| corpus::skipped(test).is_none() && test.compiles() && test.regexes().len() == 1);
    for test in usable.step_by(15) {
        let text = if test.utf8() { Text::Str } else { Text::Bytes };
        let inputs = vec![texts::input(&mut Random::new(0), test.haystack().to_vec(), false)];
        cases.push(Case { text, inputs, ..case(test.full_name().to_owned(), &corpus::patterns(test)[0]) });
    }
    cases
}
