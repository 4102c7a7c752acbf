//! The tagged DFA: captures at one lookup for each unit.
//!
//! It takes one-pass patterns and ordinarily ambiguous ones, such as `(.*?) \{(.*)\}`, but not
//! `(.*)a(.{20})`. A state stands for the ordered threads of a Thompson simulation, each with its
//! slots in registers that are known at compile time, so an edge only copies a few registers.

use super::Anchored;
use crate::context::{Outcome, Search};
use crate::format::{Alphabet, Kind, Link, LookBehind, NOW_REGISTER, TaggedDfa};
use crate::span::UNSET;

type KindBehind = fn(&Alphabet, &[u8], usize) -> Kind;

impl Link for LookBehind {
    type Linked = KindBehind;
}

impl LookBehind {
    /// Links no way to look back for a pattern that only matches at the start.
    pub const fn link(self) -> KindBehind {
        match self {
            Self::Edge => |_, _, _| Kind::EDGE,
            Self::Decode => Alphabet::behind,
        }
    }
}

impl TaggedDfa {
    fn result(&self, state: usize, ahead: Kind) -> usize {
        self.rows.get(state * self.stride + self.classes + usize::from(ahead.0))
    }

    /// Runs up to `stop`. Gives the last match's end, and the place of its slots in `registers`
    /// as they were then.
    fn walk(&self, text: &[u8], mut at: usize, stop: usize, registers: &mut [usize]) -> (Outcome, usize) {
        let mut state = self.rows.get(usize::from((self.behind)(self.alphabet, text, at).0));
        let mut last = None;
        while state != 0 {
            let unit = self.alphabet.next(text, at);
            let result =
                self.result(state, unit.map_or(Kind::EDGE, |unit| self.alphabet.as_ahead(unit.class)));
            if result != 0 {
                last = Some((Outcome::Match(at), result));
            }
            if let Some(now) = registers.get_mut(NOW_REGISTER) {
                *now = at;
            }
            let Some(unit) = unit.filter(|_| at < stop) else { break };
            let edge = self.rows.get(state * self.stride + usize::from(unit.class.0));
            state = self.edges.get(2 * edge);
            let mut copy = if registers.is_empty() { 0 } else { self.edges.get(2 * edge + 1) };
            while let target @ 1.. = self.registers.get(copy) {
                let value = registers.get(self.registers.get(copy + 1)).copied();
                if let (Some(target), Some(value)) = (registers.get_mut(target), value) {
                    *target = value;
                }
                copy += 2;
            }
            at += unit.len;
        }
        last.unwrap_or((Outcome::Fail(at), 0))
    }
}

impl Anchored for TaggedDfa {
    fn run(&self, search: &mut Search<'_>, at: usize, slots: &mut [usize]) -> Outcome {
        let text = search.visible();
        // Threads that outlive a match overwrite its registers, so first find where to stop.
        let mut outcome = Outcome::Match(text.len());
        if !self.at_end {
            outcome = self.walk(text, at, text.len(), &mut []).0;
        }
        if let Outcome::Match(end) = outcome {
            (self.scratch)(&mut |registers: &mut [usize]| {
                let result;
                (outcome, result) = self.walk(text, at, end, registers);
                for (index, slot) in slots.iter_mut().enumerate().take(self.slots) {
                    *slot = registers.get(self.registers.get(result + index)).copied().unwrap_or(UNSET);
                }
            });
        }
        outcome
    }
}
