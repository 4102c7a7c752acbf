//! A shortest string of a language, for an error message.

use std::collections::VecDeque;

use super::language::Language;
use crate::alphabet::Alphabet;
use crate::format::{ClassId, Form};
use crate::tree::bitset::ClassSet;

pub struct Witness {
    pub classes: Vec<ClassId>,
    /// As a Rust literal.
    pub quoted: String,
}

/// How well a character reads in a message. Lower is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Legibility {
    Letter,
    Ascii,
    Printable,
    Escaped,
}

/// The most legible member of a class. In an alphabet of bytes, the character with a byte's value.
fn example(alphabet: &Alphabet, class: ClassId) -> Option<(Legibility, char)> {
    let bytes = alphabet.bytes_of(ClassSet::of(class)).iter().map(char::from);
    let others = alphabet
        .chars_of(class)
        .flat_map(|range| range.take(crate::limits::WITNESS_CHARS))
        .filter_map(char::from_u32);
    let legibility = |char: char| match char {
        'a'..='z' => Legibility::Letter,
        ' '..='~' => Legibility::Ascii,
        _ if alphabet.form == Form::Chars && char.escape_debug().len() == 1 => Legibility::Printable,
        _ => Legibility::Escaped,
    };
    let ranked =
        bytes.chain(others.take(16 * crate::limits::WITNESS_CHARS)).map(|char| (legibility(char), char));
    ranked.min_by_key(|&(legibility, char)| (legibility, !char.is_alphanumeric()))
}

/// Among the shortest strings, a printable one if there is any. None if the language is empty.
pub fn shortest(language: &Language, alphabet: &Alphabet) -> Option<Witness> {
    let mut examples: Vec<_> =
        alphabet.all().iter().filter_map(|class| Some((example(alphabet, class)?, class))).collect();
    examples.sort();
    let within = |worst| {
        search(
            language,
            &Vec::from_iter(
                examples
                    .iter()
                    .filter(|((legibility, _), _)| *legibility <= worst)
                    .map(|&((_, char), class)| (char, class)),
            ),
        )
    };
    let string = [Legibility::Ascii, Legibility::Printable, Legibility::Escaped]
        .into_iter()
        .filter_map(within)
        .min_by_key(Vec::len)?;
    let (chars, classes): (String, _) = string.into_iter().unzip();
    let quoted = match alphabet.form {
        Form::Chars => format!("{chars:?}"),
        _ => format!("b\"{}\"", Vec::from_iter(chars.chars().map(|char| char as u8)).escape_ascii()),
    };
    Some(Witness { classes, quoted })
}

/// Breadth first, over `letters` only.
fn search(language: &Language, letters: &[(char, ClassId)]) -> Option<Vec<(char, ClassId)>> {
    let (dfa, start) = (&language.0, language.start());
    let mut came_from = vec![None; dfa.states()];
    let mut queue = VecDeque::from([start]);
    while let Some(mut state) = queue.pop_front() {
        if dfa.accepts_at_end(state) {
            let mut string = Vec::new();
            while let Some((before, letter)) = came_from[state] {
                string.push(letter);
                state = before;
            }
            string.reverse();
            return Some(string);
        }
        for &letter in letters {
            let next = dfa.row(state)[usize::from(letter.1.0)] as usize;
            if next != start && came_from[next].is_none() {
                came_from[next] = Some((state, letter));
                queue.push_back(next);
            }
        }
    }
    None
}
