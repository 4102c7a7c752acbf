//! All matches in turn.
//!
//! The ordinary engines search as long as their overruns stay within a budget. Past that the pruner takes over, until
//! the budget has caught up and no failure is left to remember. Once look-arounds need their sweeps, no prefilter runs.
//!
//! A caller's loop only takes matches from the cursor's batch. All searching is behind one call.

use core::iter::FusedIterator;

use super::candidates::Wanted;
use super::memory::Memory;
use super::screen::rejects;
use crate::context::{Search, Wasted};
use crate::cursor::{BATCHED_MATCHES, Cursor};
use crate::format::{FastPath, Find, Overrun, Program};
use crate::simd::VECTORS;
use crate::simd::window::Marks;
use crate::span::Span;

/// The parts of a program that iterating uses. A constant program leaves no other to link.
#[derive(Clone, Copy)]
pub struct SpanPlan {
    find: &'static Find,
    overrun: Option<&'static Overrun>,
    search: fn(&mut Spans<'_>) -> Option<Span>,
}

impl SpanPlan {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(super) const fn new(find: &'static Find, overrun: Option<&'static Overrun>) -> Self {
        let plan = Self { find, overrun, search: |spans| spans.search() };
        if plan.is_simple() { Self { search: |spans| spans.search_simply(), ..plan } } else { plan }
    }

    /// Whether its searches keep no state. A program of such patterns links neither the candidate loop nor the pruner's.
    #[inline(always)]
    pub(super) const fn is_simple(self) -> bool {
        self.find.is_stateless && self.overrun.is_none()
    }
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) const fn of(program: &Program) -> Self {
        Self::new(program.find, program.overrun)
    }

    /// The pruner's strategy, if an iteration of `text` that has come to `at` has overrun too much.
    #[inline(always)]
    fn spent(self, wasted: &Wasted, text: &[u8], at: usize) -> Option<&'static Overrun> {
        self.overrun.filter(|overrun| wasted.has_overrun(overrun.rereads, text, at))
    }
}

/// The matches that do not overlap, from left to right.
#[derive(Clone)]
pub struct Spans<'h> {
    plan: SpanPlan,
    text: &'h [u8],
    cursor: Cursor,
    wasted: Wasted,
    memory: Memory,
}

impl<'h> Spans<'h> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn new(plan: SpanPlan, text: &'h [u8]) -> Self {
        let first = match &plan.find.prefilter {
            // Only a plan for vectors has a screen or first marks.
            _ if !VECTORS => Marks::UNKNOWN,
            _ if rejects(plan.find.screen, text, 0) => Marks::NONE,
            Some(prefiltered) => prefiltered.first_marks(text, 0, Wanted::AllMatches),
            None => Marks::UNKNOWN,
        };
        let cursor = Cursor::new(if first.are_none() { usize::MAX } else { 0 }, false);
        Self { plan, text, cursor, wasted: Wasted::NOTHING, memory: Memory::Unused(first) }
    }

    /// The matches from `at` on. With `matched`, one has just ended there.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn resume(plan: SpanPlan, text: &'h [u8], at: usize, matched: bool) -> Self {
        Self { plan, text, cursor: Cursor::new(at, matched), wasted: Wasted::NOTHING, memory: Memory::EMPTY }
    }

    /// Runs `job` on a further search of the text, such as one for the groups of a match. It is also told whether
    /// the budget for overruns is spent.
    #[inline(always)]
    pub(super) fn with_search<T>(&mut self, job: impl FnOnce(&mut Search<'_>, bool) -> T) -> T {
        let Self { plan, text, cursor, wasted, memory } = self;
        let is_spent = plan.spent(wasted, text, cursor.from).is_some();
        Search::carrying(text, wasted, memory.sweeps(wasted.sweep_cells), |search| job(search, is_spent))
    }

    /// Whether it is known, without a search, that no match is left.
    #[cfg_attr(optimized_caller, inline(always))]
    #[cfg(feature = "alloc")]
    pub(crate) fn is_over(&self) -> bool {
        self.cursor.from > self.text.len() && !self.cursor.holds_some()
    }

    #[inline(always)]
    pub(super) fn text(&self) -> &'h [u8] {
        self.text
    }

    pub(super) fn can_overrun(&self) -> bool {
        self.plan.overrun.is_some()
    }

    /// The next match, or none if there are no more or they are in the batch.
    #[inline(always)]
    fn search_with_shortcuts(&mut self) -> Option<Span> {
        let Self { plan, text, cursor, wasted, memory } = self;
        let (plan, find) = (*plan, plan.find);
        Search::carrying(text, wasted, &mut [], |search| {
            let from = cursor.from;
            let found = match find.prefilter_for(text) {
                None => find.method.find(search, from),
                Some(prefiltered) => 'found: {
                    if let Memory::Unused(marks) = memory {
                        let found = prefiltered.next_in_line(search, from, marks);
                        if found.is_some() || marks.are_none() {
                            break 'found found;
                        }
                    }
                    let candidates = memory.candidates(text, from);
                    let may_go_on = |search: &Search<'_>| {
                        search.wasted.sweep_cells == 0 && plan.spent(&search.wasted, text, from).is_none()
                    };
                    if BATCHED_MATCHES > 1
                        && FastPath::Batch.is_on()
                        && (from > 0 || prefiltered.marks_matches())
                        && candidates.take_marked(prefiltered, search, cursor, may_go_on)
                    {
                        return None;
                    }
                    candidates.go_on(prefiltered, find.method, search, from)
                }
            };
            cursor.advance(found, find.alphabet, text)
        })
    }

    /// The same, by the pruner if there is one, and in any case with the memory of the sweeps.
    #[inline(never)]
    fn search_linearly(&mut self, pruning: Option<&Overrun>) -> Option<Span> {
        let Self { plan: SpanPlan { find, .. }, text, cursor, wasted, memory } = self;
        memory.linearly(text, wasted, |search, known| match pruning {
            Some(overrun) => {
                cursor.begin_batch();
                overrun.pruner.find(search, cursor, known);
                None
            }
            None => cursor.advance(find.method.find(search, cursor.from), find.alphabet, text),
        })
    }

    /// The next match of a plan that has nothing but its method.
    #[inline(always)]
    fn search_simply(&mut self) -> Option<Span> {
        let (find, text) = (self.plan.find, self.text);
        while self.cursor.from <= text.len() {
            let found = find.method.find(&mut Search::new(text), self.cursor.from);
            if let Some(span) = self.cursor.advance(found, find.alphabet, text) {
                return Some(span);
            }
        }
        None
    }

    #[inline(always)]
    fn search(&mut self) -> Option<Span> {
        while !self.cursor.holds_some() && self.cursor.from <= self.text.len() {
            let pruning = if self.memory.has_failures() {
                self.plan.overrun
            } else {
                self.plan.spent(&self.wasted, self.text, self.cursor.from)
            };
            let found = if pruning.is_some() || self.wasted.sweep_cells > 0 {
                self.search_linearly(pruning)
            } else {
                self.search_with_shortcuts()
            };
            if found.is_some() {
                return found;
            }
        }
        self.cursor.pop()
    }
}

impl Iterator for Spans<'_> {
    type Item = Span;

    #[cfg_attr(optimized_caller, inline(always))]
    fn next(&mut self) -> Option<Span> {
        if BATCHED_MATCHES > 1 && self.cursor.holds_some() {
            return self.cursor.pop();
        }
        if self.cursor.from > self.text.len() { None } else { (self.plan.search)(self) }
    }
}

impl FusedIterator for Spans<'_> {}
