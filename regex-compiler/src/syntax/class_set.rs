//! Works out the members of a Unicode class, in time that follows its ranges.
//!
//! `regex-syntax` folds case one code point at a time, at every level of brackets, and sorts a union once for each
//! part. Here only the innermost items are folded: unions, differences and complements of folded sets need no more.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::ast::{Ast, ClassBracketed, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Span};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::limits;

/// A class of up to this many characters is folded without first picking those that have a case.
const FEW_CHARS: usize = 256;

#[derive(Default)]
pub struct ClassSets {
    /// Classes such as `\w` and `\pL`, by their text and whether case is ignored.
    named: BTreeMap<(String, bool), ClassUnicode>,
    /// The characters that folding can relate to another.
    cased: Option<ClassUnicode>,
    /// The ranges handled so far, which count against [`limits::CLASS_RANGES`].
    pub ranges: usize,
    /// An estimate of what `regex-syntax` would have taken for the same, in steps of about 50 ns.
    pub steps: usize,
}

/// Where a class stands.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub pattern: &'a str,
    pub ignores_case: bool,
}

impl<'a> Source<'a> {
    pub fn text(self, span: &Span) -> &'a str {
        &self.pattern[span.start.offset..span.end.offset]
    }
}

impl ClassSets {
    /// The members of a class, or of an alternation of classes. None if it is in error, or past the limit.
    pub fn of(&mut self, ast: &Ast, source: Source<'_>) -> Option<ClassUnicode> {
        match ast {
            // These have all cases of their members already.
            Ast::ClassPerl(class) => self.named(ast, class.negated, Source { ignores_case: false, ..source }),
            Ast::ClassUnicode(class) => self.named(ast, class.is_negated(), source),
            Ast::ClassBracketed(class) => self.bracketed(class, source),
            Ast::Alternation(alternation) => {
                self.union(&alternation.asts, Ast::span, source, |sets, branch| sets.of(branch, source))
            }
            _ => None,
        }
    }

    fn bracketed(&mut self, bracketed: &ClassBracketed, source: Source<'_>) -> Option<ClassUnicode> {
        let mut class = self.set(&bracketed.kind, source)?;
        if bracketed.negated {
            class.negate();
        }
        Some(class)
    }

    fn set(&mut self, set: &ClassSet, source: Source<'_>) -> Option<ClassUnicode> {
        let class = match set {
            ClassSet::Item(item) => self.item(item, source)?,
            ClassSet::BinaryOp(op) => {
                let (mut left, right) = (self.set(&op.lhs, source)?, self.set(&op.rhs, source)?);
                match op.kind {
                    ClassSetBinaryOpKind::Intersection => left.intersect(&right),
                    ClassSetBinaryOpKind::Difference => left.difference(&right),
                    ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
                }
                left
            }
        };
        if source.ignores_case {
            self.steps = self.steps.saturating_add(chars(&class));
        }
        self.count(class)
    }

    fn item(&mut self, item: &ClassSetItem, source: Source<'_>) -> Option<ClassUnicode> {
        let (first, last) = match item {
            ClassSetItem::Literal(literal) => (literal.c, literal.c),
            ClassSetItem::Range(range) => (range.start.c, range.end.c),
            ClassSetItem::Empty(_) => return Some(ClassUnicode::empty()),
            ClassSetItem::Perl(class) => return self.of(&Ast::class_perl(class.clone()), source),
            ClassSetItem::Unicode(class) => return self.of(&Ast::class_unicode(class.clone()), source),
            ClassSetItem::Ascii(class) => {
                let kind = ClassSet::Item(item.clone());
                let alone = Ast::class_bracketed(ClassBracketed { span: class.span, negated: false, kind });
                return self.named(&alone, class.negated, source);
            }
            ClassSetItem::Bracketed(class) => return self.bracketed(class, source),
            ClassSetItem::Union(union) => {
                let part = |sets: &mut Self, item: &ClassSetItem| sets.item(item, source);
                return self.union(&union.items, ClassSetItem::span, source, part);
            }
        };
        let class = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
        if source.ignores_case { self.fold(class) } else { Some(class) }
    }

    fn union<Part>(
        &mut self,
        parts: &[Part],
        span: fn(&Part) -> &Span,
        source: Source<'_>,
        members: impl Fn(&mut Self, &Part) -> Option<ClassUnicode>,
    ) -> Option<ClassUnicode> {
        let (mut ranges, mut seen) = (Vec::new(), BTreeSet::new());
        for part in parts {
            if seen.insert(source.text(span(part))) {
                let class = members(self, part)?;
                ranges.extend_from_slice(self.count(class)?.ranges());
            }
        }
        self.steps = self.steps.saturating_add(parts.len().saturating_mul(ranges.len()));
        Some(ClassUnicode::new(ranges))
    }

    fn named(&mut self, ast: &Ast, negated: bool, source: Source<'_>) -> Option<ClassUnicode> {
        let key = (source.text(ast.span()).to_owned(), source.ignores_case);
        if !self.named.contains_key(&key) {
            let mut class = self.count(members(Translator::new().translate("", ast).ok()?)?)?;
            // Folding comes before negation.
            if source.ignores_case && negated {
                class.negate();
                class = self.fold(class)?;
                class.negate();
            } else if source.ignores_case {
                class = self.fold(class)?;
            }
            self.named.insert(key.clone(), class);
        }
        let class = self.named[&key].clone();
        if source.ignores_case {
            self.steps = self.steps.saturating_add(chars(&class));
        }
        Some(class)
    }

    fn fold(&mut self, mut class: ClassUnicode) -> Option<ClassUnicode> {
        if chars(&class) <= FEW_CHARS {
            self.ranges += chars(&class);
            class.case_fold_simple();
            return Some(class);
        }
        if self.cased.is_none() {
            self.cased = members(regex_syntax::parse(r"\p{Changes_When_Casemapped}").ok()?);
        }
        let mut cased = self.cased.clone()?;
        self.ranges += cased.ranges().len();
        cased.intersect(&class);
        self.ranges += chars(&cased);
        cased.case_fold_simple();
        class.union(&cased);
        Some(class)
    }

    fn count(&mut self, class: ClassUnicode) -> Option<ClassUnicode> {
        self.ranges += class.ranges().len();
        (self.ranges <= limits::CLASS_RANGES).then_some(class)
    }
}

fn chars(class: &ClassUnicode) -> usize {
    class.ranges().iter().map(ClassUnicodeRange::len).sum()
}

/// `regex-syntax` makes a literal of a class with one member, and a class of bytes of an empty one.
fn members(hir: Hir) -> Option<ClassUnicode> {
    match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        HirKind::Literal(literal) => {
            let chars = str::from_utf8(&literal.0).ok()?.chars();
            Some(ClassUnicode::new(chars.map(|char| ClassUnicodeRange::new(char, char))))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use regex_syntax::ast::parse::Parser;

    use super::*;

    fn agrees(pattern: &str) {
        let ast = Parser::new().parse(pattern).unwrap();
        for (flags, ignores_case) in [("", false), ("(?i)", true)] {
            let expected = regex_syntax::parse(&format!("{flags}{pattern}")).ok().and_then(members);
            let found = ClassSets::default().of(&ast, Source { pattern, ignores_case });
            assert_eq!(found, expected, "{flags}{pattern}");
        }
    }

    #[test]
    fn members_are_those_of_regex_syntax() {
        let items = [
            "k",
            "ß",
            "a-z",
            r"\x{100}-\x{2200}",
            r"\d",
            r"\w",
            r"\p{Lu}",
            r"\P{Ll}",
            r"\p{Zl}",
            r"\P{Any}",
            r"\p{sc!=Greek}",
            r"\p{Unknown_Name}",
            "[:upper:]",
            "[:^lower:]",
            "[^S]",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for item in items {
            for operator in ["", "&&", "--", "~~"] {
                let (negation, other) = (random.choice(["", "^"]).unwrap(), random.choice(items).unwrap());
                agrees(&format!("[{negation}{item}{operator}{other}]"));
            }
        }
        [r"\W", r"\P{Lu}", r"\d|\p{Lu}|[k-m]"].into_iter().for_each(agrees);
    }

    #[test]
    fn no_character_left_out_of_folding_has_another_case() {
        let others = || members(regex_syntax::parse(r"\P{Changes_When_Casemapped}").unwrap()).unwrap();
        for range in others().ranges() {
            let mut folded = ClassUnicode::new([*range]);
            folded.case_fold_simple();
            assert_eq!(folded.ranges(), [*range]);
        }
    }
}
