//! Tokenizers of random rules, against a brute-force longest match and against the `regex` crate's alternation.

use static_regex::__private::format::Outcome::Fail;
use static_regex::__private::{Lexeme, TokenRun};
use static_regex_compiler::{
    Edge, GroupPlan, Options, Profile, Rule, Subject, Target, Text, compile_enum, compile_lexer, parse_rules,
};

use crate::harness::lexing::{Ample, Lexer, load, some_bumps};
use crate::harness::longest_match::{Found, longest_match, tokens};
use crate::harness::random::Random;
use crate::harness::rule_lists::token_rules;

/// These get code, a table alone, and where the rules allow a narrow table.
const TARGETS: [Target; 3] =
    [Target::HOST, Target { profile: Profile::Development, ..Target::HOST }, Target::FIRMWARE];

fn rules_of(patterns: &[impl AsRef<str>]) -> Vec<Rule> {
    parse_rules(&Vec::from_iter(patterns.iter().map(AsRef::as_ref)), &Options::default()).unwrap()
}

fn lexers(patterns: &[&str]) -> [Lexer; 3] {
    TARGETS.map(|target| Lexer::new(patterns, &Options { target, ..Options::default() }))
}

fn brute_force(patterns: &[impl AsRef<str>], text: &str, bumped: fn(&Found) -> usize) -> Vec<Found> {
    tokens(text, longest_match(patterns, text), bumped)
}

fn texts(random: &mut Random, patterns: &[String]) -> [String; 4] {
    [0, 5, 60, 500].map(|len| String::from_utf8(random.text(&patterns.join("|"), Text::Str, len)).unwrap())
}

/// The text of each group that `rule` has in a token.
fn groups<'h>(rule: &Rule, plan: &GroupPlan, lexeme: Lexeme<'h>) -> Vec<Option<&'h str>> {
    let offset = |edge| match edge {
        Edge::AfterStart(bytes) => lexeme.after_start(bytes),
        Edge::BeforeEnd(bytes) => lexeme.before_end(bytes),
    };
    let slots = match plan {
        GroupPlan::Fixed(edges) => edges.iter().map(|both| both.map(offset)).collect(),
        GroupPlan::Captured(_, table) => lexeme.capture::<32>(load(table)).to_vec(),
        GroupPlan::Conditional(_) | GroupPlan::WithLookGroups(..) => unreachable!("no rule looks around"),
    };
    rule.variant.groups.iter().map(|group| lexeme.groups(&slots).optional_text(group.number)).collect()
}

#[test]
fn random_lexers_find_the_longest_match() {
    for seed in crate::seeds() {
        let mut random = Random::new(seed);
        let count = random.0.usize(1..7);
        let mut patterns = token_rules(&mut random, count);
        if seed % 2 == 0 {
            // Keywords before a rule for names.
            patterns.splice(..0, ["ab", "abc", "(?i)b0", "[a-z]\\w*"].map(String::from));
        }
        let texts = texts(&mut random, &patterns);
        while !patterns.is_empty() {
            let options = Options { target: TARGETS[seed as usize % 3], ..Options::default() };
            match compile_lexer(&rules_of(&patterns), &vec![""; patterns.len()], &options)
                .map_err(|error| error.subject())
            {
                Ok(plan) => {
                    let lexer = Lexer::load(&plan);
                    for text in &texts {
                        for bumped in [|_: &Found| 0, some_bumps] {
                            let expected = brute_force(&patterns, text, bumped);
                            assert_eq!(
                                lexer.bumping::<Ample>(text, bumped),
                                expected,
                                "{seed}: {patterns:?} {text:?}"
                            );
                        }
                    }
                    break;
                }
                Err(Subject::Literal(loser)) => {
                    let mut expected = texts.iter().map(|text| brute_force(&patterns, text, |_| 0));
                    let wins = expected.any(|tokens| tokens.iter().any(|found| found.0 == loser));
                    assert!(!wins, "{seed}: rule {loser} of {patterns:?} can win");
                    patterns.remove(loser);
                }
                Err(_) => break,
            }
        }
    }
}

#[test]
fn random_enums_find_the_variant_and_groups_of_an_alternation() {
    let mut planned = 0;
    for seed in crate::seeds().step_by(3) {
        let mut random = Random::new(seed);
        let patterns = token_rules(&mut random, 13);
        let rules = rules_of(&patterns);
        let Some(plan) = compile_enum(&rules, &Options::default()).unwrap() else { continue };
        planned += 1;
        let all_groups =
            |rule: &Rule| rule.plan_groups(&mut rule.variant.groups.clone(), &Options::default()).unwrap();
        let plans: Vec<_> = rules.iter().map(all_groups).collect();
        let (lexer, table) =
            (Lexer::wide(&plan.leftmost_first, plan.code.as_ref()), load(&plan.leftmost_first));
        let oracle = regex_automata::meta::Regex::new_many(&patterns).unwrap();
        for text in &texts(&mut random, &patterns) {
            let tokens = lexer.tokens(text).into_iter().filter(|token| token.0 < rules.len());
            let found = tokens.map(|(rule, range)| {
                let mut run = TokenRun::<Ample>::NEW;
                let token = run.token(table, |_, at, _| Fail(at), text.as_bytes(), range.start);
                (rule, range, groups(&rules[rule], &plans[rule], Lexeme::<str>::new(text, token.unwrap())))
            });
            let expected = oracle.captures_iter(text).map(|captures| {
                let groups = captures.iter().skip(1).map(|group| Some(&text[group?.range()]));
                let whole = captures.get_match().unwrap();
                (whole.pattern().as_usize(), whole.range(), Vec::from_iter(groups))
            });
            assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{seed}: {patterns:?} {text:?}");
        }
    }
    assert!(planned >= crate::seeds().count() / 12, "only {planned} enums got a tokenizer");
}

/// Rules, and a piece of text on whose repeats their scans read far past their tokens.
const STALLING: [(&[&str], &str); 6] = [
    (&["a", "a*b"], "a"),
    (&["a*b"], "a"),
    (&["é", r"(?:ééé)*b\b"], "é"),
    (&["a", "b", "(?:ab)*c", "(?:ba)*d"], "ab"),
    (&["/", r"\*", r"/\*[^!]*!"], "/* "),
    (&["[a-z]", r"\b[a-z ]+;"], "to be "),
];

#[test]
fn remembered_failures_change_no_token() {
    for seed in crate::seeds().step_by(10) {
        let mut random = Random::new(seed);
        let (patterns, piece) = random.pick(&STALLING);
        let run =
            |_| piece.repeat(random.0.usize(..120)) + random.pick(&["", "a", "b", "c", "d", "!", ";", " "]);
        let text: String = (0..5).map(run).collect();
        for bumped in [|_: &Found| 0, some_bumps] {
            let expected = brute_force(patterns, &text, bumped);
            for lexer in lexers(patterns) {
                assert_eq!(lexer.bumping::<Ample>(&text, bumped), expected, "{seed}");
            }
        }
    }
}

#[test]
#[cfg(debug_assertions)]
fn a_whole_run_is_linear() {
    for (patterns, piece) in STALLING {
        let text = piece.repeat(20_000);
        for lexer in lexers(patterns) {
            for bumped in [|_: &Found| 0, some_bumps] {
                let run = || assert!(lexer.bumping::<Ample>(&text, bumped).len() >= 5_000);
                crate::harness::read_bound::within_bound(text.len(), &|| format!("{patterns:?}"), run);
            }
        }
    }
}

#[test]
fn rules_that_tell_apart_too_many_characters_step_over_bytes() {
    let words: Vec<_> = ('一'..).take(300).map(|char| format!("{char}{char}")).collect();
    let patterns = [&words.join("|"), r"\w\b", r"\p{Han}+x"];
    let text = "一一丁 丁丁丁x é—七七七";
    for lexer in lexers(&patterns) {
        assert_eq!(lexer.tokens(text), brute_force(&patterns, text, |_| 0));
    }
}
