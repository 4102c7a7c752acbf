//! The cost model, in cycles for 64 bytes of text on a core with AVX2.
//!
//! Each figure names the benchmark row that it was fitted to. The model only has to order the
//! filters: a search that meets other text than it assumes moves to the next filter by itself.

use crate::format::{Compacted, ProbeTest};
use crate::set::ByteSet;

pub type Cycles = f32;

/// A table DFA, at one dependent load for each byte (`engine = dfa` in the engine table).
pub const AUTOMATON: Cycles = 400.0;

/// A bit-parallel scan with a simulation at each match (`repeat/dfa-blowup`).
pub const SIMULATION: Cycles = 1200.0;

/// One false candidate: a mispredicted branch and a short attempt (`repeat/near`).
pub const CANDIDATE: Cycles = 45.0;

/// Each byte of the walk back from a hit inside the match (`inner/ing`).
pub const WALK: Cycles = 3.0;

/// The longest walk to expect: most end at a line's start.
pub const LONGEST_WALK: f32 = 60.0;

/// A text that is searched for some bytes holds them at least this often (`extract/unanchored`).
pub const LEAST_HITS: f32 = 1.0 / 1000.0;

/// A candidate that needs no attempt (`literal/frequent`).
pub const PROVEN: Cycles = 8.0;

/// Probes (`literal/en`, `dna/variant`, `alternation/zh`).
pub fn probes(test: ProbeTest, count: usize) -> Cycles {
    let each = match test {
        ProbeTest::Equal => 1.3,
        ProbeTest::LowNibble => 1.7,
        ProbeTest::Nibbles => 3.6,
    };
    2.0 + each * count as Cycles
}

/// A bit-stream program's window, and its instructions (`ends/*`).
pub const WINDOW: Cycles = 4.0;
pub const CLASS: Cycles = 3.0;
pub const SHIFT: Cycles = 0.9;
pub const SPREAD: Cycles = 3.0;

/// How often a general star repeats in a window (`ends/seed`).
pub const REPEATS: Cycles = 6.0;

/// The least that a filter may waste before the search moves to a stricter one.
pub const LEAST_ALLOWANCE: Cycles = 6.0;

/// Probes are tried first even if they seem this much dearer than the next filter, because a search
/// soon leaves a filter that loses and never finds one that it did not try (`inner/email`).
pub const OPTIMISM: f32 = 2.0;

/// Bytes in real text come in likely company, so probes let more through than their product.
pub const CORRELATION: f32 = 2.0;

/// The power to raise a chance of hits to in lines of data, which are less like prose, and where a
/// search is over before it could move to another filter (`validate/grep-slow`).
pub const LINE_PESSIMISM: f32 = 0.6;

/// Past this many branches on the text, straight-line code mispredicts more than a DFA's one loop
/// (`validate/ipv4` against `validate/modem`).
pub const DIRECT_BRANCHES: usize = 12;

/// A compact DFA, for one byte (`validate/email`, `validate/ipv4`).
pub fn compact(layout: Compacted) -> Cycles {
    match layout {
        Compacted::Shifts => 1.5,
        Compacted::Loads => 2.5,
    }
}

/// What the other ways to check a short text cost whatever its length: each decision of
/// straight-line code (`validate/number`), a glance with probes, and setting up a window.
pub const DECISION: Cycles = 12.0;
pub const GLANCE: Cycles = 40.0;
pub const WINDOW_SET_UP: Cycles = 450.0;

/// The least window at which BNDM beats a DFA, if the chance that a byte of text belongs to the
/// window is also below the second figure (`literal/*` on the scalar back end).
pub const BNDM_WINDOW: usize = 4;
pub const BNDM_DENSITY: f32 = 0.65;

/// The flash that an engine's code takes on Cortex-M3 beyond a DFA's, in bytes.
pub const BIT_PARALLEL_CODE: usize = 500;
pub const SIMULATION_CODE: usize = 1000;

/// What the text is taken to look like.
#[derive(Clone, Copy)]
pub enum Model {
    /// Prose, code and logs, in the script of the pattern.
    Prose,
    /// Only these bytes, evenly: DNA for a pattern of bases.
    Own(ByteSet),
}

impl Model {
    /// The chance that a byte of text is in `set`.
    pub fn chance(self, set: ByteSet) -> f32 {
        match self {
            Self::Own(bytes) => (set & bytes).len() as f32 / bytes.len().max(1) as f32,
            // The bytes beyond ASCII of a class like `\d` are for scripts that the text is not in.
            Self::Prose if set.meets(ByteSet::ASCII) => {
                (set & ByteSet::ASCII).iter().map(in_prose).sum::<f32>().min(1.0)
            }
            Self::Prose => set.iter().map(in_prose).sum::<f32>().min(1.0),
        }
    }
}

fn in_prose(byte: u8) -> f32 {
    /// In ten thousand bytes of English.
    const LETTERS: [u16; 26] = [
        610, 110, 200, 320, 930, 160, 150, 460, 510, 12, 60, 300, 190, 510, 590, 130, 8, 450, 470, 680, 230,
        75, 180, 14, 170, 6,
    ];
    let share = match byte {
        b'a'..=b'z' => LETTERS[usize::from(byte - b'a')],
        b'A'..=b'Z' => 5 + LETTERS[usize::from(byte - b'A')] / 20,
        b' ' => 1600,
        b'\n' | b'.' | b',' => 180,
        b'0'..=b'2' => 150,
        b'3'..=b'9' | b'\r' | b'"' | b'/' | b'-' | b':' => 80,
        b'\'' | b'_' | b'(' | b')' | b'=' | b';' | b'\t' => 40,
        b'!'..=b'~' => 15,
        0..=0x7F => 1,
        // Alphabets of two bytes keep their small letters at the ends of the range.
        0x80..=0x8F | 0xB0..=0xBF => 150,
        0x90..=0xAF => 60,
        0xC0..=0xDF => 2500,
        0xE0..=0xFF => 500,
    };
    f32::from(share) / 10_000.0
}
