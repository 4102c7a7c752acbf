//! The ends of the members of a set that need oracles, which the set's scanner leaves out.
//!
//! Each member has its own engine, which marks its ends in a window of the text. They share one `Memory` in equal
//! parts: two cells for a member's marks, and then those of its sweeps. Without a heap, a member that finds no room
//! there sweeps the text anew each time.

use super::memory::Memory;
use crate::context::{Search, Wasted};
use crate::format::MemberApart;

const WINDOW: usize = usize::BITS as usize;

/// The cells that hold the marks of a window.
const MARK_CELLS: usize = 2;

/// Gives pairs of a member and an offset, in order of offset and then of member.
#[derive(Clone)]
pub(crate) struct ApartEnds<'h> {
    members: &'static [MemberApart],
    text: &'h [u8],
    memory: Memory,
    /// The cells of each member.
    share: usize,
    /// The offset of the window.
    base: usize,
    /// A bit for each offset of the window at which some member ends, less those that are done.
    marks: usize,
    /// How many members have been asked about the first of those.
    asked: usize,
}

impl<'h> ApartEnds<'h> {
    pub fn new(members: &'static [MemberApart], text: &'h [u8]) -> Self {
        // A trial search leaves in `sweep_cells` how many cells this member's sweeps need for the text.
        let needs = |member: &MemberApart| {
            let search = &mut Search::new(text);
            member.engine.ends(search, 0);
            search.wasted.sweep_cells
        };
        let share = MARK_CELLS + members.iter().map(needs).max().unwrap_or(0);
        let mut ends = Self { members, text, memory: Memory::EMPTY, share, base: 0, marks: 0, asked: 0 };
        ends.enter_window(0);
        ends
    }

    fn enter_window(&mut self, base: usize) {
        self.base = base;
        self.marks = (0..self.members.len()).fold(0, |marks, index| marks | self.marks_of(index, false));
    }

    /// The ends in the window of the member at `index`. If `again`, they have been asked for before.
    fn marks_of(&mut self, index: usize, again: bool) -> usize {
        let Some(MemberApart { engine, .. }) = self.members.get(index) else { return 0 };
        let (text, base) = (self.text, self.base);
        let search = |sweeps: &mut [u32]| {
            Search::carrying(text, &mut { Wasted::NOTHING }, sweeps, |search| engine.ends(search, base))
        };
        let cells = self.memory.sweeps(self.share * self.members.len());
        let own = cells.get_mut(index * self.share..(index + 1) * self.share);
        let Some(([low, high], sweeps)) = own.and_then(<[u32]>::split_first_chunk_mut::<MARK_CELLS>) else {
            return search(&mut []);
        };
        if !again {
            let marks = search(sweeps) as u64;
            (*low, *high) = (marks as u32, (marks >> 32) as u32);
        }
        (u64::from(*high) << 32 | u64::from(*low)) as usize
    }
}

impl Iterator for ApartEnds<'_> {
    type Item = (usize, usize);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            while self.marks == 0 {
                if self.text.len() - self.base < WINDOW {
                    return None;
                }
                self.enter_window(self.base + WINDOW);
            }
            let bit = self.marks.trailing_zeros() as usize;
            while let Some(apart) = self.members.get(self.asked) {
                self.asked += 1;
                if self.marks_of(self.asked - 1, true) >> bit & 1 != 0 {
                    return Some((apart.member, self.base + bit));
                }
            }
            self.marks &= self.marks - 1;
            self.asked = 0;
        }
    }
}
