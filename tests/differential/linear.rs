//! One search reads each byte a bounded number of times, under every plan.

use static_regex_compiler::Text;

use crate::harness::compare::Comparison;
use crate::harness::pumped::LENGTHS;
use crate::harness::random::Random;

#[test]
fn overlapping_repeats_on_pumped_texts() {
    let mut most = 0;
    for seed in crate::seeds().step_by(4) {
        let mut random = Random::new(seed);
        let pattern = random.overlapping_pattern();
        let comparison = Comparison::new(&pattern, random.pick(&[Text::Str, Text::Str, Text::Bytes]));
        let Some(comparison) = comparison else { continue };
        for _ in 0..4 {
            let pumped = random.pumped();
            for len in LENGTHS {
                most = most.max(comparison.check_reads(pumped.text(len).as_bytes()) / len);
            }
        }
    }
    assert!(most >= 3, "the texts must make some search read them again");
    println!("at most {most} reads for each byte");
}
