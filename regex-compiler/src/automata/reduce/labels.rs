//! The prefix and suffix label of each position.
//!
//! A label is a concatenation of subexpressions, kept as a linked list that grows at one end. Lists
//! and subexpressions are hash-consed, so a label costs one lookup and equal labels are equal
//! numbers. Concatenation is associative; nothing else is simplified.

use super::Side;
use crate::automata::glushkov::{Label, copies};
use crate::automata::intern::Interner;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::{Count, Expr};

/// An expression, by number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TermId(pub u32);

/// The first word of a term, which keeps terms of different shapes apart.
#[derive(Clone, Copy)]
enum Tag {
    Letter,
    Concat,
    Alt,
    Repeat,
    /// So many copies, none of them empty.
    Copies,
    /// A label and one more factor.
    Link,
    /// The empty label of one pattern, so that patterns of a set share no label.
    Root,
}

/// A tree without groups, with a number at each node.
struct Term {
    id: TermId,
    shape: Shape,
}

enum Shape {
    Letter,
    Concat(Vec<Term>),
    Alt(Vec<Term>),
    Repeat(Box<Term>, Count),
}

/// By position.
pub struct Labels {
    pub prefixes: Vec<TermId>,
    pub suffixes: Vec<TermId>,
    /// The class or assertion on the edges into it.
    pub letters: Vec<TermId>,
}

struct Builder {
    terms: Interner,

    labels: Labels,
}

impl Labels {
    /// Numbers the positions as `Glushkov::new` does.
    pub fn new(patterns: &[Expr<ClassSet>]) -> Self {
        let none = || vec![TermId(0)];
        let labels = Self { prefixes: none(), suffixes: none(), letters: none() };
        let mut builder = Builder { terms: Interner::new(), labels };
        for (number, pattern) in (0..).zip(patterns) {
            let (term, root) = (builder.term(pattern), builder.intern(&[Tag::Root as u32, number]));
            builder.visit(&term, root, root);
            // The start of a set belongs to every pattern, so it is like no position.
            if patterns.len() == 1 {
                builder.labels.suffixes[0] =
                    factors(&term).iter().rev().fold(root, |rest, factor| builder.link(rest, factor.id));
            }
        }
        builder.labels
    }

    pub fn of(&self, side: Side) -> &[TermId] {
        match side {
            Side::Prefix => &self.prefixes,
            Side::Suffix => &self.suffixes,
        }
    }
}

fn factors(term: &Term) -> &[Term] {
    match &term.shape {
        Shape::Concat(items) => items,
        _ => std::slice::from_ref(term),
    }
}

impl Builder {
    fn intern(&mut self, words: &[u32]) -> TermId {
        TermId(self.terms.intern(words))
    }

    fn link(&mut self, label: TermId, factor: TermId) -> TermId {
        self.intern(&[Tag::Link as u32, label.0, factor.0])
    }

    fn list(&mut self, tag: Tag, terms: &[Term]) -> TermId {
        self.intern(&Vec::from_iter([tag as u32].into_iter().chain(terms.iter().map(|term| term.id.0))))
    }

    fn repeat(&mut self, sub: TermId, min: usize, max: Option<usize>) -> TermId {
        self.intern(&[Tag::Repeat as u32, sub.0, min as u32, max.map_or(u32::MAX, |max| max as u32)])
    }

    fn letter(&mut self, letter: Label) -> Term {
        let words = match letter {
            Label::Class(classes) => classes.words().to_vec(),
            Label::Look(look) => vec![look.0 as u32, (look.0 >> 32) as u32],
        };
        Term { id: self.intern(&[&[Tag::Letter as u32], &words[..]].concat()), shape: Shape::Letter }
    }

    fn term(&mut self, expr: &Expr<ClassSet>) -> Term {
        match expr {
            Expr::Leaf(classes) => self.letter(Label::Class(*classes)),
            Expr::Around(_) => unreachable!("a pattern that needs oracles has no such automaton"),
            Expr::Look(look) => self.letter(Label::Look(*look)),
            Expr::Group(_, sub) => self.term(sub),
            Expr::Concat(items) => {
                let mut flat = Vec::with_capacity(items.len());
                for item in items {
                    match self.term(item) {
                        Term { shape: Shape::Concat(inner), .. } => flat.extend(inner),
                        term => flat.push(term),
                    }
                }
                Term { id: self.list(Tag::Concat, &flat), shape: Shape::Concat(flat) }
            }
            Expr::Alt(branches) => {
                let branches: Vec<_> = branches.iter().map(|branch| self.term(branch)).collect();
                Term { id: self.list(Tag::Alt, &branches), shape: Shape::Alt(branches) }
            }
            Expr::Repeat(sub, count) => {
                let sub = self.term(sub);
                Term {
                    id: self.repeat(sub.id, count.min, count.max),
                    shape: Shape::Repeat(Box::new(sub), *count),
                }
            }
        }
    }

    /// Labels the positions of `term`, which stands between `before` and `after`.
    fn visit(&mut self, term: &Term, mut before: TermId, after: TermId) {
        match &term.shape {
            Shape::Letter => {
                let prefix = self.link(before, term.id);
                self.labels.prefixes.push(prefix);
                self.labels.suffixes.push(after);
                self.labels.letters.push(term.id);
            }
            Shape::Alt(branches) => branches.iter().for_each(|branch| self.visit(branch, before, after)),
            Shape::Concat(items) => {
                let mut afters = vec![after; items.len()];
                for index in (1..items.len()).rev() {
                    afters[index - 1] = self.link(afters[index], items[index].id);
                }
                for (item, after) in items.iter().zip(afters) {
                    self.visit(item, before, after);
                    before = self.link(before, item.id);
                }
            }
            Shape::Repeat(sub, count) => self.visit_copies(sub, *count, before, after),
        }
    }

    /// Copy `k` of `r{m,n}` stands between `k - 1` copies and `r{m-k,n-k}`. Without a bound, the
    /// last copy is the loop, and has `r*` on both sides.
    fn visit_copies(&mut self, sub: &Term, count: Count, before: TermId, after: TermId) {
        let copies = copies(count);
        for copy in 1..=copies {
            let (mut before, mut after) = (before, after);
            if copy > 1 {
                let done = self.intern(&[Tag::Copies as u32, sub.id.0, copy as u32 - 1]);
                before = self.link(before, done);
            }
            if count.max != Some(copy) {
                let rest =
                    self.repeat(sub.id, count.min.saturating_sub(copy), count.max.map(|max| max - copy));
                after = self.link(after, rest);
                if copy == copies {
                    before = self.link(before, rest);
                }
            }
            self.visit(sub, before, after);
        }
    }
}
