//! The map from units to classes.

use super::common::{Common, Tables};
use crate::alphabet::Alphabet;
use crate::automata::intern::ListMap;
use crate::format::{self, Bytes, CharClasses, ClassId, Decoder, Form, Linked, TRIE_INDEX, bitmap};
use crate::limits;
use crate::tree::look::Sort;

/// A pattern keeps ranges of its own if they are fewer than this share of the shared ones.
const OWN_SHARE: usize = 4;

/// How an alphabet trades speed for size.
#[derive(Clone, Copy)]
pub struct Layout {
    /// Whether bytes are looked up among their runs, if that is smaller than a table.
    pub small: bool,
    pub with_trie: bool,
    /// Whether it may use the tables that all patterns share, which no budget of one pattern counts.
    pub shares: bool,
}

pub fn build(alphabet: &Alphabet, layout: Layout) -> format::Alphabet {
    let small = layout.small;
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
        chars: (alphabet.form != Form::Bytes).then(|| char_classes(alphabet, layout).into()),
    }
}

/// The entries of [`CharClasses::ranges`], and their width.
pub(super) fn range_table(starts: &[(u32, ClassId)]) -> (Bytes, u8) {
    let (width, class_bits) = if starts.iter().all(|range| range.1.0 < 8) { (3, 3) } else { (4, 11) };
    let mut ranges = Vec::new();
    for (start, class) in starts {
        ranges.extend_from_slice(&(start << class_bits | u32::from(class.0)).to_le_bytes()[..width]);
    }
    // An entry is read as four bytes.
    ranges.push(0);
    (ranges.into(), width as u8)
}

/// The fields that map characters, from the shared tables if those serve.
fn shared(alphabet: &Alphabet, with_trie: bool, none: &CharClasses) -> Option<CharClasses> {
    let own = alphabet.ranges.len();
    (with_trie || own > 1).then_some(())?;
    let tables = Tables::get();
    let pays =
        |common: &&Common| with_trie || OWN_SHARE * own * usize::from(common.width) > common.ranges.len();
    let choices = [&tables.few, &tables.all].into_iter().skip(with_trie.into()).filter(pays);
    let (common, by_category) =
        choices.into_iter().find_map(|common| Some((common, common.classes_in(alphabet)?)))?;
    // To a pattern with one range all characters are alike, and it reads that range without the categories.
    let (ranges, width) =
        if own == 1 { range_table(&alphabet.ranges) } else { (common.ranges.clone(), common.width) };
    let trie = if with_trie { tables.trie.clone() } else { Bytes::default() };
    Some(CharClasses { ranges, width, trie, has_categories: true, by_category, ..none.clone() })
}

fn char_classes(alphabet: &Alphabet, Layout { with_trie, shares, .. }: Layout) -> CharClasses {
    let [ranges, words, wide_rows, trie_bytes] = Default::default();
    let none = CharClasses {
        ranges,
        width: 0,
        invalid: [0; 3],
        words,
        wide_rows,
        trie: trie_bytes,
        has_categories: false,
        by_category: [0; _],
    };
    let mapped = shares.then(|| shared(alphabet, with_trie, &none)).flatten().unwrap_or_else(|| {
        let (ranges, width) = range_table(&alphabet.ranges);
        CharClasses {
            ranges,
            width,
            trie: if with_trie { trie(alphabet).into() } else { Bytes::default() },
            ..none
        }
    });
    let ascii_words = (0..0x80).filter(|&byte| Sort::of_ascii(byte) == Sort::AsciiWord).map(usize::from);
    let words = alphabet.words.map(|words| [&words.bitmap()[..32], &bitmap(0x80, ascii_words)].concat());
    let invalid = alphabet.invalid.map(|class| class.0 as u8);
    let wide = alphabet
        .bytes
        .iter()
        .skip(0x80)
        .filter(|_| alphabet.classes() > limits::CLASSES || with_trie && alphabet.form == Form::Mixed);
    let wide_rows = wide.flat_map(|class| class.0.to_le_bytes()).collect();
    CharClasses { invalid, words: words.unwrap_or_default().into(), wide_rows, ..mapped }
}

/// The classes of the basic plane in leaves of 64.
pub(super) fn trie(alphabet: &Alphabet) -> Vec<u8> {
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
