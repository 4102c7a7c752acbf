//! The strategy of `match_ends` and of streams.

use std::rc::Rc;

use super::draft::PatternDraft;
use super::prefilter::{allows, unaided};
use crate::Prefilter;
use crate::build::parabix;
use crate::format::{ByTarget, Ends, Linked, ParabixEnds, Resumable};

pub fn choose(pattern: &PatternDraft<'_>) -> Ends {
    Ends {
        alphabet: pattern.draft.alphabet.clone(),
        scanner: Linked(Resumable { scanner: pattern.scanners.ends.clone() }),
        parabix: ByTarget::vectors_only(forward_program(pattern).map(Linked)),
    }
}

/// A Parabix program, where it beats the scanner.
fn forward_program(pattern: &PatternDraft<'_>) -> Option<ParabixEnds> {
    let PatternDraft { draft, properties, .. } = pattern;
    let tree =
        draft.automata.tree().filter(|_| !properties.at_start && allows(pattern, Prefilter::Parabix))?;
    let program = parabix::ends(tree, &draft.automata.alphabet, &draft.alphabet)?;
    (program.cycles < unaided(pattern))
        .then(|| ParabixEnds { program: Rc::new(program.table), bounds: properties.bounds() })
}
