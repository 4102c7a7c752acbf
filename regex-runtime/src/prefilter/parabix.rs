//! A backward Parabix program as a prefilter. It needs no literal, and costs more than one that has.

use super::Prefilter;
use crate::budget::Budget;
use crate::engine::parabix::Driver;
use crate::format::{INSTRUCTION_BYTES, Instruction, PARABIX_LEAST_TEXT, Parabix};
use crate::simd::Cpu;
use crate::simd::window::{Scanned, Window};

impl Prefilter for Parabix {
    fn scan(&self, text: &[u8], from: usize, window: &mut Window, _: &mut Budget) -> Scanned {
        let least = PARABIX_LEAST_TEXT + self.instructions.len() / Instruction::BYTES * INSTRUCTION_BYTES;
        match Cpu::detect() {
            Some(cpu) if text.len() >= window.origin + least => {
                window.end = from;
                Driver { cpu, program: self, text, window, forward: None }.run()
            }
            _ => Scanned::Unsuited,
        }
    }
}
