//! Patterns that outgrow a word, a table or an alphabet.

use static_regex::__private as rt;
use static_regex_compiler::{Options, Text, compile};

use crate::harness::compare::Comparison;
use crate::harness::random::Random;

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

#[test]
fn long_lists_in_two_scripts() {
    let pairs = |letters: std::ops::RangeInclusive<char>| {
        letters.clone().zip(letters.cycle().skip(7)).map(|(first, second)| format!("{first}{second}"))
    };
    let short =
        Vec::from_iter(['a'..='z', 'A'..='Z', 'а'..='я', 'А'..='Я', 'ѐ'..='ѹ'].into_iter().flat_map(pairs));
    assert_eq!(short.len(), 158);
    check(&format!(r"\b(?:{})\b", short.join("|")), Text::Str);

    let pattern = format!(r"(?i)\b(?:{}|{})\b", words(600, 'a', 26), words(600, 'а', 32));
    let comparison = Comparison::with(&pattern, vec![Options::default()]).unwrap();
    let text = pattern.replace('|', " ").chars().skip(3000).take(3000).collect::<String>();
    [text.to_uppercase(), text.replace(' ', ""), text].iter().for_each(|text| comparison.check(text));
}

#[test]
fn a_list_takes_at_most_32_bytes_of_table_for_each_of_its_own() {
    let pattern = format!(r"\b(?:{})\b", words(3000, 'a', 26));
    let bytes = compile(&pattern, &Options::default()).unwrap().table_bytes();
    assert!(bytes <= 32 * pattern.len(), "{bytes} bytes for {}", pattern.len());
}

#[test]
fn a_gap_of_32767() {
    let regex = rt::regex::<15>(compile("a.{0,32767}b", &Options::default()).unwrap().load());
    let text = |gap| format!("a{}b", "é".repeat(gap));
    assert_eq!(regex.find(&text(32767)).map(|found| found.len()), Some(2 * 32767 + 2));
    assert!(!regex.is_match(&text(32768)));
}

/// A budget just below each plan gives the next smaller one, down to an error that names the last.
#[test]
fn every_budget_gives_the_same_answers() {
    for seed in crate::seeds().step_by(4) {
        let mut random = Random::new(seed);
        let pattern = random.pattern(Text::Str);
        // With a budget, a plan counts its own tables of Unicode.
        let mut fitting = vec![Options { max_table_bytes: Some(usize::MAX), ..Options::default() }];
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
