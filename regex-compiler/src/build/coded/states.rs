//! From the states of a DFA over classes to states that test bytes, in the order in which they are written.

use super::runs;
use crate::Text;
use crate::alphabet::Alphabet;
use crate::format::backtracker::BlockId;
use crate::format::coded::{State, Then, Way};
use crate::format::{ClassId, Form};
use crate::tree::bitset::ByteSet;

/// Those of `count` states that `starts` reach, each after those that lead to it unless it is in a cycle with them.
/// State 0 is dead.
pub fn reverse_postorder<I: Iterator<Item = usize>>(
    count: usize,
    starts: &[usize],
    successors: impl Fn(usize) -> I,
) -> Vec<usize> {
    let (mut seen, mut order) = (vec![false; count], Vec::new());
    let mut enter = |state: usize| state != 0 && !std::mem::replace(&mut seen[state], true);
    for &start in starts {
        let mut path = Vec::from_iter(enter(start).then(|| (start, successors(start))));
        while let Some((state, unvisited)) = path.last_mut() {
            match unvisited.find(|&next| enter(next)) {
                Some(next) => path.push((next, successors(next))),
                None => {
                    order.push(*state);
                    path.pop();
                }
            }
        }
    }
    order.reverse();
    order
}

/// The state that takes `way_of` each class, and `at_end` at the end of the text.
pub fn by_bytes(alphabet: &Alphabet, text: Text, way_of: impl Fn(ClassId) -> Way, at_end: Way) -> State {
    let (mut ways, mut numbers) = (Vec::<(Vec<ClassId>, Way)>::new(), Vec::new());
    for class in (0..).take(alphabet.classes()).map(ClassId) {
        let way = way_of(class);
        let number = ways.iter().position(|known| known.1 == way).unwrap_or(ways.len());
        ways.extend((number == ways.len()).then_some((Vec::new(), way)));
        let is_invalid = text == Text::Bytes && alphabet.invalid.contains(&class);
        if alphabet.form == Form::Chars && (alphabet.wide.contains(class) || is_invalid) {
            ways[number].0.push(class);
        }
        numbers.push(number);
    }
    let mut bytes = Vec::from_iter(ways.iter().map(|(_, way)| (ByteSet::EMPTY, way.clone())));
    for (byte, class) in (0..=u8::MAX).zip(&alphabet.bytes) {
        bytes[numbers[usize::from(class.0)]].0.insert(byte);
    }
    // Where all characters beyond ASCII are alike, their first byte decides. Only in a `str` is it also
    // known what follows that byte.
    let mut wide = ways.iter().enumerate().filter(|(_, (classes, _))| !classes.is_empty());
    if let (Some((only, (_, way))), None) = (wide.next(), wide.next())
        && (text == Text::Str || !matches!(way.then, Then::Goto(_)))
    {
        bytes[only].0 |= !ByteSet::ASCII;
        ways.clear();
    }
    ways.retain(|(classes, _)| !classes.is_empty());
    State { bytes, classes: ways, otherwise: at_end.clone(), at_end, run: None }
}

/// Orders the tests of each state, and finds its run. With `fills_vector`, a vector also passes runs of a narrow class.
pub fn finish(states: &mut [State], alphabet: &Alphabet, text: Text, fills_vector: bool) {
    if alphabet.form == Form::Chars && text == Text::Str {
        pass_continuations(states);
    }
    (0..).map(BlockId).zip(&mut *states).for_each(|(block, state)| arrange(state, block));
    for block in 0..states.len() {
        states[block].run = runs::find(states, BlockId(block as u32), fills_vector);
    }
}

/// Has each state that the first byte of a character leads to pass the character's other bytes.
fn pass_continuations(states: &mut [State]) {
    let arms = states.iter().flat_map(|state| &state.bytes).filter(|(set, _)| set.meets(ByteSet::LEADS));
    for then in Vec::from_iter(arms.map(|(_, way)| way.then)) {
        let Then::Goto(block) = then else { continue };
        let (arms, stay) = (&mut states[block.0 as usize].bytes, Way { copies: Vec::new(), then });
        if !arms.iter().any(|(_, way)| *way == stay) {
            arms.push((ByteSet::EMPTY, stay.clone()));
        }
        for (set, way) in arms {
            *set = if *way == stay { *set | ByteSet::CONTINUATIONS } else { *set & !ByteSet::CONTINUATIONS };
        }
    }
}

/// Puts a loop first, and leaves the way out, or else the largest set, untested.
fn arrange(state: &mut State, block: BlockId) {
    let stays = |way: &Way| way.stays_in(block);
    state.bytes.retain(|(set, _)| !set.is_empty());
    state.bytes.sort_by_key(|(set, way)| (!stays(way), !matches!(way.then, Then::Goto(_)), set.len()));
    let last = state.bytes.last().filter(|(_, way)| !stays(way));
    if let Some((_, way)) = last.filter(|(set, _)| state.classes.is_empty() || !set.meets(!ByteSet::ASCII)) {
        state.otherwise = way.clone();
        state.bytes.pop();
    }
}
