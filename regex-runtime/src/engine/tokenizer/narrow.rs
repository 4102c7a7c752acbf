//! The narrow tokenizer: a byte for each cell, and one plain loop. It is for firmware, where a branch costs little.

use crate::engine::failures::dfa::Steps;
use crate::format::cells::{bit, byte};
use crate::format::{Alphabet, ClassId, Kind, NarrowTokenizer, RuleId};
use crate::reads;

impl Steps for NarrowTokenizer {
    type Match = RuleId;

    #[inline(always)]
    fn alphabet(&self) -> &Alphabet {
        self.alphabet
    }

    #[inline(always)]
    fn start(&self, _: Kind) -> u32 {
        self.start.into()
    }

    #[inline(always)]
    fn step(&self, state: u32, class: Option<ClassId>) -> (u32, Option<RuleId>) {
        (class.map_or(0, |class| self.next(state as usize, class) as u32), self.rule(state as usize))
    }

    #[inline(always)]
    fn can_run_away(&self, state: u32) -> bool {
        bit(self.runaways, state as usize)
    }
}

impl NarrowTokenizer {
    #[inline(always)]
    fn next(&self, state: usize, class: ClassId) -> usize {
        byte(self.cells, state * self.classes + class.0 as usize) as usize
    }

    #[inline(always)]
    fn rule(&self, state: usize) -> Option<RuleId> {
        Some(RuleId(*self.rules.get(state.wrapping_sub(self.first_accepting as usize))? as u16))
    }

    /// The rule and the end of the token at `start`. None if the scan would have to back up to an earlier match, or to decode a character.
    #[inline(always)]
    pub(crate) fn token_of_bytes(&self, text: &[u8], start: usize) -> Option<(RuleId, usize)> {
        let (mut state, mut at) = (self.start as usize, start);
        while at < text.len() {
            reads::count(1);
            let next = self.next(state, ClassId(*self.alphabet.by_byte.get(text[at] as usize)? as u16));
            if next == 0 {
                break;
            }
            (state, at) = (next, at + 1);
        }
        Some((self.rule(state)?, at))
    }
}
