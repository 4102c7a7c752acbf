//! What streams promise beyond their offsets, which every comparison checks.

use static_regex::{__private as rt, Stream};
use static_regex_compiler::{Engine, Options, Text, compile};

use crate::exhaustive::strings;
use crate::harness::compare::every_option;
use crate::harness::ends::EndsOracle;
use crate::harness::events::streamed;
use crate::harness::random::Random;

/// A stream of a `str` pattern for each engine that takes it.
fn streams(pattern: &str) -> Vec<Stream> {
    // A lazy DFA takes every live state to be able to match, so its `can_match` may turn false a unit late.
    let exact = |options: &Options| !matches!(options.engine, Some(Engine::Lazy | Engine::History));
    let plans = every_option(Text::Str)
        .into_iter()
        .filter(exact)
        .filter_map(|options| compile(pattern, &options).ok());
    plans.filter(|plan| plan.capacity == 15).map(|plan| rt::regex::<15>(plan.load()).stream()).collect()
}

/// By brute force over what may follow: an end is reported once it is certain, and `can_match`
/// holds exactly while an unreported one is possible.
#[test]
fn reports_are_prompt_and_can_match_is_exact() {
    let patterns = [
        "ab",
        "^ab",
        "^a*$",
        r"^a\b",
        r"^a\B",
        "^a$b",
        "(?m)^a$",
        r"^a\n(?m:^)",
        r"a\b|a\B",
        "^(?:é|aé)",
        r"^é\b ",
        "",
        "^",
        "$",
        r"\b^a",
    ];
    let texts = strings(&["a", "b", "é", "\n", " "], 3);
    for pattern in patterns {
        let (oracle, streams) = (EndsOracle::new(pattern, true), streams(pattern));
        assert!(streams.len() > 4);
        for seen in texts.iter().filter(|text| text.chars().count() < 3) {
            let invalid = [[seen.as_bytes(), b"\xFF"].concat()];
            let whole = texts.iter().map(|rest| format!("{seen}{rest}").into_bytes()).chain(invalid);
            let futures: Vec<_> = whole.map(|text| oracle.ends(&text, 0, false)).collect();
            let certain: Vec<_> =
                (0..=seen.len()).filter(|end| futures.iter().all(|ends| ends.contains(end))).collect();
            for mut stream in streams.iter().cloned() {
                let reported: Vec<_> = stream.feed(seen.as_bytes()).map(|end| end as usize).collect();
                assert_eq!(reported, certain, "{pattern:?} after {seen:?}");
                assert_eq!(
                    stream.can_match(),
                    futures.iter().any(|ends| *ends != certain),
                    "{pattern:?} after {seen:?}"
                );
            }
        }
    }
}

#[test]
fn invalid_bytes_are_passed_as_in_a_bytes_search() {
    for seed in crate::seeds().step_by(3) {
        let mut random = Random::new(seed);
        let pattern = random.pattern(Text::Str);
        let streams = streams(&pattern);
        for len in [3, 20, 3000].into_iter().filter(|_| !streams.is_empty()) {
            let text = random.text(&pattern, Text::Bytes, len);
            let expected = EndsOracle::new(&pattern, true).ends(&text, 0, false);
            let sizes = [random.0.usize(1..5), random.0.usize(..1200)];
            for stream in &streams {
                assert_eq!(
                    streamed(stream.clone(), &text, &sizes),
                    expected,
                    "{pattern:?} in \"{}\"",
                    text.escape_ascii()
                );
            }
        }
    }
}

#[test]
fn a_dropped_feed_still_consumes_its_piece() {
    for mut stream in streams("ab") {
        assert_eq!(stream.feed(("ab ".repeat(400) + "a").as_bytes()).next(), Some(2));
        assert_eq!(Vec::from_iter(stream.feed(b"b")), [1202]);
        assert_eq!(stream.finish().count() + stream.feed(b"ab").count(), 0);
        assert!(!stream.can_match());
        stream.reset();
        assert_eq!(Vec::from_iter(stream.feed(b"ab")), [2]);
    }
}

#[test]
fn a_stream_is_small_and_free_to_move() {
    fn free<T: Clone + Send + Sync + 'static>() -> usize {
        size_of::<T>()
    }
    assert!(free::<Stream>() <= 192);
}
