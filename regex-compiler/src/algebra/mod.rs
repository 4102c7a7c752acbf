//! Combining and comparing patterns, as the sets of strings that they match in full.

mod language;
mod witness;

use std::fmt;

use crate::alphabet::Alphabet;
use crate::automata::Automata;
use crate::automata::thompson::Nfa;
use crate::syntax::{Atom, Parsed};
use crate::tree::bitset::{ByteSet, ClassSet};
use crate::tree::expr::{Count, Expr};
use crate::tree::look::Look;
use crate::{Dialect, Error, Subject, Text, syntax};
use language::{Language, Universe};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Pattern(String),
    Not(Box<Self>),
    Star(Box<Self>),
    Concat(Vec<Self>),
    And(Vec<Self>),
    Or(Vec<Self>),
}

/// A claim about two formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equivalent,
    Subset,
    Disjoint,
}

impl Formula {
    fn operands(&self) -> &[Self] {
        match self {
            Self::Pattern(_) => &[],
            Self::Not(operand) | Self::Star(operand) => std::slice::from_ref(operand),
            Self::Concat(operands) | Self::And(operands) | Self::Or(operands) => operands,
        }
    }

    /// From left to right.
    pub fn patterns(&self) -> Vec<&str> {
        match self {
            Self::Pattern(pattern) => vec![pattern],
            _ => self.operands().iter().flat_map(Self::patterns).collect(),
        }
    }

    /// A plain pattern that matches at least the same strings. Takes those of its patterns from `parsed`.
    fn superset(&self, parsed: &mut dyn Iterator<Item = Parsed>) -> Expr<Atom> {
        let operands = Vec::from_iter(self.operands().iter().map(|operand| operand.superset(parsed)));
        let anything = || Expr::Leaf(Atom::Byte(!ByteSet::EMPTY)).repeat(Count::new(0, None));
        match self {
            Self::Pattern(_) => parsed.next().map_or_else(anything, |parsed| {
                parsed.expr.without_groups().rebuild(&mut |node| match node {
                    Expr::Leaf(_) => Some(node.clone()),
                    Expr::Look(_) => Some(Expr::EMPTY),
                    _ => None,
                })
            }),
            Self::Not(_) => anything(),
            Self::Star(_) => Expr::concat(operands).repeat(Count::new(0, None)),
            Self::Concat(_) => Expr::concat(operands),
            Self::And(_) => {
                operands.into_iter().max_by_key(|operand| operand.steps().min).unwrap_or_else(anything)
            }
            Self::Or(_) => Expr::alt(operands),
        }
    }

    /// Takes the trees of its patterns from `trees`.
    fn language(
        &self,
        universe: &Universe<'_>,
        trees: &mut dyn Iterator<Item = Expr<ClassSet>>,
    ) -> Result<Language, Error> {
        let operands = self.operands().iter().map(|operand| operand.language(universe, trees));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        match self {
            Self::Pattern(_) => universe.of_tree(trees.next().unwrap_or(Expr::EMPTY)),
            Self::Not(_) => universe.product(&operands[0], &operands[0], |matches, _| !matches),
            Self::Star(_) => universe.star(&operands[0]),
            Self::Concat(_) => universe.concat(&operands),
            Self::And(_) => universe.fold(operands, |a, b| a && b),
            Self::Or(_) => universe.union(operands),
        }
    }
}

/// As it is written in the macro.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, between) = match self {
            Self::Pattern(pattern) => return write!(f, "{pattern:?}"),
            Self::Star(operand) => return write!(f, "star({operand})"),
            Self::Not(_) => ("!", ""),
            Self::Concat(_) => ("", " + "),
            Self::And(_) => ("", " & "),
            Self::Or(_) => ("", " | "),
        };
        for (index, operand) in self.operands().iter().enumerate() {
            f.write_str(if index == 0 { before } else { between })?;
            match operand {
                Self::Pattern(_) | Self::Star(_) | Self::Not(_) => write!(f, "{operand}")?,
                _ => write!(f, "({operand})")?,
            }
        }
        Ok(())
    }
}

/// The languages of `formulas`, over one alphabet.
fn languages(
    formulas: &[&Formula],
    dialect: Dialect,
    names_allowed: bool,
) -> Result<(Alphabet, Vec<Language>), Error> {
    let patterns: Vec<_> = formulas.iter().flat_map(|formula| formula.patterns()).collect();
    let parsed = syntax::parse_all(&patterns, dialect)?;
    if let Some(index) = parsed.iter().position(|parsed| parsed.expr.looks_around()) {
        let form = if parsed[index].outline().looks_around() { "look-around" } else { "this atomic group" };
        let error = Error::new(
            Subject::Literal(index),
            format!("a pattern with {form} cannot be combined or compared"),
        );
        return Err(
            error.advise(r#"write one pattern, or use the operators in its place: `"[a-z]+" & !"if|else"`"#)
        );
    }
    for (index, (parsed, pattern)) in parsed.iter().zip(&patterns).enumerate().filter(|_| !names_allowed) {
        if let Some((name, _)) = parsed.names.first() {
            let start = pattern.find(&format!("<{name}>")).map_or(0, |bracket| bracket + 1);
            let error = Error::new(
                Subject::Literal(index),
                "a named group cannot capture in a combination of patterns",
            );
            return Err(error.at(pattern, start..start + name.len()).advise("write `(?:…)`"));
        }
    }
    let (alphabet, trees) =
        Alphabet::for_algebra(&Vec::from_iter(parsed.iter().map(|parsed| &parsed.expr)), dialect.text)?;
    let (universe, mut trees) = (Universe::new(&alphabet), trees.into_iter());
    let languages =
        formulas.iter().map(|formula| formula.language(&universe, &mut trees)).collect::<Result<_, _>>()?;
    Ok((alphabet, languages))
}

/// The automaton is deterministic and prefers to go on, so a leftmost-first search of it is
/// leftmost-longest. It has no tree, so lengths and literals come from a superset of the language.
pub(crate) fn automata(formula: &Formula, dialect: Dialect) -> Result<(Automata, Parsed), Error> {
    let (alphabet, languages) = languages(&[formula], dialect, false)?;
    let nfa = language::chain(&languages);
    language::check_size(nfa.states.len())?;
    let superset = formula.superset(&mut syntax::parse_all(&formula.patterns(), dialect)?.into_iter());
    // Analyses take an assertion to mean that not every such string matches.
    let expr = Expr::concat([Expr::Look(Look(u64::MAX)), superset]);
    Ok((Automata { alphabet, trees: None, nfa }, Parsed::new(expr, 0)))
}

/// Fails with a shortest string that disproves the claim.
pub fn check(relation: Relation, left: &Formula, right: &Formula, text: Text) -> Result<(), Error> {
    let (alphabet, languages) = languages(&[left, right], text.into(), true)?;
    decide(relation, &alphabet, &languages)
}

/// [`check`] for two automata over an alphabet from [`Alphabet::for_algebra`].
pub fn check_automata(relation: Relation, left: &Nfa, right: &Nfa, alphabet: &Alphabet) -> Result<(), Error> {
    let language = |nfa| Universe::new(alphabet).of_nfa(nfa, &alphabet.contexts);
    decide(relation, alphabet, &[language(left)?, language(right)?])
}

fn decide(relation: Relation, alphabet: &Alphabet, languages: &[Language]) -> Result<(), Error> {
    let (claim, disproves): (_, fn(bool, bool) -> bool) = match relation {
        Relation::Equivalent => ("the patterns are not equivalent", |left, right| left != right),
        Relation::Subset => ("the left pattern is not a subset of the right", |left, right| left && !right),
        Relation::Disjoint => ("the patterns are not disjoint", |left, right| left && right),
    };
    let counterexamples = Universe::new(alphabet).product(&languages[0], &languages[1], disproves)?;
    let Some(witness) = witness::shortest(&counterexamples, alphabet) else { return Ok(()) };
    let sides = match [0, 1].map(|side| languages[side].contains(&witness.classes)) {
        [true, true] => "both sides",
        [true, false] => "the left side but not the right",
        _ => "the right side but not the left",
    };
    Err(Error::new(Subject::Whole, format!("{claim}: {} matches {sides}", witness.quoted)))
}
