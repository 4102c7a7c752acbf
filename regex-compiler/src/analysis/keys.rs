//! The keys of a dictionary, one of which every match of an outline begins with.

use crate::format::Key;
use crate::limits;
use crate::tree::bitset::ByteSet;
use crate::tree::expr::Expr;

type Tree = Expr<ByteSet>;

/// Sorted and distinct. The empty key stands for a match that can begin with anything.
pub fn keys(items: &[Tree]) -> Vec<Key> {
    let mut growing = Growing { open: vec![0], closed: Vec::new() };
    items.iter().for_each(|item| growing.extend(item));
    growing.close();
    growing.closed.sort_unstable();
    growing.closed.dedup();
    growing.closed.into_iter().map(Key).collect()
}

/// The bytes of a key, none of which is 0.
pub fn len(Key(bytes): Key) -> usize {
    8 - bytes.leading_zeros() as usize / 8
}

/// Keys that the next item may lengthen, and those that are final.
struct Growing {
    open: Vec<u64>,
    closed: Vec<u64>,
}

impl Growing {
    fn close(&mut self) {
        self.closed.append(&mut self.open);
    }

    fn extend(&mut self, tree: &Tree) {
        match tree {
            _ if self.open.is_empty() => {}
            Expr::Leaf(set) => self.push(set.folded()),
            Expr::Alt(branches) => self.branch(branches.iter()),
            Expr::Repeat(sub, count) => {
                (0..count.min.min(9)).for_each(|_| self.extend(sub));
                match count.max.map(|max| max - count.min) {
                    Some(0) if count.min <= 8 => {}
                    Some(1) if count.min <= 8 => self.branch([sub, &Expr::EMPTY].into_iter()),
                    _ => self.close(),
                }
            }
            _ => tree.children().iter().for_each(|child| self.extend(child)),
        }
    }

    fn push(&mut self, bytes: ByteSet) {
        let count = bytes.len();
        if count > 1 && (count > 10 || count * self.open.len() > limits::KEY_VARIANTS) {
            return self.close();
        }
        let open = std::mem::take(&mut self.open);
        for byte in bytes.iter() {
            for &key in &open {
                let len = len(Key(key));
                if len == 7 { &mut self.closed } else { &mut self.open }
                    .push(key | u64::from(byte) << (8 * len));
            }
        }
    }

    fn branch<'a>(&mut self, branches: impl ExactSizeIterator<Item = &'a Tree>) {
        // A list may follow a few beginnings, but not another list.
        let product = self.open.len() * branches.len();
        if self.open.len() > limits::KEY_VARIANTS || product + self.closed.len() > limits::KEYS {
            return self.close();
        }
        let (before, mut open) = (std::mem::take(&mut self.open), Vec::new());
        for branch in branches {
            self.open.clone_from(&before);
            self.extend(branch);
            open.append(&mut self.open);
        }
        self.open = open;
    }
}
