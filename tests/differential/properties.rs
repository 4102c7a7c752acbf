//! Random patterns, on texts from empty to several windows long.

use static_regex_compiler::Text;

use crate::compare::Comparison;
use crate::random::Random;

fn run(text: Text) {
    let mut compared = 0;
    for seed in crate::seeds() {
        let mut random = Random::new(seed);
        let pattern = random.pattern(text);
        let Some(comparison) = Comparison::new(&pattern, text) else { continue };
        let long = random.pick(&[100, 130, 250, 511, 600, 1100, 4090, 9000]);
        for len in [0, 1, 1, 2, 4, 9, 17, 40, 70, long] {
            comparison.check(random.text(&pattern, text, len));
        }
        compared += 1;
    }
    assert!(compared * 10 >= crate::seeds().count() * 9, "the generator makes too many bad patterns");
}

#[test]
fn in_strings() {
    run(Text::Str);
}

#[test]
fn in_bytes() {
    run(Text::Bytes);
}
