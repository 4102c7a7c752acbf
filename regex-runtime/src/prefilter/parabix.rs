//! A backward Parabix program as a prefilter. It needs no literal, and costs more than one that has.

use super::{Prefilter, Price};
use crate::budget::{Budget, Tuning};
use crate::engine::parabix::Driver;
use crate::format::{Form, Instruction, PARABIX_LEAST_TEXT, Parabix, TRANSCODING_CYCLES, TRANSCODING_SET_UP};
use crate::simd::Cpu;
use crate::simd::window::{Scanned, Window};

/// However short the text, each instruction of a Parabix program takes as long as a DFA does for this many bytes.
const INSTRUCTION_BYTES: usize = 5;

impl Prefilter for Parabix {
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, _: &mut Budget<Tuning>) -> Scanned {
        match Cpu::detect() {
            Some(cpu) if text.len() >= window.origin + self.price(text, window.origin).set_up => {
                window.end = from;
                Driver { cpu, program: self, text, window, forward: None }.run()
            }
            _ => Scanned::Unsuited,
        }
    }

    fn price(&self, text: &[u8], at: usize) -> Price {
        let set_up = PARABIX_LEAST_TEXT + self.instructions.len() / Instruction::BYTES * INSTRUCTION_BYTES;
        let sample = text.get(at..).and_then(<[u8]>::first_chunk::<64>);
        if self.alphabet.form == Form::Chars && sample.is_some_and(|sample| !sample.is_ascii()) {
            Price { set_up: set_up + TRANSCODING_SET_UP, cycles: TRANSCODING_CYCLES }
        } else {
            Price { set_up, cycles: 0 }
        }
    }
}
