//! From the text of a pattern to its tree. `regex-syntax` knows the grammar and Unicode.

mod around;
mod atom;
mod class_set;
mod classes;
mod diagnose;
mod foreign;
mod lazy;
mod misread;

use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

pub use atom::{Atom, CharSet};
pub(crate) use lazy::{LazyRepeat, lazy_repeats, made_greedy};
pub use misread::{LookAround, misreadings};
pub use regex_syntax::escape;

use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Around, Count, Expr, GroupId};
use crate::tree::look::Look;
use crate::{Error, Subject, Text, limits};
use classes::Classes;

pub struct Parsed {
    pub expr: Expr<Atom>,
    /// The highest number of a group.
    pub groups: usize,
    pub names: Vec<(String, usize)>,
    /// How many groups take part in every match, if that never varies.
    pub static_groups: Option<usize>,
}

impl Parsed {
    fn convert(&mut self, hir: &Hir, classes: &Classes) -> Expr<Atom> {
        match hir.kind() {
            HirKind::Empty => Expr::EMPTY,
            HirKind::Literal(literal) => Expr::concat(literal.0.utf8_chunks().flat_map(|chunk| {
                let chars = chunk.valid().chars().map(|char| Atom::of_chars([(char, char)]));
                let bytes = chunk.invalid().iter().map(|&byte| Atom::Byte(ByteSet::of(byte)));
                chars.chain(bytes).map(Expr::Leaf)
            })),
            HirKind::Class(Class::Unicode(class)) => {
                Expr::Leaf(Atom::of_chars(class.iter().map(|range| (range.start(), range.end()))))
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| ByteSet::range(range.start(), range.end()));
                Expr::Leaf(Atom::Byte(ranges.fold(ByteSet::EMPTY, |set, range| set | range)))
            }
            HirKind::Look(look) => Expr::Look(Look::of(*look)),
            HirKind::Repetition(repeat) => self.convert(&repeat.sub, classes).repeat(Count {
                min: repeat.min as usize,
                max: repeat.max.map(|max| max as usize),
                greedy: repeat.greedy,
            }),
            HirKind::Capture(capture) => {
                if let Some(atom) = classes.atom(capture.index) {
                    return Expr::Leaf(atom);
                }
                if let Some((behind, negated)) = around::kind_of(capture.index) {
                    return around::lower(Around {
                        behind,
                        negated,
                        body: self.convert(&capture.sub, classes),
                    });
                }
                let number = capture.index as usize;
                self.groups = self.groups.max(number);
                self.names.extend(capture.name.as_deref().map(|name| (name.to_owned(), number)));
                Expr::Group(GroupId(number), Box::new(self.convert(&capture.sub, classes)))
            }
            HirKind::Concat(items) => Expr::concat(items.iter().map(|item| self.convert(item, classes))),
            HirKind::Alternation(branches) => {
                around::joined(branches.iter().map(|branch| self.convert(branch, classes)).collect())
            }
        }
    }
}

pub fn parse(pattern: &str, text: Text) -> Result<Parsed, Error> {
    parse_with(pattern, text, &mut Classes::default())
}

fn parse_with(pattern: &str, text: Text, classes: &mut Classes) -> Result<Parsed, Error> {
    let too_large = |what: &str, limit: usize| {
        Error::new(Subject::Literal(0), format!("the pattern is past the limit of {limit} {what}"))
            .advise("split it into several patterns")
    };
    if pattern.len() > limits::PATTERN_BYTES {
        return Err(too_large("bytes", limits::PATTERN_BYTES));
    }
    let (mut ast, looks_around) = around::parse(pattern)?;
    classes.share(pattern, &mut ast)?;
    let hir = TranslatorBuilder::new().utf8(text == Text::Str).build().translate(pattern, &ast);
    drop(ast);
    let hir = hir.map_err(|error| diagnose::diagnose(pattern, &error.into()))?;
    let static_groups = hir.properties().static_explicit_captures_len();
    let mut parsed = Parsed { expr: Expr::EMPTY, groups: 0, names: Vec::new(), static_groups };
    parsed.expr = parsed.convert(&hir, classes);
    if looks_around || classes.are_shared() {
        parsed.static_groups = groups_in_every_match(&parsed.expr);
    }
    if parsed.groups > limits::GROUPS {
        return Err(
            too_large("groups", limits::GROUPS).advise("write `(?:…)` for a group that need not capture")
        );
    }
    Ok(parsed)
}

/// How many groups take part in every match, if that never varies.
fn groups_in_every_match(expr: &Expr<Atom>) -> Option<usize> {
    let mut each = expr.children().iter().map(groups_in_every_match);
    match expr {
        Expr::Alt(_) => each.reduce(|all, one| all.filter(|_| all == one)).unwrap_or(Some(0)),
        Expr::Repeat(_, Count { min: 0, .. }) => each.next()?.filter(|&groups| groups == 0),
        Expr::Group(..) => Some(each.next()?? + 1),
        _ => each.sum(),
    }
}

pub(crate) fn parse_all(patterns: &[&str], text: Text) -> Result<Vec<Parsed>, Error> {
    let (mut all, mut classes, mut positions) = (Vec::new(), Classes::default(), 0);
    for (index, pattern) in patterns.iter().enumerate() {
        let parsed = parse_with(pattern, text, &mut classes).map_err(|error| error.in_literal(index))?;
        positions += parsed.expr.leaves();
        if index > 0 && positions > limits::SET_POSITIONS {
            let cause = format!(
                "the patterns together are past the limit of {} characters and classes",
                limits::SET_POSITIONS
            );
            return Err(Error::new(Subject::Whole, cause).advise("split them into several sets"));
        }
        all.push(parsed);
    }
    Ok(all)
}

/// The word characters beyond ASCII.
pub(crate) fn word_chars() -> CharSet {
    match parse(r"\w", Text::Str).map(|parsed| parsed.expr) {
        Ok(Expr::Leaf(Atom::Chars(_, chars))) => chars,
        _ => unreachable!("`\\w` is a class with members beyond ASCII"),
    }
}
