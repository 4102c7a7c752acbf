//! Why a pattern was refused, and how to show it.

use std::fmt::{self, Write as _};
use std::ops::Range;

/// The part of the macro's input that an error belongs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The literal with this number, from the left.
    Literal(usize),
    Option(&'static str),
    Whole,
}

#[derive(Clone, Debug)]
pub struct Error {
    subject: Subject,
    cause: String,
    place: Option<Box<Place>>,
    advice: Option<String>,
}

#[derive(Clone, Debug)]
struct Place {
    pattern: String,
    bytes: Range<usize>,
}

/// How many characters are drawn on each side of the place, and of the place itself.
const CONTEXT: usize = 40;

impl Error {
    pub(crate) fn new(subject: Subject, cause: impl Into<String>) -> Self {
        Self { subject, cause: cause.into(), place: None, advice: None }
    }

    pub(crate) fn at(self, pattern: &str, bytes: Range<usize>) -> Self {
        Self { place: Some(Box::new(Place { pattern: pattern.to_owned(), bytes })), ..self }
    }

    pub(crate) fn advise(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    pub(crate) fn in_literal(self, index: usize) -> Self {
        Self { subject: Subject::Literal(index), ..self }
    }

    pub fn subject(&self) -> Subject {
        self.subject
    }

    /// Where in its pattern the fault begins, if it has a place.
    pub fn offset(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.bytes.start)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)?;
        if let Some(place) = &self.place {
            write!(f, "\n{place}")?;
        }
        match &self.advice {
            Some(advice) => advice.lines().try_for_each(|line| write!(f, "\nhelp: {line}")),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

/// Draws the line of the pattern that holds the place, with carets under it.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, rest) = self.pattern.split_at_checked(self.bytes.start).unwrap_or((&self.pattern, ""));
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (inside, after) = rest.split_at_checked(self.bytes.len()).unwrap_or((rest, ""));
        let hidden = before.chars().count().saturating_sub(CONTEXT);
        let before = if hidden > 0 { "..." } else { "" }.to_owned() + &visible(before.chars().skip(hidden));
        let (inside, after) = (shortened(inside), shortened(after));
        writeln!(f, "    {before}{inside}{after}")?;
        write!(f, "    {}{}", " ".repeat(columns(&before)), "^".repeat(columns(&inside).max(1)))
    }
}

fn shortened(text: &str) -> String {
    visible(text.chars().take(CONTEXT)) + if text.chars().nth(CONTEXT).is_some() { "..." } else { "" }
}

fn visible(chars: impl Iterator<Item = char>) -> String {
    let mut text = String::new();
    for char in chars {
        // Writing to a string cannot fail.
        let _ =
            if char.is_control() { write!(text, "{}", char.escape_default()) } else { text.write_char(char) };
    }
    text
}

/// Roughly a terminal's width: East Asian scripts and emoji take two columns, and accents none.
fn columns(text: &str) -> usize {
    let width = |char| match u32::from(char) {
        0x300..=0x36F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xFF00..=0xFF60 | 0x1_F300..=0x3_FFFD => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
