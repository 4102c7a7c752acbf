//! Gets the forms of other engines past `regex-syntax`, which refuses each but tells where.
//!
//! `disguise` overwrites each with a form of the same length that it takes, so every offset in an error still holds. In
//! the syntax tree that then becomes a capture with a number that no real one can have.

mod disguise;

use std::collections::BTreeSet;
use std::ops::Range;

use regex_syntax::ast::{Ast, Flag, Group, GroupKind, Literal, LiteralKind, RepetitionKind, Span};

use super::diagnose::diagnose;
use crate::{Error, Subject};
use disguise::{Disguised, Named};

/// A form, as the number of its capture tells it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Around {
        behind: bool,
        negated: bool,
    },
    Atomic,
    /// Its place in [`Marked::references`]. Its body is a `k`, which shows how the flags there fold case.
    Reference(usize),
}

const FIRST_AROUND: u32 = 3 << 30;
const ATOMIC: u32 = FIRST_AROUND + 4;
const FIRST_REFERENCE: u32 = ATOMIC + 1;

impl Form {
    /// None for a real group.
    pub fn of(number: u32) -> Option<Self> {
        match number {
            ..FIRST_AROUND => None,
            FIRST_AROUND..ATOMIC => Some(Self::Around { behind: number & 2 != 0, negated: number & 1 != 0 }),
            ATOMIC => Some(Self::Atomic),
            _ => Some(Self::Reference((number - FIRST_REFERENCE) as usize)),
        }
    }

    fn kind(self) -> GroupKind {
        GroupKind::CaptureIndex(match self {
            Self::Around { behind, negated } => FIRST_AROUND + 2 * u32::from(behind) + u32::from(negated),
            Self::Atomic => ATOMIC,
            Self::Reference(place) => FIRST_REFERENCE + place as u32,
        })
    }

    fn around(self, span: Span, body: Ast) -> Ast {
        Ast::group(Group { span, kind: self.kind(), ast: Box::new(body) })
    }
}

/// A backreference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    /// Where it is written.
    pub bytes: Range<usize>,
    /// It takes the first of these that has matched. There are several if they share a name.
    pub groups: Vec<usize>,
}

/// A syntax tree with its forms.
pub struct Marked {
    pub ast: Ast,
    pub references: Vec<Reference>,
    pub looks_around: bool,
    pub has_atomic_groups: bool,
}

struct Marker<'a> {
    pattern: &'a str,
    disguised: &'a Disguised,
    possessive: Option<bool>,
    /// The names of the groups so far, with their numbers, and how many groups there are in all.
    names: Vec<(String, usize)>,
    groups: usize,
    has_atomic_groups: bool,
    captures_in_look_around: bool,
    /// The operators of the first repeat that a `+` follows, if nothing says what that means.
    unexplained: Option<Range<usize>>,
}

/// What holds at a place in the pattern.
#[derive(Clone, Copy, Default)]
struct Scope {
    in_look_around: bool,
    swaps_greed: bool,
}

/// `possessive` is the option of that name.
pub fn parse(pattern: &str, possessive: Option<bool>) -> Result<Marked, Error> {
    let (mut ast, disguised) = disguise::parse(pattern)?;
    if disguised.is_empty() && possessive != Some(true) {
        return Ok(Marked { ast, references: Vec::new(), looks_around: false, has_atomic_groups: false });
    }
    let mut marker = Marker {
        pattern,
        disguised: &disguised,
        possessive,
        names: Vec::new(),
        groups: 0,
        has_atomic_groups: false,
        captures_in_look_around: false,
        unexplained: None,
    };
    marker.mark(&mut ast, &mut Scope::default())?;
    if disguised.renamed > 0 {
        names_in(pattern, &mut ast)?;
    }
    let references =
        disguised.references.iter().map(|each| marker.resolve(each)).collect::<Result<Vec<_>, _>>()?;
    let Marker { has_atomic_groups, captures_in_look_around, unexplained, .. } = marker;
    if let Some(bytes) = unexplained
        && (has_atomic_groups || captures_in_look_around || disguised.renamed > 0 || !references.is_empty())
    {
        let cause = "this pattern is written for another engine, which may read a repeat followed by `+` as possessive";
        return Err(Error::new(Subject::Literal(0), cause).at(pattern, bytes).advise(
            "add the option `possessive = true` for that, or `possessive = false` to repeat the repeat as `regex` does",
        ));
    }
    let looks_around = disguised.forms.values().any(|form| matches!(form, Form::Around { .. }));
    Ok(Marked { ast, references, looks_around, has_atomic_groups })
}

pub fn children(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_mut(&mut *group.ast),
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}

impl Marker<'_> {
    fn mark(&mut self, ast: &mut Ast, scope: &mut Scope) -> Result<(), Error> {
        let span = *ast.span();
        match (&mut *ast, self.disguised.forms.get(&span.start.offset)) {
            (Ast::Literal(_) | Ast::ClassBracketed(_) | Ast::Group(_), Some(&form @ Form::Reference(_))) => {
                *ast = form.around(span, Ast::literal(Literal { span, kind: LiteralKind::Verbatim, c: 'k' }));
            }
            (Ast::Group(group), form) => self.group(group, form.copied(), *scope)?,
            (Ast::Flags(set), _) => {
                scope.swaps_greed = set.flags.flag_state(Flag::SwapGreed).unwrap_or(scope.swaps_greed)
            }
            _ => {
                children(ast).iter_mut().try_for_each(|child| self.mark(child, scope))?;
                self.possessive_repeat(ast, *scope)?;
            }
        }
        Ok(())
    }

    fn group(&mut self, group: &mut Group, form: Option<Form>, mut scope: Scope) -> Result<(), Error> {
        if let Some(number) = group.capture_index() {
            self.groups = number as usize;
            self.captures_in_look_around |= scope.in_look_around;
        }
        match (&mut group.kind, form) {
            // This also drops the flag that it was disguised with.
            (kind, Some(form)) => {
                *kind = form.kind();
                self.has_atomic_groups |= form == Form::Atomic;
                scope.in_look_around |= form != Form::Atomic;
            }
            (GroupKind::CaptureName { name, .. }, None) => {
                name.name = self.pattern[name.span.start.offset..name.span.end.offset].to_owned();
                self.names.push((name.name.clone(), self.groups));
            }
            (GroupKind::NonCapturing(flags), None) => {
                scope.swaps_greed = flags.flag_state(Flag::SwapGreed).unwrap_or(scope.swaps_greed);
            }
            (GroupKind::CaptureIndex(_), None) => {}
        }
        self.mark(&mut group.ast, &mut scope)
    }

    /// If `ast` is a repeat followed by `+`, makes it an atomic group where the option says so.
    fn possessive_repeat(&mut self, ast: &mut Ast, scope: Scope) -> Result<(), Error> {
        let Ast::Repetition(outer) = ast else { return Ok(()) };
        let (RepetitionKind::OneOrMore, Ast::Repetition(inner)) = (&outer.op.kind, &mut *outer.ast) else {
            return Ok(());
        };
        let bytes = inner.op.span.start.offset..outer.op.span.end.offset;
        match self.possessive {
            Some(true) if inner.greedy && outer.greedy => {
                inner.greedy = !scope.swaps_greed;
                self.has_atomic_groups = true;
                *ast = Form::Atomic
                    .around(outer.span, std::mem::replace(&mut outer.ast, Ast::empty(outer.span)));
            }
            Some(true) => {
                let error = Error::new(Subject::Literal(0), "a repeat cannot be both lazy and possessive");
                return Err(error
                    .at(self.pattern, bytes)
                    .advise("to repeat a repeat, put the inner one in `(?:…)`"));
            }
            Some(false) => {}
            None => _ = self.unexplained.get_or_insert(bytes),
        }
        Ok(())
    }

    fn resolve(&self, (bytes, named): &(Range<usize>, Named)) -> Result<Reference, Error> {
        let groups = match named {
            Named::Name(name) => {
                Vec::from_iter(self.names.iter().filter(|own| own.0 == *name).map(|own| own.1))
            }
            Named::Number(number, _) if *number <= self.groups => vec![*number],
            // Other engines then read a character in octal.
            Named::Number(10.., refusal) => return Err(diagnose(self.pattern, refusal)),
            Named::Number(..) => Vec::new(),
        };
        if groups.is_empty() {
            let error = Error::new(Subject::Literal(0), "this backreference names no group of the pattern");
            return Err(error.at(self.pattern, bytes.clone()));
        }
        Ok(Reference { bytes: bytes.clone(), groups })
    }
}

/// The names in `ast`, each with where it is first written. Fails if one stands twice in the same branch.
fn names_in(pattern: &str, ast: &mut Ast) -> Result<Vec<(String, Range<usize>)>, Error> {
    let (mut names, is_choice) = (Vec::new(), matches!(ast, Ast::Alternation(_)));
    if let Ast::Group(group) = ast
        && let GroupKind::CaptureName { name, .. } = &group.kind
    {
        names.push((name.name.clone(), name.span.start.offset..name.span.end.offset));
    }
    let mut seen = BTreeSet::from_iter(names.iter().map(|name| name.0.clone()));
    for child in children(ast) {
        for (name, bytes) in names_in(pattern, child)? {
            if seen.insert(name.clone()) {
                names.push((name, bytes));
            } else if !is_choice {
                return Err(Error::new(Subject::Literal(0), "duplicate capture group name").at(pattern, bytes).advise(
                    "give each group a name of its own; only groups in different branches of an alternation can share one",
                ));
            }
        }
    }
    Ok(names)
}
