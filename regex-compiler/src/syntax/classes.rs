//! Translates each distinct class once, where patterns have many costly ones.
//!
//! `regex-syntax` gives every `\w` its own 6 KiB of ranges, and takes milliseconds for every `(?i)\pL`. It may do so
//! up to a budget, since it also simplifies the alternations around classes. After that, a class in the syntax tree
//! gives way to a *stand-in*: a capture with a number that no real one can have, which names a shared atom.

use std::collections::BTreeMap;

use regex_syntax::ast::{Ast, Flag, Flags, Group, GroupKind, Literal, LiteralKind, Span};

use super::Atom;
use super::class_set::{ClassSets, Source};
use super::forms::children;
use crate::{Error, Subject, limits};

const FIRST_STAND_IN: u32 = 1 << 31;

/// The steps that keeping a range takes `regex-syntax` and the passes after it.
const STEPS_PER_RANGE: usize = 8;

/// The least steps of a class beyond ASCII. An alternation takes time that is quadratic in the number of those.
const LEAST_STEPS: usize = 4000;

/// The classes of all the patterns that are parsed together.
#[derive(Default)]
pub struct Classes {
    sets: ClassSets,
    /// By mode and text, a place in `known`.
    places: BTreeMap<Mode, BTreeMap<String, usize>>,
    /// Each distinct class, with the steps that it takes `regex-syntax`.
    known: Vec<(Atom, usize)>,
    /// The steps of the classes met so far, repeats included.
    steps: usize,
    /// How many classes and dots have been met.
    written: usize,
}

/// The flags that the meaning of a class's text depends on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Mode {
    ignores_case: bool,
    ignores_space: bool,
    bytes: bool,
}

impl Mode {
    fn set(&mut self, flags: &Flags) {
        self.ignores_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.ignores_case);
        self.ignores_space = flags.flag_state(Flag::IgnoreWhitespace).unwrap_or(self.ignores_space);
        self.bytes = flags.flag_state(Flag::Unicode).map_or(self.bytes, |unicode| !unicode);
    }
}

impl Classes {
    /// Puts stand-ins for the classes of `ast` that are past the budget.
    pub fn share(&mut self, pattern: &str, ast: &mut Ast) -> Result<(), Error> {
        self.visit(pattern, ast, &mut Mode::default())
    }

    /// Whether a tree may have stand-ins.
    pub fn are_shared(&self) -> bool {
        self.steps > limits::UNSHARED_CLASS_STEPS
    }

    /// The class that the capture with this number stands in for.
    pub fn atom(&self, number: u32) -> Option<Atom> {
        Some(self.known.get(number.checked_sub(FIRST_STAND_IN)? as usize)?.0.clone())
    }

    fn visit(&mut self, pattern: &str, ast: &mut Ast, mode: &mut Mode) -> Result<(), Error> {
        let is_class = !mode.bytes && is_class(ast);
        if is_class || matches!(ast, Ast::Dot(_)) {
            self.written += 1;
            if self.written > limits::WRITTEN_CLASSES {
                return Err(too_many_classes());
            }
        }
        if is_class {
            return self.visit_class(pattern, ast, *mode);
        }
        match ast {
            Ast::Flags(set) => {
                mode.set(&set.flags);
                Ok(())
            }
            Ast::Group(group) => {
                let mut inner = *mode;
                if let Some(flags) = group.flags() {
                    inner.set(flags);
                }
                self.visit(pattern, &mut group.ast, &mut inner)
            }
            _ => children(ast).iter_mut().try_for_each(|child| self.visit(pattern, child, mode)),
        }
    }

    fn visit_class(&mut self, pattern: &str, ast: &mut Ast, mode: Mode) -> Result<(), Error> {
        let Some(place) = self.place(pattern, ast, mode) else {
            if self.sets.ranges > limits::CLASS_RANGES {
                return Err(too_many_ranges());
            }
            // The class is in error, and stays for `regex-syntax` to report.
            return Ok(());
        };
        let steps = self.known[place].1;
        self.steps = self.steps.saturating_add(steps);
        if steps > 0 && self.are_shared() {
            *ast = stand_in(*ast.span(), place);
        }
        Ok(())
    }

    fn place(&mut self, pattern: &str, ast: &Ast, mode: Mode) -> Option<usize> {
        let source = Source { pattern, ignores_case: mode.ignores_case };
        let (places, text) = (self.places.entry(mode).or_default(), source.text(ast.span()));
        if let Some(&place) = places.get(text) {
            return Some(place);
        }
        let (ranges_before, class) = (self.sets.ranges, self.sets.of(ast, source)?);
        let ranges = class.ranges().len().max(self.sets.ranges - ranges_before);
        let steps = std::mem::take(&mut self.sets.steps).saturating_add(STEPS_PER_RANGE * ranges);
        let steps = if class.is_ascii() && steps < LEAST_STEPS { 0 } else { steps.max(LEAST_STEPS) };
        places.insert(text.to_owned(), self.known.len());
        self.known.push((Atom::of_chars(class.iter().map(|range| (range.start(), range.end()))), steps));
        Some(self.known.len() - 1)
    }
}

/// `regex-syntax` makes one class of an alternation of classes.
fn is_class(ast: &Ast) -> bool {
    match ast {
        Ast::ClassPerl(_) | Ast::ClassUnicode(_) | Ast::ClassBracketed(_) => true,
        Ast::Alternation(alternation) => alternation.asts.iter().all(is_class),
        _ => false,
    }
}

fn stand_in(span: Span, place: usize) -> Ast {
    // With an empty body, `regex-syntax` would cut the counts of the repeats around it down to one.
    let body = Ast::literal(Literal { span, kind: LiteralKind::Verbatim, c: '0' });
    Ast::group(Group {
        span,
        kind: GroupKind::CaptureIndex(FIRST_STAND_IN + place as u32),
        ast: Box::new(body),
    })
}

fn too_many_classes() -> Error {
    let cause = format!("the pattern is past the limit of {} classes", limits::WRITTEN_CLASSES);
    Error::new(Subject::Literal(0), cause).advise("split it into several patterns")
}

fn too_many_ranges() -> Error {
    let cause =
        format!("the distinct classes are past the limit of {} ranges of characters", limits::CLASS_RANGES);
    Error::new(Subject::Literal(0), cause)
        .advise(r"use ASCII classes such as `[a-z]` and `(?-u:\w)`, or split it into several patterns")
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::Text;
    use crate::syntax::{parse, parse_with};
    use crate::tree::expr::Expr;

    fn past_the_budget() -> Classes {
        Classes { steps: limits::UNSHARED_CLASS_STEPS + 1, ..Classes::default() }
    }

    #[test]
    fn stand_ins_change_no_tree_and_no_error() {
        let patterns = [
            r"\p{Lu}(?i)\p{Lu}(?-i:\p{Lu})\p{Lu}",
            r"(?:a(?i)[é]x|[é]y)[é]",
            r"[é b](?x)[é b](?-x)[é b]",
            r"\w(?-u)\w(?u:\w){2,5}",
            r"(\w|\s|[-é])+(?<name>\d)?",
            r"(\d)x|y(\w)",
            r"(?<![^é])\w(?=\d|\s)",
            r"\w[\w\p{Unknown_Name}]",
            r"\w(?-u:\pL)",
        ];
        let mut classes = past_the_budget();
        for pattern in patterns {
            let [shared, plain] =
                [parse_with(pattern, Text::Str.into(), &mut classes), parse(pattern, Text::Str)].map(
                    |result| {
                        result
                            .map(|all| (all.expr, all.groups, all.names, all.static_groups))
                            .map_err(|error| error.to_string())
                    },
                );
            assert_eq!(shared, plain, "{pattern}");
        }
    }

    #[test]
    fn copies_of_a_class_share_their_ranges() {
        let parsed = parse_with(r"\w\w", Text::Str.into(), &mut past_the_budget()).unwrap();
        let [Expr::Leaf(Atom::Chars(_, first)), Expr::Leaf(Atom::Chars(_, second))] = parsed.expr.items()
        else {
            panic!("two classes are two leaves");
        };
        assert!(Rc::ptr_eq(&first.0, &second.0));
    }
}
