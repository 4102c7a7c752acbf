//! Look-around and the forms of other engines, also in streams that are cut, against the plain backtracker of the differential tests.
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
#[path = "../../tests/differential/harness/form_patterns.rs"]
mod form_patterns;
#[path = "../../tests/differential/harness/look_cases.rs"]
mod look_cases;
#[path = "../../tests/differential/harness/look_patterns.rs"]
mod look_patterns;

use libfuzzer_sys::fuzz_target;

/// The backtracker takes a high power of the text's length.
const MAX_CHARS: usize = 28;

fuzz_target!(|input: &[u8]| {
    let Some((seed, bytes)) = input.split_first_chunk() else { return };
    let rng = &mut fastrand::Rng::with_seed(u64::from_le_bytes(*seed));
    let node = if rng.bool() {
        look_patterns::pattern(rng)
    } else {
        form_patterns::Forms::of_seed(rng.u64(..), false).pattern(rng)
    };
    let char = |byte: &u8| ['a', 'b', ' ', 'é', '\n', '語', '_', '😀'][usize::from(byte % 8)];
    let text = String::from_iter(bytes.iter().take(MAX_CHARS).map(char));
    let regexes = match look_cases::try_compiled(&node.to_string()) {
        Err(error) if form_patterns::is_documented(&error) => return,
        regexes => regexes.unwrap(),
    };
    look_cases::check(&node, &regexes, &text);
    look_cases::check_plans_agree(&regexes, &String::from_iter(bytes.iter().map(char)).repeat(3));
});
