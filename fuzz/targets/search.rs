//! The compiler and the runtime against the `regex` crate, and against the bounds on the reads of a search
//! and of a whole iteration.
//!
//! An input is a byte that picks the options, a pattern, a zero byte and a text. The text's last bytes also
//! pick the cuts of a stream of matches.
#![no_main]

#[path = "../../tests/differential/harness/answers.rs"]
mod answers;
#[path = "../../tests/differential/harness/compare.rs"]
#[allow(dead_code, reason = "shared with the differential tests")]
mod compare;
#[path = "../../tests/differential/harness/ends.rs"]
mod ends;
#[path = "../../tests/differential/harness/events.rs"]
#[allow(dead_code, reason = "shared with the differential tests")]
mod events;
#[cfg(debug_assertions)]
#[path = "../../tests/differential/harness/read_bound.rs"]
mod read_bound;

use compare::{Comparison, every_option};
use libfuzzer_sys::{Corpus, fuzz_target};
use regex_syntax::hir::{Hir, HirKind};
use static_regex_compiler::{Text, compile};

/// Larger patterns take the time of hundreds of small ones, and have tests of their own.
const MAX_POSITIONS: usize = 80;

/// The text is also repeated to this length, so that the vector paths run.
const LONG_TEXT: usize = 600;

/// To check the bound on reads, the middle of the text is repeated to this length.
#[cfg(debug_assertions)]
const PUMPED_TEXT: usize = 3000;

fn positions(hir: &Hir) -> usize {
    let inside = hir.kind().subs().iter().map(positions).fold(0, usize::saturating_add);
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Repetition(repeat) => {
            inside.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
        }
        _ => inside.max(1),
    }
}

fn run(input: &[u8]) -> Option<()> {
    let (&choice, rest) = input.split_first()?;
    let (pattern, haystack) = rest.split_at(rest.iter().position(|&byte| byte == 0)?);
    let (pattern, haystack) = (str::from_utf8(pattern).ok()?, &haystack[1..]);
    let text = if choice & 1 == 0 { Text::Str } else { Text::Bytes };
    // Half the choices lie past the list, and get the planner's own, which is first.
    let all = every_option(text);
    let options = all.get(usize::from(choice >> 1) % (2 * all.len())).unwrap_or(&all[0]).clone();

    let Ok(hir) = regex_syntax::ParserBuilder::new().utf8(text == Text::Str).build().parse(pattern) else {
        match compile(pattern, &options) {
            Ok(_) => assert!(["?=", "?!", "?<=", "?<!"].iter().any(|opener| pattern.contains(opener))),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
        return Some(());
    };
    (positions(&hir) <= MAX_POSITIONS).then_some(())?;
    let comparison = Comparison::with(pattern, vec![options])?;
    let haystack = match text {
        Text::Str => String::from_utf8_lossy(haystack).into_owned().into_bytes(),
        Text::Bytes => haystack.to_vec(),
    };
    comparison.check(&haystack);
    if haystack.len() > 4 {
        comparison.check(haystack.repeat(LONG_TEXT.div_ceil(haystack.len())));
    }
    #[cfg(debug_assertions)]
    comparison.check_reads(&pumped(&haystack, text));
    Some(())
}

/// Keeps the first and last third of `haystack`, and repeats what lies between.
#[cfg(debug_assertions)]
fn pumped(haystack: &[u8], text: Text) -> Vec<u8> {
    let (head, rest) = haystack.split_at(haystack.len() / 3);
    let (unit, tail) = rest.split_at(rest.len() - head.len());
    let bytes = [head, &unit.repeat(PUMPED_TEXT / unit.len().max(1)), tail].concat();
    match text {
        Text::Str => String::from_utf8_lossy(&bytes).into_owned().into_bytes(),
        Text::Bytes => bytes,
    }
}

fuzz_target!(|input: &[u8]| -> Corpus { run(input).map_or(Corpus::Reject, |()| Corpus::Keep) });
