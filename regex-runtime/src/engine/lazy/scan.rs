//! Runs a lazy DFA over a text: through the cache while it knows the way, and by its threads where not.

use super::cache::{Cache, Link, StateId};
use super::threads::{Head, Input, Origin, Threads, members};
use crate::engine::members::Members;
use crate::engine::scratch::{FIRST_THREADS, Overflow, with_room};
use crate::format::{Kind, LazyDfa};
use crate::text::reader::Reader;

/// They did not if each served fewer bytes than this. The search then does without the cache for a while.
const THRASH_BYTES_PER_STATE: usize = 3;

/// A search that has built this many states judges whether they paid.
const THRASH_STATES: usize = 32 << 10;

/// The bytes that a lazy DFA walks between two checks that the cache has not been cleared under it.
const LAZY_STRETCH: usize = 16 << 10;

/// The matches that a scan has come by.
pub(crate) struct Found<'a, 'm> {
    stops_at_first: bool,
    /// The offset that the first bit of [`Offsets::mask`] stands for.
    base: usize,
    offsets: Offsets,
    /// Of a set. Only what is certain goes here, so nothing has to be taken back.
    members: Option<&'a mut Members<'m>>,
}

/// What has to be taken back if the cache turns out to have been cleared.
#[derive(Clone, Copy, Default)]
struct Offsets {
    last: Option<usize>,
    mask: usize,
}

impl<'a, 'm> Found<'a, 'm> {
    /// Wants only the first match.
    #[inline(always)]
    pub fn first() -> Self {
        Self { stops_at_first: true, ..Self::all() }
    }

    #[inline(always)]
    pub fn all() -> Self {
        Self::from(0)
    }

    /// Wants all, and a mask of those from `base` on.
    #[inline(always)]
    pub fn from(base: usize) -> Self {
        Self { stops_at_first: false, base, offsets: Offsets::default(), members: None }
    }

    /// Wants what `members` does, from an automaton that reports them.
    #[inline(always)]
    pub fn of_set(members: &'a mut Members<'m>) -> Self {
        Self { members: Some(members), ..Self::all() }
    }

    #[inline(always)]
    pub fn last(&self) -> Option<usize> {
        self.offsets.last
    }

    pub fn mask(&self) -> usize {
        self.offsets.mask
    }

    /// Notes a match at `at`, of `matched` if this is a set. Tells whether to stop.
    #[inline(always)]
    fn note(&mut self, at: usize, matched: impl Iterator<Item = usize>) -> bool {
        if let Some(members) = &mut self.members {
            matched.for_each(|member| members.add(member));
            return members.is_done();
        }
        let bit = at.wrapping_sub(self.base);
        self.offsets = Offsets {
            last: Some(at),
            mask: self.offsets.mask | if bit < usize::BITS as usize { 1 << bit } else { 0 },
        };
        self.stops_at_first
    }
}

/// Why a walk through the cache ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Halt {
    /// The automaton died, the text ended, or the match was all that was wanted.
    Done,
    /// It passed the last offset.
    Paused,
    /// The cache does not know the next step.
    Miss,
}

/// Where a walk ended.
#[derive(Clone, Copy)]
struct Walked {
    halt: Halt,
    state: StateId,
    at: usize,
}

impl LazyDfa {
    /// Notes the matches at the offsets from `from` to `last`, for as long as the automaton lives. Gives the
    /// offset that it stopped at.
    #[inline(always)]
    pub(crate) fn scan<const BACK: bool>(
        &self,
        text: &[u8],
        from: usize,
        last: usize,
        found: &mut Found<'_, '_>,
    ) -> usize {
        self.scan_from::<BACK>(None, text, from, last, found)
    }

    /// The same, but with an `entry` anchored, and from that Thompson state.
    #[inline(always)]
    pub(super) fn scan_from<const BACK: bool>(
        &self,
        entry: Option<u32>,
        text: &[u8],
        from: usize,
        last: usize,
        found: &mut Found<'_, '_>,
    ) -> usize {
        let reader = Reader::<BACK>::new(self.nfa.alphabet, text);
        let origin = Origin { head: Head::new(reader.behind(from), entry.is_none()), entry };
        let mut missed = None;
        if let Some(cache) = Cache::open(self)
            && let Some(start) = cache.start(self, origin)
        {
            let walked = self.walk(reader, (cache, start), from, last, found);
            if walked.halt != Halt::Miss && cache.is_current() {
                return walked.at;
            }
            missed = Some((cache, walked));
        }
        self.scan_on(reader, origin, from, last, missed, found)
    }

    /// Goes on from where a first walk `missed`, if that can still be trusted, and otherwise starts afresh.
    #[inline(never)]
    fn scan_on<const BACK: bool>(
        &self,
        reader: Reader<'_, BACK>,
        origin: Origin,
        from: usize,
        last: usize,
        missed: Option<(Cache, Walked)>,
        found: &mut Found<'_, '_>,
    ) -> usize {
        let so_far = found.offsets;
        self.with_threads(origin.head, from, &mut |threads| {
            if let Some((cache, Walked { state, at, .. })) = missed
                && threads.replace(state.head(), state.list(self), || cache.is_current())?
            {
                found.offsets = so_far;
                return self.run(reader, threads, Some((cache, state)), at, last, found);
            }
            found.offsets = Offsets::default();
            threads.replace(origin.head, origin.entry.into_iter(), || true)?;
            self.run(reader, threads, self.intern(threads, Link::Start), from, last, found)
        })
    }

    /// Runs `job` on threads that have only `head`, and again with more room as long as it overflows.
    pub(super) fn with_threads<T>(
        &self,
        head: Head,
        otherwise: T,
        job: &mut dyn FnMut(&mut Threads<'_>) -> Result<T, Overflow>,
    ) -> T {
        let result = with_room(self.nfa.room, FIRST_THREADS, &mut |room, zeros| {
            job(&mut Threads::new(room, zeros, head))
        });
        result.unwrap_or(otherwise)
    }

    pub(super) fn intern(&self, threads: &Threads<'_>, link: Link) -> Option<(Cache, StateId)> {
        let cache = Cache::open(self)?;
        Some((cache, cache.intern(self, threads.head, threads.list(), link)?.state))
    }

    /// Follows the transitions that the cache knows. The caller must check that the cache is still current.
    #[inline(always)]
    fn walk<const BACK: bool>(
        &self,
        reader: Reader<'_, BACK>,
        (cache, mut state): (Cache, StateId),
        mut at: usize,
        last: usize,
        found: &mut Found<'_, '_>,
    ) -> Walked {
        let named_by = |state: StateId| members(state.list(self)).take_while(move |_| cache.is_current());
        let halt = 'units: loop {
            if reader.is_past(at, last) {
                break Halt::Paused;
            }
            let Some((mut class, mut next)) = reader.read(at) else {
                let Some((target, matched)) = state.transition(self.nfa.classes as u16).known() else {
                    break Halt::Miss;
                };
                if matched {
                    found.note(at, named_by(target));
                }
                break Halt::Done;
            };
            let transition = loop {
                let transition = state.transition(class.0);
                let Some(target) = transition.plain() else { break transition };
                (state, at) = (target, next);
                if reader.is_past(at, last) {
                    break 'units Halt::Paused;
                }
                let Some(unit) = reader.read_byte(at) else { continue 'units };
                (class, next) = unit;
            };
            let Some((target, matched)) = transition.known() else { break Halt::Miss };
            if matched && found.note(at, named_by(target)) || target == StateId::DEAD {
                break Halt::Done;
            }
            (state, at) = (target, next);
        };
        Walked { halt, state, at }
    }

    /// Scans from `at` with `threads`, which `cached` may know as a state. If it gets past `last`, the threads
    /// are left as they are there, and otherwise they are of no use.
    pub(super) fn run<const BACK: bool>(
        &self,
        reader: Reader<'_, BACK>,
        threads: &mut Threads<'_>,
        mut cached: Option<(Cache, StateId)>,
        mut at: usize,
        last: usize,
        found: &mut Found<'_, '_>,
    ) -> Result<usize, Overflow> {
        // The states built since an offset, and the steps still to take without the cache.
        let (mut built, mut since, mut abstaining) = (0, at, 0);
        loop {
            if let Some((cache, state)) = cached {
                let stretch = if BACK {
                    last.max(at.saturating_sub(LAZY_STRETCH))
                } else {
                    last.min(at + LAZY_STRETCH)
                };
                let before = found.offsets;
                let Walked { halt, state, at: to } = self.walk(reader, (cache, state), at, stretch, found);
                if halt == Halt::Done && cache.is_current() {
                    return Ok(to);
                }
                if halt != Halt::Done
                    && (to == at || threads.replace(state.head(), state.list(self), || cache.is_current())?)
                {
                    (cached, at) = (Some((cache, state)), to);
                } else {
                    // Each byte is walked in vain at most once.
                    (cached, found.offsets, abstaining) = (None, before, at.abs_diff(to));
                }
            }
            if reader.is_past(at, last) {
                return Ok(at);
            }
            let unit = reader.read(at);
            let class = unit.map(|unit| unit.0);
            let kinds = class.map_or((Kind::EDGE, Kind::EDGE), |class| reader.kinds(class));
            let matched = threads.step(self, Input { class, kinds })?;
            if abstaining > 0 {
                abstaining -= 1;
            } else if let Some(cache) = Cache::open(self) {
                let column = class.map_or(self.nfa.classes as u16, |class| class.0);
                let from = cached.filter(|cached| cached.0 == cache);
                let link = from.map_or(Link::None, |(_, from)| Link::Step { from, column, matched });
                let interned = cache.intern(self, threads.head, threads.list(), link);
                built += usize::from(interned.as_ref().is_none_or(|interned| interned.is_new));
                cached = interned.map(|interned| (cache, interned.state));
                if built == THRASH_STATES {
                    if at.abs_diff(since) < built * THRASH_BYTES_PER_STATE {
                        (cached, abstaining) = (None, 4 * built);
                    }
                    (built, since) = (0, at);
                }
            } else {
                cached = None;
            }
            if abstaining == 1 {
                since = at;
            }
            let stops = matched && found.note(at, members(threads.list().iter().copied()));
            match unit {
                Some((_, next)) if !stops && !threads.head.is_dead(threads.list()) => at = next,
                _ => return Ok(at),
            }
        }
    }
}
