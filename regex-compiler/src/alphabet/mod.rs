//! The few classes of units that a pattern can tell apart, and the pattern over them.

mod atoms;
mod build;
mod kinds;
pub(crate) mod narrow;
mod partition;
mod spell;

pub use kinds::Sides;

use crate::format::{ClassId, Form, Kind};
use crate::syntax::Atom;
use crate::tree::bitset::{ByteSet, ClassSet};
use crate::tree::expr::Expr;
use crate::tree::look::Look;
use crate::{Error, Subject, Text, limits};
use spell::in_bytes;

pub struct Alphabet {
    pub form: Form,
    /// By byte, its class; in a mixed alphabet the first of its row. Characters have 128.
    pub bytes: Vec<ClassId>,
    /// The same by class, for those that have a byte.
    class_bytes: Vec<(ClassId, ByteSet)>,
    /// The first code point of each range of characters beyond ASCII, and its class.
    pub ranges: Vec<(u32, ClassId)>,
    /// The classes of an invalid byte after no character, after another one and after a word one.
    pub invalid: [ClassId; 3],
    /// The classes of word characters, where an assertion needs them.
    pub words: Option<ClassSet>,
    /// The classes with characters beyond ASCII, in an alphabet of characters.
    pub wide: ClassSet,
    pub contexts: Contexts,
}

/// What assertions see of an alphabet, in one direction of reading.
#[derive(Clone)]
pub struct Contexts {
    /// By class.
    pub sides: Vec<Sides>,
    pub behinds: usize,
    pub aheads: usize,
}

impl Contexts {
    pub fn reversed(&self) -> Self {
        let sides =
            self.sides.iter().map(|sides| Sides { behind: sides.ahead, ahead: sides.behind }).collect();
        Self { sides, behinds: self.aheads, aheads: self.behinds }
    }

    /// The classes whose kind on one side is among the bits of `kinds`.
    pub fn classes(&self, side: fn(&Sides) -> Kind, kinds: u8) -> ClassSet {
        let numbered = (0..).map(ClassId).zip(&self.sides);
        numbered.filter(|(_, sides)| kinds >> side(sides).0 & 1 != 0).map(|(class, _)| class).collect()
    }

    /// The kinds of `classes` on one side, as bits.
    pub fn kinds(&self, side: fn(&Sides) -> Kind, classes: ClassSet) -> u8 {
        classes.iter().fold(0, |kinds, class| kinds | 1 << side(&self.sides[usize::from(class.0)]).0)
    }
}

/// Patterns over an alphabet's classes.
pub type Lowered = (Alphabet, Vec<Expr<ClassSet>>);

/// What some patterns ask of an alphabet.
#[derive(Default)]
struct Needs {
    large_classes: bool,
    raw_bytes: bool,
    words: bool,
    /// Whether some character has a few others to stand for it, as under case folding.
    variants: bool,
    leaves: usize,
}

impl Needs {
    fn of(exprs: &[&Expr<Atom>]) -> Self {
        let mut needs = Self::default();
        for expr in exprs {
            needs.leaves += expr.leaves();
            expr.walk(&mut |node| match node {
                Expr::Leaf(Atom::Byte(bytes)) => needs.raw_bytes |= bytes.meets(!ByteSet::ASCII),
                Expr::Leaf(atom) => {
                    needs.large_classes |= atom.is_large();
                    needs.variants |=
                        matches!(atom, Atom::Chars(ascii, chars) if !ascii.is_empty() || chars.0.len() > 1);
                }
                // Over characters, a look at one of them is an ordinary assertion.
                Expr::Around(around) => {
                    needs.large_classes |= matches!(around.body, Expr::Leaf(Atom::Chars(..)))
                }
                Expr::Look(look) => needs.words |= look.needs_words(),
                _ => {}
            });
        }
        needs
    }
}

impl Alphabet {
    /// The simplest alphabet that can search for `exprs`.
    pub fn for_search(exprs: &[&Expr<Atom>], text: Text) -> Result<Lowered, Error> {
        let needs = Needs::of(exprs);
        // An empty match must not fall inside a character of a `str`, and must be able to in bytes.
        let empty = exprs.iter().any(|expr| expr.is_nullable(true) && !expr.is_anchored(Look::START));
        // Spelled in bytes, the variants of a character would be alternatives at every step of a long list.
        let wanted =
            needs.large_classes || needs.words || needs.variants && needs.leaves > limits::LIST_LEAVES;
        let chars = match text {
            Text::Str => wanted || empty,
            Text::Bytes => wanted && !needs.raw_bytes && !empty,
        };
        if chars && let Some(lowered) = build::build(Form::Chars, exprs, false, limits::CLASSES) {
            return Ok(lowered);
        }
        let guard = (text == Text::Str && empty).then_some(Expr::Look(Look::BOUNDARY));
        let bytewise = |keep_large: bool| -> Result<Option<Lowered>, Error> {
            let guarded = |expr| Expr::concat(guard.clone().into_iter().chain([expr]));
            let exprs: Vec<_> = in_bytes(exprs, keep_large)?.into_iter().map(guarded).collect();
            let form = if keep_large || needs.words { Form::Mixed } else { Form::Bytes };
            Ok(build::build(form, &exprs.iter().collect::<Vec<_>>(), false, limits::WIDE_CLASSES))
        };
        if needs.large_classes
            && let Some(lowered) = bytewise(true)?
        {
            return Ok(lowered);
        }
        // With every character spelled out, the classes always fit.
        bytewise(false)?.ok_or_else(too_many_classes)
    }

    /// An alphabet in which every string of classes, but for invalid bytes in a `str`, is a text
    /// whose classes do not depend on what surrounds it. Complements need that.
    pub fn for_algebra(exprs: &[&Expr<Atom>], text: Text) -> Result<Lowered, Error> {
        if text == Text::Str {
            return build::build(Form::Chars, exprs, true, limits::CLASSES).ok_or_else(too_many_classes);
        }
        if let Some(index) = exprs.iter().position(|expr| Needs::of(&[expr]).words) {
            let cause =
                "patterns over bytes cannot be combined or compared if they have a Unicode word boundary";
            return Err(Error::new(Subject::Literal(index), cause).advise(r"write `(?-u:\b)`"));
        }
        let exprs = in_bytes(exprs, false)?;
        build::build(Form::Bytes, &exprs.iter().collect::<Vec<_>>(), false, limits::CLASSES)
            .ok_or_else(too_many_classes)
    }

    pub fn classes(&self) -> usize {
        self.contexts.sides.len()
    }

    pub fn all(&self) -> ClassSet {
        (0..).take(self.classes()).map(ClassId).collect()
    }

    /// The bytes that are, on their own, a unit of `classes`. Not for a mixed alphabet.
    pub fn bytes_of(&self, classes: ClassSet) -> ByteSet {
        self.class_bytes
            .iter()
            .filter(|(class, _)| classes.contains(*class))
            .fold(ByteSet::EMPTY, |all, (_, bytes)| all | *bytes)
    }

    /// The ranges of characters beyond ASCII in `class`, as code points.
    pub fn chars_of(&self, class: ClassId) -> impl Iterator<Item = std::ops::Range<u32>> {
        let ends = self.ranges.iter().skip(1).map(|range| range.0).chain([char::MAX as u32 + 1]);
        self.ranges
            .iter()
            .zip(ends)
            .filter(move |(range, _)| range.1 == class)
            .map(|(range, end)| range.0..end)
    }
}

fn too_many_classes() -> Error {
    let cause = format!(
        "the patterns to combine are past the limit of {} classes of characters that they tell apart",
        limits::CLASSES
    );
    Error::new(Subject::Whole, cause).advise("test the patterns one by one at run time")
}
