//! The plan of a set: one scanner, whose accepting states name their patterns.

use super::draft::{Constructions, Draft};
use super::style::first_fit;
use crate::automata::Automata;
use crate::automata::determinize::Start;
use crate::format::{ByCache, Collect, Earliest, Format, Linked, SetProgram};
use crate::{Error, Options};

/// All that the macro writes out for a set.
pub struct SetPlan {
    pub program: SetProgram,
}

impl SetPlan {
    pub fn table_bytes(&self) -> usize {
        self.program.value().table_bytes()
    }

    /// The plan as the runtime's own types, leaked.
    #[inline]
    pub fn load(&self) -> &'static <SetProgram as Format>::Loaded {
        Box::leak(Box::new(self.program.load(&mut crate::format::Loader::new(&mut |_| {}))))
    }
}

pub(crate) fn choose_for_set(
    patterns: &[&str],
    start: Start,
    automata: &Automata,
    options: &Options,
) -> Result<SetPlan, Error> {
    let constructions = Constructions::new(automata, options.engine, true);
    first_fit(options, SetPlan::table_bytes, |style| {
        let draft = Draft::new(&constructions, options, style, 0);
        let scanner = draft.scanner(start)?.scanner;
        let program = SetProgram {
            patterns: patterns.iter().map(|&pattern| pattern.into()).collect(),
            alphabet: draft.alphabet,
            is_match: Linked(Earliest { scanner: ByCache::both(scanner.clone()) }),
            matches: Linked(Collect { scanner }),
        };
        Ok(SetPlan { program })
    })
}
