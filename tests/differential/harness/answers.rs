//! Everything that a regex can say about one text, from either crate.

use std::ops::Range;

use super::ends::EndsOracle;
use super::events::{Groups, events, streamed};

type Span = Range<usize>;

#[derive(Debug, PartialEq)]
struct Shared {
    groups: (usize, Option<usize>),
    find_iter: Vec<Span>,
    captures_iter: Vec<Groups>,
    split: Vec<Vec<u8>>,
    replace_all: Vec<u8>,
    /// `is_match_at`, `find_at` and `captures_at`, from each of [`starts`].
    at: Vec<(usize, bool, Option<Span>, Option<Groups>)>,
}

#[derive(Debug, PartialEq)]
struct Own {
    match_ends: Vec<usize>,
    count: usize,
    shortest_match_at: Vec<Option<usize>>,
    is_full_match: bool,
    const_is_match: bool,
    /// Fed whole, and in pieces.
    streamed: [Vec<usize>; 3],
    match_stream: Vec<Groups>,
}

pub struct Answers(Shared, Own);

/// Where the `_at` forms start: anywhere in a short text, even inside a character.
fn starts(len: usize) -> Vec<usize> {
    if len <= 6 { (0..=len).collect() } else { vec![0, 1, len / 3, len / 2 + 1, len] }
}

/// The sizes of the pieces for `match_stream`. They follow from the text, so that a fuzzer varies them.
fn cuts(text: &[u8]) -> [usize; 4] {
    let last = |back| text.iter().rev().nth(back).map_or(0, |&byte| usize::from(byte));
    [1, last(0) % 3, last(1) % 5, if text.len() > 16 { 4 * last(2) } else { 0 }]
}

/// The two crates have the same methods, but share no trait.
macro_rules! shared {
    ($regex:expr, $text:expr, $template:expr) => {{
        let (regex, text) = ($regex, $text);
        macro_rules! groups {
            ($captures:expr) => {
                $captures.iter().map(|group| group.map(|group| group.range())).collect()
            };
        }
        let at = |at| {
            let captures = regex.captures_at(text, at).map(|captures| groups!(captures));
            (at, regex.is_match_at(text, at), regex.find_at(text, at).map(|found| found.range()), captures)
        };
        Shared {
            groups: (regex.captures_len(), regex.static_captures_len()),
            find_iter: regex.find_iter(text).map(|found| found.range()).collect(),
            captures_iter: regex.captures_iter(text).map(|captures| groups!(captures)).collect(),
            split: regex.split(text).map(Vec::from).collect(),
            replace_all: regex.replace_all(text, $template).into_owned().into(),
            at: starts(text.len()).into_iter().map(at).collect(),
        }
    }};
}

macro_rules! own {
    ($regex:expr, $text:expr) => {
        Own {
            match_ends: $regex.match_ends($text).collect(),
            count: $regex.match_ends($text).count(),
            shortest_match_at: starts($text.len())
                .into_iter()
                .map(|at| $regex.shortest_match_at($text, at))
                .collect(),
            is_full_match: $regex.is_full_match($text),
            const_is_match: $regex.const_is_match($text),
            streamed: [&[usize::MAX][..], &[1], &[2, 0, 701, 3, 5, 1400]]
                .map(|sizes| streamed($regex.stream(), $text.as_ref(), sizes)),
            match_stream: events($regex, $text.as_ref(), &cuts($text.as_ref()), $text.len() + 8).matches,
        }
    };
}

const TEMPLATE: &str = "<$1|$0>";

impl Answers {
    pub fn of_str<const N: usize>(regex: &static_regex::Regex<N>, text: &str) -> Self {
        Self(shared!(regex, text, TEMPLATE), own!(regex, text))
    }

    pub fn of_bytes<const N: usize>(regex: &static_regex::bytes::Regex<N>, text: &[u8]) -> Self {
        Self(shared!(regex, text, TEMPLATE.as_bytes()), own!(regex, text))
    }

    /// Panics at the first answer that differs.
    #[track_caller]
    pub fn check(&self, expected: &Self, context: &dyn Fn() -> String) {
        macro_rules! same {
            ($($part:tt . $field:ident),*) => {$(
                if self.$part.$field != expected.$part.$field {
                    let [ours, theirs] = [self, expected].map(|answers| format!("{:?}", answers.$part.$field));
                    let agreed = ours.bytes().zip(theirs.bytes()).take_while(|(a, b)| a == b).count().saturating_sub(60);
                    let (ours, theirs) = (&ours[agreed..], &theirs[agreed..]);
                    panic!("{} differs for {}\n  ours: {ours:.200}\n regex: {theirs:.200}", stringify!($field), context());
                }
            )*};
        }
        same!(1.match_ends, 0.find_iter, 0.captures_iter, 0.at, 0.groups, 0.split, 0.replace_all);
        same!(1.count, 1.shortest_match_at, 1.is_full_match, 1.const_is_match, 1.streamed, 1.match_stream);
    }
}

enum Theirs {
    Str(regex::Regex),
    Bytes(regex::bytes::Regex),
}

pub struct Oracle(Theirs, EndsOracle);

impl Oracle {
    /// None if the `regex` crate refuses the pattern.
    pub fn new(pattern: &str, utf8: bool) -> Option<Self> {
        let theirs = if utf8 {
            regex::Regex::new(pattern).map(Theirs::Str)
        } else {
            regex::bytes::Regex::new(pattern).map(Theirs::Bytes)
        };
        Some(Self(theirs.ok()?, EndsOracle::new(pattern, utf8)))
    }

    pub fn answers(&self, text: &[u8]) -> Answers {
        let shared = match &self.0 {
            Theirs::Str(regex) => shared!(regex, str::from_utf8(text).unwrap(), TEMPLATE),
            Theirs::Bytes(regex) => shared!(regex, text, TEMPLATE.as_bytes()),
        };
        let ends = self.1.ends(text, 0, false);
        let own = Own {
            count: ends.len(),
            shortest_match_at: starts(text.len())
                .into_iter()
                .map(|at| self.1.ends(text, at, false).first().copied())
                .collect(),
            is_full_match: self.1.is_full_match(text),
            const_is_match: !ends.is_empty(),
            streamed: [ends.clone(), ends.clone(), ends.clone()],
            match_stream: shared.captures_iter.clone(),
            match_ends: ends,
        };
        Answers(shared, own)
    }
}
