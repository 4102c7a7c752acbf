//! Seeded texts whose character changes midway, as an engine's choices do with it, and ways to cut them.

use crate::program::Input;
use crate::random::Random;

const PROSE: &[&str] = &[
    "the ",
    "a ",
    "of ",
    "and ",
    "cab ",
    "about ",
    "Babbage ",
    "index",
    "x=10; ",
    "bob@mail.org ",
    "1843",
    ", ",
    ". ",
    ".\n",
];
const CYRILLIC: &[&str] = &["я ", "и ", "Яблоко ", "время ", "строка", "поиск ", ", ", "— ", ".\n"];
const CJK: &[&str] = &["中", "中", "文", "語", "字", "検索", "の", "한", "。", "😀"];
const DNA: &[&str] = &["A", "C", "G", "T"];

/// Makes about so many bytes in which a case's patterns match often.
type Dense<'a> = &'a dyn Fn(&mut Random, usize) -> Vec<u8>;

/// About `len` bytes, in stretches of different kinds. A short text is all `dense`.
pub fn changing(random: &mut Random, len: usize, dense: Dense<'_>) -> Vec<u8> {
    if len <= 200 {
        return dense(random, len);
    }
    let mut text = Vec::new();
    while text.len() < len {
        let longest = random.pick(&[20, len / 8, len / 2]);
        let stretch_len = random.0.usize(1..=longest).min(len - text.len());
        text.extend(stretch(random, stretch_len, dense));
    }
    text
}

fn stretch(random: &mut Random, len: usize, dense: Dense<'_>) -> Vec<u8> {
    let pieces = match random.0.usize(..10) {
        0 | 1 => return dense(random, len),
        2 => {
            let unit = dense(random, 5);
            return unit.repeat(len.div_ceil(unit.len()));
        }
        3 => return vec![random.pick(b"\0\x000 a"); len],
        4 => DNA,
        5 => CYRILLIC,
        6 | 7 => CJK,
        _ => PROSE,
    };
    let mut text = Vec::new();
    while text.len() < len {
        text.extend(random.pick(pieces).bytes());
    }
    text
}

fn is_inside_character(text: &[u8], at: usize) -> bool {
    text.get(at).is_some_and(|byte| byte & 0xC0 == 0x80)
}

/// The sizes of large chunks, each of which ends inside a character if one of several bytes is left.
fn cuts_inside_characters(random: &mut Random, text: &[u8]) -> Vec<usize> {
    let (mut sizes, mut at) = (Vec::new(), 0);
    while sizes.is_empty() || at < text.len() {
        let least = at + random.0.usize(64..600 + text.len() / 50);
        let cut = (least..text.len()).find(|&cut| is_inside_character(text, cut)).unwrap_or(least);
        // Not always the first such character, so that a chunk may end with a few of them.
        let later = cut + random.0.usize(..8);
        let cut = if is_inside_character(text, later) { later } else { cut };
        sizes.push(cut - at);
        at = cut;
    }
    sizes
}

/// Chooses where searches of `text` start and where streams cut it. With `whole_characters`, none starts inside one.
pub fn input(random: &mut Random, text: Vec<u8>, whole_characters: bool) -> Input {
    let len = text.len();
    let mut starts =
        if len <= 6 { (0..=len).collect() } else { vec![0, 1, random.0.usize(..len), len / 2, len] };
    starts.retain(|&at| !(whole_characters && is_inside_character(&text, at)));
    let mixed = (0..7).map(|_| random.pick(&[0, 1, 2, 3, 5, 17, 64, 701, 1400, 5000])).chain([1]).collect();
    let mut cuts = vec![vec![len.max(1)], mixed, cuts_inside_characters(random, &text)];
    if len <= 10_000 {
        cuts.push(vec![1]);
    }
    Input { text, starts, cuts }
}
