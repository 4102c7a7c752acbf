//! Splitting the units into classes.
//!
//! The elements to split are, in this order: the ranges between the boundaries of the pattern's
//! character sets, the three sorts of invalid byte, and the bytes. So the classes beyond ASCII get
//! the lowest numbers, which keeps their tables narrow.

use super::atoms::Atoms;
use super::kinds::{Kinds, Sides};
use super::partition::Partition;
use super::{Alphabet, Contexts, Lowered};
use crate::format::{ClassId, Form};
use crate::syntax::{self, Atom, CharSet};
use crate::tree::bitset::{ByteSet, ClassSet};
use crate::tree::expr::{Around, Expr};
use crate::tree::look::{Look, Sort};

/// What an invalid byte looks like from after it. See the runtime's `invalid_at`.
const INVALID_SORTS: [Sort; 3] = [Sort::Invalid, Sort::Other, Sort::Word];

struct Elements {
    /// The first code point of each range.
    starts: Vec<u32>,
    first_byte: usize,
    sides: Vec<Sides>,
    /// The ranges of word characters, where an assertion needs them.
    words: Option<Vec<usize>>,
}

/// The code point after `last`, if there is one.
fn after(last: char) -> Option<u32> {
    match last {
        char::MAX => None,
        '\u{D7FF}' => Some(0xE000),
        _ => Some(last as u32 + 1),
    }
}

impl Elements {
    fn new(form: Form, atoms: &[&Atom], looks: &[Look], kinds: &Kinds) -> Self {
        let words = looks.iter().any(|look| look.needs_words()).then(syntax::word_chars);
        let sets = atoms.iter().filter_map(|atom| match atom {
            Atom::Chars(_, chars) | Atom::Tail(chars) => Some(chars),
            Atom::Byte(_) => None,
        });
        // Large classes have most boundaries in common.
        let (mut starts, mut seen) = (vec![0x80], vec![0u8; (char::MAX as usize >> 3) + 1]);
        let seen = &mut seen[..];
        let mut add = |start: u32| {
            let (byte, bit) = (start as usize >> 3, 1 << (start & 7));
            if seen[byte] & bit == 0 {
                seen[byte] |= bit;
                starts.push(start);
            }
        };
        for CharSet(ranges) in sets.chain(&words) {
            for &(first, last) in ranges.iter() {
                add(first as u32);
                if let Some(start) = after(last) {
                    add(start);
                }
            }
        }
        // The stable sort merges the runs that are already in order.
        starts.sort();
        starts.dedup();
        let mut sides = vec![kinds.sides(Sort::Other, Sort::Other); starts.len()];
        sides.extend(INVALID_SORTS.map(|sort| kinds.sides(sort, Sort::Invalid)));
        let first_byte = sides.len();
        sides.extend((0..0x80).map(Sort::of_ascii).map(|sort| kinds.sides(sort, sort)));
        if form != Form::Chars {
            sides.extend([kinds.sides(Sort::Invalid, Sort::Invalid); 0x40]);
            sides.extend([kinds.sides(Sort::Invalid, Sort::Other); 0x40]);
        }
        let mut elements = Self { starts, first_byte, sides, words: None };
        elements.words = words.map(|words| elements.of_chars(&words));
        for &range in elements.words.iter().flatten() {
            elements.sides[range] = kinds.sides(Sort::Word, Sort::Word);
        }
        elements
    }

    fn of_chars(&self, CharSet(ranges): &CharSet) -> Vec<usize> {
        let mut members = Vec::new();
        let mut index = self.starts.partition_point(|&start| start < ranges[0].0 as u32);
        for &(first, last) in ranges.iter() {
            while index < self.starts.len() && self.starts[index] <= last as u32 {
                if self.starts[index] >= first as u32 {
                    members.push(index);
                }
                index += 1;
            }
        }
        members
    }

    fn of_bytes(&self, bytes: ByteSet) -> Vec<usize> {
        bytes.iter().map(|byte| self.first_byte + usize::from(byte)).collect()
    }

    fn of(&self, atom: &Atom) -> Vec<usize> {
        match atom {
            Atom::Byte(bytes) => self.of_bytes(*bytes),
            Atom::Chars(ascii, chars) => [self.of_chars(chars), self.of_bytes(*ascii)].concat(),
            Atom::Tail(chars) => self.of_chars(chars),
        }
    }

    /// The blocks of elements that no atom and no assertion tells apart. None as soon as they are more than `limit`.
    fn split(&self, form: Form, atoms: &[&Atom], apart_invalid: bool, limit: usize) -> Option<Vec<usize>> {
        let mut partition = Partition::new(self.sides.len());
        for atom in atoms {
            partition.refine(&self.of(atom));
            if partition.count() > limit {
                return None;
            }
        }
        if let Some(words) = &self.words {
            partition.refine(words);
        }
        let mut by_sides = vec![Vec::new(); 64];
        for (element, sides) in self.sides.iter().enumerate() {
            by_sides[sides.behind.context(sides.ahead)].push(element);
        }
        by_sides.iter().for_each(|members| partition.refine(members));
        if apart_invalid {
            partition.refine(&Vec::from_iter(self.starts.len()..self.first_byte));
        }
        if form == Form::Mixed {
            for bytes in [ByteSet::ASCII, ByteSet::CONTINUATIONS, ByteSet::range(0xC0, 0xFF)] {
                partition.refine(&self.of_bytes(bytes));
            }
        }
        Some(partition.finish().0)
    }
}

/// The classes, and which of them each block of elements became.
struct Classes {
    limit: usize,
    sides: Vec<Sides>,
    of_block: Vec<ClassSet>,
}

impl Classes {
    fn add(&mut self, sides: Sides, blocks: &[usize]) -> Option<()> {
        if self.sides.len() == self.limit {
            return None;
        }
        for &block in blocks {
            self.of_block[block].insert(ClassId(self.sides.len() as u16));
        }
        self.sides.push(sides);
        Some(())
    }

    /// A class for each block. In a mixed alphabet a block of bytes gets a row of them instead.
    fn new(form: Form, elements: &Elements, blocks: &[usize], kinds: &Kinds, limit: usize) -> Option<Self> {
        let mut classes = Self { limit, sides: Vec::new(), of_block: vec![ClassSet::EMPTY; blocks.len()] };
        let mut char_sides = Vec::new();
        let mut seen = vec![false; blocks.len()];
        for (element, (&block, &sides)) in blocks.iter().zip(&elements.sides).enumerate() {
            let byte = element.checked_sub(elements.first_byte);
            if form == Form::Bytes && byte.is_none() || std::mem::replace(&mut seen[block], true) {
                continue;
            }
            match (form, byte) {
                (Form::Mixed, None) => char_sides.push(sides),
                (Form::Mixed, Some(0x80..0xC0)) => {
                    for (ended, char) in char_sides.iter().enumerate() {
                        classes.add(Sides { behind: char.behind, ..sides }, &[block, ended])?;
                    }
                }
                (Form::Mixed, Some(0xC0..)) if elements.words.is_some() => {
                    for begun in INVALID_SORTS {
                        classes.add(kinds.sides(Sort::Invalid, begun), &[block])?;
                    }
                }
                _ => classes.add(sides, &[block])?,
            }
        }
        // The class of a character has to fit a byte.
        (char_sides.len() <= crate::limits::CLASSES).then_some(classes)
    }
}

/// The side and the atom of a look-around whose body is one unit.
fn peek(around: &Around<Atom>, form: Form) -> Option<(bool, &Atom)> {
    let Expr::Leaf(atom) = &around.body else { return None };
    let is_unit = match atom {
        Atom::Byte(bytes) => form == Form::Bytes || !bytes.meets(!ByteSet::ASCII),
        _ => form == Form::Chars,
    };
    is_unit.then_some((around.behind, atom))
}

/// None if there would be more than `limit` classes. With `apart_invalid`, no class has both characters
/// and invalid bytes.
pub fn build<'a>(form: Form, exprs: &[&'a Expr<Atom>], apart_invalid: bool, limit: usize) -> Option<Lowered> {
    let (mut atoms, mut looks) = (Atoms::default(), Vec::new());
    let mut peeks = Vec::new();
    for expr in exprs {
        expr.walk(&mut |node| match node {
            Expr::Leaf(atom) => _ = atoms.number(atom),
            Expr::Around(around) => peeks.extend(peek(around, form).filter(|peek| !peeks.contains(peek))),
            Expr::Look(look) if !looks.contains(look) => looks.push(*look),
            _ => {}
        });
    }
    let mut kinds = Kinds::new(&looks);
    let mut elements = Elements::new(form, &atoms.distinct, &looks, &kinds);
    let told_apart = Vec::from_iter(peeks.iter().map(|&(behind, atom)| {
        let members = elements.of(atom);
        kinds.tell_apart(behind, &mut elements.sides, &members)
    }));
    // Where bytes are stepped over, the blocks of characters are no classes of their own.
    let blocks = elements.split(form, &atoms.distinct, apart_invalid, limit + crate::limits::CLASSES)?;
    let classes = Classes::new(form, &elements, &blocks, &kinds, limit)?;

    let of_block = &classes.of_block;
    let classes_of = |members: &[usize]| {
        members.iter().fold(ClassSet::EMPTY, |set, &member| set | of_block[blocks[member]])
    };
    let sets: Vec<_> = atoms.distinct.iter().map(|atom| classes_of(&elements.of(atom))).collect();
    let mut lower = |node: &'a Expr<Atom>| match node {
        Expr::Leaf(atom) => Some(Expr::Leaf(sets[atoms.number(atom)])),
        Expr::Look(look) => Some(Expr::Look(kinds.translate(*look))),
        Expr::Around(around) => {
            let own = peek(around, form)?;
            let set = told_apart[peeks.iter().position(|other| *other == own)?]?;
            Some(Expr::Look(kinds.peek(around.behind, around.negated, set)))
        }
        _ => None,
    };
    let lowered = exprs.iter().map(|expr| expr.rebuild(&mut lower)).collect();

    // The blocks of characters come first, so their numbers are their classes.
    let char_class = |element: usize| ClassId(blocks[element] as u16);
    let mut ranges: Vec<_> =
        elements.starts.iter().enumerate().map(|(element, &start)| (start, char_class(element))).collect();
    ranges.dedup_by_key(|range| range.1);
    let (behinds, aheads) = kinds.counts();
    let bytes = Vec::from_iter(
        blocks[elements.first_byte..].iter().filter_map(|&block| of_block[block].iter().next()),
    );
    let mut class_bytes = Vec::<(ClassId, ByteSet)>::new();
    for (byte, &class) in (0..=u8::MAX).zip(&bytes) {
        match class_bytes.iter_mut().rfind(|known| known.0 == class) {
            Some((_, known)) => known.insert(byte),
            None => class_bytes.push((class, ByteSet::of(byte))),
        }
    }
    let alphabet = Alphabet {
        form,
        bytes,
        class_bytes,
        wide: if form == Form::Chars {
            ranges.iter().map(|range| range.1).collect()
        } else {
            ClassSet::EMPTY
        },
        ranges: if form == Form::Bytes { Vec::new() } else { ranges },
        invalid: [0, 1, 2].map(|sort| char_class(elements.starts.len() + sort)),
        words: elements
            .words
            .as_ref()
            .map(|words| words.iter().map(|&element| char_class(element)).collect()),
        contexts: Contexts { sides: classes.sides, behinds, aheads },
    };
    Some((alphabet, lowered))
}
