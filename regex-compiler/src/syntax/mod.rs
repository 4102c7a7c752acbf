//! From the text of a pattern to its tree. `regex-syntax` knows the grammar and Unicode.

mod around;
mod atom;
mod class_set;
mod classes;
mod diagnose;
mod foreign;
mod forms;
mod lazy;
mod misread;
mod rewrite;

use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Capture, Class, Hir, HirKind};

pub(crate) use around::{trimmed, with_markers};

pub use atom::{Atom, CharSet};
pub(crate) use lazy::{LazyRepeat, lazy_repeats, made_greedy};
pub use misread::{LookAround, misreadings};
pub use regex_syntax::escape;

use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Around, Count, Expr, GroupId};
use crate::tree::look::Look;
use crate::{Dialect, Error, Subject, Text, limits};
use classes::Classes;
use forms::{Form, Marked, Reference};
use rewrite::{Folding, Rewritten, Unit};

pub struct Parsed {
    /// Its look-arounds may have groups, which no automaton finds. `with_markers` takes them out.
    pub expr: Expr<Atom>,
    /// The highest number of a group.
    pub groups: usize,
    /// Ascending by number. Groups in different branches may share a name.
    pub names: Vec<(String, usize)>,
    /// How many groups take part in every match, if that never varies.
    pub static_groups: Option<usize>,
    /// If it was written with backreferences or atomic groups.
    pub(crate) rewritten: Option<Box<Rewritten>>,
}

impl Parsed {
    /// A tree that the compiler has made, with so many `groups`.
    pub(crate) fn new(expr: Expr<Atom>, groups: usize) -> Self {
        Self { expr, groups, names: Vec::new(), static_groups: (groups == 0).then_some(0), rewritten: None }
    }

    /// A tree that has the groups where they are written.
    pub(crate) fn outline(&self) -> &Expr<Atom> {
        self.rewritten.as_ref().map_or(&self.expr, |rewritten| &rewritten.outline)
    }
}

/// The leaves of a tree that a pattern is converted to.
trait Leaf: Sized {
    fn atom(atom: Atom) -> Self;
    fn either(branches: Vec<Expr<Self>>) -> Expr<Self>;
    fn form(form: Form, capture: &Capture, converter: &mut Converter<'_>) -> Expr<Self>;
}

/// For a pattern whose only forms are look-arounds.
impl Leaf for Atom {
    fn atom(atom: Atom) -> Self {
        atom
    }

    fn either(branches: Vec<Expr<Self>>) -> Expr<Self> {
        around::joined(branches)
    }

    fn form(form: Form, capture: &Capture, converter: &mut Converter<'_>) -> Expr<Self> {
        let Form::Around { behind, negated } = form else { unreachable!("any other form is rewritten") };
        around::lower(Around { behind, negated, body: converter.convert(&capture.sub) })
    }
}

impl Leaf for Unit {
    fn atom(atom: Atom) -> Self {
        Self::Atom(atom)
    }

    fn either(branches: Vec<Expr<Self>>) -> Expr<Self> {
        Expr::alt(branches)
    }

    fn form(form: Form, capture: &Capture, converter: &mut Converter<'_>) -> Expr<Self> {
        match form {
            Form::Around { behind, negated } => {
                Expr::Around(Box::new(Around { behind, negated, body: converter.convert(&capture.sub) }))
            }
            Form::Atomic => Expr::Leaf(Self::Atomic(Box::new(converter.convert(&capture.sub)))),
            Form::Reference(place) => {
                Expr::Leaf(Self::Reference(converter.references[place].clone(), Folding::of(&capture.sub)))
            }
        }
    }
}

struct Converter<'a> {
    classes: &'a Classes,
    references: &'a [Reference],
    groups: usize,
    names: Vec<(String, usize)>,
}

impl Converter<'_> {
    fn convert<L: Leaf>(&mut self, hir: &Hir) -> Expr<L> {
        let leaf = |atom| Expr::Leaf(L::atom(atom));
        match hir.kind() {
            HirKind::Empty => Expr::EMPTY,
            HirKind::Literal(literal) => Expr::concat(literal.0.utf8_chunks().flat_map(|chunk| {
                let chars = chunk.valid().chars().map(|char| Atom::of_chars([(char, char)]));
                let bytes = chunk.invalid().iter().map(|&byte| Atom::Byte(ByteSet::of(byte)));
                chars.chain(bytes).map(leaf)
            })),
            HirKind::Class(Class::Unicode(class)) => {
                leaf(Atom::of_chars(class.iter().map(|range| (range.start(), range.end()))))
            }
            HirKind::Class(Class::Bytes(class)) => {
                let ranges = class.iter().map(|range| ByteSet::range(range.start(), range.end()));
                leaf(Atom::Byte(ranges.fold(ByteSet::EMPTY, |set, range| set | range)))
            }
            HirKind::Look(look) => Expr::Look(Look::of(*look)),
            HirKind::Repetition(repeat) => self.convert(&repeat.sub).repeat(Count {
                min: repeat.min as usize,
                max: repeat.max.map(|max| max as usize),
                greedy: repeat.greedy,
            }),
            HirKind::Capture(capture) => {
                if let Some(atom) = self.classes.atom(capture.index) {
                    return leaf(atom);
                }
                if let Some(form) = Form::of(capture.index) {
                    return L::form(form, capture, self);
                }
                let number = capture.index as usize;
                self.groups = self.groups.max(number);
                self.names.extend(capture.name.as_deref().map(|name| (name.to_owned(), number)));
                Expr::Group(GroupId::new(number), Box::new(self.convert(&capture.sub)))
            }
            HirKind::Concat(items) => Expr::concat(items.iter().map(|item| self.convert(item))),
            HirKind::Alternation(branches) => {
                L::either(branches.iter().map(|branch| self.convert(branch)).collect())
            }
        }
    }
}

pub fn parse(pattern: &str, dialect: impl Into<Dialect>) -> Result<Parsed, Error> {
    parse_with(pattern, dialect.into(), &mut Classes::default())
}

fn parse_with(pattern: &str, dialect: Dialect, classes: &mut Classes) -> Result<Parsed, Error> {
    let too_large = |what: &str, limit: usize| {
        Error::new(Subject::Literal(0), format!("the pattern is past the limit of {limit} {what}"))
            .advise("split it into several patterns")
    };
    if pattern.len() > limits::PATTERN_BYTES {
        return Err(too_large("bytes", limits::PATTERN_BYTES));
    }
    let Marked { mut ast, references, looks_around, has_atomic_groups } =
        forms::parse(pattern, dialect.possessive)?;
    classes.share(pattern, &mut ast)?;
    let hir = TranslatorBuilder::new().utf8(dialect.text == Text::Str).build().translate(pattern, &ast);
    drop(ast);
    let hir = hir.map_err(|error| diagnose::diagnose(pattern, &error.into()))?;
    let static_groups = hir.properties().static_explicit_captures_len();
    let mut converter = Converter { classes, references: &references, groups: 0, names: Vec::new() };
    let (expr, rewritten) = if has_atomic_groups || !references.is_empty() {
        rewrite::rewrite(pattern, &converter.convert(&hir))
            .map(|(expr, rewritten)| (expr, Some(Box::new(rewritten))))?
    } else {
        (converter.convert(&hir), None)
    };
    let mut parsed =
        Parsed { expr, groups: converter.groups, names: converter.names, static_groups, rewritten };
    if looks_around || parsed.rewritten.is_some() || classes.are_shared() {
        parsed.static_groups = groups_in_every_match(parsed.outline());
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
        Expr::Around(around) if !around.negated => groups_in_every_match(&around.body),
        Expr::Group(..) => Some(each.next()?? + 1),
        _ => each.sum(),
    }
}

pub(crate) fn parse_all(patterns: &[&str], dialect: impl Into<Dialect>) -> Result<Vec<Parsed>, Error> {
    let dialect = dialect.into();
    let (mut all, mut classes, mut positions) = (Vec::new(), Classes::default(), 0);
    for (index, pattern) in patterns.iter().enumerate() {
        let parsed = parse_with(pattern, dialect, &mut classes).map_err(|error| error.in_literal(index))?;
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
