//! Sets of random patterns.

use regex_automata::meta;
use regex_automata::util::syntax;
use static_regex::__private::{self as rt, format::SetProgram};
use static_regex_compiler::{Options, Prefilter, SetPlan, Subject, Target, Text, compile_set};

use crate::harness::compare::{every_option, on_each_backend};
use crate::harness::random::Random;
use crate::harness::rule_lists::members;

/// Whether any member matches from an offset and which do, then each match with its member.
type Answers = (Vec<(bool, Vec<usize>)>, Vec<(usize, std::ops::Range<usize>)>);

fn offsets(haystack: &[u8]) -> [usize; 3] {
    [0, haystack.len() / 2, haystack.len()]
}

/// With a capacity of one word, so that a larger set spills.
fn answers(program: &'static SetProgram, text: Text, haystack: &[u8]) -> Answers {
    macro_rules! of {
        ($set:expr, $haystack:expr) => {{
            let (set, text) = ($set, $haystack);
            let found = Vec::from_iter(set.find_iter(text).map(|(member, at)| (member, at.range())));
            assert_eq!(set.find(text).map(|(member, at)| (member, at.range())).as_ref(), found.first());
            let matches = set.matches(text);
            assert!(matches.iter().rev().eq(Vec::from_iter(matches.clone()).into_iter().rev()));
            let each = offsets(haystack)
                .map(|at| (set.is_match_at(text, at), Vec::from_iter(set.matches_at(text, at))));
            (each.to_vec(), found)
        }};
    }
    match text {
        Text::Str => of!(rt::regex_set::<1>(program), str::from_utf8(haystack).unwrap()),
        Text::Bytes => of!(rt::bytes_regex_set::<1>(program), haystack),
    }
}

fn expected(patterns: &[&str], text: Text, haystacks: &[Vec<u8>]) -> Vec<Answers> {
    let utf8 = text == Text::Str;
    let build = |patterns: &[&str]| {
        let config = meta::Config::new().utf8_empty(utf8).nfa_size_limit(None);
        meta::Builder::new()
            .configure(config)
            .syntax(syntax::Config::new().utf8(utf8))
            .build_many(patterns)
            .unwrap()
    };
    let (joined, members) = (build(patterns), Vec::from_iter(patterns.chunks(1).map(build)));
    let of = |haystack: &Vec<u8>| {
        let from = |at| {
            let input = regex_automata::Input::new(haystack).range(at..);
            let found = Vec::from_iter(
                (0..members.len()).filter(|&index| members[index].find(input.clone()).is_some()),
            );
            (!found.is_empty(), found)
        };
        let found = joined.find_iter(haystack).map(|found| (found.pattern().as_usize(), found.range()));
        (offsets(haystack).map(from).to_vec(), found.collect())
    };
    haystacks.iter().map(of).collect()
}

/// Panics unless every engine says what the oracle does.
pub fn check(patterns: &[&str], text: Text, haystacks: &[Vec<u8>]) {
    check_with(patterns, every_option(text), haystacks);
}

pub fn check_with(patterns: &[&str], options: Vec<Options>, haystacks: &[Vec<u8>]) {
    let expected = expected(patterns, options[0].text, haystacks);
    for options in options {
        let plan = match compile_set(patterns, &options) {
            Ok(plan) => plan,
            Err(error) if error.subject() == Subject::Option("engine") => continue,
            Err(error) => panic!("{patterns:?} was refused: {error}"),
        };
        let program = plan.load();
        let check = |backend: &dyn std::fmt::Debug| {
            for (haystack, expected) in haystacks.iter().zip(&expected) {
                let context = || {
                    format!(
                        "{patterns:?} with {options:?} on {backend:?} in \"{:.900}\"",
                        haystack.escape_ascii().to_string()
                    )
                };
                assert_eq!(&answers(program, options.text, haystack), expected, "{}", context());
                #[cfg(debug_assertions)]
                {
                    let set = rt::bytes_regex_set::<1>(program);
                    let searches: [&dyn Fn(); 3] =
                        [&|| _ = set.is_match(haystack), &|| _ = set.matches(haystack), &|| {
                            _ = set.find(haystack)
                        }];
                    for search in searches {
                        crate::harness::read_bound::within_bound(haystack.len(), &context, search);
                    }
                    let iterate = || _ = set.find_iter(haystack).count();
                    crate::harness::read_bound::iteration_within_bound(haystack.len(), &context, iterate);
                }
            }
        };
        if is_keyed(&plan) { on_each_backend(check) } else { check(&"any back end") }
    }
}

fn is_keyed(plan: &SetPlan) -> bool {
    plan.program.parts.as_ref().is_some_and(|parts| parts.keyed.is_some())
}

fn random_set(seed: u64, len: usize, literal: bool, options: fn(Text) -> Vec<Options>) {
    let mut random = Random::new(seed);
    let text = random.pick(&[Text::Str, Text::Bytes]);
    let patterns = members(&mut random, text, len, literal);
    let all = patterns.join("|");
    let haystacks =
        [0, 1, 3, 10, 60, if literal { 1500 } else { 20 }].map(|len| random.text(&all, text, len));
    check_with(&Vec::from_iter(patterns.iter().map(String::as_str)), options(text), &haystacks);
}

fn planned(text: Text) -> Vec<Options> {
    vec![Options { text, ..Options::default() }]
}

#[test]
fn small_sets() {
    crate::seeds()
        .step_by(5)
        .for_each(|seed| random_set(seed, seed as usize % 7, seed % 3 == 0, every_option));
}

#[test]
fn small_sets_as_planned() {
    crate::seeds().for_each(|seed| random_set(seed, 1 + seed as usize % 11, seed % 3 > 0, planned));
}

#[test]
fn sets_of_up_to_500_members() {
    for (index, seed) in crate::seeds().step_by(40).enumerate() {
        let len = [20, 70, 150, 300, 500][index % 5];
        random_set(seed, len, index % 3 > 0, if len < 100 { every_option } else { planned });
    }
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

/// Each hit makes many rules read on to the end of the text, or back to its start.
#[test]
fn texts_that_are_full_of_the_members_literals() {
    for len in [2, 40, 400] {
        let rule = |index: usize| match index % 2 {
            0 => format!("quux.*[#%]{{{}}}", 1 + index % 30),
            _ => format!("[#%]{{{}}}.*qqqq", 1 + index % 30),
        };
        let patterns = Vec::from_iter((0..len).map(rule));
        let patterns = Vec::from_iter(patterns.iter().map(String::as_str));
        assert!(is_keyed(&compile_set(&patterns, &Options::default()).unwrap()));
        let haystacks =
            ["quux", "q", "qqqquux "].map(|unit| (unit.repeat(5000) + "\n#qqqquux%%%").into_bytes());
        check_with(&patterns, planned(Text::Str), &haystacks);
    }
}

#[test]
fn a_named_prefilter_takes_effect() {
    for filter in Prefilter::ALL {
        let options = Options { filter: Some(filter), target: Target::FIRMWARE, ..Options::default() };
        let program = compile_set(&["needle", "thimble"], &options).unwrap().program;
        assert!(program.find.prefilter.is_some() && program.joined.is_some() && program.screens);
    }
}

/// Rules are first tried without the upper bounds of their gaps, which must not show at any distance.
#[test]
fn gaps_end_at_their_bounds() {
    let patterns = [
        "quiz.{0,20}k",
        "k.{1,21}jinx",
        "fjord.{0,25}k.{2,60}0",
        "(?s)x.{0,48}_",
        "^.{0,49}Q",
        "[xk][0_].{0,47}я",
    ];
    let pairs = [
        ("quiz", "k"),
        ("k", "jinx"),
        ("fjordk", "0"),
        ("fjord", "k--0"),
        ("x", "_"),
        ("", "Q"),
        ("x0", "я"),
    ];
    for (left, right) in pairs {
        let texts =
            (15..65).flat_map(|len| ["-", "ж"].map(|fill| format!("{left}{}{right}", fill.repeat(len))));
        check_with(&patterns, planned(Text::Str), &Vec::from_iter(texts.map(String::into_bytes)));
    }
}
