//! A syntax error's cause in our words, and what to write instead.

use regex_syntax::{ast, hir};

use super::foreign;
use crate::{Error, Subject, limits};

pub fn diagnose(pattern: &str, error: &regex_syntax::Error) -> Error {
    if let Some(form) = foreign::recognize(error) {
        return form.into_error(pattern);
    }
    let (cause, span, advice) = match error {
        regex_syntax::Error::Parse(error) => {
            let (cause, advice) = grammar(error.kind());
            (cause, error.span(), advice)
        }
        regex_syntax::Error::Translate(error) => {
            (error.kind().to_string(), error.span(), meaning(error.kind()))
        }
        _ => return Error::new(Subject::Literal(0), error.to_string()),
    };
    let error = Error::new(Subject::Literal(0), cause).at(pattern, span.start.offset..span.end.offset);
    match advice {
        Some(advice) => error.advise(advice),
        None => error,
    }
}

fn grammar(kind: &ast::ErrorKind) -> (String, Option<&'static str>) {
    if let ast::ErrorKind::NestLimitExceeded(_) = kind {
        let cause = format!("the pattern is past the limit of {} levels of nesting", limits::NESTING);
        return (cause, Some("remove groups that are not needed"));
    }
    (kind.to_string(), advice(kind))
}

fn advice(kind: &ast::ErrorKind) -> Option<&'static str> {
    use ast::ErrorKind as K;
    Some(match kind {
        K::GroupUnclosed => r"close it with `)`, or write `\(` for a parenthesis",
        K::GroupUnopened => r"write `\)` for a parenthesis",
        K::ClassUnclosed => r"close it with `]`, or write `\[` for a bracket",
        K::ClassRangeInvalid => r"put the lower end first, or write `\-` for a hyphen",
        K::RepetitionMissing => r"put what should repeat before it, or a `\` to match the character itself",
        K::RepetitionCountInvalid => "put the smaller count first",
        K::RepetitionCountUnclosed | K::RepetitionCountDecimalEmpty => {
            r"write `{n}`, `{n,}` or `{n,m}` for a count, or `\{` for a brace"
        }
        K::EscapeUnexpectedEof => r"complete the escape, or write `\\` for a backslash",
        K::EscapeHexEmpty | K::EscapeHexInvalid | K::EscapeHexInvalidDigit => r"write `\x7F` or `\x{10FFFF}`",
        K::FlagUnrecognized => "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        K::GroupNameDuplicate { .. } => "give each group a name of its own",
        K::GroupNameEmpty | K::GroupNameInvalid | K::GroupNameUnexpectedEof => {
            "write `(?<name>…)`, with a name that starts with a letter or `_`"
        }
        _ => return None,
    })
}

fn meaning(kind: &hir::ErrorKind) -> Option<&'static str> {
    use hir::ErrorKind as K;
    Some(match kind {
        K::InvalidUtf8 => "use `static_regex::bytes::regex!` to search bytes, or keep Unicode mode on here",
        K::UnicodeNotAllowed => "turn Unicode mode on here with `(?u:…)`",
        K::UnicodePropertyNotFound | K::UnicodePropertyValueNotFound => {
            r"name a category, script or property, such as `\p{Lu}`, `\p{Greek}` or `\p{Alphabetic}`"
        }
        _ => return None,
    })
}
