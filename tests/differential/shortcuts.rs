//! Random patterns of the shapes that single fast paths take, which the general generator seldom draws.

use fastrand::Rng;
use static_regex_compiler::{Options, Text};

use crate::harness::compare::Comparison;
use crate::harness::look_cases::{check_plans_agree, compiled};

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

/// Lines, and texts past the reach of a short scan. Each has a few kinds of piece, so that marks are now rare and now dense.
fn texts(rng: &mut Rng, pieces: &[&'static str]) -> Vec<String> {
    let text = |count: usize| {
        let (filler, rarity) = (pick(rng, pieces), rng.usize(1..40));
        String::from_iter(
            (0..count).map(|_| if rng.usize(..rarity) == 0 { pick(rng, pieces) } else { filler }),
        )
    };
    [0, 1, 2, 5, 20, 60, 70, 130, 300, 700].map(text).into()
}

fn compare(pieces: &[&'static str], mut pattern: impl FnMut(&mut Rng) -> String) {
    for seed in crate::seeds().step_by(3) {
        let rng = &mut Rng::with_seed(seed);
        let (pattern, text) = (pattern(rng), if seed % 4 == 0 { Text::Bytes } else { Text::Str });
        let comparison = Comparison::with(&pattern, vec![Options { text, ..Options::default() }]).unwrap();
        texts(rng, pieces).iter().for_each(|text| comparison.check(text));
    }
}

#[test]
fn branches_anchored_at_either_end() {
    compare(&["a", "b", " ", "é", "\n", "ab"], |rng| {
        let branch = |_| {
            let body = pick(rng, &[r"\s+", r"\s*", "a+", "(a|ab)", "a.*b", ".*?", r"\w+\b", "", "(b)?a"]);
            pick(rng, &["^X", "X$", "X$", "^X$", "(^X)", "(?:X$)"]).replace('X', body)
        };
        [0; 3].map(branch).join("|")
    });
}

#[test]
fn classes_that_spread_over_buckets() {
    const SIGNS: [&str; 14] = ["a", "z", "8", ",", "<", "(", "\\", "[", "_", "|", " ", "\t", "é", "—"];
    compare(&SIGNS, |rng| {
        let class = |rng: &mut Rng| {
            let members = String::from_iter((0..rng.usize(1..7)).map(|_| regex::escape(pick(rng, &SIGNS))));
            format!("[{}{members}{}]", pick(rng, &["", "", "^"]), pick(rng, &["", "", "a-y", r"\d"]))
        };
        let (first, second) = (class(rng), class(rng));
        let shape = pick(rng, &["X", "X+", "X|Y", "XY", "X|XY|az", "aX?|aY", "X(Y*)"]);
        shape.replace('X', &first).replace('Y', &second)
    });
}

#[test]
fn loops_over_wide_characters() {
    compare(&["я", "語", "😀", "\u{800}", "x", ".", "\"", "\n", "конец"], |rng| {
        let run = pick(rng, &[".+", "(?s:.*)", "[^\"]*", r"[^\n.]+", "[^я]+", r"\w+", "(.*?)"]);
        format!("{}{run}{}", pick(rng, &["", "^", "\"", "x"]), pick(rng, &["", "$", "\"", r"\.x", "конец"]))
    });
}

/// A plan without prefilters is among those that must agree.
#[test]
fn look_behinds_that_end_in_a_run() {
    for seed in crate::seeds().step_by(10) {
        let rng = &mut Rng::with_seed(seed);
        let run = pick(rng, &[r"\s+", r"\s*", " {2,}", r"\d+", r"\s{7,}"]);
        let behind = format!(
            "{}{run}{}",
            pick(rng, &["id:", "id:|=", "(?:id:|=)", "^id:"]),
            pick(rng, &["", "", "="])
        );
        let regexes = compiled(&format!("(?<={behind}){}", pick(rng, &[r"\w+", "x", r"\S", " ?"])));
        for text in texts(rng, &["id:", "id: ", " ", "     ", "\u{2003}", "=", "x", "7", "777777"]) {
            check_plans_agree(&regexes, &text);
        }
    }
}
