//! Merging states keeps the language, and the planner does it only where it pays.

use fastrand::Rng;
use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::automata::PatternId;
use static_regex_compiler::automata::glushkov::Glushkov;
use static_regex_compiler::automata::reduce::{Quotient, Reducer, Reduction};
use static_regex_compiler::automata::thompson::Nfa;
use static_regex_compiler::format::Format;
use static_regex_compiler::tree::bitset::ClassSet;
use static_regex_compiler::tree::expr::Expr;
use static_regex_compiler::{
    Engine, Optimize, Options, Plan, Relation, Text, check_automata, compile, syntax,
};

fn lower(patterns: &[&str]) -> (Alphabet, Vec<Expr<ClassSet>>) {
    let parsed =
        Vec::from_iter(patterns.iter().map(|pattern| syntax::parse(pattern, Text::Str).unwrap().expr));
    Alphabet::for_algebra(&Vec::from_iter(&parsed), Text::Str).unwrap()
}

/// Few letters and reused pieces, so that many labels are equal or nearly so.
fn random_pattern(rng: &mut Rng, depth: usize, pieces: &mut Vec<String>) -> String {
    const LEAVES: [&str; 14] =
        ["a", "a", "a", "b", "b", " ", "[ab]", "[^a]", "é", "", r"\b", r"\B", "(?m:^)", "$"];
    const COUNTS: [&str; 10] = ["*", "*", "+", "?", "{2}", "{3}", "{0,2}", "{1,3}", "{2,}", "*?"];
    let shape = if depth == 0 { 0 } else { rng.usize(..8) };
    let mut sub = |rng: &mut Rng| random_pattern(rng, depth - 1, pieces);
    let pattern = match shape {
        0 => return LEAVES[rng.usize(..LEAVES.len())].to_owned(),
        1..=3 => sub(rng) + &sub(rng),
        4 | 5 => format!("(({})|{})", sub(rng), sub(rng)),
        6 => format!("(?:{}){}", sub(rng), COUNTS[rng.usize(..COUNTS.len())]),
        _ => rng.choice(&pieces[..]).filter(|piece| piece.len() < 30).cloned().unwrap_or_default(),
    };
    pieces.push(pattern.clone());
    pattern
}

/// Proves every reduction of a set right for each pattern, against that pattern's own Thompson
/// automaton. Tells whether any states merged.
fn prove(patterns: &[&str]) -> bool {
    let (alphabet, trees) = lower(patterns);
    let source = Glushkov::new(&trees).unwrap();
    let reducer = Reducer::new(&source, &trees);
    let mut fewest = source.labels.len();
    for reduction in Reduction::ALL {
        let restricted = reducer.restricted(reduction);
        fewest = fewest.min(restricted.labels.len());
        let mut last = Vec::from_iter(restricted.last.iter().map(|last| last.0).filter(|last| last.0 != 0));
        assert!(last.is_sorted());
        let owners = last.len();
        last.dedup();
        assert_eq!(last.len(), owners, "a position of {patterns:?} ends two patterns");
        for reduced in [reducer.published(reduction), Quotient::of(&restricted)] {
            for (pattern, tree) in (0..).map(PatternId).zip(trees.chunks(1)) {
                check_automata(Relation::Equivalent, &Nfa::new(tree), &reduced.nfa(pattern), &alphabet)
                    .unwrap_or_else(|error| panic!("{reduction:?} of {patterns:?}, {pattern:?}: {error}"));
            }
        }
    }
    assert_eq!(reducer.smallest().map_or(source.labels.len(), |(_, best)| best.labels.len()), fewest);
    fewest < source.labels.len()
}

#[test]
fn random_patterns_and_sets_keep_their_languages() {
    let (mut rng, mut merged) = (Rng::with_seed(2014), 0);
    for round in 0..450 {
        let mut pieces = Vec::new();
        let mut branch = || random_pattern(&mut rng, 4, &mut pieces);
        let patterns = Vec::from_iter((0..1 + round % 3 / 2).map(|_| format!("({})|{}", branch(), branch())));
        merged += usize::from(prove(&Vec::from_iter(patterns.iter().map(String::as_str))));
    }
    assert!(merged > 150, "only {merged} rounds merged anything");
}

#[test]
fn every_pair_of_counts_keeps_its_language() {
    let counts = ["", "?", "*", "+", "{2}", "{3}", "{0,2}", "{1,2}", "{2,3}", "{2,}", "{3,}"];
    for body in ["a", "ab", "a?", "a?b?", r"a|\b"] {
        for (left, right) in counts.iter().flat_map(|left| counts.map(|right| (left, right))) {
            prove(&[&format!(
                "((?:{body}){left}x)|(?:{body}){right}y|(x(?:{body}){left})|y(?:{body}){right}"
            )]);
        }
    }
}

#[test]
fn the_checker_tells_different_automata_apart() {
    let (alphabet, trees) = lower(&["ab*", "ab+"]);
    let both = Quotient::of(&Glushkov::new(&trees).unwrap());
    let [star, plus] = [0, 1].map(|pattern| both.nfa(PatternId(pattern)));
    let error = check_automata(Relation::Equivalent, &star, &plus, &alphabet).unwrap_err();
    assert!(error.to_string().contains(r#""a" matches the left side"#), "{error}");
}

#[test]
fn restricted_merging_keeps_letters_and_patterns_apart() {
    let states = |patterns: &[&str]| {
        let trees = lower(patterns).1;
        let source = Glushkov::new(&trees).unwrap();
        let reducer = Reducer::new(&source, &trees);
        (reducer.published(Reduction::PreSuf).states(), reducer.restricted(Reduction::PreSuf).labels.len())
    };
    assert_eq!(states(&["ax|bx"]), (3, 4));
    assert_eq!(states(&["ax", "ax"]), (5, 5));
}

fn plan(pattern: &str, engine: Engine, optimize: Optimize) -> Plan {
    compile(pattern, &Options { engine: Some(engine), optimize, ..Options::default() }).unwrap()
}

fn merging(plan: &Plan) -> Option<&str> {
    plan.reasons.iter().map(String::as_str).find(|reason| reason.contains(" merges "))
}

#[test]
fn the_planner_merges_where_it_pays() {
    for engine in [Engine::Glushkov, Engine::Reachable] {
        for optimize in Optimize::ALL {
            let plan = plan("ab[0-9]{40}|cd[0-9]{40}", engine, optimize);
            let reason = merging(&plan).unwrap();
            assert!(reason.starts_with("SufEA merges 85 states into 45,"), "{reason}");
            assert!(
                reason.ends_with(&format!(
                    " to {} bytes",
                    plan.program.match_ends.scanner.value().table_bytes()
                        - plan.program.match_ends.alphabet.value().table_bytes()
                )),
                "{reason}"
            );
        }
    }
    let wide = plan("ab[0-9]{900}|cd[0-9]{900}", Engine::Glushkov, Optimize::Speed);
    assert_eq!(wide.capacity, 15, "905 states fit the default capacity, and 1,805 do not");
}

#[test]
fn the_planner_keeps_a_shift_that_merging_would_turn_into_a_table() {
    assert_eq!(merging(&plan("ax|bx", Engine::Glushkov, Optimize::Speed)), None);
}
