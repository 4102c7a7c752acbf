//! Sets of random patterns.

use static_regex::__private as rt;
use static_regex_compiler::{Subject, Text, compile_set};

use crate::compare::every_option;
use crate::random::Random;

/// Panics unless every engine says what the oracle does.
pub fn check(patterns: &[&str], text: Text, haystacks: &[Vec<u8>]) {
    for options in every_option(text).into_iter().filter(|options| options.filter.is_none()) {
        let program = match compile_set(patterns, &options) {
            Ok(plan) => plan.load(),
            Err(error) if error.subject() == Subject::Option("engine") => continue,
            Err(error) => panic!("{patterns:?} was refused: {error}"),
        };
        macro_rules! same {
            ($ours:expr, $theirs:expr, $convert:expr) => {{
                let (ours, theirs) = ($ours, $theirs.size_limit(1 << 28).build().unwrap());
                for haystack in haystacks {
                    for at in [0, haystack.len() / 2, haystack.len()] {
                        let shown = haystack.escape_ascii();
                        let haystack = $convert(haystack);
                        assert_eq!(
                            (ours.is_match_at(haystack, at), Vec::from_iter(ours.matches_at(haystack, at))),
                            (
                                theirs.is_match_at(haystack, at),
                                Vec::from_iter(theirs.matches_at(haystack, at))
                            ),
                            "{patterns:?} with {options:?} from {at} in \"{shown}\"",
                        );
                    }
                }
            }};
        }
        match text {
            Text::Str => same!(rt::regex_set::<4>(program), regex::RegexSetBuilder::new(patterns), |bytes| {
                str::from_utf8(bytes).unwrap()
            }),
            Text::Bytes => same!(
                rt::bytes_regex_set::<4>(program),
                regex::bytes::RegexSetBuilder::new(patterns),
                Vec::as_slice
            ),
        }
    }
}

fn random_set(seed: u64, len: usize) {
    let mut random = Random::new(seed);
    let text = random.pick(&[Text::Str, Text::Bytes]);
    let valid = |pattern: &String| {
        regex_syntax::ParserBuilder::new().utf8(text == Text::Str).build().parse(pattern).is_ok()
    };
    let patterns: Vec<_> = std::iter::repeat_with(|| random.pattern(text)).filter(valid).take(len).collect();
    let all = patterns.join("|");
    let haystacks = [0, 1, 3, 10, 60].map(|len| random.text(&all, text, len));
    check(&Vec::from_iter(patterns.iter().map(String::as_str)), text, &haystacks);
}

#[test]
fn small_sets() {
    crate::seeds().step_by(3).for_each(|seed| random_set(seed, seed as usize % 7));
}

#[test]
fn a_hundred_patterns_whose_dfa_does_not_fit() {
    let patterns: Vec<_> =
        (0..100).map(|index| format!(r"{}.{{{}}}\b{}", index % 10, 3 + index % 17, index / 10)).collect();
    let patterns: Vec<_> = patterns.iter().map(String::as_str).collect();
    let mut random = Random::new(3);
    let haystacks = [30, 100, 900].map(|len| (0..len).map(|_| random.pick(b"0123456789  x")).collect());
    check(&patterns, Text::Str, &haystacks);
}
