//! Lexers with actions and modes, and `regex_match!`.

use std::ops::Range;

use static_regex::{Lexer, ParseError, Scan, Tokens};

use super::Job;
use super::digest::Digest;
use super::methods::NO_RULE;

/// The name of the group that an arm may have.
pub const ARM_GROUP: &str = "group";

/// What an action does.
pub struct Deed {
    /// The characters that it adds to the token.
    pub bumps: usize,
    pub skips: bool,
}

impl Deed {
    /// For the token that starts at an offset.
    pub fn at(start: usize) -> Self {
        Self { bumps: [0, 1, 0, 3, 0][start % 5], skips: start % 7 == 3 }
    }
}

/// Counts the token in the state, and does its deed. `token` is None if that skips it.
pub fn act<T>(scan: &mut Scan<'_, usize>, token: T) -> Option<T> {
    let Deed { bumps, skips } = Deed::at(scan.range().start);
    *scan.state() += 1;
    scan.bump(scan.remainder().chars().take(bumps).map(char::len_utf8).sum());
    if skips { None } else { Some(token) }
}

/// Every rule of `Acting` has an action, and `rule` gives its number. `First` has only the first rule.
pub fn modes<'h, Acting: Lexer<'h, State = usize>, First: Lexer<'h>>(
    job: &'h Job,
    rule: fn(Acting) -> usize,
) {
    let numbered = |rule: Result<usize, ParseError>, range: Range<usize>| {
        (rule.unwrap_or(NO_RULE), (range.start, range.end))
    };
    let next = |tokens: &mut Tokens<'h, Acting>| {
        let (token, range) = tokens.next()?;
        assert_eq!(tokens.offset(), range.end);
        Some((numbered(token.map(rule), range), *tokens.state()))
    };
    job.method("actions", &|| {
        let mut tokens = Acting::lex(job.str());
        Digest::of(std::iter::from_fn(|| next(&mut tokens)))
    });
    job.method("morphing", &|| {
        let mut tokens = Acting::lex(job.str());
        Digest::of(std::iter::from_fn(|| {
            let token = next(&mut tokens)?;
            let mut other = tokens.morph::<First>();
            let second = other.next().map(|(token, range)| numbered(token.map(|_| 0), range));
            tokens = other.morph();
            Some((token, second))
        }))
    });
}

/// The short parts of a text that begin early in it, and all of it.
pub fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let short =
        (0..400).flat_map(move |start| (start..start + 24).filter_map(move |end| text.get(start..end)));
    short.chain([text])
}

/// `first` gives the arm that is taken, and its group.
pub fn arms(job: &Job, first: fn(&str) -> (usize, Option<&str>)) {
    job.method("regex_match", &|| Digest::of(pieces(job.str()).map(first)));
}
