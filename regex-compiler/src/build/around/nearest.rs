//! The test of one word that settles most questions to an oracle whose body has a literal next to the offset.

use crate::alphabet::Alphabet;
use crate::format::{Form, NearestBytes};
use crate::tree::bitset::ClassSet;
use crate::tree::expr::Expr;

/// The test that every text passes.
pub const ANY: NearestBytes = NearestBytes { mask: 0, value: 0, is_exact: false };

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
