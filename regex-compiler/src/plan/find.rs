//! The strategy of `find` and of the iterators.

use std::rc::Rc;

use super::draft::{DfaKind, PatternDraft};
use super::prefilter::Cascades;
use crate::Error;
use crate::automata::determinize::{MatchKind, Start};
use crate::format::{Attempt, ByTarget, Code, Earliest, Find, FindMethod, Linked, Verifier};

pub fn choose(pattern: &PatternDraft<'_>, cascades: &Cascades) -> Result<Find, Error> {
    let method = method(pattern)?;
    let prefilter = match method {
        FindMethod::AtStart(_) | FindMethod::AtEnd(_) => ByTarget::vectors_only(None),
        _ => cascades.verified_by(pattern, || anchored(pattern))?,
    };
    Ok(Find { alphabet: pattern.draft.alphabet.clone(), prefilter, method: Linked(method) })
}

/// The first of the methods that applies and has its tables.
fn method(pattern: &PatternDraft<'_>) -> Result<FindMethod, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    let scanner = Linked(Earliest { scanner: pattern.scanners.earliest.clone() });
    Ok(if properties.at_start {
        let backtracker = ByTarget::vectors_only(pattern.backtracker().map(Code::verifier));
        FindMethod::AtStart(Attempt { backtracker, automaton: Linked(anchored(pattern)?) })
    } else if properties.at_end
        && let Some(reverse) = draft.dfa(DfaKind::Reverse)
        && pattern.beats_pike_vm(draft.bytes(&reverse))
    {
        FindMethod::AtEnd(reverse)
    } else if let Some(len) = properties.lengths.fixed() {
        FindMethod::FixedLength { scanner, len }
    } else if let Some(forward) = draft.dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Unanchored))
        && let Some(reverse) = draft.dfa(DfaKind::Reverse)
        && pattern.beats_pike_vm(draft.bytes(&forward) + draft.bytes(&reverse))
    {
        FindMethod::ForwardReverse { forward, reverse }
    } else {
        FindMethod::PikeVm { scanner, bounds: properties.bounds(), nfa: pattern.pike_vm()? }
    })
}

/// The automaton that finds the end of the preferred match from one offset.
fn anchored(pattern: &PatternDraft<'_>) -> Result<Verifier, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    if properties.at_end || properties.lengths.fixed().is_some() {
        return Ok(Verifier::Earliest(Rc::new(Linked(Earliest {
            scanner: pattern.scanners.anchored.clone(),
        }))));
    }
    match draft.dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Anchored)) {
        Some(dfa) if pattern.beats_pike_vm(draft.bytes(&dfa)) => Ok(Verifier::Dfa(dfa)),
        _ => pattern.pike_vm().map(Verifier::PikeVm),
    }
}
