//! A pattern before factoring and reduction, and the textbook's search with it: `D = T[D] & B[c]`.

use std::collections::{BTreeSet, VecDeque};

use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::automata::glushkov::{Glushkov, Label, Position};
use static_regex_compiler::format::{ClassId, Kind};
use static_regex_compiler::syntax::Parsed;
use static_regex_compiler::tree::bitset::ClassSet;
use static_regex_compiler::tree::expr::Expr;
use static_regex_compiler::tree::look::Look;
use static_regex_compiler::{Error, Text};

use crate::spelling;

/// The most states to write out. The compiler's own limit holds only after factoring.
const STATES: usize = 1 << 20;

pub type Positions = BTreeSet<Position>;

pub struct Textbook {
    pub alphabet: Alphabet,
    text: Text,
    tree: Expr<ClassSet>,
    /// How each assertion of `tree` is written.
    assertions: Vec<(Look, &'static str)>,
}

fn looks<Leaf>(expr: &Expr<Leaf>) -> Vec<Look> {
    let mut looks = Vec::new();
    expr.walk(&mut |node| {
        if let Expr::Look(look) = node {
            looks.push(*look);
        }
    });
    looks
}

impl Textbook {
    pub fn new(parsed: &Parsed, text: Text) -> Result<Self, Error> {
        let (alphabet, trees) = Alphabet::for_search(&[&parsed.expr], text)?;
        let tree = Expr::alt(trees);
        // An alphabet rewrites the assertions' tables but keeps their order. It may put one in front.
        let mut pairs =
            Vec::from_iter(looks(&tree).into_iter().rev().zip(looks(&parsed.expr).into_iter().rev()));
        pairs.sort();
        pairs.dedup();
        let assertions =
            pairs.into_iter().map(|(look, written)| (look, spelling::assertion(written))).collect();
        Ok(Self { alphabet, text, tree, assertions })
    }

    /// The one tree, in the form that the automata take.
    pub fn trees(&self) -> Result<&[Expr<ClassSet>], String> {
        if self.tree.size() > STATES {
            return Err(format!("before factoring, the pattern has more than {STATES} states"));
        }
        Ok(std::slice::from_ref(&self.tree))
    }

    pub fn search(&self) -> Result<Search<'_>, String> {
        let automaton =
            Glushkov::new(self.trees()?).ok_or("the Glushkov automaton has too many edges to build")?;
        let last = automaton.last.iter().map(|&(position, _)| position).collect();
        Ok(Search { textbook: self, automaton, last })
    }

    pub fn classes(&self, classes: ClassSet) -> String {
        spelling::classes(&self.alphabet, classes, self.text)
    }

    pub fn label(&self, label: Label) -> String {
        match label {
            Label::Class(classes) => self.classes(classes),
            Label::Look(look) => {
                let written = self.assertions.iter().find(|known| known.0 == look);
                written.map_or("(between characters)", |known| known.1).to_owned()
            }
        }
    }
}

/// The Glushkov automaton with a loop on its start, so that a match may begin anywhere.
pub struct Search<'a> {
    pub textbook: &'a Textbook,
    pub automaton: Glushkov,
    pub last: Positions,
}

impl Search<'_> {
    pub fn start() -> Positions {
        Positions::from([Position::START])
    }

    pub fn positions(&self) -> impl Iterator<Item = Position> {
        (0..self.automaton.labels.len() as u32).map(Position)
    }

    /// `candidates & B[class]`.
    pub fn taking(&self, candidates: impl Iterator<Item = Position>, class: ClassId) -> Positions {
        let takes = |position: &Position| match self.automaton.labels[position.index()] {
            Label::Class(classes) => *position == Position::START || classes.contains(class),
            Label::Look(_) => false,
        };
        candidates.filter(takes).collect()
    }

    /// `T[set]`.
    pub fn follow(&self, set: &Positions) -> Positions {
        let follows = set.iter().flat_map(|position| &self.automaton.follow[position.index()]);
        follows.chain(set.get(&Position::START)).copied().collect()
    }

    /// `set`, and the assertions after it that hold between two kinds of unit.
    pub fn passing(&self, set: &Positions, behind: Kind, ahead: Kind) -> Positions {
        let (mut passed, mut agenda) = (set.clone(), Vec::from_iter(set.iter().copied()));
        while let Some(position) = agenda.pop() {
            for &next in &self.automaton.follow[position.index()] {
                let holds = matches!(self.automaton.labels[next.index()], Label::Look(look) if look.holds(behind, ahead));
                if holds && passed.insert(next) {
                    agenda.push(next);
                }
            }
        }
        passed
    }

    /// The values that `D` can take, nearest to the start first. Stops once it has more than `limit`.
    pub fn reachable(&self, limit: usize) -> Vec<Positions> {
        let contexts = &self.textbook.alphabet.contexts;
        let mut agenda = VecDeque::from([(Self::start(), Kind::EDGE)]);
        let (mut seen, mut sets) = (BTreeSet::from_iter(agenda.clone()), Vec::new());
        while let Some((set, behind)) = agenda.pop_front().filter(|_| sets.len() <= limit) {
            for ahead in (0..contexts.aheads as u8).map(Kind) {
                let candidates = self.follow(&self.passing(&set, behind, ahead));
                for class in contexts.classes(|sides| sides.ahead, 1 << ahead.0).iter() {
                    let next = (
                        self.taking(candidates.iter().copied(), class),
                        contexts.sides[usize::from(class.0)].behind,
                    );
                    if seen.insert(next.clone()) {
                        agenda.push_back(next);
                    }
                }
            }
            if !sets.contains(&set) {
                sets.push(set);
            }
        }
        sets
    }

    /// Whether its sets are written as bits, and not as lists.
    pub fn fits_a_word(&self) -> bool {
        self.automaton.labels.len() <= 64
    }

    pub fn spell(&self, set: &Positions, limit: usize) -> String {
        if !self.fits_a_word() {
            return spelling::list(set.iter(), limit);
        }
        let word = set.iter().fold(0u64, |word, position| word | 1 << position.0);
        format!("{word:0width$b}", width = self.automaton.labels.len())
    }
}
