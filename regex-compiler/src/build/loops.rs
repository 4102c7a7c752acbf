//! The wide loops of a DFA: the bytes on which a state stays as it is, for a vector to pass.

use crate::alphabet::Alphabet;
use crate::analysis::frequency::Model;
use crate::automata::dfa::Dfa;
use crate::build::dfa::Rows;
use crate::format::{Bytes, ClassId, Form, LoopRanges};
use crate::tree::bitset::ByteSet;

/// A loop is left at least this seldom in prose, or stepping through it is as fast.
const WIDE_LOOP_EXITS: f32 = 0.05;

/// The most states of one DFA that get ranges. A search looks through them in turn.
const WIDE_LOOPS: usize = 6;

/// The bytes whose units are of a class that `stays`, among those that are units by themselves.
pub fn staying(alphabet: &Alphabet, stays: impl Fn(ClassId) -> bool) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    let mut byte = 0;
    while byte < if alphabet.form == Form::Bytes { 256 } else { 128 } {
        if stays(alphabet.bytes[byte]) {
            bytes.insert(byte as u8);
        }
        byte += 1;
    }
    bytes
}

/// The four widest ranges of `bytes`, which must not be empty.
pub fn ranges(bytes: ByteSet) -> LoopRanges {
    let mut ranges = Vec::from_iter(bytes.ranges().iter().map(|&[first, last]| [first, last - first]));
    if let [[0, low], .., [first, span]] = ranges[..]
        && first + span == u8::MAX
    {
        ranges[0] = [first, span + 1 + low];
        ranges.pop();
    }
    ranges.sort_by_key(|[_, span]| u8::MAX - span);
    std::array::from_fn(|index| ranges[index % ranges.len()])
}

/// The records of [`crate::format::Dfa::loops`]. With `trusts_utf8`, a loop may take any bytes beyond ASCII for characters.
pub fn records(dfa: &Dfa, rows: &Rows, alphabet: &Alphabet, trusts_utf8: bool) -> Bytes {
    // A loop without the space is a narrow one, so most states need no second look.
    let (space, sides) = (usize::from(alphabet.bytes[usize::from(b' ')].0), &alphabet.contexts.sides);
    let looping = (1..dfa.states()).filter(|&state| dfa.row(state)[space] as usize == state);
    let record = |state: usize| {
        let matches = |class: usize| dfa.accept_row(state)[usize::from(sides[class].ahead.0)] != 0;
        let stays =
            |class: usize| dfa.row(state)[class] as usize == state && matches(class) == matches(space);
        let mut bytes = staying(alphabet, |class| stays(class.0.into()));
        // Valid text then needs no decoding, as only an ASCII byte can end the loop.
        if trusts_utf8
            && alphabet.form == Form::Chars
            && alphabet.wide.iter().all(|class| stays(class.0.into()))
        {
            bytes |= !ByteSet::ASCII;
        }
        let exits = !bytes & ByteSet::ASCII;
        (exits.ranges().len() <= 4 && Model::Prose.chance(exits) < WIDE_LOOP_EXITS).then_some(())?;
        let cell = (rows.first_row + (state - 1) * rows.row_bytes) as u32 | u32::from(matches(space));
        Some([&cell.to_le_bytes(), ranges(bytes).as_flattened()].concat())
    };
    looping.filter_map(record).take(WIDE_LOOPS).flatten().collect()
}
