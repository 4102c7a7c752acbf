//! Every method of a regex, a set and a lexer, each under the name by which the test asks for it.

use static_regex::__private::Haystack;
use static_regex::{CaptureLocations, Captures, FromRegex, Lexer, Match, ParseError, Regex, RegexSet};

use super::digest::Digest;
use super::events::{events, streamed};
#[cfg(all(feature = "std", debug_assertions))]
use super::read_bound::{check_reads, iteration_within_bound, within_bound};
use super::{CAPACITY, Job};

/// The limit of `splitn` and `replacen`.
pub const LIMIT: usize = 3;

/// Stands for the rule of a character that begins no token.
pub const NO_RULE: usize = usize::MAX;

const TEMPLATE: &str = "<$1|$0>";

type Groups = Vec<Option<(usize, usize)>>;

/// A `find` that is compiled where its pattern is a constant, as in most programs.
type Inlined<T> = fn(&T) -> Option<Match<'_, T>>;

fn span<T: Haystack + ?Sized>(found: Match<'_, T>) -> (usize, usize) {
    (found.start(), found.end())
}

fn groups<T: Haystack + ?Sized>(captures: Captures<'_, CAPACITY, T>) -> Groups {
    captures.iter().map(|group| group.map(span)).collect()
}

fn located(locations: &CaptureLocations<CAPACITY>) -> Groups {
    (0..locations.len()).map(|group| locations.get(group)).collect()
}

fn any_regex<T: Haystack + ?Sized>(job: &Job, regex: &Regex<CAPACITY, T>, text: &T, inlined: Inlined<T>) {
    let starts = || job.input.starts.iter().copied();
    job.method("captures_len", &|| Digest::of([(regex.captures_len(), regex.static_captures_len())]));
    job.method("is_match", &|| Digest::of([regex.is_match(text)]));
    job.method("is_full_match", &|| Digest::of([regex.is_full_match(text)]));
    job.method("shortest_match", &|| Digest::of(regex.shortest_match(text)));
    job.method("find", &|| Digest::of(regex.find(text).map(span)));
    job.method("find, inlined", &|| Digest::of(inlined(text).map(span)));
    job.method("captures", &|| Digest::of(regex.captures(text).map(groups)));
    job.method("captures_read", &|| {
        let mut locations = regex.capture_locations();
        Digest::of(regex.captures_read(&mut locations, text).map(|_| located(&locations)))
    });
    job.method("find_iter", &|| Digest::of(regex.find_iter(text).map(span)));
    job.method("find_iter.count", &|| Digest::of([regex.find_iter(text).count()]));
    job.method("captures_iter", &|| Digest::of(regex.captures_iter(text).map(groups)));
    job.method("match_ends", &|| Digest::of(regex.match_ends(text)));
    job.method("match_ends.count", &|| Digest::of([regex.match_ends(text).count()]));
    job.method("split", &|| Digest::of(regex.split(text).map(T::raw)));
    job.method("splitn", &|| Digest::of(regex.splitn(text, LIMIT).map(T::raw)));
    job.method("is_match_at", &|| Digest::of(starts().map(|at| regex.is_match_at(text, at))));
    job.method("shortest_match_at", &|| Digest::of(starts().map(|at| regex.shortest_match_at(text, at))));
    job.method("find_at", &|| Digest::of(starts().map(|at| regex.find_at(text, at).map(span))));
    job.method("captures_at", &|| Digest::of(starts().map(|at| regex.captures_at(text, at).map(groups))));
    job.method("captures_read_at", &|| {
        let mut locations = regex.capture_locations();
        Digest::of(
            starts().map(|at| regex.captures_read_at(&mut locations, text, at).map(|_| located(&locations))),
        )
    });
    for (index, sizes) in job.input.cuts.iter().enumerate() {
        if regex.can_stream() {
            job.method(&format!("stream, cuts {index}"), &|| {
                Digest::of(streamed(regex.stream(), job.bytes(), sizes))
            });
        }
        job.method(&format!("match_stream, cuts {index}"), &|| {
            let events = events(regex, job.bytes(), sizes, job.bytes().len() + 200);
            assert!(events.overflows.is_empty(), "a buffer larger than the text overflowed");
            Digest::of(events.matches.into_iter().map(|groups| {
                Groups::from_iter(groups.into_iter().map(|group| group.map(|group| (group.start, group.end))))
            }))
        });
    }
    #[cfg(all(feature = "std", debug_assertions))]
    job.reads(&|| _ = check_reads(regex, text, &|| "the pattern".to_owned()));
}

/// The methods that `str` and bytes have each on their own, with the same names.
macro_rules! own_methods {
    ($job:expr, $regex:expr, $text:expr, $template:expr) => {
        $job.method("const_is_match", &|| Digest::of([$regex.const_is_match($text)]));
        #[cfg(feature = "alloc")]
        {
            $job.method("replace", &|| Digest::of([$regex.replace($text, $template).raw()]));
            $job.method("replacen", &|| Digest::of([$regex.replacen($text, LIMIT, $template).raw()]));
            $job.method("replace_all", &|| Digest::of([$regex.replace_all($text, $template).raw()]));
        }
    };
}

pub fn str_regex(job: &Job, regex: &Regex<CAPACITY>, inlined: Inlined<str>) {
    let text = job.str();
    any_regex(job, regex, text, inlined);
    own_methods!(job, regex, text, TEMPLATE);
    job.method("replace_all_into", &|| {
        let mut result = String::new();
        regex.replace_all_into(text, TEMPLATE, &mut result).unwrap();
        Digest::of([result.as_bytes()])
    });
}

pub fn bytes_regex(job: &Job, regex: &Regex<CAPACITY, [u8]>, inlined: Inlined<[u8]>) {
    let text = job.bytes();
    any_regex(job, regex, text, inlined);
    own_methods!(job, regex, text, TEMPLATE.as_bytes());
    job.method("replace_all_into", &|| {
        let mut result = Vec::new();
        let write = |piece: &[u8]| std::io::Write::write_all(&mut result, piece);
        regex.replace_all_into(text, TEMPLATE.as_bytes(), write).unwrap();
        Digest::of([result])
    });
}

pub fn set<T: Haystack + ?Sized>(job: &Job, set: &RegexSet<4, T>, text: &T) {
    let starts = || job.input.starts.iter().copied();
    let with_member = |(member, found)| (member, span(found));
    job.method("is_match", &|| Digest::of([set.is_match(text)]));
    job.method("matches", &|| Digest::of(set.matches(text)));
    job.method("find", &|| Digest::of(set.find(text).map(with_member)));
    job.method("find_iter", &|| Digest::of(set.find_iter(text).map(with_member)));
    job.method("is_match_at", &|| Digest::of(starts().map(|at| set.is_match_at(text, at))));
    job.method("matches_at", &|| Digest::of(starts().map(|at| Vec::from_iter(set.matches_at(text, at)))));
    #[cfg(all(feature = "std", debug_assertions))]
    job.reads(&|| {
        let len = job.bytes().len();
        within_bound(len, &|| "is_match".to_owned(), || _ = set.is_match(text));
        within_bound(len, &|| "matches".to_owned(), || _ = set.matches(text));
        within_bound(len, &|| "find".to_owned(), || _ = set.find(text));
        iteration_within_bound(len, &|| "find_iter".to_owned(), || _ = set.find_iter(text).count());
    });
}

/// `open` gives a token's rule, and its field, which holds all its text.
pub fn lexer<'h, T: Lexer<'h> + FromRegex<'h>>(job: &'h Job, open: fn(T) -> (usize, &'h str)) {
    let text = job.str();
    let with_span = |token| {
        let (rule, field) = open(token);
        let start = field.as_ptr().addr() - text.as_ptr().addr();
        (rule, (start, start + field.len()))
    };
    job.method("lex", &|| {
        Digest::of(T::lex(text).map(|(token, range)| match token {
            Ok(token) => {
                let (rule, span) = with_span(token);
                assert_eq!(span, (range.start, range.end), "the field is not the token");
                (rule, span)
            }
            Err(ParseError::NoMatch) => (NO_RULE, (range.start, range.end)),
            Err(error) => panic!("{error}"),
        }))
    });
    job.method("parse_iter", &|| Digest::of(T::parse_iter(text).map(|token| with_span(token.unwrap()))));
    #[cfg(all(feature = "std", debug_assertions))]
    job.reads(&|| _ = iteration_within_bound(text.len(), &|| "lex".to_owned(), || _ = T::lex(text).count()));
}
