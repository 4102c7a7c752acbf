//! An answer of any length in two numbers, which the program and the test work out alike.

use std::hash::{Hash, Hasher};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Digest {
    pub count: u64,
    pub hash: u64,
}

impl Digest {
    pub fn of(items: impl IntoIterator<Item: Hash>) -> Self {
        let mut digest = Self::default();
        for item in items {
            digest.count += 1;
            item.hash(&mut digest);
        }
        digest
    }
}

/// It takes few steps, so that those of a search stand out.
impl Hasher for Digest {
    fn write_usize(&mut self, value: usize) {
        self.hash =
            (self.hash.rotate_left(23) ^ value as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(1);
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn finish(&self) -> u64 {
        self.hash
    }
}
