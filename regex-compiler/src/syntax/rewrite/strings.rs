//! The characters of a class one by one, how many strings a pattern has, and what a backreference takes for one of them.

use std::collections::BTreeMap;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::{Tree, Unit};
use crate::syntax::{Atom, CharSet};
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Count, Expr};

/// Which characters a backreference takes for the same, from the fewest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Folding {
    None,
    Ascii,
    Unicode,
}

/// A character of a string, or a byte beyond ASCII on its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Char(char),
    Byte(u8),
}

impl Folding {
    /// By what the flags have made of a `k`, whose other cases are `K` and the sign for kelvin.
    pub fn of(k: &Hir) -> Self {
        match k.kind() {
            HirKind::Class(Class::Unicode(class)) if !class.is_ascii() => Self::Unicode,
            HirKind::Class(_) => Self::Ascii,
            _ => Self::None,
        }
    }

    /// In ascending order, with `symbol` among them.
    fn cases(self, symbol: Symbol) -> Vec<Symbol> {
        let Symbol::Char(char) = symbol else { return vec![symbol] };
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(char, char)]);
        if self != Self::None {
            class.case_fold_simple();
        }
        let cases = class.iter().flat_map(|range| range.start()..=range.end());
        cases
            .filter(|case| self == Self::Unicode || *case == char || case.is_ascii() && char.is_ascii())
            .map(Symbol::Char)
            .collect()
    }

    /// The class of all the cases of `symbol`.
    pub fn class(self, symbol: Symbol) -> Atom {
        class_of(&self.cases(symbol))
    }

    /// Parts `atom` into the classes whose members are cases of each other, each with one of them.
    pub fn partition(self, atom: &Atom) -> Vec<(Atom, Symbol)> {
        let (bytes, ranges) = members(atom);
        let of_byte = |byte: u8| if byte.is_ascii() { Symbol::Char(byte.into()) } else { Symbol::Byte(byte) };
        let mut parts = BTreeMap::<_, Vec<_>>::new();
        for symbol in bytes
            .iter()
            .map(of_byte)
            .chain(ranges.iter().flat_map(|range| range.0..=range.1).map(Symbol::Char))
        {
            parts.entry(self.cases(symbol)[0]).or_default().push(symbol);
        }
        parts.into_iter().map(|(first, symbols)| (class_of(&symbols), first)).collect()
    }
}

/// `symbols` are one byte, or characters in ascending order.
fn class_of(symbols: &[Symbol]) -> Atom {
    let range = |symbol: &Symbol| if let Symbol::Char(char) = *symbol { Some((char, char)) } else { None };
    match symbols {
        [Symbol::Byte(byte)] => Atom::Byte(ByteSet::of(*byte)),
        _ => {
            let class = ClassUnicode::new(
                symbols.iter().filter_map(range).map(|(first, last)| ClassUnicodeRange::new(first, last)),
            );
            Atom::of_chars(class.iter().map(|range| (range.start(), range.end())))
        }
    }
}

fn members(atom: &Atom) -> (ByteSet, &[(char, char)]) {
    match atom {
        Atom::Byte(bytes) => (*bytes, &[]),
        Atom::Chars(ascii, CharSet(ranges)) => (*ascii, ranges),
        Atom::Tail(_) => (ByteSet::CONTINUATIONS, &[]),
    }
}

pub fn class_size(atom: &Atom) -> usize {
    let (bytes, ranges) = members(atom);
    bytes.len() + ranges.iter().map(|range| (range.0..=range.1).count()).sum::<usize>()
}

/// How many ways there are through `tree`, and so at most how many strings. A backreference counts as one.
pub fn count(tree: &Tree) -> f64 {
    let each = tree.children().iter().map(count);
    match tree {
        Expr::Leaf(Unit::Atom(atom)) => class_size(atom) as f64,
        Expr::Leaf(Unit::Atomic(body)) => count(body),
        Expr::Alt(_) => each.sum::<f64>(),
        Expr::Repeat(_, Count { max: None, .. }) => f64::INFINITY,
        Expr::Repeat(sub, Count { min, max: Some(max), .. }) => {
            let (ways, rounds) = (count(sub), (max - min + 1) as f64);
            let sum = if ways == 1.0 {
                rounds
            } else {
                ways.powf(*min as f64) * (ways.powf(rounds) - 1.0) / (ways - 1.0)
            };
            if ways.is_finite() { sum.min(f64::MAX) } else { ways }
        }
        _ => each.product(),
    }
}
