//! What the text next to an offset tells of a look-around, so that most questions never reach its oracle.

use crate::alphabet::narrow::end_classes;
use crate::alphabet::{Alphabet, Contexts};
use crate::format::{ClassId, Form, Kind, NearestBytes};
use crate::tree::bitset::ClassSet;
use crate::tree::expr::{Around, Expr};
use crate::tree::look::Look;

/// The test that every text passes.
pub const ANY: NearestBytes = NearestBytes { mask: 0, value: 0, is_exact: false };

/// The classes on its side of the offset with which the body can match. None if a branch can be empty and is more than
/// one assertion.
pub fn classes(&Around { behind, ref body, .. }: &Around<ClassSet>, contexts: &Contexts) -> Option<ClassSet> {
    let allowed_by = |look: Look| {
        let others = (0..).take(if behind { contexts.aheads } else { contexts.behinds }).map(Kind);
        let allowed = (0..).map(ClassId).zip(&contexts.sides).filter(|(_, own)| {
            others.clone().any(|other| {
                if behind { look.holds(own.behind, other) } else { look.holds(other, own.ahead) }
            })
        });
        allowed.map(|(class, _)| class).collect()
    };
    let branches = body.branches();
    branches.iter().try_fold(ClassSet::EMPTY, |classes, branch| match branch {
        Expr::Look(look) => Some(classes | allowed_by(*look)),
        _ => Some(classes | end_classes([branch].into_iter(), behind)?),
    })
}

/// The test of one word, for a body that has a literal next to the offset.
pub fn build(body: &Expr<ClassSet>, behind: bool, alphabet: &Alphabet) -> NearestBytes {
    let (items, mut test) = (body.items(), NearestBytes { is_exact: body.items().len() <= 8, ..ANY });
    for distance in 0..items.len().min(8) {
        let (item, place) = if behind {
            (&items[items.len() - 1 - distance], 7 - distance)
        } else {
            (&items[distance], distance)
        };
        let bytes = match item {
            Expr::Leaf(classes) if is_one_byte(*classes, alphabet) => alphabet.bytes_of(*classes),
            _ => return NearestBytes { is_exact: false, ..test },
        };
        let first = bytes.iter().next().unwrap_or(0);
        let differing = bytes.iter().fold(0, |bits, byte| bits | byte ^ first);
        test.mask |= u64::from(!differing) << (8 * place);
        test.value |= u64::from(first & !differing) << (8 * place);
        test.is_exact &= bytes.len() == 1 << differing.count_ones();
    }
    test
}

fn is_one_byte(classes: ClassSet, alphabet: &Alphabet) -> bool {
    match alphabet.form {
        Form::Bytes => true,
        Form::Chars => {
            !classes.meets(alphabet.wide) && !alphabet.invalid.iter().any(|&class| classes.contains(class))
        }
        Form::Mixed => false,
    }
}
