//! The strategy of `captures`: find the match, then run an engine that records groups from its start.

use std::rc::Rc;

use super::draft::DfaKind;
use super::pattern::PatternDraft;
use super::style::Style;
use crate::automata::Automata;
use crate::automata::determinize::{MatchKind, Start};
use crate::automata::tagged::{self, Tagged};
use crate::format::backtracker::Backtracker;
use crate::format::{
    AnchoredEngine, Attempt, Capture, Code, DfaCode, FastPath, Find, Linked, Prefiltered, Screen, Shared,
    Verifier,
};
use crate::{Engine, Error, Text, build, cost, limits};

pub fn choose(
    pattern: &PatternDraft<'_>,
    screen: &Option<Shared<Screen>>,
    find: &Shared<Find>,
) -> Result<Capture, Error> {
    let PatternDraft { draft, properties, .. } = pattern;
    if properties.groups == 0 {
        return Ok(Capture { find: Some(find.clone()), screen: None, groups: None, look_groups: None });
    }
    if FastPath::Branches.is_on()
        && draft.takes_shortcuts()
        && draft.options.text == Text::Str
        && let Some(branches) = build::branches::build(&pattern.parsed.expr, draft.options.target)
    {
        let automaton = Linked(AnchoredEngine::Branches(Rc::new(branches)));
        let groups = Some(Attempt { backtracker: None, automaton });
        return Ok(Capture { find: Some(find.clone()), screen: None, groups, look_groups: None });
    }
    if let Some(code) = &pattern.bytecode {
        let groups = Attempt { backtracker: None, automaton: Linked(AnchoredEngine::Bytecode(code.clone())) };
        return Ok(Capture {
            find: (!properties.at_start).then(|| find.clone()),
            screen: None,
            groups: Some(groups),
            look_groups: None,
        });
    }
    let tagged = tagged_dfa(pattern);
    let contexts = &draft.automata.alphabet.contexts;
    let table =
        tagged.as_ref().map(|dfa| build::tagged::build(dfa, draft.alphabet.clone(), contexts, properties));
    let table_bytes = table.as_ref().map_or(0, |table| draft.bytes(table));
    let coded = tagged.and_then(|dfa| coded(pattern, &dfa, table_bytes));
    let automaton = match table {
        Some(dfa) if pattern.beats_pike_vm(draft.bytes(&dfa)) => AnchoredEngine::TaggedDfa(Rc::new(dfa)),
        _ => AnchoredEngine::PikeVm(pattern.pike_vm()?),
    };
    let tree = draft.automata.tree().filter(|_| pattern.takes_backtrackers());
    let code = tree.and_then(|tree| pattern.backtracker_of(tree));
    // After a search has found the match the two are as fast, and a backtracker is less code.
    let suits = |code: &Backtracker| code.is_mostly_fixed() || !properties.at_start && !code.backtracks();
    let code = code.filter(|code| coded.is_none() || suits(&code.backtracker));
    // The Pike VM is too slow to be the first to see a text that has no match.
    let finds_first = !properties.at_start
        || code.as_ref().is_none_or(|code| code.backtracker.fails_slowly())
            && matches!(automaton, AnchoredEngine::PikeVm(_))
            && !draft.style.is_small();
    // A backtracker rarely gives up, so what follows it need not be more code.
    let automaton = match coded {
        Some(coded) if code.is_none() => AnchoredEngine::CodedDfa(Linked(coded)),
        _ => automaton,
    };
    Ok(Capture {
        find: finds_first.then(|| verified_by(find, code.as_ref())),
        screen: if finds_first { None } else { screen.clone() },
        groups: Some(Attempt { backtracker: code.map(Linked), automaton: Linked(automaton) }),
        look_groups: None,
    })
}

/// `find`, with the backtracker of the groups in place of an automaton. It is compiled in any case.
fn verified_by(find: &Shared<Find>, code: Option<&Code>) -> Shared<Find> {
    match (&find.prefilter, code) {
        (Some(prefiltered @ Prefiltered { verifier: Verifier::Automaton(_), .. }), Some(code))
            if code.backtracker.is_quick() =>
        {
            let verifier = Verifier::Backtracker(Linked(code.clone()));
            Rc::new(Find {
                prefilter: Some(Prefiltered { verifier, ..prefiltered.clone() }),
                ..Find::clone(find)
            })
        }
        _ => find.clone(),
    }
}

/// None if it is past the budget, or the user asked for Thompson's automaton.
fn tagged_dfa(pattern: &PatternDraft<'_>) -> Option<Tagged> {
    let PatternDraft { draft, properties, .. } = pattern;
    (draft.constructions.forced != Some(Engine::Thompson)).then_some(())?;
    let Automata { alphabet, nfa, .. } = draft.automata;
    let small = nfa.states.len() <= limits::TAGGED_STATES && properties.groups <= limits::TAGGED_GROUPS;
    (small || !draft.may_be_lazy()).then_some(())?;
    // It has at least the states of the DFA without tags, which is far cheaper to give up on.
    if draft.constructions.forced.is_none() && nfa.states.len() <= limits::FULL_DFA_STATES {
        draft.dfa(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Anchored))?;
    }
    tagged::determinize(nfa, &alphabet.contexts, 2 * properties.groups, draft.constructions.budget())
}

/// The tagged DFA as code, where that is worth its bytes against a table of `table_bytes`.
///
/// Code is several times as fast. So for speed a host takes it up to a fixed size, and firmware if it is no larger than the
/// table with its engine. For size it must be no larger than the table alone, as a program's patterns share that engine.
fn coded(pattern: &PatternDraft<'_>, dfa: &Tagged, table_bytes: usize) -> Option<DfaCode> {
    let (draft, target) = (pattern.draft, pattern.draft.options.target);
    if !FastPath::CodedDfa.is_on()
        || !target.takes_code()
        || draft.constructions.forced.is_some_and(|engine| engine != Engine::Dfa)
    {
        return None;
    }
    let allowed = match draft.style {
        Style::Fast if target.vectors => limits::CODED_BYTES,
        Style::Fast => table_bytes + cost::TAGGED_CODE,
        Style::Small => table_bytes,
        Style::Plain | Style::Least => return None,
    };
    let dfa = build::coded::build(dfa, &draft.automata.alphabet, draft.options.text, pattern.properties)?;
    (cost::code_bytes(&dfa) <= allowed)
        .then(|| DfaCode { dfa: Rc::new(dfa), alphabet: draft.alphabet.clone() })
}
