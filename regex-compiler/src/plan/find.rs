//! The strategy of `find` and of the iterators.

use std::rc::Rc;

use super::draft::DfaKind;
use super::pattern::PatternDraft;
use super::prefilter::{self, Prefilters};
use crate::Error;
use crate::automata::determinize::{MatchKind, Start};
use crate::format::{
    AnchoredEngine, AnyDfa, Anywhere, AtEnd, AtStart, Attempt, Earliest, FastPath, Find, FindMethod,
    FixedLength, ForwardReverse, Linked, PlainDfa, PlainPair, ScanThenPikeVm, Screen, Shared,
};

pub fn choose(
    pattern: &PatternDraft<'_>,
    screen: &Option<Shared<Screen>>,
    prefilters: &Prefilters,
) -> Result<Find, Error> {
    let method = method(pattern)?;
    let for_empty_matches = prefilter::for_empty_matches(pattern);
    let prefilters = for_empty_matches.as_ref().unwrap_or(prefilters);
    let least_text = if let FindMethod::PikeVm(_) = method {
        0
    } else {
        prefilters.least_text(pattern.draft.options.target)
    };
    let mut prefilter = match method {
        FindMethod::AtStart(_) | FindMethod::AtEnd(_) | FindMethod::Bytecode(_) => None,
        _ => prefilters.verified_by(|| pattern.backtracker(), || anchored(pattern), None, least_text)?,
    };
    if let Some(prefiltered) = &mut prefilter
        && let Some(stage) = prefilter::tokens(pattern)
    {
        Rc::make_mut(&mut prefiltered.cascade).stages.insert(0, stage);
        prefiltered.least_text = 0;
    }
    Ok(Find {
        alphabet: pattern.draft.alphabet.clone(),
        screen: screen.clone(),
        is_stateless: prefilter.is_none(),
        prefilter,
        method: Linked(method),
    })
}

/// The first of the methods that applies and has its tables.
fn method(pattern: &PatternDraft<'_>) -> Result<FindMethod, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    let scanner = Linked(Earliest { scanner: pattern.scanners.earliest.clone() });
    let attempt = || {
        let backtracker = pattern.backtracker().cloned().map(Linked);
        let bytecode = pattern.bytecode.clone().filter(|_| properties.at_start);
        let automaton =
            bytecode.map_or_else(|| anchored(pattern), |code| Ok(AnchoredEngine::Bytecode(code)))?;
        Ok(Attempt { backtracker, automaton: Linked(automaton) })
    };
    Ok(if properties.at_start {
        FindMethod::AtStart(Rc::new(AtStart { attempt: attempt()? }))
    } else if let Some(code) = &pattern.bytecode
        && pattern.searches_by_bytecode
    {
        FindMethod::Bytecode(code.clone())
    } else if (properties.at_end
        || properties.at_edges && FastPath::Edges.is_on() && draft.takes_host_shortcuts())
        && let Some(reverse) = draft.any_dfa(DfaKind::Reverse)
        && pattern.beats_pike_vm(draft.bytes(&reverse))
    {
        let at_start = (!properties.at_end).then(attempt).transpose()?;
        FindMethod::AtEnd(Rc::new(AtEnd { reverse: Linked(reverse), at_start }))
    } else if let Some(len) = properties.lengths.fixed() {
        FindMethod::FixedLength(Rc::new(FixedLength { scanner, len }))
    } else if draft.takes_shortcuts() && draft.automata.tree().is_some_and(|tree| tree.is_nullable(false)) {
        FindMethod::Anywhere(Rc::new(Anywhere { attempt: attempt()? }))
    } else if let Some(forward) = draft.any_dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Unanchored))
        && let Some(reverse) = draft.any_dfa(DfaKind::Reverse)
        && pattern.beats_pike_vm(draft.bytes(&forward) + draft.bytes(&reverse))
    {
        plain(pattern).unwrap_or(FindMethod::ForwardReverse(Rc::new(ForwardReverse {
            forward: Linked(forward),
            reverse: Linked(reverse),
        })))
    } else {
        FindMethod::PikeVm(Rc::new(ScanThenPikeVm {
            scanner,
            bounds: pattern.bounds.clone(),
            nfa: pattern.pike_vm()?,
        }))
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
    Some(FindMethod::Plain(Rc::new(PlainPair { forward, reverse })))
}

/// The automaton that finds the end of the preferred match from one offset.
fn anchored(pattern: &PatternDraft<'_>) -> Result<AnchoredEngine, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    if properties.at_end || properties.lengths.fixed().is_some() {
        return Ok(AnchoredEngine::Earliest(Rc::new(Linked(Earliest {
            scanner: pattern.scanners.anchored.clone(),
        }))));
    }
    match draft.any_dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Anchored)) {
        Some(AnyDfa::Lazy(dfa)) => Ok(AnchoredEngine::LazyDfa(dfa)),
        Some(AnyDfa::Full(dfa)) if pattern.beats_pike_vm(draft.bytes(&dfa)) => Ok(AnchoredEngine::Dfa(dfa)),
        _ => pattern.pike_vm().map(AnchoredEngine::PikeVm),
    }
}
