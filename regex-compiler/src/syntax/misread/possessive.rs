//! A repeat followed by `+`: possessive in other engines, and a repeat of a repeat here.

use regex_syntax::ast::{Ast, Repetition, RepetitionKind, RepetitionRange};

use super::{LookAround, walk};
use crate::{Error, Subject};

/// The most bytes of a repeated item that the advice spells out.
const SHOWN_ITEM: usize = 40;

/// A repeat, and the offset just past the `+` after it.
struct Suspect<'a> {
    repeat: &'a Repetition,
    end: usize,
}

pub fn report(pattern: &str, ast: &Ast, look_around: LookAround) -> Option<Error> {
    let mut suspects = Vec::new();
    walk(ast, &mut |node| {
        if let Ast::Repetition(outer) = node
            && let (RepetitionKind::OneOrMore, Ast::Repetition(repeat)) = (&outer.op.kind, &*outer.ast)
        {
            suspects.push(Suspect { repeat, end: outer.op.span.start.offset + 1 });
        }
    });
    // The `+` lifts an upper bound, which does the most harm to a count such as `{1,3}`.
    let Suspect { repeat, end } = suspects.iter().min_by_key(|suspect| match bounds(suspect.repeat) {
        (_, Some(2..)) => 0,
        (_, Some(_)) => 1,
        (_, None) => 2,
    })?;
    let mut cause = "a repeat followed by `+` is repeated again here, and is not possessive".to_owned();
    if suspects.len() > 1 {
        cause += &format!("; the pattern has {} of them", suspects.len());
    }
    let error = Error::new(Subject::Literal(0), cause).at(pattern, repeat.op.span.start.offset..*end);
    Some(error.advise(advice(pattern, repeat, look_around)))
}

fn advice(pattern: &str, repeat: &Repetition, look_around: LookAround) -> String {
    let span = repeat.ast.span();
    let item = &pattern[span.start.offset..span.end.offset];
    let item = if item.len() > SHOWN_ITEM || item.contains('\n') { "…" } else { item };
    let (min, max) = bounds(repeat);
    let plain = format!("{item}{}", operator(min, max));
    if !repeat.greedy {
        return format!("write `(?:{plain}?)+` to keep this meaning; a lazy repeat is never possessive");
    }
    let is_one_char = matches!(
        *repeat.ast,
        Ast::Literal(_) | Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_)
    );
    let without = format!("`{plain}` may give text back, and so match where a possessive repeat would not");
    let possessive = match max {
        Some(max) if is_one_char && max == min => format!("for the possessive repeat, write `{plain}`"),
        _ if !is_one_char || look_around == LookAround::Refused => without,
        None => format!("for the possessive repeat, write `{plain}(?!{item})`\n{without}"),
        Some(max) => {
            let times = |min, max| match (min, max) {
                (_, 0) => String::new(),
                (1, 1) => item.to_owned(),
                _ => format!("{item}{}", operator(min, Some(max))),
            };
            let (full, fewer) = (times(max, max), times(min, max - 1));
            format!("for the possessive repeat, write `(?:{full}|{fewer}(?!{item}))`\n{without}")
        }
    };
    let option = match look_around {
        LookAround::Allowed => {
            "if the pattern is written for another engine, add the option `possessive = true`\n"
        }
        LookAround::Refused => "",
    };
    format!("{option}write `(?:{plain})+` to keep this meaning\n{possessive}")
}

fn bounds(repeat: &Repetition) -> (u32, Option<u32>) {
    match repeat.op.kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}

fn operator(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}
