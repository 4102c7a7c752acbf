//! The hidden constructors are safe, so damaged tables may give any answer, panic or loop, but
//! must never touch memory that is not theirs. `scripts/sanitize` shows that they do not.

use std::panic::{AssertUnwindSafe, catch_unwind};

use static_regex::__private as rt;
use static_regex_compiler::format::{Format, Loader};
use static_regex_compiler::{Options, Text, compile};

use crate::harness::random::Random;

#[test]
fn damaged_tables_stay_within_bounds() {
    let (mut changed, mut unchanged) = (0, 0);
    for seed in crate::seeds() {
        let mut random = Random::new(seed);
        let pattern = random.pick(&["(a|b)c+é", r"(\w+)@x\b", "abc|я中x", "a[^b]{9}(c)"]);
        let text = String::from_utf8(random.text(pattern, Text::Str, 700)).unwrap();
        let plan = compile(pattern, &Options::default()).unwrap();
        let answers = |program| {
            let regex = rt::regex::<15>(program);
            // An engine may now report any offset, so the text of a match is checked too.
            let spans =
                regex.captures_iter(&text).take(1000).map(|found| found.get_match().as_str().chars().count());
            let lines =
                text.split(['-', '_']).map(|line| (regex.is_match(line), regex.find(line).map(|m| m.len())));
            (Vec::from_iter(spans), regex.match_ends(&text).take(1000).count(), Vec::from_iter(lines))
        };
        let before = answers(plan.load());
        let mut damage = |table: &mut Vec<u8>| {
            if !table.is_empty() && random.0.usize(..4) == 0 {
                let at = random.0.usize(..table.len());
                if random.0.bool() { table[at] = random.0.u8(..) } else { table.truncate(at) }
            }
        };
        let damaged = &*Box::leak(Box::new(plan.program.load(&mut Loader::new(&mut damage))));
        match catch_unwind(AssertUnwindSafe(|| answers(damaged))) {
            Ok(after) if after == before => unchanged += 1,
            _ => changed += 1,
        }
    }
    assert!(changed > 0 && unchanged > 0, "the damage must reach the engines, and not always at once");
}
