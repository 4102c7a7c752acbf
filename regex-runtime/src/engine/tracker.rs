//! The tracker: a Thompson simulation that tells how far a text that is still arriving is settled.
//!
//! It takes every pattern, and costs a step for each live thread. A thread is a state and the offset that it
//! started at, and the threads are in order of priority, so their starts ascend. Every match that starts before
//! the first thread is final. The tracker reports no match itself: an ordinary search does that.
//!
//! It follows a whole iteration in one pass. A match drops the threads that it outranks, and the next search
//! begins at once, behind the threads that may yet replace that match. A later thread that meets an earlier one
//! is dropped too: if the earlier one matches, the later search never took place.

use super::nfa::closure::{Closure, Context, Reached, Slots};
use super::past::Past;
use super::scratch::{Overflow, with_room};
use crate::format::{Alphabet, ClassId, Kind, Nfa, Room, Tracking};
use crate::simd::VECTORS;
use crate::text::run;

/// Passing this many bytes that change no thread costs a stream's tracker about as much as one step.
const BYTES_IN_A_STEP: usize = 32;

/// A state and a start.
pub(crate) type Thread = [u32; 2];

/// The cells that a run first makes room for in each list of threads.
const FIRST_CELLS: usize = 64;

/// The slots that one closure compares.
const COMPARED_SLOTS: usize = 16;

/// Where a tracker stands. Its threads are kept beside it.
#[derive(Clone, Copy)]
pub(crate) struct Tracker {
    /// The offset that the threads have come to.
    pub at: usize,
    /// How many there are.
    pub live: usize,
    /// What starts before this offset is decided. It is past `at` if an empty match there is certain.
    pub settled: usize,
    /// Bounds on the starts of the first and the last match that have been seen, final or not.
    pub matched: Option<(usize, usize)>,
    /// Kept up only for a plan that remembers.
    pub past: Past,
}

/// What a thread can do at the end of the text so far.
#[derive(PartialEq)]
enum Prospect {
    Dies,
    /// It matches here with the same groups, whatever follows, and prefers nothing longer.
    Matches,
    Open,
}

/// The classes that are known to leave the threads as they are, as inside `"[^"]*"`. It has room for the first 64.
struct Stays(u64);

impl Stays {
    const NONE: Self = Self(0);

    /// Adds `class`, and counts the bytes of these classes from `at` on, up to `most`.
    #[inline]
    fn pass(&mut self, class: ClassId, alphabet: &Alphabet, text: &[u8], at: usize, most: usize) -> usize {
        self.0 |= 1u64.unbounded_shl(class.0.into());
        let stays = |byte: u8| {
            alphabet
                .by_byte
                .get(usize::from(byte))
                .is_some_and(|&class| self.0.unbounded_shr(class.into()) & 1 != 0)
        };
        run::bytewise(text, at, most, stays)
    }
}

impl Tracker {
    pub const fn new(at: usize) -> Self {
        Self { at, live: 0, settled: at, matched: None, past: Past::new(at) }
    }

    /// Starts afresh at `at`, as the text before it is lost. The threads of look-behinds go on, to tell for how long
    /// that matters.
    pub fn forget(&mut self, plan: &Tracking, threads: &mut [Thread], at: usize) {
        let Self { live, at: reached, past, .. } = *self;
        *self = Self::new(at);
        if plan.remembers && (reached < at || past.floor > at) {
            // Its threads were too many to keep, so nothing tells when they end.
            self.past = Past::lost(usize::MAX);
        } else if plan.remembers && live > 0 {
            threads.iter_mut().take(live).for_each(|[_, start]| *start = at as u32);
            (self.live, self.past) = (live, Past::lost(at));
        }
    }

    /// Counts offsets from `origin` on. Only a thread whose fate is known can have started before it.
    pub fn rebase(&mut self, threads: &mut [Thread], origin: usize) {
        for [_, start] in threads.iter_mut().take(self.live) {
            *start = start.saturating_sub(origin as u32);
        }
        self.past.rebase(origin);
        (self.at, self.settled) = (self.at - origin, self.settled - origin);
        self.matched =
            self.matched.map(|(first, last)| (first.saturating_sub(origin), last.saturating_sub(origin)));
    }

    /// Goes on to the end of `text`, or for `steps` units. Where no thread is alive, `skip` gives the next offset
    /// at which one may start. If `kept` has no room for the threads, it goes back to where the text is settled.
    pub fn run(
        &mut self,
        plan: &Tracking,
        kept: &mut [Thread],
        text: &[u8],
        steps: usize,
        skip: &mut dyn FnMut(usize) -> usize,
    ) {
        if self.live == 0 {
            self.at = skip(self.at);
            if self.at == text.len() && !plan.first_bytes.is_empty() {
                self.settled = self.at;
                return;
            }
        }
        // A thread takes two cells, and the search that begins at a match may repeat each state once.
        let most = Room { threads: 4 * plan.nfa.room.threads, ..plan.nfa.room };
        let done = with_room(most, FIRST_CELLS, &mut |room, zeros| {
            self.simulate(plan, kept, text, steps, skip, Closure::new(room, zeros)).ok_or(Overflow)
        });
        *self = done.unwrap_or(*self);
    }

    /// None if the memory overflows, and `kept` is then as it was.
    fn simulate<'m>(
        mut self,
        plan: &Tracking,
        kept: &mut [Thread],
        text: &[u8],
        mut steps: usize,
        skip: &mut dyn FnMut(usize) -> usize,
        (mut closure, lists): (Closure<'m>, [&'m mut [u32]; 2]),
    ) -> Option<Self> {
        let (nfa, alphabet) = (plan.nfa, plan.nfa.alphabet);
        let [mut current, mut next] = lists.map(|cells| cells.as_chunks_mut::<2>().0);
        current.get_mut(..self.live)?.copy_from_slice(kept.get(..self.live)?);
        let (mut behind, mut stays) = (alphabet.behind(text, self.at), Stays::NONE);
        loop {
            // The last thread is the one that starts here.
            *current.get_mut(self.live)? = [nfa.start as u32, self.at as u32];
            let Some(unit) = alphabet.next(text, self.at).filter(|_| steps > 0) else { break };
            let context = Context::new(behind, alphabet.as_ahead(unit.class), Some(unit.class));
            let (mut index, mut filled, mut has_matched) = (0, 0, false);
            closure.clear();
            while index <= self.live {
                let [state, start] = *current.get(index)?;
                index += 1;
                closure.enter(state as usize);
                while let Ok(Some(_)) =
                    closure.step(nfa, context, &mut Slots::none(), &mut (), |target, _| {
                        if let Some(thread) = next.get_mut(filled) {
                            *thread = [target as u32, start];
                        }
                        filled += 1;
                    })
                {
                    has_matched = true;
                    if plan.ordered {
                        self.note_match(start as usize, start as usize);
                        closure.clear();
                        index = index.max(self.live);
                    } else {
                        // Any thread that has merged with this one may be the one that matches.
                        self.note_match(start as usize, self.at);
                    }
                }
            }
            next.get(..filled)?;
            (self.at, steps) = (self.at + unit.len, steps - 1);
            if VECTORS
                && filled > 0
                && filled == self.live
                && !has_matched
                && behind == alphabet.as_behind(unit.class)
                && current.get(..filled) == next.get(..filled)
            {
                let passed =
                    stays.pass(unit.class, alphabet, text, self.at, steps.saturating_mul(BYTES_IN_A_STEP));
                (self.at, steps) = (self.at + passed, steps - passed / BYTES_IN_A_STEP);
            } else {
                stays = Stays::NONE;
            }
            (current, next, self.live) = (next, current, filled);
            behind = alphabet.as_behind(unit.class);
            if plan.remembers {
                let earliest = current.get(..filled)?.first().map_or(self.at, |&[_, start]| start as usize);
                self.past.step(self.at, earliest);
            }
            if filled == 0 {
                self.at = skip(self.at);
                behind = alphabet.behind(text, self.at);
            }
        }
        self.settle(plan, current.get(..=self.live)?, behind, &mut closure);
        if closure.overflowed {
            return None;
        }
        match kept.get_mut(..self.live) {
            Some(kept) => kept.copy_from_slice(current.get(..self.live)?),
            None => (self.at, self.live) = (self.at.min(self.settled), 0),
        }
        Some(self)
    }

    fn note_match(&mut self, first: usize, last: usize) {
        self.matched = Some((self.matched.map_or(first, |known| known.0.min(first)), last));
    }

    /// Finds the first of `threads` that depends on what follows.
    fn settle(&mut self, plan: &Tracking, threads: &[Thread], behind: Kind, closure: &mut Closure<'_>) {
        self.settled = self.at;
        for (index, &[state, start]) in threads.iter().enumerate() {
            let start = start as usize;
            let prospect = if plan.ordered { prospect } else { unordered_prospect };
            match prospect(plan.nfa, state, behind, closure) {
                Prospect::Dies => continue,
                Prospect::Matches if !plan.ordered => {
                    self.note_match(start, self.at);
                    continue;
                }
                Prospect::Matches => {
                    self.note_match(start, start);
                    self.settled += usize::from(index == self.live);
                }
                Prospect::Open => self.settled = start,
            }
            return;
        }
    }
}

fn prospect(nfa: &Nfa, state: u32, behind: Kind, closure: &mut Closure<'_>) -> Prospect {
    // Groups can depend on what follows only through an assertion.
    let (slots, mut first) = (if nfa.aheads == 1 { 0 } else { nfa.slots }, 0);
    loop {
        let mut agreed = None;
        for ahead in (0..8).filter(|kind| nfa.aheads >> kind & 1 != 0) {
            let mut cells = [0; COMPARED_SLOTS * Room::SLOT_CELLS];
            let context = Context::new(behind, Kind(ahead), None);
            closure.clear();
            closure.enter(state as usize);
            let outcome = match closure.next(nfa, context, &mut Slots { cells: &mut cells, first, at: 1 }) {
                Some(Reached::Class { .. } | Reached::Condition(_)) => return Prospect::Open,
                Some(Reached::Match { .. }) => Some(cells),
                None => None,
            };
            if *agreed.get_or_insert(outcome) != outcome {
                return Prospect::Open;
            }
        }
        first += COMPARED_SLOTS;
        match agreed.flatten() {
            None => return Prospect::Dies,
            Some(_) if first >= slots => return Prospect::Matches,
            Some(_) => {}
        }
    }
}

/// The same without priorities or assertions: a thread is decided once it waits for no further unit.
fn unordered_prospect(nfa: &Nfa, state: u32, behind: Kind, closure: &mut Closure<'_>) -> Prospect {
    let mut prospect = Prospect::Dies;
    closure.clear();
    closure.enter(state as usize);
    while let Some(reached) = closure.next(nfa, Context::new(behind, Kind::EDGE, None), &mut Slots::none()) {
        match reached {
            Reached::Match { .. } => prospect = Prospect::Matches,
            Reached::Class { .. } | Reached::Condition(_) => return Prospect::Open,
        }
    }
    prospect
}
