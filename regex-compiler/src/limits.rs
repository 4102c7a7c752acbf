//! Every budget of the compiler. Past a limit comes an error; past a budget, another plan.

use crate::format;

/// The limit on nesting, as in the `regex` crate. The passes recurse this deep.
pub const NESTING: u32 = 250;

/// The limit on a pattern's length in bytes, which bounds the time to parse it.
pub const PATTERN_BYTES: usize = 1 << 20;

/// The limit on the states of the Thompson automaton, once counted repeats are written out.
pub const STATES: usize = format::MAX_STATES;

/// The limit on groups. A `Captures` takes two words for each.
pub const GROUPS: usize = 1000;

/// The limit on classes, so that one fits a byte.
pub const CLASSES: usize = 256;

/// The groups that `Regex` holds without a capacity in its type.
pub const DEFAULT_CAPACITY: usize = 15;

/// The most members of a class that is spelled out in bytes: enough for any case folding.
pub const SPELLED_CHARS: u32 = 4;

/// How deep alternatives are factored, which bounds the recursion that it adds.
pub const FACTOR_DEPTH: usize = 24;

/// The edges of a Glushkov automaton, which can be quadratic. About 0.3 s unoptimised.
pub const GLUSHKOV_EDGES: usize = 600_000;

/// The sets that `engine = reachable` may tabulate.
pub const REACHABLE_SETS: usize = 8192;

/// The positions that finding those sets may visit. About a second.
pub const REACHABLE_WORK: usize = 2_000_000;

/// Split tables take the widest slices that fit this, half of a small level-1 cache.
pub const SLICE_TABLE_BYTES: usize = 16 << 10;

/// The four-byte cells of stack that a simulation takes, unless one slot at a time needs more.
pub const SIMULATION_CELLS: usize = 4096;

/// Minimising a larger DFA takes seconds. Those come from lists of words, and shrink little.
pub const MINIMIZED_CELLS: usize = 100_000;

/// The instructions of a bit-stream program. A longer one is slower than a DFA.
pub const STREAM_OPS: usize = 400;

/// The byte sequences that probes and sieves tell apart.
pub const SEQUENCES: usize = 256;

/// The steps of straight-line code, which is what costs rustc time.
pub const DIRECT_STEPS: usize = 160;

/// The ranges of a byte set in straight-line code, at three vector instructions each.
pub const DIRECT_RANGES: usize = 10;

/// The cells of a compact DFA, which has a row for each pair of classes.
pub const COMPACT_CELLS: usize = 20 << 10;

/// What one subset construction may spend.
#[derive(Clone, Copy)]
pub struct Budget {
    pub states: usize,
    /// Elementary steps, each about 50 ns unoptimised.
    pub work: usize,
}

impl Budget {
    /// When the compiler chooses: a table of about 32 KiB, found or given up in tens of
    /// milliseconds. A long pattern gets more, as any of its tables will be large, and a
    /// bit-parallel step over its many words costs twenty times a DFA's (`1000-positions/*`).
    pub fn ordinary(nfa_states: usize, classes: usize) -> Self {
        let work = 300_000 + 600 * nfa_states + 4000 * nfa_states.min(1200).saturating_sub(200);
        Self { states: (16_384 / classes).min(1024).max(2 * nfa_states), work }
    }

    /// For a compact DFA, whose states must fit a byte once it is minimal.
    pub const COMPACT: Self = Self { states: 300, work: 60_000 };

    /// When only a DFA will do: about a second.
    pub fn generous(nfa_states: usize) -> Self {
        Self { states: 20_000.max(2 * nfa_states), work: 10_000_000 + 600 * nfa_states }
    }
}
