//! The strategy of `match_stream`: a DFA where one suits, or else a tracker that tells how far the text is settled.

use std::rc::Rc;

use super::overrun::Chosen;
use super::pattern::PatternDraft;
use crate::automata::Automata;
use crate::automata::thompson::{self, State};
use crate::build::nfa::{self, Numbering, Purpose};
use crate::build::stream_dfa;
use crate::format::{
    Alphabet, AsciiSet, CHAR_BYTES, Candidate, Capture, Find, Form, Format, Linked, MatchBounds,
    MatchStreaming, Overrun, PACKED_OFFSETS, PrefilterTable, Program, Shared, StartFilter, StreamDfa,
    StreamDfaCode, StreamShortcuts, Tracking, TrackingCode, Value, bitmap,
};
use crate::tree::bitset::{ByteSet, ClassSet};
use crate::tree::expr::{Count, Expr};
use crate::{Text, alphabet, limits};

type Tree = Expr<ClassSet>;

pub fn choose(
    pattern: &PatternDraft<'_>,
    find: &Shared<Find>,
    captures: &Shared<Capture>,
    overruns: &Chosen,
) -> MatchStreaming {
    match dfa(pattern, find, captures, overruns) {
        Some(dfa) => MatchStreaming::Dfa(Rc::new(dfa)),
        None => MatchStreaming::Tracker(Rc::new(tracking(pattern, find, captures, overruns))),
    }
}

fn dfa(
    pattern: &PatternDraft<'_>,
    find: &Shared<Find>,
    captures: &Capture,
    overruns: &Chosen,
) -> Option<StreamDfa> {
    let (draft, alphabet) = (pattern.draft, &pattern.draft.automata.alphabet);
    let mut table = stream_dfa::build(&draft.automata.nfa, alphabet)?;
    let shortcuts = draft.options.target.runs_kernels().then(|| {
        Rc::new(StreamShortcuts {
            loops: table.mark_loops(alphabet),
            find: find.clone(),
            overrun: overruns.overrun.clone(),
            bounds: pattern.bounds.clone(),
            starts: start_filter(pattern, find),
        })
    });
    let (columns, rows) = table.lay_out(alphabet);
    Some(StreamDfa {
        columns,
        chars: (alphabet.form == Form::Chars).then(|| draft.alphabet.clone()),
        rows,
        stride: table.stride,
        is_str: draft.options.text == Text::Str,
        groups: captures.groups.clone(),
        shortcuts,
        code: Linked(match (alphabet.form, draft.options.text) {
            (Form::Bytes, Text::Bytes) => StreamDfaCode::Bytes,
            (Form::Bytes, Text::Str) => StreamDfaCode::Str,
            _ => StreamDfaCode::Chars,
        }),
    })
}

fn tracking(
    pattern: &PatternDraft<'_>,
    find: &Shared<Find>,
    captures: &Shared<Capture>,
    overruns: &Chosen,
) -> Tracking {
    let PatternDraft { draft, properties, .. } = pattern;
    let alphabet = &draft.automata.alphabet;
    let looks_behind = properties.at_start || alphabet.contexts.behinds > 1;
    Tracking {
        nfa: draft.nfa().clone(),
        ordered: true,
        remembers: false,
        context: match alphabet.form {
            Form::Bytes => usize::from(looks_behind),
            Form::Chars if !looks_behind => 0,
            _ => CHAR_BYTES,
        },
        is_str: draft.options.text == Text::Str,
        rechecks: draft.options.text == Text::Str && alphabet.form != Form::Bytes,
        at_start: properties.at_start,
        first_bytes: first_bytes(alphabet, &draft.automata.nfa).unwrap_or_default().into(),
        bounds: pattern.bounds.clone(),
        starts: start_filter(pattern, find),
        find: find.clone(),
        captures: captures.clone(),
        overrun: overruns.overrun.clone(),
        recapture: overruns.recapture.clone(),
        code: Linked(TrackingCode::Tracker),
    }
}

/// For a pattern that needs oracles: a tracker without priorities, whose threads cover each match and all the text
/// that decides it.
pub fn with_look_around(
    automata: &Automata,
    text: Text,
    alphabet: &Shared<Alphabet>,
    find: &Shared<Find>,
    captures: &Shared<Capture>,
    overrun: &Option<Shared<Overrun>>,
) -> MatchStreaming {
    let (mut behinds, mut longest) = (Vec::new(), 0);
    let own = automata.tree().map(|tree| spliced(tree, &mut behinds, &mut longest));
    let remembers = !behinds.is_empty();
    let threads = Expr::alt(own.into_iter().chain(behinds).collect());
    let nfa = thompson::Nfa::new(std::slice::from_ref(&threads));
    let contexts = &automata.alphabet.contexts;
    let purpose = Purpose {
        alphabet,
        contexts,
        slots: 0,
        frugal: true,
        backtracks: false,
        switches: true,
        conditions: &[],
    };
    let unit = if automata.alphabet.form == Form::Chars { CHAR_BYTES } else { 1 };
    let tracking = Tracking {
        nfa: Rc::new(nfa::build(&nfa, &Numbering::of(&nfa), &purpose)),
        ordered: false,
        remembers,
        context: longest * unit + CHAR_BYTES,
        is_str: text == Text::Str,
        rechecks: false,
        at_start: false,
        // A tracker that remembers must see where the last of its threads dies.
        first_bytes: first_bytes(&automata.alphabet, &nfa).filter(|_| !remembers).unwrap_or_default().into(),
        bounds: MatchBounds {
            max_len: threads
                .steps()
                .max
                .filter(|_| !remembers)
                .and_then(|units| units.checked_mul(CHAR_BYTES)),
            barriers: barriers(&automata.alphabet, &threads),
        },
        starts: None,
        find: find.clone(),
        captures: captures.clone(),
        overrun: overrun.clone(),
        recapture: None,
        code: Linked(TrackingCode::Tracker),
    };
    MatchStreaming::Tracker(Rc::new(tracking))
}

/// `tree` without assertions, in which a thread that never matches runs the body of each look-ahead. Such threads for
/// the look-behinds go to `behinds`, unless it suffices to keep the `longest` units before a match.
fn spliced(tree: &Tree, behinds: &mut Vec<Tree>, longest: &mut usize) -> Tree {
    tree.rebuild(&mut |node| match node {
        Expr::Leaf(_) => Some(node.clone()),
        Expr::Look(_) => Some(waiting()),
        Expr::Group(_, sub) => Some(spliced(sub, behinds, longest)),
        Expr::Around(around) => {
            let is_short = |&units: &usize| units <= limits::SHORT_LOOK_AROUND && !around.body.looks_around();
            if let Some(units) = around.body.steps().max.filter(is_short).filter(|_| around.behind) {
                *longest = units.max(*longest);
                return Some(overhang(&around.body));
            }
            // A short look-behind inside it counts from the start of its threads, which is kept too.
            let thread = Expr::concat([spliced(&around.body, behinds, longest), Expr::Alt(Vec::new())]);
            if around.behind {
                behinds.push(thread);
                return Some(overhang(&around.body));
            }
            Some(Expr::Alt(vec![Expr::EMPTY, thread]))
        }
        _ => None,
    })
}

/// A thread that waits for one more unit and then dies, since an assertion may depend on that unit.
fn waiting() -> Tree {
    Expr::Alt(vec![Expr::EMPTY, Expr::Alt(Vec::new())])
}

/// A thread that never matches, and outlives what the look-aheads inside the look-behind `body` read past its end. The
/// threads of the body itself may start after a match does, and so would not hold that match back.
fn overhang(body: &Tree) -> Tree {
    let (mut classes, mut most) = (ClassSet::EMPTY, Some(0usize));
    let mut asserts = false;
    body.walk(&mut |node| match node {
        Expr::Look(_) => asserts = true,
        Expr::Around(around) if !around.behind => {
            classes |= taken_by(&around.body);
            most = most.zip(around.body.steps().max).and_then(|(sum, units)| sum.checked_add(units));
        }
        _ => {}
    });
    if most == Some(0) {
        return if asserts { waiting() } else { Expr::EMPTY };
    }
    let thread = Expr::concat([Expr::Leaf(classes).repeat(Count::new(0, most)), Expr::Alt(Vec::new())]);
    Expr::Alt(vec![Expr::EMPTY, thread])
}

/// The classes of all the leaves of `tree`.
fn taken_by(tree: &Tree) -> ClassSet {
    let mut taken = ClassSet::EMPTY;
    tree.walk(&mut |node| {
        if let Expr::Leaf(classes) = node {
            taken |= *classes;
        }
    });
    taken
}

/// The bytes of a program's tables. The tracker's own are linked only by `match_stream`, and do not count.
pub fn table_bytes_besides(program: &Program) -> usize {
    let mut value = program.value();
    if let Value::Struct(_, fields) = &mut value {
        fields.retain(|(name, _)| *name != "match_stream");
    }
    value.table_bytes()
}

/// The ASCII bytes that none of `threads` takes.
fn barriers(alphabet: &alphabet::Alphabet, threads: &Tree) -> AsciiSet {
    let taken = taken_by(threads);
    ByteSet::from_iter((0..128).filter(|&byte| !taken.contains(alphabet.bytes[usize::from(byte)])))
        .first_bits()
}

/// A bitmap of the bytes that a match can begin with, or more. None if one can be empty.
fn first_bytes(alphabet: &alphabet::Alphabet, nfa: &thompson::Nfa) -> Option<Vec<u8>> {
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
    let stages = &find.prefilter.as_ref().filter(|_| !is_bounded(pattern))?.cascade.stages;
    // The first stages may be for short texts only.
    let stage = stages.iter().rfind(|stage| {
        matches!((&stage.prefilter.0, &stage.candidate), (PrefilterTable::Packed(_), Candidate::Start))
    })?;
    let reach = PACKED_OFFSETS + pattern.properties.lengths.min;
    Some(StartFilter { prefilter: stage.prefilter.clone(), reach })
}
