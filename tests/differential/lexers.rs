//! Tokenizers of random rules, against a brute-force longest match and against the `regex` crate's alternation.

use static_regex::__private::format::{NarrowTokenizer, Tokenizer};
use static_regex::__private::{Lexeme, LinearMemory, NarrowSpans, TokenSource, TokenSpans};
use static_regex_compiler::format::{Format, Loader};
use static_regex_compiler::{
    Edge, GroupPlan, Options, Rule, Subject, Target, Text, compile_enum, compile_lexer, parse_rules,
};

use crate::harness::longest_match::{Found, brute_force};
use crate::harness::random::Random;
use crate::harness::rule_lists::token_rules;

pub fn load<T: Format>(table: &T) -> &'static T::Loaded {
    Box::leak(Box::new(table.load(&mut Loader::new(&mut |_| {}))))
}

fn spans<'h>(tokenizer: &'static Tokenizer, text: &'h str) -> TokenSpans<'h, LinearMemory<1024, 1024>> {
    TokenSpans::new(tokenizer, text)
}

fn narrow_spans<'h>(
    tokenizer: &'static NarrowTokenizer,
    text: &'h str,
) -> NarrowSpans<'h, LinearMemory<256, 256>> {
    NarrowSpans::new(tokenizer, text)
}

fn tokens(tokenizer: &'static Tokenizer, text: &str) -> Vec<Found> {
    found(spans(tokenizer, text))
}

fn found<'h>(spans: impl TokenSource<'h>) -> Vec<Found> {
    spans.map(|token| (token.rule.0.into(), token.span.start..token.span.end)).collect()
}

fn rules_of(patterns: &[impl AsRef<str>]) -> Vec<Rule> {
    parse_rules(&Vec::from_iter(patterns.iter().map(AsRef::as_ref)), &Options::default()).unwrap()
}

fn lexer(patterns: &[&str]) -> &'static Tokenizer {
    load(
        &compile_lexer(&rules_of(patterns), &vec![""; patterns.len()], &Options::default())
            .unwrap()
            .tokenizer,
    )
}

/// None if a rule has an assertion.
fn narrow_lexer(patterns: &[&str]) -> Option<&'static NarrowTokenizer> {
    let options = Options { target: Target::FIRMWARE, ..Options::default() };
    compile_lexer(&rules_of(patterns), &vec![""; patterns.len()], &options).unwrap().narrow.as_ref().map(load)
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
        GroupPlan::Captured(table) => lexeme.capture::<32>(load(table)).to_vec(),
        GroupPlan::Conditional => unreachable!("no rule looks around"),
    };
    rule.variant.groups.iter().map(|group| lexeme.groups(&slots).optional_text(group.number)).collect()
}

#[test]
fn random_lexers_find_the_longest_match() {
    for seed in crate::seeds() {
        let mut random = Random::new(seed);
        let (count, skips) = (random.0.usize(1..7), random.0.bool());
        let mut patterns = token_rules(&mut random, count);
        let texts = texts(&mut random, &patterns);
        while patterns.len() > usize::from(skips) {
            let variants = patterns.len() - usize::from(skips);
            let mut expected = texts.iter().map(|text| brute_force(&patterns, text));
            let options =
                Options { target: [Target::HOST, Target::FIRMWARE][seed as usize % 2], ..Options::default() };
            match compile_lexer(&rules_of(&patterns), &vec![""; variants], &options)
                .map_err(|error| error.subject())
            {
                Ok(plan) => {
                    for (text, mut expected) in texts.iter().zip(expected) {
                        expected.retain(|found| !skips || found.0 != variants);
                        assert_eq!(
                            tokens(load(&plan.tokenizer), text),
                            expected,
                            "{seed}: {patterns:?} {text:?}"
                        );
                        if let Some(narrow) = &plan.narrow {
                            assert_eq!(
                                found(narrow_spans(load(narrow), text)),
                                expected,
                                "{seed}: {patterns:?} {text:?}"
                            );
                        }
                    }
                    break;
                }
                Err(Subject::Literal(loser)) => {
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
        let all_groups = |rule: &Rule| {
            rule.plan_groups(&Vec::from_iter(1..=rule.variant.groups.len()), &Options::default()).unwrap()
        };
        let plans: Vec<_> = rules.iter().map(all_groups).collect();
        let oracle = regex_automata::meta::Regex::new_many(&patterns).unwrap();
        for text in &texts(&mut random, &patterns) {
            let found = spans(load(&plan.leftmost_first), text).map(|token| {
                let rule = usize::from(token.rule.0);
                let groups = groups(&rules[rule], &plans[rule], Lexeme::<str>::new(text, token));
                (rule, token.span.start..token.span.end, groups)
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
        let expected = brute_force(patterns, &text);
        assert_eq!(tokens(lexer(patterns), &text), expected, "{seed}");
        assert!(
            narrow_lexer(patterns).is_none_or(|narrow| found(narrow_spans(narrow, &text)) == expected),
            "{seed}"
        );
    }
}

#[test]
#[cfg(debug_assertions)]
fn a_whole_run_is_linear() {
    for (patterns, piece) in STALLING {
        let (tokenizer, text) = (lexer(patterns), piece.repeat(20_000));
        let run = || assert!(spans(tokenizer, &text).count() >= 20_000);
        crate::harness::read_bound::within_bound(text.len(), &|| format!("{patterns:?}"), run);
        if let Some(narrow) = narrow_lexer(patterns) {
            let run = || assert!(narrow_spans(narrow, &text).count() >= 20_000);
            crate::harness::read_bound::within_bound(text.len(), &|| format!("{patterns:?}, narrow"), run);
        }
    }
}

#[test]
fn tokens_may_be_longer_than_a_batch_reaches() {
    let tokenizer =
        load(&compile_lexer(&rules_of(&["[aé]+", " +"]), &[""], &Options::default()).unwrap().tokenizer);
    for len in (65_400..65_600).step_by(7).chain([200_000]) {
        let text = format!("a {}{}é a", "a".repeat(len), " ".repeat(len));
        let ranges = [0..1, 2..len + 2, 2 * len + 2..2 * len + 4, 2 * len + 5..2 * len + 6];
        assert_eq!(tokens(tokenizer, &text), ranges.map(|range| (0, range)));
    }
}

#[test]
fn rules_that_tell_apart_too_many_characters_step_over_bytes() {
    let words: Vec<_> = ('一'..).take(300).map(|char| format!("{char}{char}")).collect();
    let patterns = [&words.join("|"), r"\w\b", r"\p{Han}+x"];
    let text = "一一丁 丁丁丁x é—七七七";
    assert_eq!(tokens(lexer(&patterns), text), brute_force(&patterns, text));
}
