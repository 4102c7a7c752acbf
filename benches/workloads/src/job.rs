//! The timed work, as every engine does it.

use crate::Group;

/// What a `replace-each` puts for each match.
pub const REPLACEMENT: &str = "-";

/// One pass of one engine over one workload.
pub type Job = Box<dyn FnMut(&Input<'_>) -> Answer>;

/// A text, split beforehand for the groups that work line by line.
pub struct Input<'t> {
    /// The whole text.
    pub text: &'t str,
    /// Its lines, without their terminators.
    pub lines: Vec<&'t str>,
}

impl<'t> Input<'t> {
    /// Splits `text`.
    pub fn new(text: &'t str) -> Self {
        let lines = text.lines().collect();
        Self { text, lines }
    }

    /// What `group` searches: each line, or the whole text.
    #[inline(always)]
    pub fn haystacks(&self, group: Group) -> &[&'t str] {
        if group.is_by_line() { &self.lines } else { std::slice::from_ref(&self.text) }
    }
}

/// A checksum of everything that a pass reported, in order.
///
/// It is Fletcher's, which costs two additions a value, so the same code can be checked and timed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)] // It passes through Vectorscan to a callback.
pub struct Answer {
    matches: usize,
    sum: usize,
    sum_of_sums: usize,
}

impl Answer {
    /// The answer of a `scan`: the start and end of each match.
    #[inline(always)]
    pub fn of_spans(spans: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut answer = Self::default();
        answer.add_spans(spans);
        answer
    }

    /// The answer of a `set-scan`: the member, start and end of each match.
    #[inline(always)]
    pub fn of_member_spans(matches: impl Iterator<Item = (usize, (usize, usize))>) -> Self {
        let mut answer = Self::default();
        for (member, span) in matches {
            answer.matches += 1;
            answer.add(member);
            answer.add_span(Some(span));
        }
        answer
    }

    /// The answer of a `validate-all`.
    #[inline(always)]
    pub fn of_verdict(matched: bool) -> Self {
        let mut answer = Self::default();
        answer.add_verdict(matched);
        answer
    }

    /// The answer of a `validate` or `set-any`: whether each line matches.
    #[inline(always)]
    pub fn of_lines(input: &Input<'_>, mut is_match: impl FnMut(&str) -> bool) -> Self {
        let mut answer = Self::default();
        for line in &input.lines {
            answer.add_verdict(is_match(line));
        }
        answer
    }

    /// The answer of a `replace-each`: the length of what each line becomes.
    #[inline(always)]
    pub fn of_replacements(input: &Input<'_>, mut replaced_len: impl FnMut(&str) -> usize) -> Self {
        let mut answer = Self::default();
        for line in &input.lines {
            let len = replaced_len(line);
            answer.matches += usize::from(len != line.len());
            answer.add(len);
        }
        answer
    }

    /// The answer of a `scan-each`, `extract-each`, `extract-all` or `set`.
    /// `add_matches` records one haystack's.
    #[inline(always)]
    pub fn of_haystacks(haystacks: &[&str], mut add_matches: impl FnMut(&str, &mut Self)) -> Self {
        let mut answer = Self::default();
        for haystack in haystacks {
            add_matches(haystack, &mut answer);
            // Ties each match to its haystack.
            answer.add_verdict(false);
        }
        answer
    }

    /// Records the start and end of each match.
    #[inline(always)]
    pub fn add_spans(&mut self, spans: impl Iterator<Item = (usize, usize)>) {
        for span in spans {
            self.matches += 1;
            self.add_span(Some(span));
        }
    }

    /// Records one offset of an `ends`.
    #[inline(always)]
    pub fn add_end(&mut self, end: usize) {
        self.matches += 1;
        self.add(end);
    }

    /// Records a member of a set that matches. Within one haystack, the order makes no difference.
    #[inline(always)]
    pub fn add_member(&mut self, index: usize) {
        self.matches += 1;
        // Not linear, so that members 1 and 4 differ from 2 and 3.
        let mixed = (index + 1).wrapping_mul(0x9E37_79B9);
        self.sum = self.sum.wrapping_add(mixed ^ (mixed >> 15));
    }

    /// Records one search for groups: all of them, from group 0 on, if it matched.
    #[inline(always)]
    pub fn add_groups(&mut self, groups: Option<impl Iterator<Item = Option<(usize, usize)>>>) {
        self.add_verdict(groups.is_some());
        if let Some(groups) = groups {
            for span in groups {
                self.add_span(span);
            }
        }
    }

    /// How many matches, ends, matching members or matching lines there were.
    pub fn matches(&self) -> usize {
        self.matches
    }

    #[inline(always)]
    fn add_verdict(&mut self, matched: bool) {
        self.matches += usize::from(matched);
        self.add(usize::from(matched));
    }

    #[inline(always)]
    fn add_span(&mut self, span: Option<(usize, usize)>) {
        let (start, end) = span.unwrap_or((usize::MAX, usize::MAX));
        self.add(start);
        self.add(end);
    }

    #[inline(always)]
    fn add(&mut self, value: usize) {
        self.sum = self.sum.wrapping_add(value);
        self.sum_of_sums = self.sum_of_sums.wrapping_add(self.sum);
    }
}
