//! Chooses the quick tests that reject a text before any engine runs.

use std::rc::Rc;

use super::pattern::PatternDraft;
use super::prefilter::Prefilters;
use crate::alphabet::narrow::end_classes;
use crate::analysis::outline::{Filler, Outline};
use crate::analysis::required::rarest;
use crate::build::packed;
use crate::format::{ByteDfa, FastPath, Form, Linked, PrefilterTable, Screen, Shared};
use crate::tree::bitset::ByteSet;
use crate::tree::expr::Lengths;
use crate::{cost, limits};

pub fn choose(pattern: &PatternDraft<'_>, prefilters: &Prefilters) -> Option<Shared<Screen>> {
    let PatternDraft { draft, properties, .. } = pattern;
    let (target, whole) = (draft.options.target, properties.at_start && properties.at_end);
    // A lean plan keeps only the screen that rules out most texts by their length.
    let pays = target.runs_kernels() || target.vectors && whole && properties.lengths.max.is_some();
    if !pays || !FastPath::Screen.is_on() {
        return None;
    }
    // A pattern that suits an anchored backtracker rejects a text as quickly as these would.
    let slow = draft.takes_shortcuts()
        && !target.is_lean()
        && !(properties.at_start && pattern.quick_backtracker().is_some());
    let tree = draft.automata.tree().filter(|_| slow && draft.automata.alphabet.form == Form::Chars);
    let chars = tree.map(|tree| tree.steps()).filter(|chars| chars.min >= limits::COUNTED_CHARS);
    let chars = chars.unwrap_or(Lengths { min: 0, max: None });
    let edge = |is_anchored: bool, last| {
        let tree = draft.automata.tree().filter(|_| is_anchored && draft.takes_shortcuts())?;
        let (classes, by_byte) = (end_classes([tree].into_iter(), last)?, &draft.automata.alphabet.bytes);
        let allowed =
            (0..=255).filter(|&byte: &u8| !byte.is_ascii() || classes.contains(by_byte[usize::from(byte)]));
        Some(ByteSet::from_iter(allowed).first_bits())
    };
    let screen = Screen {
        // One test rules out most texts, and a second would only cost those that match.
        first: edge(properties.at_start && !(whole && properties.lengths.fixed().is_some()), false),
        last: edge(properties.at_end && !whole, true),
        min_len: properties.lengths.min,
        max_len: properties.lengths.max.filter(|_| whole),
        min_chars: chars.min,
        max_chars: chars.max.filter(|_| whole),
        required: slow
            .then(|| if properties.at_start { required(pattern) } else { prefilters.untested.clone() })
            .flatten()
            .map(Linked),
        byte_dfa: None,
    };
    let useful = screen.min_len > 1 || screen.max_len.is_some() || screen.first.or(screen.last).is_some();
    useful.then(|| Rc::new(screen))
}

/// The screen of `find`. Where its prefilters start slowly, a line would go to the finder, which takes three times as long
/// as `byte_dfa`. A pattern of one character has a match in too many lines for that to pay.
pub fn for_find(
    pattern: &PatternDraft<'_>,
    screen: &Option<Shared<Screen>>,
    prefilters: &Prefilters,
    byte_dfa: &Option<Shared<ByteDfa>>,
) -> Option<Shared<Screen>> {
    let starts_slowly = prefilters.set_up.is_some_and(|cycles| cycles > cost::SHORT_SCAN);
    let is_small = |dfa: &Shared<ByteDfa>| pattern.draft.bytes(dfa) <= limits::SCREENING_DFA_BYTES;
    screen.as_ref().map(|screen| match byte_dfa {
        Some(dfa) if starts_slowly && screen.min_len > 1 && !pattern.properties.at_edges && is_small(dfa) => {
            Rc::new(Screen { byte_dfa: byte_dfa.clone(), ..Screen::clone(screen) })
        }
        _ => screen.clone(),
    })
}

/// A search for a rare literal, if it stands behind a gap in which an automaton would not soon die.
fn required(pattern: &PatternDraft<'_>) -> Option<PrefilterTable> {
    (pattern.parsed.expr.leaves() <= limits::LIST_LEAVES).then_some(())?;
    let outline = Outline::new(&pattern.parsed.expr);
    let required = rarest(outline.tree().items());
    let is_loose = |&Filler { bytes, lengths, .. }: &Filler| {
        bytes.len() >= cost::LOOSE_BYTES && lengths.max.is_none_or(|max| max >= cost::LOOSE_BYTES)
    };
    (required.chance < cost::REQUIRED_CHANCE && required.cut.before.iter().any(is_loose)).then_some(())?;
    Some(PrefilterTable::Packed(Rc::new(packed::build(&outline, &[required.cut])?.for_lines.table)))
}
