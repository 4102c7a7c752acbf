//! The strategy of `find` and of the iterators.

use std::rc::Rc;

use super::draft::DfaKind;
use super::pattern::PatternDraft;
use super::prefilter::{self, Prefilters};
use crate::Error;
use crate::automata::determinize::{MatchKind, Start};
use crate::format::{
    AnyDfa, Attempt, Code, Earliest, Find, FindMethod, Linked, PlainDfa, Screen, Shared, Verifier,
};

pub fn choose(
    pattern: &PatternDraft<'_>,
    screen: &Option<Shared<Screen>>,
    prefilters: &Prefilters,
) -> Result<Find, Error> {
    let method = method(pattern)?;
    let mut prefilter = match method {
        FindMethod::AtStart(_) | FindMethod::AtEnd(_) => None,
        _ => prefilter::for_empty_matches(pattern).as_ref().unwrap_or(prefilters).verified_by(
            || pattern.backtracker(),
            || anchored(pattern),
            None,
        )?,
    };
    if let Some(prefiltered) = &mut prefilter
        && let Some(stage) = prefilter::tokens(pattern)
    {
        Rc::make_mut(&mut prefiltered.cascade).stages.insert(0, stage);
    }
    Ok(Find {
        alphabet: pattern.draft.alphabet.clone(),
        screen: screen.clone(),
        prefilter,
        method: Linked(method),
    })
}

/// The first of the methods that applies and has its tables.
fn method(pattern: &PatternDraft<'_>) -> Result<FindMethod, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    let scanner = Linked(Earliest { scanner: pattern.scanners.earliest.clone() });
    let attempt = || {
        let backtracker = pattern.backtracker().map(Code::verifier);
        Ok(Attempt { backtracker, automaton: Linked(anchored(pattern)?) })
    };
    Ok(if properties.at_start {
        FindMethod::AtStart(attempt()?)
    } else if properties.at_end
        && let Some(reverse) = draft.any_dfa(DfaKind::Reverse)
        && pattern.beats_pike_vm(draft.bytes(&reverse))
    {
        FindMethod::AtEnd(Linked(reverse))
    } else if let Some(len) = properties.lengths.fixed() {
        FindMethod::FixedLength { scanner, len }
    } else if draft.takes_shortcuts() && draft.automata.tree().is_some_and(|tree| tree.is_nullable(false)) {
        FindMethod::Anywhere(attempt()?)
    } else if let Some(forward) = draft.any_dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Unanchored))
        && let Some(reverse) = draft.any_dfa(DfaKind::Reverse)
        && pattern.beats_pike_vm(draft.bytes(&forward) + draft.bytes(&reverse))
    {
        plain(pattern)
            .unwrap_or(FindMethod::ForwardReverse { forward: Linked(forward), reverse: Linked(reverse) })
    } else {
        FindMethod::PikeVm { scanner, bounds: pattern.bounds.clone(), nfa: pattern.pike_vm()? }
    })
}

/// For firmware, where the code of the general DFA outweighs a small pattern's tables.
fn plain(pattern: &PatternDraft<'_>) -> Option<FindMethod> {
    let (draft, contexts) = (pattern.draft, &pattern.draft.automata.alphabet.contexts);
    if draft.options.target.vectors
        || contexts.behinds * contexts.aheads > 1
        || draft.options.max_table_bytes.is_some()
    {
        return None;
    }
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
