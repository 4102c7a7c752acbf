//! The strategy of `captures`: find the match, then run an engine that records groups from its start.

use std::rc::Rc;

use super::pattern::PatternDraft;
use super::screen::Screens;
use crate::automata::{Automata, tagged};
use crate::format::{Attempt, ByTarget, Capture, Find, Linked, Shared, TaggedDfa, Verifier};
use crate::{Engine, Error, build, limits};

pub fn choose(pattern: &PatternDraft<'_>, screen: &Screens, find: &Shared<Find>) -> Result<Capture, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    if properties.groups == 0 {
        return Ok(Capture { find: Some(find.clone()), screen: ByTarget::vectors_only(None), groups: None });
    }
    let code = draft
        .automata
        .tree()
        .filter(|_| draft.takes_shortcuts())
        .and_then(|tree| pattern.backtracker_of(tree));
    let automaton = match tagged_dfa(pattern) {
        Some(dfa) if pattern.beats_pike_vm(draft.bytes(&dfa)) => Verifier::TaggedDfa(Rc::new(dfa)),
        _ => Verifier::PikeVm(pattern.pike_vm()?),
    };
    // The Pike VM is too slow to be the first to see a text that has no match.
    let finds_first = !properties.at_start
        || code.is_none() && matches!(automaton, Verifier::PikeVm(_)) && !draft.style.is_small();
    let backtracker = ByTarget::vectors_only(code.map(|code| code.verifier()));
    Ok(Capture {
        find: finds_first.then(|| find.clone()),
        screen: if finds_first { ByTarget::vectors_only(None) } else { screen.clone() },
        groups: Some(Attempt { backtracker, automaton: Linked(automaton) }),
    })
}

/// None if it is past the budget, or the user asked for Thompson's automaton.
fn tagged_dfa(pattern: &PatternDraft<'_>) -> Option<TaggedDfa> {
    let PatternDraft { draft, properties, .. } = pattern;
    (draft.constructions.forced != Some(Engine::Thompson)).then_some(())?;
    let Automata { alphabet, nfa, .. } = draft.automata;
    let small = nfa.states.len() <= limits::TAGGED_STATES && properties.groups <= limits::TAGGED_GROUPS;
    (small || !draft.may_be_lazy()).then_some(())?;
    let dfa =
        tagged::determinize(nfa, &alphabet.contexts, 2 * properties.groups, draft.constructions.budget())?;
    Some(build::tagged::build(&dfa, draft.alphabet.clone(), &alphabet.contexts, properties))
}
