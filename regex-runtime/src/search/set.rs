//! Which members of a set match, and where.

use core::ops::ControlFlow;

use super::candidates::{Candidates, Wanted};
use super::finder::Finder;
use super::{SpanPlan, Spans};
use crate::budget::{Allowance, Budget, Linear};
use crate::context::Search;
use crate::engine::members::Members;
use crate::format::{
    AnchoredMember, Dictionary, Keyed, Owners, Parts, RULE_CELLS, SET_HEAD_BYTES, SetProgram,
};
use crate::simd::window::Marks;
use crate::span::Span;

/// What finding one key of a set counts as, in bytes. The dictionary reads so many again after each.
const KEY_BYTES: usize = 16;

impl SetProgram {
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        let is_match = match (self.joined, self.parts) {
            _ if at > text.len() => return false,
            _ if !self.anchored.is_empty() => return self.anchored_matches(text, at).next().is_some(),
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
            _ if !self.anchored.is_empty() => {
                self.anchored_matches(text, at).for_each(|member| members.add(member))
            }
            Some(parts) => parts.collect(text, at, members),
            None => self.matches.collect(text, self.alphabet.align(text, at), members),
        }
        for apart in self.apart {
            if at <= text.len() && apart.engine.earliest(text, at).is_some() {
                members.add(apart.member);
            }
        }
    }

    #[inline(always)]
    fn anchored_matches(&self, text: &[u8], at: usize) -> impl Iterator<Item = usize> {
        let candidates = AnchoredMember::candidates(if at == 0 { self.anchored } else { &[] }, text);
        candidates
            .filter_map(|(place, member)| member.code.attempt(text, member.head_len, &mut []).map(|_| place))
    }

    /// The leftmost-first match, and its member.
    #[cfg_attr(optimized_caller, inline(always))]
    pub(crate) fn find(&self, text: &[u8]) -> Option<(usize, Span)> {
        let search = &mut Search::new(text);
        let span = self.find.find(search, 0)?;
        Some((self.owners.of(search, span), span))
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
        // `is_match` has already run `head` over the first bytes. A later match is likelier to be a keyed rule's, so the keys
        // come before the passes over the whole text.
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
            (Candidates::new(text, floor, Wanted::AllMatches, Marks::UNKNOWN), Budget::NEW, floor);
        loop {
            let next = match &self.prefiltered {
                Some(prefiltered) => candidates
                    .go_on(prefiltered, self.dictionary, &mut Search::new(text), at)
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
        budget: &mut Budget<Linear>,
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
                || budget.is_spent(text.len() - behind.start + self.grace, Allowance::rereading(self.rereads))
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
        budget: &mut Budget<Linear>,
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
            budget.charge_attempt(read);
            if matched || near == last || read <= reach {
                return matched;
            }
        }
        let (matched, read) = dfa.matches_from::<BACK>(self.rules.get(first) as u32, text, from, last);
        budget.charge_attempt(read);
        matched
    }
}

impl Finder for Dictionary {
    fn find(&self, search: &mut Search<'_>, at: usize) -> Option<Span> {
        self.next_key(search.visible(), at).map(|(start, _)| Span { start, end: start })
    }
}

impl Owners {
    /// The member that made the match at `span` of the members joined by `|`. No earlier one matches from its start at
    /// all, or that would have been preferred.
    #[inline(always)]
    fn of(self, search: &mut Search<'_>, span: Span) -> usize {
        match self {
            Self::Dfa(dfa) => {
                let mut members = Members::first_in_order();
                dfa.collect::<false>(search.text, span.start, span.end, &mut members);
                members.lowest()
            }
            Self::Look(engine) => search
                .up_to(span.end, |search| engine.longest(search, span.start, None))
                .map_or(0, |(_, member)| member),
        }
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
        let plan = SpanPlan::new(program.find, program.overrun);
        Self { owners: program.owners, spans: Spans::new(plan, text) }
    }

    #[cfg_attr(folded, inline(always))]
    pub(crate) fn next(&mut self) -> Option<(usize, Span)> {
        let span = self.spans.next()?;
        Some((self.spans.with_search(|search, _| self.owners.of(search, span)), span))
    }
}
