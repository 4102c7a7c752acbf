//! The lazy DFA with a cache so small that it is cleared all the time, from eight threads.
//!
//! The cache is the process's, so the tests that run beside this one meet the small cache too.

use static_regex::__private::{cache_clearings, limit_cache, regex};
use static_regex::Captures;
use static_regex_compiler::format::{Anchored, Format, Loader, Outcome, Scanner, Search};
use static_regex_compiler::{Options, Text, compile};

use crate::harness::compare::{Comparison, lazy_options};
use crate::harness::random::Random;

const EXPLOSIVE: [&str; 3] = ["(a|b)*a(a|b){20}", r"\b[ab]{0,30}a[ab]{14}\b", "(?:a[ab]{15}b)+?(a*)"];

fn check(pattern: &str, random: &mut Random, len: usize) {
    let options = [&lazy_options(Text::Str)[..2], &[Options::default()]].concat();
    let Some(comparison) = Comparison::with(pattern, options) else { return };
    let texts = [len / 20, len].map(|len| random.text(pattern, Text::Str, len));
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                texts.iter().for_each(|text| comparison.check(text));
                #[cfg(debug_assertions)]
                comparison.check_reads(&texts[1]);
            });
        }
    });
}

fn search_inside_a_replacer() {
    let ours = regex::<15>(compile(EXPLOSIVE[0], &Options::default()).unwrap().load());
    let theirs = regex::Regex::new(EXPLOSIVE[0]).unwrap();
    let mut random = Random::new(5);
    let text =
        String::from_iter((0..3000).map(|at| if at % 60 == 0 { ' ' } else { random.pick(&['a', 'b']) }));
    assert_eq!(
        ours.replace_all(&text, |caps: &Captures| ours.replace(&caps[0][9..], "-").into_owned()),
        theirs.replace_all(&text, |caps: &regex::Captures| theirs.replace(&caps[0][9..], "-").into_owned()),
    );
}

fn sets_from_eight_threads() {
    for literal in [false, true] {
        let mut random = Random::new(7);
        let patterns = crate::harness::rule_lists::members(&mut random, Text::Str, 30, literal);
        let texts = [50, 300].map(|len| random.text(&patterns.join("|"), Text::Str, len));
        let patterns = Vec::from_iter(patterns.iter().map(String::as_str));
        std::thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| crate::sets::check_with(&patterns, vec![Options::default()], &texts));
            }
        });
    }
}

#[test]
fn clearing_changes_no_answer_and_keeps_the_bound_on_reads() {
    let before = cache_clearings();
    limit_cache(Some(300));
    for pattern in EXPLOSIVE {
        check(pattern, &mut Random::new(1), 400);
    }
    for seed in crate::seeds().step_by(12) {
        let mut random = Random::new(seed);
        check(&random.pattern(Text::Str), &mut random, 100);
    }
    search_inside_a_replacer();
    sets_from_eight_threads();
    limit_cache(None);
    assert!(cache_clearings() > before + 100, "cleared {} times", cache_clearings() - before);
}

/// As when a plugin is unloaded, and another is mapped in its place.
#[test]
#[allow(unsafe_code, reason = "a static table is replaced")]
fn an_automaton_can_take_the_address_of_another() {
    let anchored_dfa = |pattern| {
        let program = compile(pattern, &Options::default()).unwrap().program;
        let Scanner::Lazy(dfa) = &program.is_full_match.0.scanner else { panic!("{pattern} is not lazy") };
        *dfa.load(&mut Loader::new(&mut |_| {}))
    };
    let text = format!("a{}x", "b".repeat(30));
    let place = Box::into_raw(Box::new(anchored_dfa("[ab]*a[ab]{30}x")));
    let matches = || {
        // SAFETY: the box is never freed, and the reference is gone before the next write.
        let dfa = unsafe { &*place };
        dfa.run(&mut Search::new(text.as_bytes()), 0, &mut []) == Outcome::Match(text.len())
    };
    assert!(matches());
    // SAFETY: no reference to it is left.
    unsafe { place.write(anchored_dfa("[ab]*b[ab]{30}x")) };
    assert!(!matches());
}
