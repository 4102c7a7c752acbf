//! Recognises, at a syntax error, a form of PCRE, Python, Java, .NET or JavaScript, and says what to write.
//!
//! "Write" is followed by an exact equivalent. Where engines disagree, the advice names each reading. Where there
//! is no equivalent it says so, and says how anything that it suggests instead differs.

mod blocks;
mod characters;
mod classes;
mod counts;
mod escapes;
mod groups;
mod properties;

use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::{ast, hir};

use crate::{Error, Subject, limits};

/// A form of another engine that is refused here.
pub struct Form {
    bytes: Range<usize>,
    cause: String,
    advice: String,
}

impl Form {
    pub fn into_error(self, pattern: &str) -> Error {
        Error::new(Subject::Literal(0), self.cause).at(pattern, self.bytes).advise(self.advice)
    }
}

/// The offset in a pattern at which a form begins.
#[derive(Clone, Copy)]
struct Site<'a> {
    pattern: &'a str,
    start: usize,
}

impl<'a> Site<'a> {
    fn rest(self) -> &'a str {
        &self.pattern[self.start..]
    }

    /// The nearest `opener` that begins here or before.
    fn back_to(self, opener: char) -> Option<Self> {
        let start = if self.rest().starts_with(opener) { self.start } else { self.before().rfind(opener)? };
        Some(Self { start, ..self })
    }

    fn before(self) -> &'a str {
        &self.pattern[..self.start]
    }

    /// The length up to and with the next `closer`, or of all the rest if there is none.
    fn through(self, closer: char) -> usize {
        self.rest().find(closer).map_or(self.rest().len(), |at| at + closer.len_utf8())
    }

    fn in_class(self) -> bool {
        is_in_class(self.before())
    }

    fn form(self, len: usize, cause: impl Into<String>, advice: impl Into<String>) -> Form {
        Form { bytes: self.start..self.start + len, cause: cause.into(), advice: advice.into() }
    }

    /// The form of the next `len` bytes, where `name` says what it is.
    fn unsupported(self, len: usize, name: &str, advice: impl Into<String>) -> Form {
        self.form(len, format!("{name} is not supported"), advice)
    }
}

/// Whether a bracketed class is open after this start of a pattern. The parser knows best.
pub fn is_in_class(before: &str) -> bool {
    let parsed = ParserBuilder::new().nest_limit(limits::NESTING).build().parse(before);
    parsed.is_err_and(|error| *error.kind() == ast::ErrorKind::ClassUnclosed)
}

pub fn recognize(error: &regex_syntax::Error) -> Option<Form> {
    match error {
        regex_syntax::Error::Parse(error) => in_grammar(error),
        regex_syntax::Error::Translate(error) => in_meaning(error),
        _ => None,
    }
}

fn in_grammar(error: &ast::Error) -> Option<Form> {
    use ast::ErrorKind as K;
    let (site, len) = marked(error.pattern(), error.span())?;
    match error.kind() {
        K::EscapeUnrecognized => escapes::unrecognized(site),
        K::UnsupportedBackreference => Some(characters::digits(site)),
        K::EscapeHexInvalid => characters::surrogate(site.back_to('\\')?),
        K::EscapeHexInvalidDigit | K::EscapeUnexpectedEof => characters::short_hex(site),
        K::SpecialWordBoundaryUnrecognized => escapes::boundary(site.back_to('\\')?),
        K::ClassEscapeInvalid => Some(classes::assertion(site, len)),
        K::ClassRangeLiteral => Some(classes::range_of_class(site, len)),
        K::ClassUnclosed => classes::unclosed(site),
        K::RepetitionCountUnclosed | K::RepetitionCountDecimalEmpty => counts::brace(site),
        K::RepetitionMissing if site.rest().starts_with('{') => Some(counts::literal_brace(site)),
        K::RepetitionMissing => groups::before_repeat(site),
        K::FlagUnrecognized | K::FlagDuplicate { .. } => groups::opener(site),
        K::GroupNameInvalid => groups::name(site),
        _ => None,
    }
}

fn in_meaning(error: &hir::Error) -> Option<Form> {
    use hir::ErrorKind as K;
    let (site, len) = marked(error.pattern(), error.span())?;
    match error.kind() {
        K::UnicodePropertyNotFound | K::UnicodePropertyValueNotFound => properties::unknown(site, len),
        _ => None,
    }
}

/// Where the parser's mark begins, and its length.
fn marked<'a>(pattern: &'a str, span: &ast::Span) -> Option<(Site<'a>, usize)> {
    let len = pattern.get(span.start.offset..span.end.offset)?.len();
    Some((Site { pattern, start: span.start.offset }, len))
}

/// The longest start of `text` that has at most `most` digits in this radix.
fn leading_digits(text: &str, radix: u32, most: usize) -> &str {
    &text[..text.chars().take(most).take_while(|char| char.is_digit(radix)).count()]
}

/// The escape of a character. One of two digits is a byte where Unicode mode is off, as in other engines.
fn hex(code: u32) -> String {
    if code <= 0xFF { format!(r"\x{code:02X}") } else { format!(r"\x{{{code:X}}}") }
}
