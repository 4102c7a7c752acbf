//! Patterns whose bit-parallel tables are built from a reduced automaton.

use static_regex_compiler::{Engine, Options, Text, compile};

use crate::harness::compare::Comparison;
use crate::harness::random::Random;

/// Each has two ways in to the same long tail.
const PATTERNS: [&str; 4] = [
    "ab[01]{40}|cd[01]{40}",
    r"(a)\b.{2,12}$|(b)\b.{2,12}$",
    "a(?:b?c?){6}d*|d(?:b?c?){6}d*|",
    r"(?:(é)a+[bc]{20}\B|(c)a+[bc]{20}\B){2}",
];

#[test]
fn merged_states_give_the_same_answers() {
    let mut random = Random::new(4);
    for pattern in PATTERNS {
        for engine in [Engine::Glushkov, Engine::Reachable] {
            let plan = compile(pattern, &Options { engine: Some(engine), ..Options::default() }).unwrap();
            assert!(
                plan.reasons.iter().any(|reason| reason.contains(" merges ")),
                "{pattern} with {engine:?}"
            );
        }
        let comparison = Comparison::new(pattern, Text::Str).unwrap();
        (0..60).for_each(|len| comparison.check(random.text(pattern, Text::Str, len)));
    }
}

#[test]
fn merged_states_keep_the_patterns_of_a_set_apart() {
    let patterns = ["ab[01]{40}|cd[01]{40}", "ef[01]{40}|cd[01]{40}"];
    let haystacks = ["ab0", "cd0", "ef0", "ab"].map(|head| Vec::from(head.to_owned() + &"1".repeat(39)));
    crate::sets::check(&patterns, Text::Str, &haystacks);
}
