//! The strategy of `find` and of the iterators.

use std::rc::Rc;

use super::draft::DfaKind;
use super::pattern::PatternDraft;
use super::prefilter::{self, Cascades};
use super::screen::Screens;
use crate::Error;
use crate::automata::determinize::{MatchKind, Start};
use crate::format::{
    AnyDfa, Attempt, ByCache, ByTarget, Code, Earliest, Find, FindMethod, Linked, PlainDfa, Verifier,
};

pub fn choose(pattern: &PatternDraft<'_>, screen: &Screens, cascades: &Cascades) -> Result<Find, Error> {
    let draft = pattern.draft;
    let with_cache = method(pattern, &|which| draft.any_dfa(which))?;
    let without = method(pattern, &|which| draft.dfa(which).map(AnyDfa::Full))?;
    let mut prefilter = match with_cache {
        FindMethod::AtStart(_) | FindMethod::AtEnd(_) => ByTarget::vectors_only(None),
        _ => prefilter::for_empty_matches(pattern).as_ref().unwrap_or(cascades).verified_by(
            || pattern.backtracker(),
            || anchored(pattern),
            None,
        )?,
    };
    if let Some(prefiltered) = &mut prefilter.with_vectors
        && let Some(stage) = prefilter::tokens(pattern)
    {
        Rc::make_mut(&mut prefiltered.cascade).stages.insert(0, stage);
    }
    let plain = matches!(without, FindMethod::ForwardReverse { .. }).then(|| plain(pattern)).flatten();
    let general = ByCache { with_cache: Linked(with_cache), without: Linked(without) };
    let without = plain.map_or(general.clone(), |plain| ByCache::both(Linked(plain)));
    let method = ByTarget { with_vectors: general, without };
    Ok(Find { alphabet: draft.alphabet.clone(), screen: screen.clone(), prefilter, method })
}

/// The first of the methods that applies and has its tables.
fn method(pattern: &PatternDraft<'_>, dfa: &dyn Fn(DfaKind) -> Option<AnyDfa>) -> Result<FindMethod, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    let scanner = Linked(Earliest { scanner: pattern.scanners.earliest.clone() });
    let attempt = || {
        let backtracker = ByTarget::vectors_only(pattern.backtracker().map(Code::verifier));
        Ok(Attempt { backtracker, automaton: ByTarget::both(Linked(anchored(pattern)?)) })
    };
    Ok(if properties.at_start {
        FindMethod::AtStart(attempt()?)
    } else if properties.at_end
        && let Some(reverse) = dfa(DfaKind::Reverse)
        && pattern.beats_pike_vm(draft.bytes(&reverse))
    {
        FindMethod::AtEnd(Linked(reverse))
    } else if let Some(len) = properties.lengths.fixed() {
        FindMethod::FixedLength { scanner, len }
    } else if draft.takes_shortcuts() && draft.automata.tree().is_some_and(|tree| tree.is_nullable(false)) {
        FindMethod::Anywhere(attempt()?)
    } else if let Some(forward) = dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Unanchored))
        && let Some(reverse) = dfa(DfaKind::Reverse)
        && pattern.beats_pike_vm(draft.bytes(&forward) + draft.bytes(&reverse))
    {
        FindMethod::ForwardReverse { forward: Linked(forward), reverse: Linked(reverse) }
    } else {
        FindMethod::PikeVm { scanner, bounds: pattern.bounds.clone(), nfa: pattern.pike_vm()? }
    })
}

/// For firmware, where the code of the general DFA outweighs a small pattern's tables.
fn plain(pattern: &PatternDraft<'_>) -> Option<FindMethod> {
    let (draft, contexts) = (pattern.draft, &pattern.draft.automata.alphabet.contexts);
    (contexts.behinds * contexts.aheads == 1 && draft.options.max_table_bytes.is_none()).then_some(())?;
    let forward = draft.plain_dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Unanchored))?.dfa;
    let reverse = PlainDfa { by_byte: forward.by_byte.clone(), ..draft.plain_dfa(DfaKind::Reverse)?.dfa };
    Some(FindMethod::Plain { forward: Rc::new(forward), reverse: Rc::new(reverse) })
}

/// The automaton that finds the end of the preferred match from one offset.
fn anchored(pattern: &PatternDraft<'_>) -> Result<Verifier, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    if properties.at_end || properties.lengths.fixed().is_some() {
        return Ok(Verifier::Earliest(Rc::new(Linked(Earliest {
            scanner: pattern.scanners.anchored.clone(),
        }))));
    }
    match draft.any_dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Anchored)) {
        Some(AnyDfa::Lazy(dfa)) => Ok(Verifier::LazyDfa(dfa)),
        Some(AnyDfa::Full(dfa)) if pattern.beats_pike_vm(draft.bytes(&dfa)) => Ok(Verifier::Dfa(dfa)),
        _ => pattern.pike_vm().map(Verifier::PikeVm),
    }
}
