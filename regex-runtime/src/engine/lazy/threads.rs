//! A state of the lazy DFA as a list of Thompson states on the stack, and the step from one to the next.

use core::cell::Cell;

use crate::engine::nfa::closure::{Closure, Context, Reached, Slots};
use crate::engine::scratch::Overflow;
use crate::format::{ClassId, Kind, LazyDfa, Room, Verdict};

/// What a state holds beside its list: the kind of the unit behind, and whether a match may start here.
#[derive(Clone, Copy)]
pub(super) struct Head(pub u32);

impl Head {
    const SEEDED: u32 = 8;

    #[inline(always)]
    pub fn new(behind: Kind, seeded: bool) -> Self {
        Self(u32::from(behind.0 % 8) | if seeded { Self::SEEDED } else { 0 })
    }

    fn behind(self) -> Kind {
        Kind(self.0 as u8 % 8)
    }

    fn is_seeded(self) -> bool {
        self.0 & Self::SEEDED != 0
    }

    pub fn is_dead(self, list: &[u32]) -> bool {
        list.is_empty() && !self.is_seeded()
    }
}

/// In a list, marks the number of a member whose match ended before the last unit. Those come after the threads.
const MEMBER: u32 = 1 << 31;

/// The members that `list` names.
#[inline(always)]
pub(super) fn members(list: impl DoubleEndedIterator<Item = u32>) -> impl Iterator<Item = usize> {
    list.rev().map_while(|cell| cell.checked_sub(MEMBER)).map(|member| member as usize)
}

/// Where a scan begins.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub head: Head,
    /// The one thread, for a scan that does not take the automaton's own start.
    pub entry: Option<u32>,
}

/// The unit that a step consumes.
#[derive(Clone, Copy)]
pub(super) struct Input {
    /// None at the edge of the text.
    pub class: Option<ClassId>,
    /// Its kind while it lies ahead, and once it lies behind.
    pub kinds: (Kind, Kind),
}

pub(super) struct Threads<'m> {
    pub head: Head,
    len: usize,
    current: &'m mut [u32],
    next: &'m mut [u32],
    closure: Closure<'m>,
}

impl<'m> Threads<'m> {
    /// No threads yet.
    pub fn new(room: Room, zeros: &'m mut [u32], head: Head) -> Self {
        let (closure, [current, next]) = Closure::new(room, zeros);
        Self { head, len: 0, current, next, closure }
    }

    /// The states that the last unit has led to, in order of preference.
    pub fn list(&self) -> &[u32] {
        self.current.get(..self.len).unwrap_or_default()
    }

    /// Takes `list` in place of its own, if `is_valid` holds once it has been read.
    pub fn replace(
        &mut self,
        head: Head,
        list: impl Iterator<Item = u32>,
        is_valid: impl FnOnce() -> bool,
    ) -> Result<bool, Overflow> {
        let (mut len, mut fits) = (0, true);
        for state in list {
            let Some(cell) = self.next.get_mut(len) else {
                fits = false;
                break;
            };
            (*cell, len) = (state, len + 1);
        }
        match (is_valid(), fits) {
            (false, _) => return Ok(false),
            (true, false) => return Err(Overflow),
            (true, true) => (self.head, self.len) = (head, len),
        }
        core::mem::swap(&mut self.current, &mut self.next);
        Ok(true)
    }

    /// The states that a step follows, in order of preference.
    #[inline(always)]
    fn roots(dfa: &LazyDfa, head: Head, list: &[u32]) -> impl Iterator<Item = usize> {
        let threads = list.iter().take_while(|&&cell| cell < MEMBER).map(|&state| state as usize);
        threads.chain(head.is_seeded().then_some(dfa.start))
    }

    /// Consumes a unit, and tells whether a match ended before it.
    pub fn step(&mut self, dfa: &LazyDfa, input: Input) -> Result<bool, Overflow> {
        let (ahead, behind) = input.kinds;
        let context = Context::new(self.head.behind(), ahead, input.class);
        let (next, mut len, mut matched) = (&mut *self.next, 0usize, false);
        // The members gather at the far end of `next`.
        let mut reported = 0;
        let list = self.current.get(..self.len).unwrap_or_default();
        self.closure.clear();
        'threads: for root in Self::roots(dfa, self.head, list) {
            self.closure.enter(root);
            while let Ok(Some(pattern)) =
                self.closure.step(dfa.nfa, context, &mut Slots::none(), &mut (), |target, _| {
                    if let Some(cell) = next.get_mut(len) {
                        *cell = target as u32;
                    }
                    len += 1;
                })
            {
                matched = true;
                if dfa.reports {
                    reported += 1;
                    if let Some(cell) = next.iter_mut().nth_back(reported - 1) {
                        *cell = MEMBER | pattern as u32;
                    }
                }
                if dfa.leftmost_first {
                    break 'threads;
                }
            }
        }
        if len + reported > next.len() || self.closure.overflowed {
            return Err(Overflow);
        }
        let cells = Cell::from_mut(next).as_slice_of_cells();
        let gathered = cells.iter().skip(cells.len() - reported);
        cells.iter().skip(len).zip(gathered).for_each(|(to, from)| to.set(from.get()));
        let searches_on = !(dfa.anchored || matched && dfa.leftmost_first || dfa.until_idle && len == 0)
            && input.class.is_some();
        (self.head, self.len) = (Head::new(behind, self.head.is_seeded() && searches_on), len + reported);
        core::mem::swap(&mut self.current, &mut self.next);
        Ok(matched)
    }

    /// A live thread is taken to be able to match later, whatever assertions lie on its way.
    pub fn verdict(&mut self, dfa: &LazyDfa) -> Result<Verdict, Overflow> {
        let (aheads, mut accepting) = (dfa.nfa.aheads, 0);
        let mut later = self.head.is_seeded() && !dfa.anchored;
        let list = self.current.get(..self.len).unwrap_or_default();
        for kind in (0..8).filter(|kind| aheads >> kind & 1 != 0) {
            let context = Context::new(self.head.behind(), Kind(kind), None);
            self.closure.clear();
            for root in Self::roots(dfa, self.head, list) {
                self.closure.enter(root);
                while let Some(reached) = self.closure.next(dfa.nfa, context, &mut Slots::none()) {
                    if let Reached::Match { .. } = reached { accepting |= 1 << kind } else { later = true }
                }
            }
        }
        if self.closure.overflowed { Err(Overflow) } else { Ok(Verdict::new(accepting, aheads, later)) }
    }
}
