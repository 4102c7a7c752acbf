//! The few sequences of byte sets that every match of an outline begins with.

use crate::limits;
use crate::tree::bitset::ByteSet;
use crate::tree::expr::Expr;

type Tree = Expr<ByteSet>;

/// Ways for a match to begin.
pub struct Prefixes {
    /// Sorted. None is empty, or begins with another.
    pub sequences: Vec<Vec<ByteSet>>,
    /// Whether they are the whole of each match.
    pub whole: bool,
}

#[derive(Default)]
struct Growing {
    open: Vec<Vec<ByteSet>>,
    closed: Vec<Vec<ByteSet>>,
}

/// The beginnings of `tree`, up to `limit` bytes each. None if a match can begin with anything.
pub fn prefixes(tree: &Tree, limit: usize) -> Option<Prefixes> {
    let mut growing = Growing { open: vec![Vec::new()], closed: Vec::new() };
    growing.extend(tree, limit);
    let mut whole = growing.closed.is_empty();
    let mut sequences = growing.closed;
    sequences.append(&mut growing.open);
    sequences.sort();
    // Wherever `sunday` stands, so does `sun`.
    sequences.dedup_by(|longer, kept| {
        let is_covered = longer.starts_with(kept);
        whole &= !is_covered || longer == kept;
        is_covered
    });
    sequences.first().is_some_and(|first| !first.is_empty()).then_some(Prefixes { sequences, whole })
}

impl Growing {
    fn close(&mut self) {
        self.closed.append(&mut self.open);
    }

    fn extend(&mut self, tree: &Tree, limit: usize) {
        match tree {
            _ if self.open.is_empty() => {}
            Expr::Leaf(set) => {
                self.closed.extend(self.open.extract_if(.., |sequence| sequence.len() == limit));
                self.open.iter_mut().for_each(|sequence| sequence.push(*set));
            }
            Expr::Alt(branches) => self.branch(branches.iter(), limit),
            Expr::Repeat(sub, count) => {
                (0..count.min.min(limit + 1)).for_each(|_| self.extend(sub, limit));
                match count.max.map(|max| max - count.min) {
                    Some(0) if count.min <= limit => {}
                    Some(1) if count.min <= limit => self.branch([sub, &Expr::EMPTY].into_iter(), limit),
                    _ => self.close(),
                }
            }
            _ => tree.children().iter().for_each(|child| self.extend(child, limit)),
        }
    }

    fn branch<'a>(&mut self, branches: impl Iterator<Item = &'a Tree>, limit: usize) {
        let mut all = Self::default();
        for branch in branches {
            let mut one = Self { open: self.open.clone(), closed: Vec::new() };
            one.extend(branch, limit);
            all.open.append(&mut one.open);
            all.closed.append(&mut one.closed);
            if all.open.len() + all.closed.len() + self.closed.len() > limits::SEQUENCES {
                return self.close();
            }
        }
        self.open = all.open;
        self.closed.append(&mut all.closed);
    }
}

/// The beginnings of `tree`, all cut to one length of at most `limit`.
pub fn windows(tree: &Tree, limit: usize) -> Option<Vec<Vec<ByteSet>>> {
    let mut sequences = prefixes(tree, limit)?.sequences;
    let len = sequences.iter().map(Vec::len).min()?;
    sequences.iter_mut().for_each(|sequence| sequence.truncate(len));
    sequences.dedup();
    Some(sequences)
}
