//! Random formulas against brute force over all short strings.

use std::collections::BTreeSet;

use static_regex::__private as rt;
use static_regex_compiler::{Formula, Relation, Subject, Text, check, compile_formula};

use crate::exhaustive::strings;
use crate::harness::compare::every_option;
use crate::harness::ends::EndsOracle;
use crate::harness::events::streamed;
use crate::harness::random::Random;

const LETTERS: [&str; 4] = ["a", "b", "é", " "];
const OPERANDS: [&str; 14] =
    ["", "a", "b", "é", "a*", "a|ab", ".", "(?s).*", "[aé]+", "a+?b?", r"\w\b ?", "^b$", "(a)(b|é)", r"\B *"];

fn formula(random: &mut Random, depth: usize) -> Formula {
    let shape = if depth == 0 { 0 } else { random.0.usize(..6) };
    let mut operands = |count| Vec::from_iter((0..count).map(|_| formula(random, depth - 1)));
    match shape {
        0 => Formula::Pattern(random.pick(&OPERANDS).to_owned()),
        1 => Formula::Not(Box::new(operands(1).remove(0))),
        2 => Formula::Star(Box::new(operands(1).remove(0))),
        3 => Formula::Concat(operands(2 + depth % 2)),
        4 => Formula::And(operands(2)),
        _ => Formula::Or(operands(2)),
    }
}

type Members<'a> = BTreeSet<&'a str>;

/// The members of `formula` among `all`, which must hold the factors of its strings.
fn members<'a>(formula: &Formula, all: &Members<'a>) -> Members<'a> {
    let those = |keep: &dyn Fn(&str) -> bool| {
        all.iter().copied().filter(|string| keep(string)).collect::<Members<'a>>()
    };
    let then = |left: &Members<'a>, right: &Members<'a>| {
        those(&|string| {
            (0..=string.len())
                .filter_map(|cut| string.split_at_checked(cut))
                .any(|(a, b)| left.contains(a) && right.contains(b))
        })
    };
    match formula {
        Formula::Pattern(pattern) => {
            let oracle = EndsOracle::new(pattern, true);
            those(&|string| oracle.is_full_match(string.as_bytes()))
        }
        Formula::Not(operand) => all - &members(operand, all),
        Formula::Star(operand) => {
            let once = &members(operand, all) | &Members::from([""]);
            (0..3).fold(once, |some, _| then(&some, &some))
        }
        Formula::Concat(operands) => {
            operands.iter().fold(Members::from([""]), |left, right| then(&left, &members(right, all)))
        }
        Formula::And(operands) => {
            operands.iter().fold(all.clone(), |left, right| &left & &members(right, all))
        }
        Formula::Or(operands) => operands.iter().flat_map(|operand| members(operand, all)).collect(),
    }
}

#[test]
fn searches_are_leftmost_longest() {
    let texts = strings(&LETTERS, 4);
    let all = texts.iter().map(String::as_str).collect();
    for seed in crate::seeds().step_by(4) {
        let formula = Formula::Or(vec![formula(&mut Random::new(seed), 3)]);
        let members = members(&formula, &all);
        for options in every_option(Text::Str).into_iter().filter(|options| options.filter.is_none()) {
            let regex = match compile_formula(&formula, &options) {
                Err(error) if error.subject() == Subject::Option("engine") => continue,
                plan => rt::regex::<15>(plan.unwrap().load()),
            };
            for text in &texts {
                let spans =
                    (0..=text.len()).flat_map(|start| (start..=text.len()).rev().map(move |end| start..end));
                let spans: Vec<_> = spans
                    .filter(|span| text.get(span.clone()).is_some_and(|part| members.contains(part)))
                    .collect();
                let ends = Vec::from_iter(BTreeSet::from_iter(spans.iter().map(|span| span.end)));
                let ours = (
                    regex.is_full_match(text),
                    regex.find(text).map(|found| found.range()),
                    Vec::from_iter(regex.match_ends(text)),
                );
                assert_eq!(
                    ours,
                    (members.contains(&**text), spans.first().cloned(), ends),
                    "{formula} with {options:?} in {text:?}"
                );
                assert_eq!(streamed(regex.stream(), text.as_bytes(), &[1]), ours.2);
            }
        }
    }
}

#[test]
fn a_failed_claim_quotes_a_shortest_witness() {
    let texts = strings(&LETTERS, 4);
    let all: Members<'_> = texts.iter().map(String::as_str).collect();
    let (mut held, mut failed) = (0, 0);
    for seed in crate::seeds() {
        let mut random = Random::new(seed);
        let (left, right) = (formula(&mut random, 2), formula(&mut random, 2));
        let (a, b) = (members(&left, &all), members(&right, &all));
        for (relation, against) in
            [(Relation::Equivalent, &a ^ &b), (Relation::Subset, &a - &b), (Relation::Disjoint, &a & &b)]
        {
            let Err(error) = check(relation, &left, &right, Text::Str) else {
                assert!(against.is_empty(), "{relation:?} of {left} and {right} fails on {against:?}");
                held += 1;
                continue;
            };
            let message = error.to_string();
            let quoted = &message[message.find('"').unwrap()..=message.rfind('"').unwrap()];
            let witness = quoted[1..quoted.len() - 1].replace(r"\n", "\n");
            let len = witness.chars().count();
            assert!(
                against.iter().all(|other| other.chars().count() >= len),
                "{message} for {left} and {right}"
            );
            let cuts = || (0..=witness.len()).filter(|&cut| witness.is_char_boundary(cut));
            let factors = cuts()
                .flat_map(|start| cuts().filter_map(move |end| Some(start..end).filter(|_| start <= end)))
                .map(|span| &witness[span])
                .collect();
            let sides = match [&left, &right].map(|side| members(side, &factors).contains(&*witness)) {
                [true, true] if relation == Relation::Disjoint => "both sides",
                [true, false] if relation != Relation::Disjoint => "the left side but not the right",
                [false, true] if relation == Relation::Equivalent => "the right side but not the left",
                _ => "no witness",
            };
            assert!(message.ends_with(sides), "{message} for {left} and {right}");
            failed += 1;
        }
    }
    assert!(held > 0 && failed > 0);
}

#[test]
fn a_complement_of_bytes_has_invalid_utf8() {
    let not_text = Formula::Not(Box::new(Formula::Pattern("(?s).*".to_owned())));
    let nothing = Formula::Pattern("[a&&b]".to_owned());
    assert!(check(Relation::Equivalent, &not_text, &nothing, Text::Str).is_ok());
    let message = check(Relation::Equivalent, &not_text, &nothing, Text::Bytes).unwrap_err().to_string();
    assert!(message.contains(r#"b"\x"#), "{message}");
}
