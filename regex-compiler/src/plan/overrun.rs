//! The strategy that keeps the iterators linear, for a pattern whose searches can read far past their matches.

use std::rc::Rc;

use super::draft::DfaKind;
use super::pattern::PatternDraft;
use crate::automata::determinize::{MatchKind, Start};
use crate::automata::thompson::State;
use crate::format::{
    AnchoredEngine, DfaPruner, FAILURE_CELLS, Find, FindMethod, Linked, Overrun, Pruner, Recapture, Shared,
};
use crate::limits;

/// Both are none if the pattern bounds how far a search reads past its match.
#[derive(Default)]
pub struct Chosen {
    pub overrun: Option<Shared<Overrun>>,
    pub recapture: Option<Shared<Linked<Recapture>>>,
}

pub fn choose(pattern: &PatternDraft<'_>, find: &Find) -> Chosen {
    try_choose(pattern, find).unwrap_or_default()
}

fn try_choose(pattern: &PatternDraft<'_>, find: &Find) -> Option<Chosen> {
    let PatternDraft { draft, properties, .. } = pattern;
    // A pattern that is anchored at either end has at most two matches.
    (!properties.at_start && !properties.at_end && properties.lengths.max.is_none()).then_some(())?;
    // Bytecode has a bound of its own, and a pattern whose branches are each anchored has at most three matches.
    if pattern.searches_by_bytecode || matches!(find.method.0, FindMethod::AtEnd(_)) {
        return None;
    }
    let contexts = &draft.automata.alphabet.contexts;
    // The pruner takes only DFAs that `find` has, so none is built for it.
    let dfas = match &find.method.0 {
        FindMethod::ForwardReverse(_) | FindMethod::Plain(_) => {
            let forward = draft.dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Unanchored));
            let both = forward.zip(draft.dfa(DfaKind::Reverse));
            both.map(|(forward, reverse)| (Start::Unanchored, forward, Some(reverse)))
        }
        FindMethod::Anywhere(method) => match &method.attempt.automaton.0 {
            AnchoredEngine::Dfa(forward) => Some((Start::Anchored, forward.clone(), None)),
            _ => None,
        },
        _ => None,
    };
    let (runs_away, states) = dfas
        .as_ref()
        .and_then(|(start, ..)| draft.constructions.dfa(DfaKind::Forward(MatchKind::LeftmostFirst, *start)))
        .map_or((true, usize::MAX), |built| (built.0.runs_away(contexts), built.0.states()));
    (runs_away || may_have_dead_ends(pattern)).then_some(())?;

    let (pruner, rereads) = match dfas {
        Some((_, forward, reverse)) if !runs_away || states <= FAILURE_CELLS => (
            Pruner::Dfa(Rc::new(DfaPruner { forward, reverse, min_len: properties.lengths.min })),
            limits::REREADS_BEFORE_DFA,
        ),
        _ => (Pruner::Nfa(draft.nfa().clone()), limits::REREADS_BEFORE_NFA),
    };
    let recaptures = runs_away && properties.groups > 0 && contexts.aheads > 1;
    Some(Chosen {
        overrun: Some(Rc::new(Overrun { rereads, pruner: Linked(pruner) })),
        recapture: recaptures.then(|| Rc::new(Linked(Recapture { nfa: draft.nfa().clone() }))),
    })
}

/// Whether a thread may live on that can never match, as in `a.*^b|a`. A minimal DFA has dropped those, but a
/// backtracker follows them.
fn may_have_dead_ends(pattern: &PatternDraft<'_>) -> bool {
    let nfa = &pattern.draft.automata.nfa;
    nfa.members.iter().any(Vec::is_empty) || nfa.states.iter().any(|state| matches!(state, State::Look(..)))
}
