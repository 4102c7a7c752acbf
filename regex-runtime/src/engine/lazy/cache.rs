//! The states that lazy DFAs have built. All patterns and threads share them, and none ever waits.
//!
//! The arena begins with a hash table of all states and one of start states. A state is a header, a row
//! with a [`Transition`] for each class and for the edge of the text, and its list. States never change
//! but for their transitions, which are only filled in. When the arena is full it is cleared as a whole,
//! and the epoch moves on. Readers take no lock, so whatever they read counts only if the epoch is still
//! the same afterwards.

use super::arena;
use super::threads::{Head, Origin};
use crate::format::{CACHE_CELLS, LazyDfa};

const BUCKETS: usize = CACHE_CELLS / 128;
const STARTS: usize = CACHE_CELLS / 256;
const TABLES: usize = BUCKETS + STARTS;

/// The cells before a state's row, counted backwards.
#[derive(Clone, Copy)]
enum Header {
    Len = 1,
    Head,
    /// The identity of the automaton, in two halves.
    OwnerLow,
    OwnerHigh,
    /// The next state in the same bucket.
    Chain,
}

const HEADER_CELLS: usize = Header::Chain as usize;

/// For tests: lets the states take only so many cells, or with `None` all.
pub fn limit_cache(cells: Option<usize>) {
    arena::limit(cells.unwrap_or(CACHE_CELLS));
}

/// For tests: how often the cache has been cleared.
pub fn cache_clearings() -> usize {
    arena::epoch() / 2
}

/// The place of a state's row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct StateId(u32);

impl StateId {
    /// Has no threads, and no row.
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    fn header(self, field: Header) -> u32 {
        arena::load((self.0 as usize).wrapping_sub(field as usize), 0)
    }

    #[inline(always)]
    fn is(self, dfa: &LazyDfa, head: Head, len: usize) -> bool {
        let owner =
            u64::from(self.header(Header::OwnerHigh)) << 32 | u64::from(self.header(Header::OwnerLow));
        owner == dfa.identity() && self.header(Header::Head) == head.0 && self.len() == len
    }

    #[inline(always)]
    pub fn transition(self, column: u16) -> Transition {
        Transition(arena::load(self.0 as usize, column))
    }

    pub fn head(self) -> Head {
        Head(self.header(Header::Head))
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.header(Header::Len) as usize % CACHE_CELLS
    }

    pub fn list(self, dfa: &LazyDfa) -> impl DoubleEndedIterator<Item = u32> {
        let first = self.0 as usize + dfa.columns();
        (first..first + self.len()).map(|index| arena::load(index, 0))
    }
}

/// A cell of a row. It is 0 until the step has been worked out.
#[derive(Clone, Copy)]
pub(super) struct Transition(u32);

impl Transition {
    const DIES: u32 = 1 << 30;
    const MATCHED: u32 = 1 << 31;

    /// `matched` tells whether a match ended before the unit.
    pub fn new(target: StateId, matched: bool) -> Self {
        Self(
            if target == StateId::DEAD { Self::DIES } else { target.0 }
                | if matched { Self::MATCHED } else { 0 },
        )
    }

    /// The next state, if the step is known, and neither matches nor dies.
    #[inline(always)]
    pub fn plain(self) -> Option<StateId> {
        if (self.0.wrapping_sub(1) as usize) < CACHE_CELLS - 1 { Some(StateId(self.0)) } else { None }
    }

    /// The next state and whether a match ended before the unit, if the step is known.
    #[inline(always)]
    pub fn known(self) -> Option<(StateId, bool)> {
        (self.0 != 0).then_some((StateId(self.0 % CACHE_CELLS as u32), self.0 & Self::MATCHED != 0))
    }
}

impl LazyDfa {
    /// What tells its states from those of other automata. The address alone would not: once a plugin is unloaded,
    /// another's automaton can take the same one.
    #[inline(always)]
    fn identity(&self) -> u64 {
        core::ptr::from_ref(self).addr() as u64 ^ self.fingerprint
    }

    #[inline(always)]
    fn columns(&self) -> usize {
        self.nfa.classes + 1
    }

    /// The two places where the state for `origin` may be noted.
    #[inline(always)]
    fn start_slots(&self, Origin { head, entry }: Origin) -> [usize; 2] {
        let key = self.identity() ^ u64::from(entry.unwrap_or(0)) << 20;
        let hash = (key.wrapping_mul(ODD) >> 40) as usize + head.0 as usize % 8 * 2;
        [BUCKETS + hash % STARTS, BUCKETS + (hash + 1) % STARTS]
    }
}

const ODD: u64 = 0x9E37_79B9_7F4A_7C15;

/// The cache as it is in one epoch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cache {
    epoch: usize,
}

/// A state that the cache had, or has been given.
pub(super) struct Interned {
    pub state: StateId,
    pub is_new: bool,
}

impl Cache {
    /// None if `dfa` may not use one, or it is being cleared.
    #[inline(always)]
    pub fn open(dfa: &LazyDfa) -> Option<Self> {
        let epoch = (cfg!(cache) && dfa.cached).then(arena::epoch)?;
        epoch.is_multiple_of(2).then_some(Self { epoch })
    }

    /// Whether all that has been read since it was opened is true.
    #[inline(always)]
    pub fn is_current(self) -> bool {
        arena::epoch() == self.epoch
    }

    /// The state in which a scan begins.
    #[inline(always)]
    pub fn start(self, dfa: &LazyDfa, origin: Origin) -> Option<StateId> {
        for slot in dfa.start_slots(origin) {
            let state = StateId(arena::load(slot, 0));
            if state.is(dfa, origin.head, origin.entry.iter().len())
                && origin.entry.is_none_or(|entry| state.list(dfa).next() == Some(entry))
            {
                return Some(state);
            }
        }
        None
    }

    /// Finds or adds a state, and has `link` refer to it. None if the cache cannot take it now.
    pub fn intern(self, dfa: &LazyDfa, head: Head, list: &[u32], link: Link) -> Option<Interned> {
        let mut full = false;
        let interned = arena::adding(|| {
            self.is_current().then_some(())?;
            let interned = if head.is_dead(list) {
                Some(Interned { state: StateId::DEAD, is_new: false })
            } else {
                find_or_add(dfa, head, list)
            };
            full = interned.is_none();
            let state = interned.as_ref()?.state;
            match link {
                Link::None => {}
                Link::Start => {
                    let [first, second] = dfa.start_slots(Origin { head, entry: list.first().copied() });
                    arena::store(if arena::load(first, 0) == 0 { first } else { second }, state.0);
                }
                Link::Step { from, column, matched } => {
                    arena::store(from.0 as usize + usize::from(column), Transition::new(state, matched).0);
                }
            }
            interned
        });
        if full {
            arena::clear(TABLES, self.epoch);
        }
        interned?
    }
}

/// What should lead to a state.
#[derive(Clone, Copy)]
pub(super) enum Link {
    None,
    Start,
    Step { from: StateId, column: u16, matched: bool },
}

/// None if the arena is full. Two threads may add one state twice, which does no harm.
fn find_or_add(dfa: &LazyDfa, head: Head, list: &[u32]) -> Option<Interned> {
    let mix = |hash: u64, &id: &u32| (hash.rotate_left(29) ^ u64::from(id)).wrapping_mul(ODD);
    let bucket = (list.iter().fold(mix(dfa.identity(), &head.0), mix) >> 40) as usize % BUCKETS;
    let mut state = StateId(arena::load(bucket, 0));
    while state != StateId::DEAD {
        if state.is(dfa, head, list.len()) && state.list(dfa).eq(list.iter().copied()) {
            return Some(Interned { state, is_new: false });
        }
        state = StateId(state.header(Header::Chain));
    }
    let row = arena::allocate(TABLES, HEADER_CELLS + dfa.columns() + list.len())? + HEADER_CELLS;
    let set = |field: Header, value: u32| arena::store(row - field as usize, value);
    set(Header::Len, list.len() as u32);
    set(Header::Head, head.0);
    set(Header::OwnerLow, dfa.identity() as u32);
    set(Header::OwnerHigh, (dfa.identity() >> 32) as u32);
    let cells = core::iter::repeat_n(0, dfa.columns()).chain(list.iter().copied());
    (row..).zip(cells).for_each(|(index, cell)| arena::store(index, cell));
    // If another thread has just added to the bucket, this state stays out of it, and is only reached by `link`.
    let first = arena::load(bucket, 0);
    set(Header::Chain, first);
    arena::replace(bucket, first, row as u32);
    Some(Interned { state: StateId(row as u32), is_new: true })
}
