//! The Glushkov automaton: a state for each position, from First, Last, Follow and Empty.
//!
//! Every edge into a position carries that position's label. An assertion is a position too, one
//! that is passed without consuming.

use super::PatternId;
use super::closure::{Closure, Then};
use super::thompson::{Nfa, State};
use crate::limits;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::{Count, Expr};
use crate::tree::look::Look;

/// Position 0 is the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position(pub u32);

impl Position {
    pub const START: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    Class(ClassSet),
    Look(Look),
}

#[derive(Clone)]
pub struct Glushkov {
    /// By position. The start has the empty class.
    pub labels: Vec<Label>,
    /// By position, ascending. That of the start is First.
    pub follow: Vec<Vec<Position>>,
    /// Holds the start for each pattern that matches the empty string.
    pub last: Vec<(Position, PatternId)>,
}

/// First, Last and Empty of a subexpression.
struct FirstLast {
    first: Vec<Position>,
    last: Vec<Position>,
    empty: bool,
}

impl FirstLast {
    const NOTHING: Self = Self { first: Vec::new(), last: Vec::new(), empty: false };
    const EMPTY: Self = Self { first: Vec::new(), last: Vec::new(), empty: true };
}

struct Builder {
    automaton: Glushkov,
    edges: usize,
}

impl Glushkov {
    /// None if it would have too many edges.
    pub fn new(patterns: &[Expr<ClassSet>]) -> Option<Self> {
        let mut builder = Builder::new();
        for (pattern, expr) in (0..).map(PatternId).zip(patterns) {
            let part = builder.first_last(expr)?;
            builder.link(&[Position::START], &part.first)?;
            let last = part.last.into_iter().chain(part.empty.then_some(Position::START));
            builder.automaton.last.extend(last.map(|position| (position, pattern)));
        }
        Some(builder.finish())
    }

    /// For a language without a tree: removes the empty moves of its Thompson automaton.
    pub fn from_nfa(nfa: &Nfa) -> Option<Self> {
        let mut builder = Builder::new();
        let mut positions = vec![Position::START; nfa.states.len()];
        let mut targets = vec![nfa.start];
        for (id, state) in nfa.states.iter().enumerate().rev() {
            let (label, next) = match *state {
                State::Class(set, next) => (Label::Class(nfa.sets[set.0 as usize]), next),
                State::Look(look, next) => (Label::Look(look), next),
                _ => continue,
            };
            positions[id] = builder.add(label);
            targets.push(next);
        }
        let mut closure = Closure::new(nfa);
        for (position, target) in (0..).map(Position).zip(targets) {
            let mut follow = Vec::new();
            closure.clear();
            closure.follow(&[target.0], |_, id, state, _| {
                match state {
                    State::Match(pattern) => builder.automaton.last.push((position, pattern)),
                    _ => follow.push(positions[id.0 as usize]),
                }
                Then::Turn
            });
            builder.link(&[position], &follow)?;
        }
        Some(builder.finish())
    }

    pub fn edges(&self) -> usize {
        self.follow.iter().map(Vec::len).sum()
    }
}

/// How many times a repeat's positions are written out.
pub(super) fn copies(count: Count) -> usize {
    count.max.unwrap_or(count.min.max(1))
}

impl Builder {
    fn new() -> Self {
        let automaton = Glushkov {
            labels: vec![Label::Class(ClassSet::EMPTY)],
            follow: vec![Vec::new()],
            last: Vec::new(),
        };
        Self { automaton, edges: 0 }
    }

    fn finish(mut self) -> Glushkov {
        for follow in &mut self.automaton.follow {
            follow.sort();
            follow.dedup();
        }
        self.automaton.last.sort();
        self.automaton
    }

    fn add(&mut self, label: Label) -> Position {
        self.automaton.labels.push(label);
        self.automaton.follow.push(Vec::new());
        Position(self.automaton.labels.len() as u32 - 1)
    }

    fn link(&mut self, from: &[Position], to: &[Position]) -> Option<()> {
        self.edges += from.len() * to.len();
        (self.edges <= limits::GLUSHKOV_EDGES).then(|| {
            from.iter().for_each(|from| self.automaton.follow[from.index()].extend_from_slice(to));
        })
    }

    fn first_last(&mut self, expr: &Expr<ClassSet>) -> Option<FirstLast> {
        let mut single = |label| {
            let position = self.add(label);
            Some(FirstLast { first: vec![position], last: vec![position], empty: false })
        };
        match expr {
            Expr::Leaf(classes) => single(Label::Class(*classes)),
            Expr::Around(_) => unreachable!("a pattern that needs oracles has no such automaton"),
            Expr::Look(look) => single(Label::Look(*look)),
            Expr::Group(_, sub) => self.first_last(sub),
            Expr::Concat(items) => items.iter().try_fold(FirstLast::EMPTY, |left, item| {
                let right = self.first_last(item)?;
                self.join(left, right)
            }),
            Expr::Alt(branches) => branches.iter().try_fold(FirstLast::NOTHING, |mut all, branch| {
                let part = self.first_last(branch)?;
                all.first.extend(part.first);
                all.last.extend(part.last);
                all.empty |= part.empty;
                Some(all)
            }),
            Expr::Repeat(sub, count) => self.repeat(sub, *count),
        }
    }

    fn join(&mut self, mut left: FirstLast, mut right: FirstLast) -> Option<FirstLast> {
        self.link(&left.last, &right.first)?;
        if left.empty {
            left.first.append(&mut right.first);
        }
        if right.empty {
            left.last.append(&mut right.last);
            right.last = left.last;
        }
        Some(FirstLast { first: left.first, last: right.last, empty: left.empty && right.empty })
    }

    /// Optional copies nest, as in `x(x(x)?)?`, so that each follows only the one before it. An
    /// empty copy adds nothing to the language, so where `sub` can be empty they all are optional.
    fn repeat(&mut self, sub: &Expr<ClassSet>, count: Count) -> Option<FirstLast> {
        let (Count { min, max, .. }, copies) = (count, copies(count));
        let min = if sub.is_nullable(false) { 0 } else { min };
        let (mut chain, mut last) = (FirstLast::EMPTY, Vec::new());
        for copy in 1..=copies {
            let part = FirstLast { empty: false, ..self.first_last(sub)? };
            if copy == copies && max.is_none() {
                self.link(&part.last, &part.first)?;
            }
            chain = self.join(chain, part)?;
            if copy >= min {
                last.extend_from_slice(&chain.last);
            }
        }
        Some(FirstLast { first: chain.first, last, empty: min == 0 })
    }
}
