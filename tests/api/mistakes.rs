//! The help for first mistakes that `tests/ui` cannot show.

use static_regex::{Regex, regex};

#[test]
#[should_panic = "no group named 'yaer'; the pattern names 'year', 'month'"]
fn a_wrong_name_lists_the_right_ones() {
    let _ = &regex!("(?<year>.)(.)(?<month>.)").captures("abc").unwrap()["yaer"];
}

#[test]
#[should_panic = "no group named 'a'; the pattern names no groups"]
fn a_pattern_without_names_says_so() {
    let _ = &regex!("(a)").captures("a").unwrap()["a"];
}

#[test]
#[should_panic = "no group named 'b' took part in this match"]
fn a_group_that_took_no_part_is_not_called_unknown() {
    let _ = &regex!("a(?<b>b)?").captures("a").unwrap()["b"];
}

#[test]
fn the_hint_for_new_does_not_hide_a_trait_of_the_user() {
    trait New {
        fn new() -> Self;
    }
    impl New for Regex {
        fn new() -> Self {
            regex!("a")
        }
    }
    let re: Regex = Regex::new();
    assert!(re.is_match("a"));
}
