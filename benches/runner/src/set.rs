//! The timed work of the groups that take a set.

use bench_workloads::{Answer, Input};
use static_regex::RegexSet;

/// One [`bench_harness::Compiled`] row of a set, which is a constant where it is used.
#[macro_export]
macro_rules! compiled_set {
    ($name:literal, $group:ident, $table_bytes:literal, $($member:literal),+) => {
        bench_harness::Compiled {
            name: $name,
            option: bench_harness::Compiled::PLANNED,
            plan: || ("set".to_owned(), $table_bytes),
            pass: |input| $crate::SetWork::$group(static_regex::regex_set!($($member),+), input),
        }
    };
}

/// The operations of those groups, on a `RegexSet` of any capacity.
pub trait SetWork {
    /// `matches` on each line.
    fn set(self, input: &Input<'_>) -> Answer;
    /// `is_match` on each line.
    fn set_any(self, input: &Input<'_>) -> Answer;
    /// `find_iter` over the text.
    fn set_scan(self, input: &Input<'_>) -> Answer;
}

impl<const W: usize> SetWork for RegexSet<W> {
    #[inline(always)]
    fn set(self, input: &Input<'_>) -> Answer {
        Answer::of_haystacks(
            &input.lines,
            #[inline(always)]
            |line, answer| self.matches(line).iter().for_each(|index| answer.add_member(index)),
        )
    }

    #[inline(always)]
    fn set_any(self, input: &Input<'_>) -> Answer {
        Answer::of_lines(
            input,
            #[inline(always)]
            |line| self.is_match(line),
        )
    }

    #[inline(always)]
    fn set_scan(self, input: &Input<'_>) -> Answer {
        Answer::of_member_spans(self.find_iter(input.text).map(|(member, m)| (member, (m.start(), m.end()))))
    }
}
