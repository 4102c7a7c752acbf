//! The narrow tokenizer: a byte for each cell, and one plain loop. It is for firmware, where a branch costs little.

use super::Token;
use crate::engine::failures::Failures;
use crate::engine::failures::dfa::{Steps, last_match};
use crate::format::cells::{bit, byte};
use crate::format::{Alphabet, ClassId, Kind, NarrowTokenizer, RuleId};
use crate::span::Span;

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

    /// The token at `start`, and the offset up to which finding it has read.
    #[inline(always)]
    pub(crate) fn token(&self, text: &[u8], start: usize) -> Option<(Token, usize)> {
        let (mut state, mut at, mut last, mut end) = (self.start as usize, start, 0, start);
        while let Some(unit) = self.alphabet.next(text, at) {
            state = self.next(state, unit.class);
            if state >= self.first_accepting as usize {
                (last, end) = (state, at + unit.len);
            } else if state == 0 {
                break;
            }
            at += unit.len;
        }
        Some((Token { rule: self.rule(last)?, span: Span { start, end } }, at))
    }

    /// The token at `start`, by a scan that stops at the failures that are `known`, and adds its own.
    #[cold]
    #[inline(never)]
    pub(crate) fn token_remembering(
        &self,
        text: &[u8],
        start: usize,
        known: &mut Failures,
        spare: &mut [u32],
    ) -> Option<Token> {
        last_match(self, text, start, known, spare)
            .map(|(rule, end)| Token { rule, span: Span { start, end } })
    }
}
