//! A whole iteration reads each byte a bounded number of times, where each search would read to the end of the text.

use static_regex::__private as rt;
use static_regex_compiler::{Options, Text, compile};

use crate::harness::compare::Comparison;
use crate::harness::pumped::Pumped;
use crate::harness::random::Random;
use crate::harness::read_bound::iteration_within_bound;

/// Long enough that a quadratic iteration breaks the bound several times over.
const LONG: usize = 3000;

/// Long enough to spend the budget for overruns. The oracle is quadratic.
const COMPARED: usize = 300;

/// The second half of the text may let the long branch match, or the failures die out.
fn check(comparison: &Comparison, pumped: &Pumped) {
    comparison.check_reads(pumped.text(LONG).as_bytes());
    comparison.check(pumped.text(COMPARED) + "\n" + &pumped.text(40) + "#a");
}

#[test]
fn a_long_failing_branch_before_a_short_one() {
    for seed in crate::seeds().step_by(6) {
        let mut random = Random::new(seed);
        let pattern = random.overrunning_branches().join("|");
        let Some(comparison) = Comparison::new(&pattern, random.pick(&[Text::Str, Text::Bytes])) else {
            continue;
        };
        for _ in 0..2 {
            check(&comparison, &random.pumped());
        }
    }
}

#[test]
fn each_way_to_overrun() {
    for pattern in [
        ".*[^a]|a",
        "(a*b)|(a)",
        "(a)(.*b)?",
        "(a*b)?",
        "(?:a{7})*b|a",
        "(?:a{90})*b|a",
        // An attempt fails before the one that matches.
        "a.*b|aa",
        // The minimal DFA has dropped the long branch, and the backtrackers have not.
        "(a.*.*^b)|(a)",
        r"(a.*[^\s\S])|(a)",
        // The long branch matches any text that is cut off.
        "(a+$)|(a)",
        "(a{17}$)|(a)(b+)?",
        // These have no full DFA.
        "([ab]*a[ab]{20}c)|(a)",
        "([ab]*a[ab]{20}c)?",
    ] {
        let comparison = Comparison::new(pattern, Text::Str).unwrap();
        check(&comparison, &Pumped(["", "a", "\n"].map(String::from)));
    }
}

#[test]
fn a_pattern_of_two_thousand_positions() {
    let regex = rt::regex::<400>(compile("(?:b{2000}|a)*c|a", &Options::default()).unwrap().load());
    let text = "a".repeat(LONG);
    iteration_within_bound(LONG, &String::new, || assert_eq!(regex.find_iter(&text).count(), LONG));
}

#[test]
fn sets() {
    for seed in crate::seeds().step_by(40) {
        let mut random = Random::new(seed);
        let [long, short] = random.overrunning_branches();
        crate::sets::check(&[&long, &short], Text::Str, &[random.pumped().text(LONG).into_bytes()]);
    }
}

#[test]
#[should_panic(expected = "iterating with")]
fn the_ordinary_engines_alone_break_the_bound() {
    let mut plan = compile(".*[^a]|a", &Options::default()).unwrap();
    plan.program.overrun = None;
    let (regex, text) = (rt::regex::<15>(plan.load()), "a".repeat(LONG));
    iteration_within_bound(LONG, &String::new, || _ = regex.find_iter(&text).count());
}

#[test]
fn a_pattern_that_cannot_overrun_has_no_strategy_for_it() {
    for pattern in [r"\w+", "[0-9]+(?:[.][0-9]+)?", "a{1,50}b|a", r#""[^"]*""#, "^a*b|^a", "(?:a*b|a)$"] {
        assert!(compile(pattern, &Options::default()).unwrap().program.overrun.is_none(), "{pattern}");
    }
}

#[test]
fn matches_that_lie_end_to_end() {
    let mut tokenized = 0;
    for seed in crate::seeds().step_by(5) {
        let mut random = Random::new(seed);
        let text = random.pick(&[Text::Str, Text::Bytes]);
        let branch =
            if seed % 3 == 0 { random.overrunning_branches().join("|") } else { random.pattern(text) };
        let pattern =
            format!("(?:{branch})|{}", random.pick(&[r"\w+|\s+|(?s:.)", r"[a-zя]+|[ -~]", r"\b\w{1,3}|."]));
        let options = Options { text, ..Options::default() };
        let Some(comparison) = Comparison::with(&pattern, vec![options.clone()]) else { continue };
        tokenized +=
            usize::from(compile(&pattern, &options).unwrap().reasons.concat().contains("a tokenizer"));
        for len in [3, 70, 300] {
            comparison.check(random.text(&pattern, text, len));
        }
        comparison.check("Two wörds, или 三 3.5\n".repeat(300));
        comparison.check_reads(random.pumped().text(LONG).as_bytes());
    }
    assert!(tokenized >= 10, "{tokenized} patterns had a tokenizer");
}
