//! Spells the characters of patterns out in bytes, each distinct class once.

use super::atoms::Atoms;
use crate::syntax::{Atom, CharSet};
use crate::tree::bitset::ByteSet;
use crate::tree::expr::{Count, Expr};
use crate::{Error, Subject, limits};

/// With `keep_large`, a large class stays whole in its last byte.
pub fn in_bytes<'a>(exprs: &[&'a Expr<Atom>], keep_large: bool) -> Result<Vec<Expr<Atom>>, Error> {
    let (mut atoms, mut spellings, mut positions) = (Atoms::default(), Vec::new(), 0);
    // The positions are counted first, since one `\w` can become more than a thousand.
    for expr in exprs {
        expr.walk(&mut |node| {
            let Expr::Leaf(atom @ Atom::Chars(..)) = node else { return };
            if keep_large && atom.is_large() {
                positions += WHOLE_POSITIONS;
            } else if positions <= limits::SPELLED_POSITIONS {
                let number = atoms.number(atom);
                if number == spellings.len() {
                    let spelling = atom.spelled();
                    spellings.push((spelling.leaves(), spelling));
                }
                positions += spellings[number].0;
            }
        });
    }
    if positions > limits::SPELLED_POSITIONS {
        return Err(too_many_positions());
    }
    let mut replace = |node: &'a Expr<Atom>| {
        let Expr::Leaf(atom) = node else { return None };
        Some(match atom {
            Atom::Chars(ascii, chars) if keep_large && atom.is_large() => whole(ascii, chars),
            Atom::Chars(..) => spellings[atoms.number(atom)].1.map(&mut byte),
            _ => node.clone(),
        })
    };
    Ok(exprs.iter().map(|expr| expr.rebuild(&mut replace)).collect())
}

fn byte(bytes: &ByteSet) -> Expr<Atom> {
    Expr::Leaf(Atom::Byte(*bytes))
}

/// The leaves of [`whole`].
const WHOLE_POSITIONS: usize = 4;

/// An ASCII member, or any character whose last byte says that it is a member.
fn whole(ascii: &ByteSet, chars: &CharSet) -> Expr<Atom> {
    let middle = byte(&ByteSet::CONTINUATIONS).repeat(Count::new(0, Some(2)));
    let wide = Expr::concat([byte(&ByteSet::LEADS), middle, Expr::Leaf(Atom::Tail(chars.clone()))]);
    Expr::Alt(vec![byte(ascii), wide])
}

fn too_many_positions() -> Error {
    let cause = format!(
        "the pattern is past the limit of {} positions, once its classes are spelled in bytes",
        limits::SPELLED_POSITIONS
    );
    Error::new(Subject::Whole, cause)
        .advise(r"use ASCII classes such as `[a-z]` and `(?-u:\w)`, or split it into several patterns")
}
