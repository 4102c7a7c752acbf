//! Patterns like those of a protocol, which the planner runs as bytecode where size counts.

use static_regex::__private::{FromGroups, MatchedGroups, parse_variants};
use static_regex::ParseError;
use static_regex_compiler::format::{Format, Loader};
use static_regex_compiler::{Optimize, Options, Target, Text, compile, compile_whole_variants, parse_rules};

use crate::harness::compare::Comparison;
use crate::harness::random::Random;

const ATOMS: &[&str] =
    &["a", "b", ",", ",", ";", "é", "1", "[0-9]", "[ab]", "[^,]", "[^,;]", "[a1é]", "^", "$"];
const REPEATS: &[&str] = &["", "", "", "", "+", "*", "?", "??", "+?", "*?", "{2}", "{0,2}", "{1,3}?", "{2,}"];

fn pattern(random: &mut Random, depth: usize) -> String {
    let item = |random: &mut Random| {
        let body = match random.0.usize(..if depth == 0 { 4 } else { 8 }) {
            ..4 => random.pick(ATOMS).to_owned(),
            4 | 5 => format!("({})", pattern(random, depth - 1)),
            6 => format!("(?:{})", pattern(random, depth - 1)),
            _ => format!("(?:{}|{})", pattern(random, depth - 1), pattern(random, depth - 1)),
        };
        body + random.pick(REPEATS)
    };
    (0..random.0.usize(1..4)).map(|_| item(random)).collect()
}

fn texts(random: &mut Random, pattern: &str) -> Vec<String> {
    let mut texts = Vec::from_iter(
        [3, 8, 30].map(|len| String::from_utf8(random.text(pattern, Text::Str, len)).unwrap()),
    );
    for len in (0..24).map(|index| index % 8) {
        texts.push((0..len).map(|_| random.pick(&["a", "b", ",", ";", "é", "1"])).collect());
    }
    texts
}

fn small(text: Text) -> Options {
    Options { text, optimize: Optimize::Size, target: Target::FIRMWARE, ..Options::default() }
}

#[test]
fn bytecode_has_the_oracles_answers_in_linear_time() {
    let mut taken = 0;
    for seed in crate::seeds() {
        let mut random = Random::new(seed);
        let [before, after] = random.pick(&[["", ""], ["^", ""], ["^", "$"], [";", ""]]);
        let pattern = format!("{before}({}){after}", pattern(&mut random, 2));
        let options = small(if seed % 4 == 0 { Text::Bytes } else { Text::Str });
        if !compile(&pattern, &options).unwrap().reasons.iter().any(|reason| reason.contains("bytecode")) {
            continue;
        }
        taken += 1;
        let comparison = Comparison::with(&pattern, vec![options]).unwrap();
        for text in texts(&mut random, &pattern) {
            comparison.check(&text);
            #[cfg(debug_assertions)]
            if text.len() == 3 {
                comparison.check_reads(text.repeat(1500).as_bytes());
            }
        }
    }
    assert!(taken >= crate::seeds().count() / 8, "only {taken} patterns got bytecode");
}

#[test]
fn anchored_sets_try_their_members_in_turn() {
    for seed in crate::seeds().step_by(4) {
        let mut random = Random::new(seed);
        let patterns = [(); 3].map(|()| format!("^(?:{})", pattern(&mut random, 1)));
        let texts =
            Vec::from_iter(texts(&mut random, &patterns.join("|")).into_iter().map(String::into_bytes));
        crate::sets::check_with(&patterns.each_ref().map(String::as_str), vec![small(Text::Str)], &texts);
    }
}

/// The place of a variant, and the text of its groups.
#[derive(Debug, PartialEq)]
struct Parsed<'h>(usize, Vec<Option<&'h str>>);

const GROUPS: usize = 16;
const MARKERS: [u16; 3] = [100, 200, 300];

impl<'h> FromGroups<'h> for Parsed<'h> {
    fn from_groups(groups: MatchedGroups<'_, 'h>) -> Result<Self, ParseError> {
        let variant = MARKERS.iter().position(|&marker| groups.is_variant(marker.into())).unwrap();
        let own = (1..=GROUPS).map(|group| groups.optional_text(usize::from(MARKERS[variant]) + group));
        Ok(Self(variant, own.collect()))
    }
}

#[test]
fn an_enum_takes_the_first_variant_that_matches_the_whole_text() {
    let mut taken = 0;
    for seed in crate::seeds() {
        let (mut random, options) = (Random::new(seed), small(Text::Str));
        let patterns = MARKERS.map(|_| pattern(&mut random, 1));
        let rules = parse_rules(&patterns.each_ref().map(String::as_str), &options).unwrap();
        let Some(bytecode) = compile_whole_variants(&rules, &options) else { continue };
        taken += 1;
        let bytecode = bytecode.load(&mut Loader::new(&mut |_| {}));
        let oracles =
            patterns.each_ref().map(|pattern| regex::Regex::new(&format!("^(?:{pattern})$")).unwrap());
        for text in &texts(&mut random, &patterns.join("|")) {
            let expected = oracles.iter().enumerate().find_map(|(variant, oracle)| {
                let captures = oracle.captures(text)?;
                Some(Parsed(variant, (1..=GROUPS).map(|group| Some(captures.get(group)?.as_str())).collect()))
            });
            let parsed = parse_variants::<GROUPS, Parsed, str>(bytecode, &MARKERS, text);
            assert_eq!(parsed.ok(), expected, "{seed}: {patterns:?} {text:?}");
        }
    }
    assert!(taken >= crate::seeds().count() / 12, "only {taken} enums got bytecode");
}
