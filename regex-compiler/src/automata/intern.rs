//! Numbers for lists of numbers. Unoptimised, a `HashMap` of vectors costs ten times as much,
//! and each type of `BTreeMap` adds to a user's first build.

pub struct Interner {
    items: Vec<u32>,
    /// Where each list starts in `items`, and where the last one ends.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// Open addressing: one more than a list's number, or 0.
    slots: Vec<u32>,
}

impl Interner {
    /// The empty list is number 0.
    pub fn new() -> Self {
        let mut interner =
            Self { items: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![0; 64] };
        interner.intern(&[]);
        interner
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.items[self.bounds[number]..self.bounds[number + 1]]
    }

    pub fn intern(&mut self, list: &[u32]) -> u32 {
        let (mut wide, mut index) = (0u64, 0);
        while index < list.len() {
            wide = ((wide ^ list[index] as u64) + 1) * 0x7FED_CB43;
            wide = (wide ^ wide >> 32) & 0xFFFF_FFFF;
            index += 1;
        }
        let hash = wide as u32;
        let (slots, hashes) = (&self.slots[..], &self.hashes[..]);
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot] != 0 {
            let number = slots[slot] - 1;
            if hashes[number as usize] == hash && self.get(number as usize) == list {
                return number;
            }
            slot = (slot + 1) & mask;
        }
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        self.hashes.push(hash);
        self.slots[slot] = self.len() as u32;
        if self.len() * 2 > mask {
            self.grow();
        }
        self.len() as u32 - 1
    }

    fn grow(&mut self) {
        self.slots = vec![0; self.slots.len() * 4];
        let mask = self.slots.len() - 1;
        for (number, &hash) in (1..).zip(&self.hashes) {
            let mut slot = hash as usize & mask;
            while self.slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = number;
        }
    }
}

/// A value for each of some lists, none of them empty.
pub struct ListMap<V> {
    keys: Interner,
    /// In the order of their keys' first use.
    pub values: Vec<V>,
}

impl<V> ListMap<V> {
    pub fn new() -> Self {
        Self { keys: Interner::new(), values: Vec::new() }
    }

    /// The place of `key`'s value, which is made if it is new.
    pub fn place(&mut self, key: &[u32], make: impl FnOnce() -> V) -> usize {
        let place = self.keys.intern(key) as usize - 1;
        if place == self.values.len() {
            self.values.push(make());
        }
        place
    }

    pub fn entry(&mut self, key: &[u32], make: impl FnOnce() -> V) -> &mut V {
        let place = self.place(key, make);
        &mut self.values[place]
    }
}
