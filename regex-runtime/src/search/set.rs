//! Which members of a set match, and where.

use core::ops::ControlFlow;

use super::candidates::{Candidates, Fallback};
use super::{SpanPlan, Spans};
use crate::budget::{Allowance, Budget};
use crate::engine::around::{LooksAround, Memory};
use crate::engine::members::Members;
use crate::format::{Dictionary, KEY_BYTES, Keyed, LazyDfa, Parts, RULE_CELLS, SET_HEAD_BYTES, SetProgram};
use crate::span::Span;

impl SetProgram {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        let is_match = match (self.joined, self.parts) {
            _ if at > text.len() => return false,
            (Some(joined), _) => joined.is_match(text, at),
            (None, Some(parts)) => parts.is_match(text, at),
            (None, None) => self.is_match.end(text, self.alphabet.align(text, at)).is_some(),
        };
        is_match || self.apart.iter().any(|apart| apart.engine.earliest(text, at).is_some())
    }

    /// Sets bit `i` of `zeros` if member `i` matches.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn matches(&self, text: &[u8], at: usize, zeros: &mut [u64]) {
        let members = &mut Members::each(self.patterns.len(), zeros);
        match self.parts {
            _ if at > text.len() || self.screens && !self.is_match(text, at) => {}
            Some(parts) => parts.collect(text, at, members),
            None => self.matches.collect(text, self.alphabet.align(text, at), members),
        }
        for apart in self.apart {
            if at <= text.len() && apart.engine.earliest(text, at).is_some() {
                members.add(apart.member);
            }
        }
    }

    /// The leftmost-first match, and its member.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn find(&self, text: &[u8]) -> Option<(usize, Span)> {
        let (span, memory) = (self.find.find(text, 0)?, &mut Memory::new());
        Some((self.owners().of(self.find.around().map(|engine| (engine as _, memory)), text, span), span))
    }

    #[inline(always)]
    fn owners(&self) -> Owners {
        Owners { dfa: self.owners, lacks_members: !self.apart.is_empty() }
    }
}

impl Parts {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        let members = &mut Members::any();
        if let Some(dfa) = self.head {
            dfa.collect::<false>(text, dfa.nfa.alphabet.align(text, at), at + SET_HEAD_BYTES, members);
        }
        if !members.is_complete() {
            self.collect(text, at, members);
        }
        members.is_complete()
    }

    fn collect(&self, text: &[u8], at: usize, members: &mut Members<'_>) {
        let at = self.alphabet.align(text, at);
        let by_keys = |members: &mut Members<'_>| {
            if let Some(keyed) = self.keyed.filter(|_| !members.is_complete()) {
                members.expect(keyed.members);
                keyed.collect(text, at, members);
            }
        };
        // What the head has not found is likelier to be at a key than in a pass.
        let keys_first = self.head.is_some();
        if keys_first {
            by_keys(members)
        }
        for pass in self.passes {
            if members.is_complete() {
                return;
            }
            members.expect(pass.members);
            if pass.backwards {
                pass.dfa.collect::<true>(text, text.len(), at, members);
            } else {
                pass.dfa.collect::<false>(text, at, text.len(), members);
            }
        }
        if !keys_first {
            by_keys(members)
        }
    }
}

impl Keyed {
    #[inline(always)]
    fn collect(&self, text: &[u8], floor: usize, members: &mut Members<'_>) {
        let (mut candidates, mut budget, mut at) =
            (Candidates::new(text, floor), Budget::since(floor), floor);
        loop {
            let next = match &self.prefiltered {
                Some(prefiltered) => candidates
                    .search(prefiltered, self.dictionary, text, at)
                    .map(|key| (key.start, self.dictionary.buckets_at(text, key.start))),
                None => self.dictionary.next_key(text, at),
            };
            let Some((start, buckets)) = next else { return };
            let try_key = |place| self.try_rules(place, text, floor..start, members, &mut budget);
            if self.dictionary.confirm(text, start, buckets, try_key).is_break() {
                break;
            }
            at = start + 1;
        }
        if !members.is_done() {
            members.expect(usize::MAX);
            self.fallback.collect::<false>(
                text,
                self.fallback.nfa.alphabet.align(text, floor),
                text.len(),
                members,
            );
        }
    }

    /// Tries the rules of the key at `place`, which stands at the end of `behind`. Breaks off once `members` is done
    /// or `budget` is spent.
    #[inline(always)]
    fn try_rules(
        &self,
        place: usize,
        text: &[u8],
        behind: core::ops::Range<usize>,
        members: &mut Members<'_>,
        budget: &mut Budget,
    ) -> ControlFlow<()> {
        budget.charge(KEY_BYTES);
        for rule in self.bounds.get(place)..self.bounds.get(place + 1).min(self.rules.raw().0.len()) {
            let (member, after, before) =
                (self.rules.get(RULE_CELLS * rule), RULE_CELLS * rule + 1, RULE_CELLS * rule + 4);
            if !members.has(member)
                && self.side_matches::<false>(after, text, behind.end, text.len(), budget)
                && (self.rules.get(before) == 0
                    || self.side_matches::<true>(before, text, behind.end, behind.start, budget))
            {
                members.add(member);
            }
            budget.charge(1);
            if members.is_done()
                || budget.is_spent(text.len() + self.grace, Allowance::rereading(self.rereads))
            {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }

    /// Whether the side of a rule whose cells begin at `first` matches from `from` to `last` or sooner.
    #[inline(always)]
    fn side_matches<const BACK: bool>(
        &self,
        first: usize,
        text: &[u8],
        from: usize,
        last: usize,
        budget: &mut Budget,
    ) -> bool {
        let (dfa, reach) = (if BACK { self.before } else { self.after }, self.rules.get(first + 2));
        if reach != 0 {
            let near = if BACK {
                last.max(from.saturating_sub(reach))
            } else {
                last.min(from.saturating_add(reach))
            };
            let (matched, read) =
                dfa.matches_from::<BACK>(self.rules.get(first + 1) as u32, text, from, near);
            budget.charge_attempt(0, read);
            if matched || near == last || read <= reach {
                return matched;
            }
        }
        let (matched, read) = dfa.matches_from::<BACK>(self.rules.get(first) as u32, text, from, last);
        budget.charge_attempt(0, read);
        matched
    }
}

impl Fallback for Dictionary {
    const EARLIEST: bool = false;

    fn search(&self, text: &[u8], at: usize) -> Option<Span> {
        self.next_key(text, at).map(|(start, _)| Span { start, end: start })
    }
}

/// Tells which member made a match of the members joined by `|`.
#[derive(Clone, Copy)]
struct Owners {
    dfa: &'static LazyDfa,
    /// Whether some need oracles. Only then does the joined pattern's engine tell the members apart.
    lacks_members: bool,
}

impl Owners {
    /// No earlier member matches from the start of `span` at all, or that would have been preferred.
    #[inline(always)]
    fn of(self, around: Option<(&dyn LooksAround, &mut Memory)>, text: &[u8], span: Span) -> usize {
        if let Some((engine, memory)) = around.filter(|_| self.lacks_members) {
            return engine.owner(text, span, memory);
        }
        let mut members = Members::first_in_order();
        self.dfa.collect::<false>(text, span.start, span.end, &mut members);
        members.lowest()
    }
}

/// The matches of a set that do not overlap, each with its member.
#[derive(Clone)]
pub struct MemberSpans<'h> {
    owners: Owners,
    spans: Spans<'h>,
}

impl<'h> MemberSpans<'h> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn new(program: &SetProgram, text: &'h [u8]) -> Self {
        let plan = SpanPlan { find: program.find, overrun: program.overrun };
        Self { owners: program.owners(), spans: Spans::new(plan, text) }
    }

    #[cfg_attr(folded, inline(always))]
    pub(crate) fn next(&mut self) -> Option<(usize, Span)> {
        let (span, text) = (self.spans.next()?, self.spans.text());
        Some((self.owners.of(self.spans.around(), text, span), span))
    }
}
