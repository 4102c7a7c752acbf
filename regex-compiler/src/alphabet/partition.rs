//! The coarsest partition of some elements that no given set cuts through.

pub struct Partition {
    blocks: Vec<u32>,
    /// By block: the refinement that last met it, and where that moved its members.
    moves: Vec<(u32, u32)>,
    /// By block, how many members it has.
    sizes: Vec<u32>,
    /// How many blocks have any.
    count: usize,
    refinements: u32,
}

impl Partition {
    pub fn new(elements: usize) -> Self {
        Self {
            blocks: vec![0; elements],
            moves: vec![(0, 0)],
            sizes: vec![elements as u32],
            count: elements.min(1),
            refinements: 0,
        }
    }

    /// Splits each block into its members in the set, which must be distinct, and the rest.
    pub fn refine(&mut self, members: &[usize]) {
        self.refinements += 1;
        for &member in members {
            let block = self.blocks[member] as usize;
            if self.moves[block].0 != self.refinements {
                self.moves[block] = (self.refinements, self.moves.len() as u32);
                self.moves.push((0, 0));
                self.sizes.push(0);
                self.count += 1;
            }
            let new = self.moves[block].1;
            self.blocks[member] = new;
            let sizes = &mut self.sizes[..];
            sizes[new as usize] += 1;
            sizes[block] -= 1;
            if sizes[block] == 0 {
                self.count -= 1;
            }
        }
    }

    /// How many blocks there are so far.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The block of each element, numbered in order of appearance, and how many there are.
    pub fn finish(self) -> (Vec<usize>, usize) {
        let mut numbers = vec![usize::MAX; self.moves.len()];
        let mut count = 0;
        let mut result = Vec::with_capacity(self.blocks.len());
        for block in self.blocks {
            if numbers[block as usize] == usize::MAX {
                numbers[block as usize] = count;
                count += 1;
            }
            result.push(numbers[block as usize]);
        }
        (result, count)
    }
}
