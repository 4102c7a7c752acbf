//! The automata of a pattern, and the passes between them.

mod closure;
pub(crate) mod conditional;
pub mod determinize;
pub mod dfa;
pub mod glushkov;
pub(crate) mod guessing;
pub(crate) mod intern;
pub mod minimize;
pub mod reduce;
pub(crate) mod rules;
mod runaway;
pub mod tagged;
pub mod thompson;
pub mod union;

use crate::alphabet::Alphabet;
use crate::syntax::Atom;
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;
use crate::tree::factor;
use crate::{Error, Subject, Text, limits};
use glushkov::Glushkov;
use thompson::Nfa;

/// A pattern's place in a set. A lone pattern is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PatternId(pub u32);

/// What every table of some patterns is built from.
pub struct Automata {
    pub alphabet: Alphabet,
    /// The patterns over the alphabet. A combination of patterns has no tree.
    pub trees: Option<Vec<Expr<ClassSet>>>,
    pub nfa: Nfa,
}

impl Automata {
    pub fn new(exprs: &[&Expr<Atom>], text: Text) -> Result<Self, Error> {
        let (alphabet, trees) = Alphabet::for_search(exprs, text)?;
        let size = trees.iter().fold(0, |sum, tree| tree.size().saturating_add(sum).saturating_add(2));
        // What is written out in the pattern is bounded by its length.
        let written = trees.iter().map(|tree| 4 * tree.leaves() + 2).sum::<usize>();
        check_size(size.saturating_sub(written))?;
        let trees: Vec<_> = trees.into_iter().map(factor::factor).collect();
        Ok(Self { alphabet, nfa: Nfa::new(&trees), trees: Some(trees) })
    }

    /// Whether it has a look-around that is no ordinary assertion, and so needs an oracle.
    pub fn needs_oracles(&self) -> bool {
        !self.nfa.conditions.is_empty()
    }

    /// The one pattern's tree.
    pub fn tree(&self) -> Option<&Expr<ClassSet>> {
        self.trees.as_ref()?.first()
    }

    /// The Thompson automaton of the one pattern, read backwards.
    pub fn reversed_nfa(&self) -> Nfa {
        match self.tree() {
            Some(tree) => Nfa::new(&[factor::factor(tree.reversed())]),
            None => self.nfa.reversed(),
        }
    }

    /// None if it would have too many edges.
    pub fn glushkov(&self) -> Option<Glushkov> {
        match &self.trees {
            Some(trees) => Glushkov::new(trees),
            None => Glushkov::from_nfa(&self.nfa),
        }
    }
}

fn check_size(states: usize) -> Result<(), Error> {
    if states <= limits::STATES {
        return Ok(());
    }
    let cause = format!(
        "the pattern is past the limit of {} states, once its repeats are written out",
        limits::STATES
    );
    Err(Error::new(Subject::Whole, cause)
        .advise("use `*` or `+` for a large count, and check the length in code"))
}
