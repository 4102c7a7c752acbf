//! The map from units to classes.

use crate::alphabet::Alphabet;
use crate::automata::intern::ListMap;
use crate::format::{self, Bytes, CharClasses, Decoder, Form, Linked, TRIE_INDEX, bitmap};
use crate::limits;
use crate::tree::look::Sort;

/// With `small`, bytes are looked up among their runs, if that is smaller than a table.
pub fn build(alphabet: &Alphabet, small: bool, with_trie: bool) -> format::Alphabet {
    let classes: Vec<_> = alphabet.bytes.iter().map(|class| class.0 as u8).collect();
    // The runs come from the top down here, so that each keeps its last byte.
    let mut runs: Vec<_> = (0..=u8::MAX).zip(&classes).map(|(byte, &class)| [byte, class]).collect();
    runs.reverse();
    runs.dedup_by_key(|run| run[1]);
    runs.reverse();
    let direct = match alphabet.form {
        _ if small && runs.len() * 2 < classes.len() => 0,
        Form::Bytes => 256,
        Form::Chars | Form::Mixed => 128,
    };
    runs.retain(|run| usize::from(run[0]) >= direct);
    // Past the last run the runtime answers class 0.
    runs.pop_if(|run| run[1] == 0);

    let contexts = &alphabet.contexts;
    let sides = contexts.sides.iter().map(|sides| sides.behind.0 << 4 | sides.ahead.0);
    let kinds: Vec<_> = if contexts.behinds * contexts.aheads > 1 { sides.collect() } else { Vec::new() };
    let chars = char_classes(alphabet, with_trie);
    let decoder = match alphabet.form {
        Form::Bytes => Decoder::Byte,
        Form::Chars if alphabet.words.is_some() => Decoder::WordChar,
        Form::Chars if alphabet.ranges.len() == 1 => Decoder::AnyChar,
        Form::Chars => Decoder::Char,
        Form::Mixed => Decoder::ByteInContext,
    };
    format::Alphabet {
        by_byte: classes[..direct].into(),
        decoder: Linked(decoder),
        runs: runs.as_flattened().into(),
        kinds: kinds.into(),
        form: alphabet.form,
        chars,
    }
}

fn char_classes(alphabet: &Alphabet, with_trie: bool) -> CharClasses {
    let trie = if with_trie { trie(alphabet).into() } else { Bytes::default() };
    if alphabet.form == Form::Bytes {
        return CharClasses {
            ranges: Bytes::default(),
            width: 0,
            invalid: [0; 3],
            words: Bytes::default(),
            wide_rows: Bytes::default(),
            trie,
        };
    }
    let (width, class_bits) =
        if alphabet.ranges.iter().all(|range| range.1.0 < 8) { (3, 3) } else { (4, 11) };
    let mut ranges = Vec::new();
    for (start, class) in &alphabet.ranges {
        ranges.extend_from_slice(&(start << class_bits | u32::from(class.0)).to_le_bytes()[..width]);
    }
    // An entry is read as four bytes.
    ranges.push(0);
    let ascii_words = (0..0x80).filter(|&byte| Sort::of_ascii(byte) == Sort::AsciiWord).map(usize::from);
    let words = alphabet.words.map(|words| [&words.bitmap()[..32], &bitmap(0x80, ascii_words)].concat());
    let invalid = alphabet.invalid.map(|class| class.0 as u8);
    let wide = alphabet
        .bytes
        .iter()
        .skip(0x80)
        .filter(|_| alphabet.classes() > limits::CLASSES || with_trie && alphabet.form == Form::Mixed);
    let wide_rows = wide.flat_map(|class| class.0.to_le_bytes()).collect();
    CharClasses {
        ranges: ranges.into(),
        width: width as u8,
        invalid,
        words: words.unwrap_or_default().into(),
        wide_rows,
        trie,
    }
}

/// The classes of the basic plane in leaves of 64.
fn trie(alphabet: &Alphabet) -> Vec<u8> {
    if alphabet.form == Form::Bytes {
        return Vec::new();
    }
    let plane = TRIE_INDEX * 64;
    let mut classes = Vec::with_capacity(plane);
    let ends = alphabet.ranges.iter().skip(1).map(|range| range.0 as usize).chain([plane]);
    for (range, end) in alphabet.ranges.iter().zip(ends).take_while(|(range, _)| (range.0 as usize) < plane) {
        let filled = classes.len();
        classes.extend_from_slice(&vec![range.1.0 as u8; end.min(plane) - filled]);
    }
    let (mut trie, mut leaves) = (vec![0; 2 * TRIE_INDEX], ListMap::new());
    let mut previous = (&[][..], 0);
    for (index, leaf) in classes.chunks(64).enumerate() {
        if leaf != previous.0 {
            let key = Vec::from_iter(leaf.as_chunks().0.iter().map(|&four| u32::from_le_bytes(four)));
            previous = (leaf, 64 * leaves.place(&key, || trie.extend_from_slice(leaf)) as u16);
        }
        trie[2 * index..][..2].copy_from_slice(&previous.1.to_le_bytes());
    }
    trie
}
