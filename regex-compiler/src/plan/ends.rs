//! The strategy of `match_ends` and of streams.

use std::rc::Rc;

use super::draft::DfaKind;
use super::pattern::PatternDraft;
use super::prefilter::{allows, unaided};
use crate::automata::determinize::MatchKind;
use crate::build::parabix;
use crate::format::{Ends, Linked, ParabixEnds, Resumable, Scanner, Shared, Streaming};
use crate::{Prefilter, limits};

pub fn choose(pattern: &PatternDraft<'_>) -> Ends {
    Ends {
        alphabet: pattern.draft.alphabet.clone(),
        scanner: Linked(Resumable { scanner: pattern.scanners.ends.clone() }),
        words: pattern.scanners.words,
        parabix: forward_program(pattern).map(Linked),
    }
}

pub fn streaming(pattern: &PatternDraft<'_>, ends: &Shared<Ends>) -> Streaming {
    // A second table could take a plan past a budget that the first alone fits.
    let suits = matches!(pattern.scanners.ends, Scanner::Dfa(_))
        && pattern.properties.lengths.min > 0
        && !pattern.draft.options.target.is_lean()
        && pattern.draft.options.max_table_bytes.is_none();
    let stepwise =
        suits.then(|| pattern.draft.plain_dfa(DfaKind::Forward(MatchKind::All, pattern.start))).flatten();
    Streaming { ends: ends.clone(), stepwise }
}

/// A Parabix program, where it beats the scanner.
fn forward_program(pattern: &PatternDraft<'_>) -> Option<ParabixEnds> {
    let PatternDraft { draft, properties, .. } = pattern;
    let tree =
        draft.automata.tree().filter(|_| !properties.at_start && allows(pattern, Prefilter::Parabix))?;
    // A scanner that keeps the last bytes cannot start afresh in the middle of a piece, as it would after Parabix.
    let ends = &pattern.scanners.ends;
    (!matches!(ends, Scanner::History { .. }) && tree.leaves() <= limits::LIST_LEAVES).then_some(())?;
    let program = parabix::ends(tree, &draft.automata.alphabet, &draft.alphabet)?;
    (program.cycles < unaided(ends))
        .then(|| ParabixEnds { program: Rc::new(program.table), bounds: pattern.bounds.clone() })
}
