//! The strategy of `is_match` and `shortest_match`.

use std::rc::Rc;

use super::pattern::PatternDraft;
use super::prefilter::Prefilters;
use crate::automata::Automata;
use crate::automata::determinize::{DfaBudget, MatchKind, determinize};
use crate::automata::minimize::minimize;
use crate::build::byte_dfa;
use crate::cost::{self, Cycles};
use crate::format::{
    ATTEMPT_HORIZON, AnchoredEngine, AtEnd, Attempt, ByteDfa, Code, Earliest, FastPath, Find, FindMethod,
    IsMatch, Linked, Scanner, Screen, Shared, Shortcut, Verifier,
};
use crate::syntax::Atom;
use crate::tree::expr::{Count, Expr};

pub fn choose(
    pattern: &PatternDraft<'_>,
    screen: &Option<Shared<Screen>>,
    prefilters: &Prefilters,
    byte_dfa: Option<Shared<ByteDfa>>,
    find: &Find,
) -> IsMatch {
    let PatternDraft { draft, properties, scanners, .. } = pattern;
    let backtracker = || {
        let ends_soon = |code: &&Code| {
            is_short(pattern) || !code.backtracker.backtracks() && !ends_in_run(&pattern.parsed.expr)
        };
        pattern.backtracker().filter(ends_soon)
    };
    let any_end =
        || AnchoredEngine::Earliest(Rc::new(Linked(Earliest { scanner: scanners.anchored.clone() })));
    let prefiltered = |least_text| {
        let horizon = (!is_short(pattern)).then_some(ATTEMPT_HORIZON);
        prefilters
            .verified_by(backtracker, || Ok(any_end()), horizon, least_text)
            .unwrap_or_default()
            .map_or(Shortcut::None, Shortcut::Prefilter)
    };
    let shortcut = if draft.takes_shortcuts() && pattern.parsed.expr.is_nullable(false) {
        Shortcut::Always
    } else if let Some(code) = &pattern.bytecode
        && properties.at_start
    {
        Shortcut::Direct {
            engine: Verifier::Automaton(Linked(AnchoredEngine::Bytecode(code.clone()))),
            longest: None,
        }
    } else if !draft.options.target.vectors {
        prefiltered(0)
    } else if properties.at_start && properties.lengths.min == 0 && !properties.at_end {
        // The scanner is likely to be done before it has read a byte.
        Shortcut::None
    } else if properties.at_start {
        let longest = (!properties.at_end && backtracker().is_none()).then_some(ATTEMPT_HORIZON);
        pattern.backtracker().map_or(Shortcut::None, |code| Shortcut::Direct {
            engine: Verifier::Backtracker(Linked(code.clone())),
            longest,
        })
    } else if let FindMethod::AtEnd(method) = &find.method.0 {
        let attempt =
            || Attempt { backtracker: backtracker().cloned().map(Linked), automaton: Linked(any_end()) };
        Shortcut::Reverse(match method.at_start {
            Some(_) => Rc::new(AtEnd { at_start: Some(attempt()), reverse: method.reverse.clone() }),
            None => method.clone(),
        })
    } else {
        let is_slow = prefilters.set_up.is_none_or(|cycles| cycles > cost::SHORT_SCAN)
            && !prefilters.rules_out_lines
            && draft.takes_shortcuts();
        let least_text = if let Scanner::Dfa(_) = scanners.earliest {
            prefilters.least_text(draft.options.target)
        } else {
            0
        };
        prefiltered(least_text.max(if is_slow { cost::WINDOW_LEAST_TEXT } else { 0 }))
    };
    IsMatch {
        alphabet: draft.alphabet.clone(),
        screen: screen.clone(),
        byte_dfa,
        shortcut,
        scanner: Linked(Earliest { scanner: scanners.earliest.clone() }),
    }
}

/// A backtracker goes for the preferred end, which in a longer match may lie far past the earliest.
fn is_short(pattern: &PatternDraft<'_>) -> bool {
    pattern.properties.lengths.max.is_some_and(|max| max <= ATTEMPT_HORIZON)
}

/// Whether a match can go on and on once it has all that it needs.
fn ends_in_run(expr: &Expr<Atom>) -> bool {
    match expr {
        Expr::Repeat(_, Count { max: None, .. }) => true,
        Expr::Concat(items) => {
            let optional = items.iter().rev().take_while(|item| item.is_nullable(true)).count();
            items.iter().rev().take(optional + 1).any(ends_in_run)
        }
        _ => expr.children().iter().any(ends_in_run),
    }
}

/// A DFA over bytes, for the texts on which it is done before the shortcut has got going.
pub fn for_short_texts(pattern: &PatternDraft<'_>, prefilters: &Prefilters) -> Option<ByteDfa> {
    let PatternDraft { draft, properties, .. } = pattern;
    if !FastPath::ByteDfa.is_on()
        || !draft.takes_shortcuts()
        || pattern.parsed.expr.is_nullable(false)
        || !draft.options.target.runs_kernels()
        || !matches!(pattern.scanners.earliest, Scanner::Dfa(_))
    {
        return None;
    }
    // What the shortcut costs however short the text. Without one, only a slower DFA is left.
    let rival = if properties.at_start {
        pattern.backtracker().map(|code| code.backtracker.decisions() as Cycles * cost::DECISION)
    } else if properties.at_edges {
        Some(cost::SHORT_SCAN)
    } else if prefilters.rules_out_lines {
        return None;
    } else if prefilters.cascade.as_ref().is_some_and(|cascade| cascade.stages[0].starts_slowly) {
        // The scanner would have a head start.
        Some(cost::WINDOW_SET_UP)
    } else {
        prefilters.set_up
    };
    let longest = |byte_cycles: Cycles| rival.map(|cycles| (cycles / byte_cycles) as usize);
    // A table is not worth its bytes for texts that can barely hold a match.
    let useful = |longest: Option<usize>| longest.is_none_or(|longest| longest >= 2 * properties.lengths.min);
    if !useful(longest(cost::SHIFT_DFA)) {
        return None;
    }
    let Automata { alphabet, nfa, .. } = draft.automata;
    let dfa = determinize(nfa, &alphabet.contexts, MatchKind::Earliest, pattern.start, DfaBudget::BYTE_DFA)?;
    let table = byte_dfa::build(&minimize(&dfa), alphabet, &alphabet.contexts)?;
    let longest = longest(cost::byte_dfa(&table.rows));
    useful(longest).then_some(ByteDfa { longest, ..table })
}
