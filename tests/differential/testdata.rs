//! Every case of the `regex` crate's test data that this interface can express.

use std::collections::BTreeMap;

use regex_test::{Captures, CompiledRegex, RegexTest, Span, TestResult, TestRunner};
use static_regex::__private as rt;
use static_regex_compiler::{Options, Text, compile};

use crate::harness::compare::Comparison;
use crate::harness::corpus;
use crate::sets;

fn text_of(test: &RegexTest) -> Text {
    if test.utf8() { Text::Str } else { Text::Bytes }
}

#[test]
fn every_engine_agrees_with_the_oracle() {
    let (mut skipped, mut compared) = (BTreeMap::<_, usize>::new(), 0);
    for test in corpus::load().iter().step_by(crate::stride(10)) {
        if let Some(reason) = corpus::skipped(test) {
            *skipped.entry(reason).or_default() += 1;
            continue;
        }
        let (patterns, text) = (corpus::patterns(test), text_of(test));
        match &patterns[..] {
            [pattern] if !test.compiles() => {
                assert!(compile(pattern, &Options { text, ..Options::default() }).is_err())
            }
            [pattern] => Comparison::new(pattern, text).unwrap().check(test.haystack()),
            _ => sets::check(
                &Vec::from_iter(patterns.iter().map(String::as_str)),
                text,
                &[test.haystack().to_vec()],
            ),
        }
        compared += 1;
    }
    println!("compared {compared} cases, and skipped {skipped:#?}");
    assert!(compared > 10 * skipped.values().sum::<usize>());
}

#[test]
fn the_recorded_groups_are_found() {
    let tests = corpus::load();
    let expressible = tests.iter().filter(|test| {
        corpus::skipped(test).is_none() && corpus::is_plain(test) && test.regexes().len() == 1
    });
    let run = |test: &RegexTest, _: &[String]| {
        let plan =
            compile(&corpus::patterns(test)[0], &Options { text: text_of(test), ..Options::default() })?;
        // A `str` program answers the same through the interface for bytes.
        let regex = rt::bytes_regex::<64>(plan.load());
        Ok(CompiledRegex::compiled(move |test| {
            let matches = regex.captures_iter(test.haystack()).take(test.match_limit().unwrap_or(usize::MAX));
            TestResult::captures(matches.map(|groups| {
                let spans = groups
                    .iter()
                    .map(|group| group.map(|group| Span { start: group.start(), end: group.end() }));
                Captures::new(0, spans).unwrap()
            }))
        }))
    };
    TestRunner::new().unwrap().test_iter(expressible, run).assert();
}
