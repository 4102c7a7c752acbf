//! The working memory that a simulation of a Thompson automaton takes.

/// What a simulation has memory for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    /// The states of the automaton.
    pub states: usize,
    /// The threads that can be alive together.
    pub threads: usize,
    /// The cells that a closure can stack.
    pub stack: usize,
}

impl Room {
    /// An offset takes two cells whatever the target, so that the compiler can tell the total.
    pub(crate) const SLOT_CELLS: usize = 2;

    /// The cells of a stacked slot: its number and its old value.
    pub const SAVE_CELLS: usize = 1 + Self::SLOT_CELLS;

    /// The most words of visited states that are cleared one by one.
    pub(crate) const DIRTY_WORDS: usize = 64;

    /// The cells of a closure: the visited states, which words of them are in use, and the stack.
    pub(crate) const fn closure_cells(self) -> [usize; 3] {
        let seen = self.states.div_ceil(32);
        [seen, if seen > Self::DIRTY_WORDS / 4 { Self::DIRTY_WORDS } else { 0 }, self.stack]
    }

    /// The cells of a list of threads, each a state and `slots` slots.
    pub(crate) const fn list_cells(self, slots: usize) -> usize {
        self.threads * (1 + slots * Self::SLOT_CELLS)
    }

    /// The cells of a closure and two lists.
    pub const fn cells(self, slots: usize) -> usize {
        let [seen, dirty, stack] = self.closure_cells();
        seen + dirty + stack + 2 * self.list_cells(slots)
    }

    /// As much of this as about `threads` threads need.
    pub(crate) const fn with_threads(self, threads: usize) -> Self {
        let stack = threads.saturating_add(512);
        Self {
            threads: if threads < self.threads { threads } else { self.threads },
            stack: if stack < self.stack { stack } else { self.stack },
            ..self
        }
    }

    /// Ever more room, from `threads` threads up to all of this. Most texts keep few threads alive, so a
    /// search begins with little room, and starts again with more if that overflows.
    pub(crate) fn steps(self, threads: usize) -> impl Iterator<Item = Self> {
        let mut threads = Some(threads);
        core::iter::from_fn(move || {
            let room = self.with_threads(threads?);
            threads = threads
                .filter(|_| room != self)
                .map(|threads| threads.saturating_mul(if threads < 4096 { 8 } else { 2 }));
            Some(room)
        })
    }
}
