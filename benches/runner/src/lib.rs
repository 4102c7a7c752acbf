//! The timed work as static-regex does it, through its public interface.

mod set;

use bench_harness::{Compiled, Product};
use bench_workloads::{Answer, Group, Input, REPLACEMENT};
use static_regex::__private::{backends, force_backend};
use static_regex::{Captures, Regex};

pub use set::SetWork;

/// What `--suite` chose, if anything.
const SUITE: Option<&str> = include!(concat!(env!("OUT_DIR"), "/choice.rs"));

/// One [`Compiled`] row. The pattern is a constant where it is used, as in a user's program.
#[macro_export]
macro_rules! compiled {
    ($name:literal, $group:ident, $pattern:literal $(, $engine:ident)?) => {{
        #[inline(always)]
        fn pattern() -> impl $crate::Work {
            static_regex::regex!($pattern $(, engine = $engine)?)
        }
        bench_harness::Compiled {
            name: $name,
            option: [$(stringify!($engine),)? bench_harness::Compiled::PLANNED][0],
            plan: || $crate::Work::plan(pattern()),
            pass: |input| $crate::Work::$group(pattern(), input),
        }
    }};
}

/// The operations of the groups, on a `Regex` of any capacity.
pub trait Work {
    /// `find_iter` over the text.
    fn scan(self, input: &Input<'_>) -> Answer;
    /// `find_iter` on each line.
    fn scan_each(self, input: &Input<'_>) -> Answer;
    /// `match_ends` over the text.
    fn ends(self, input: &Input<'_>) -> Answer;
    /// `is_match` on each line.
    fn validate(self, input: &Input<'_>) -> Answer;
    /// `is_match` on the text.
    fn validate_all(self, input: &Input<'_>) -> Answer;
    /// `captures` on each line.
    fn extract(self, input: &Input<'_>) -> Answer;
    /// `captures_iter` on each line.
    fn extract_each(self, input: &Input<'_>) -> Answer;
    /// `captures_iter` over the text.
    fn extract_all(self, input: &Input<'_>) -> Answer;
    /// `replace_all` on each line.
    fn replace_each(self, input: &Input<'_>) -> Answer;
    /// The engine and the table bytes.
    fn plan(self) -> (String, usize);
}

impl<const N: usize> Work for Regex<N> {
    #[inline(always)]
    fn scan(self, input: &Input<'_>) -> Answer {
        Answer::of_spans(self.find_iter(input.text).map(|m| (m.start(), m.end())))
    }

    #[inline(always)]
    fn scan_each(self, input: &Input<'_>) -> Answer {
        Answer::of_haystacks(
            &input.lines,
            #[inline(always)]
            |line, answer| answer.add_spans(self.find_iter(line).map(|m| (m.start(), m.end()))),
        )
    }

    #[inline(always)]
    fn ends(self, input: &Input<'_>) -> Answer {
        let mut answer = Answer::default();
        for end in self.match_ends(input.text) {
            answer.add_end(end);
        }
        answer
    }

    #[inline(always)]
    fn validate(self, input: &Input<'_>) -> Answer {
        Answer::of_lines(
            input,
            #[inline(always)]
            |line| self.is_match(line),
        )
    }

    #[inline(always)]
    fn validate_all(self, input: &Input<'_>) -> Answer {
        Answer::of_verdict(self.is_match(input.text))
    }

    #[inline(always)]
    fn extract(self, input: &Input<'_>) -> Answer {
        let mut answer = Answer::default();
        for line in &input.lines {
            let found = self.captures(line);
            answer.add_groups(found.as_ref().map(spans));
        }
        answer
    }

    #[inline(always)]
    fn extract_each(self, input: &Input<'_>) -> Answer {
        every_capture(self, input.haystacks(Group::ExtractEach))
    }

    #[inline(always)]
    fn extract_all(self, input: &Input<'_>) -> Answer {
        every_capture(self, input.haystacks(Group::ExtractAll))
    }

    #[inline(always)]
    fn replace_each(self, input: &Input<'_>) -> Answer {
        Answer::of_replacements(
            input,
            #[inline(always)]
            |line| self.replace_all(line, REPLACEMENT).len(),
        )
    }

    #[inline(always)]
    fn plan(self) -> (String, usize) {
        (format!("{:?}", self.engine()), self.table_bytes())
    }
}

#[inline(always)]
fn every_capture<const N: usize>(re: Regex<N>, haystacks: &[&str]) -> Answer {
    Answer::of_haystacks(
        haystacks,
        #[inline(always)]
        |text, answer| {
            for groups in re.captures_iter(text) {
                answer.add_groups(Some(spans(&groups)));
            }
        },
    )
}

#[inline(always)]
fn spans<const N: usize>(groups: &Captures<'_, N>) -> impl Iterator<Item = Option<(usize, usize)>> {
    (0..groups.len()).map(|i| groups.get(i).map(|m| (m.start(), m.end())))
}

/// Presents `rows` to the reports.
pub fn product(rows: &'static [Compiled]) -> Product {
    Product {
        suite: SUITE,
        rows,
        backends: backends().map(|backend| format!("{backend:?}").to_lowercase()).collect(),
        force_backend: |index| force_backend(index.and_then(|index| backends().nth(index))),
    }
}
