//! The strategy of `match_stream`: a tracker that tells how far the text is settled, and ways to spare it work.

use super::draft::DfaKind;
use super::pattern::PatternDraft;
use crate::Text;
use crate::automata::Automata;
use crate::automata::determinize::{MatchKind, Start};
use crate::automata::thompson::State;
use crate::format::{
    AllStates, ByTarget, Candidate, Find, Form, Format, MatchBounds, Nfa, PACKED_OFFSETS, PROBED_STATES,
    PrefilterTable, Program, Shared, StartFilter, Tracking, Value, bitmap,
};
use crate::tree::bitset::ClassSet;

/// The most bytes of a character.
const CHAR_BYTES: usize = 4;

pub fn choose(pattern: &PatternDraft<'_>, find: &Find) -> Tracking {
    let PatternDraft { draft, properties, .. } = pattern;
    let alphabet = &draft.automata.alphabet;
    let looks_behind = properties.at_start || alphabet.contexts.behinds > 1;
    Tracking {
        nfa: draft.nfa().clone(),
        ordered: true,
        context: match alphabet.form {
            Form::Bytes => usize::from(looks_behind),
            Form::Chars if !looks_behind => 0,
            _ => CHAR_BYTES,
        },
        rechecks: draft.options.text == Text::Str && alphabet.form != Form::Bytes,
        at_start: properties.at_start,
        first_bytes: first_bytes(draft.automata).unwrap_or_default().into(),
        bounds: pattern.bounds.clone(),
        starts: ByTarget::vectors_only(start_filter(pattern, find)),
        all_states: ByTarget::vectors_only(all_states(pattern)),
    }
}

/// A tracker without priorities, whose automaton covers each match and all the text that decides it.
pub fn superset(nfa: Shared<Nfa>, context: usize) -> Tracking {
    Tracking {
        nfa,
        ordered: false,
        context,
        rechecks: false,
        at_start: false,
        first_bytes: Vec::new().into(),
        bounds: MatchBounds { max_len: None, barriers: Vec::new().into() },
        starts: ByTarget::both(None),
        all_states: ByTarget::both(None),
    }
}

/// The bytes of a program's tables. The tracker's own are linked only by `match_stream`, and do not count.
pub fn table_bytes_besides(program: &Program) -> usize {
    let mut value = program.value();
    if let Value::Struct(_, fields) = &mut value {
        fields.retain(|(name, _)| *name != "match_stream");
    }
    value.table_bytes()
}

/// A bitmap of the bytes that a match can begin with, or more. None if one can be empty.
fn first_bytes(Automata { alphabet, nfa, .. }: &Automata) -> Option<Vec<u8>> {
    let (mut seen, mut stack, mut first) = (vec![false; nfa.states.len()], vec![nfa.start], ClassSet::EMPTY);
    while let Some(id) = stack.pop() {
        if !std::mem::replace(&mut seen[id.0 as usize], true) {
            match nfa.states[id.0 as usize] {
                State::Match(_) => return None,
                State::Class(set, _) => first |= nfa.sets[set.0 as usize],
                State::Split(one, other) => stack.extend([one, other]),
                State::Look(_, next) | State::Save(_, next) => stack.push(next),
            }
        }
    }
    let known = if alphabet.form == Form::Bytes { 256 } else { 128 };
    Some(bitmap(256, (0..256).filter(|&byte| byte >= known || first.contains(alphabet.bytes[byte]))))
}

/// Whether the end of a line or the length of a match soon tells that no thread is left.
fn is_bounded(pattern: &PatternDraft<'_>) -> bool {
    let (bounds, line_end) = (&pattern.bounds, usize::from(b'\n'));
    bounds.max_len.is_some()
        || bounds.barriers.get(line_end / 8).is_some_and(|bits| bits >> (line_end % 8) & 1 != 0)
}

/// A prefilter of `find` that reads only the first bytes of a match, and so also marks one that is cut short.
fn start_filter(pattern: &PatternDraft<'_>, find: &Find) -> Option<StartFilter> {
    let stages = &find.prefilter.with_vectors.as_ref().filter(|_| !is_bounded(pattern))?.cascade.stages;
    // The first stages may be for short texts only.
    let stage = stages.iter().rfind(|stage| {
        matches!((&stage.prefilter.0, &stage.candidate), (PrefilterTable::Packed(_), Candidate::Start))
    })?;
    let reach = PACKED_OFFSETS + pattern.properties.lengths.min;
    Some(StartFilter { prefilter: stage.prefilter.clone(), reach })
}

fn all_states(pattern: &PatternDraft<'_>) -> Option<AllStates> {
    (pattern.draft.takes_shortcuts() && !is_bounded(pattern)).then_some(())?;
    let states = pattern.draft.all_states(DfaKind::Forward(MatchKind::LeftmostFirst, Start::Anchored))?;
    (states.count <= PROBED_STATES).then_some(states)
}
