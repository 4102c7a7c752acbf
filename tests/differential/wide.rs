//! Patterns that outgrow a word, a table or an alphabet.

use static_regex::__private as rt;
use static_regex_compiler::{Options, Text, compile};

use crate::compare::Comparison;
use crate::random::Random;

fn check(pattern: &str, text: Text) {
    let comparison = Comparison::new(pattern, text).unwrap();
    let mut random = Random::new(1);
    for len in [1, 200, 1500] {
        comparison.check(random.text(pattern, text, len));
    }
}

fn words(count: usize, first_letter: char, letters: u32) -> String {
    let mut random = Random::new(2);
    let mut word = || {
        (0..random.0.usize(2..9))
            .filter_map(|_| char::from_u32(first_letter as u32 + random.0.u32(..letters)))
            .collect::<String>()
    };
    Vec::from_iter((0..count).map(|_| word())).join("|")
}

#[test]
fn many_positions() {
    let patterns = [
        "(a|b)*a(a|b){30}",
        r"\w{70}",
        "[ab]{60,200}c",
        "(?:a?b?){100}c",
        r"(?:\b[ab]{40}\W|c{70}?){2,}",
        "(.{0,40})a(.{20})",
    ];
    patterns.into_iter().for_each(|pattern| check(pattern, Text::Str));
}

#[test]
fn many_groups() {
    check(&format!("^{}$", "([a-c]*),".repeat(100)), Text::Str);
    check(&"(a|ab)?(b*)".repeat(50), Text::Str);
}

#[test]
fn many_words() {
    check(&words(40, 'a', 26), Text::Str);
    check(&format!(r"\b(?:{})+\b", words(300, 'a', 26)), Text::Str);
}

#[test]
fn more_characters_than_classes() {
    let words = words(150, '一', 3000);
    for pattern in [format!(r"\b(?:{words})\b"), format!(r"(?:{words})?\s*"), format!(r"\w(?:{words}).")] {
        check(&pattern, Text::Str);
    }
    check(&format!(r"(?:{})\w*", self::words(40, '一', 3000)), Text::Bytes);
}

/// A budget just below each plan gives the next smaller one, down to an error that names the last.
#[test]
fn every_budget_gives_the_same_answers() {
    for seed in crate::seeds().step_by(4) {
        let mut random = Random::new(seed);
        let pattern = random.pattern(Text::Str);
        let mut fitting = vec![Options::default()];
        let Ok(plan) = compile(&pattern, &fitting[0]) else { continue };
        let mut bytes = plan.table_bytes();
        let error = loop {
            let options = Options { max_table_bytes: Some(bytes - 1), ..Options::default() };
            match compile(&pattern, &options) {
                Ok(plan) => {
                    let smaller = rt::regex::<15>(plan.load()).table_bytes();
                    assert!(smaller < bytes);
                    bytes = smaller;
                    fitting.push(options);
                }
                Err(error) => break error.to_string(),
            }
        };
        assert!(error.contains(&format!("the smallest found takes {bytes} bytes")), "{error}");
        let Some(comparison) = Comparison::with(&pattern, fitting) else { continue };
        [2, 9, 150].into_iter().for_each(|len| comparison.check(random.text(&pattern, Text::Str, len)));
    }
}
