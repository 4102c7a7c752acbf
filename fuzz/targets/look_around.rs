//! Look-around, also in streams that are cut, against the plain backtracker of the differential tests.
//!
//! An input is eight bytes that seed a pattern, and a text.
#![no_main]
#![allow(dead_code, reason = "the modules are shared with the differential tests")]

#[path = "../../tests/differential/harness/answers.rs"]
mod answers;
#[path = "../../tests/differential/harness/backtracker.rs"]
mod backtracker;
#[path = "../../tests/differential/harness/ends.rs"]
mod ends;
#[path = "../../tests/differential/harness/events.rs"]
mod events;
#[path = "../../tests/differential/harness/look_cases.rs"]
mod look_cases;
#[path = "../../tests/differential/harness/look_patterns.rs"]
mod look_patterns;

use libfuzzer_sys::fuzz_target;

/// The backtracker takes a high power of the text's length.
const MAX_CHARS: usize = 28;

fuzz_target!(|input: &[u8]| {
    let Some((seed, bytes)) = input.split_first_chunk() else { return };
    let node = look_patterns::pattern(&mut fastrand::Rng::with_seed(u64::from_le_bytes(*seed)));
    let char = |byte: &u8| ['a', 'b', ' ', 'é', '\n', '語', '_', '😀'][usize::from(byte % 8)];
    let text = String::from_iter(bytes.iter().take(MAX_CHARS).map(char));
    let regexes = look_cases::compiled(&node.to_string());
    look_cases::check(&node, &regexes, &text);
    look_cases::check_plans_agree(&regexes, &String::from_iter(bytes.iter().map(char)).repeat(3));
});
