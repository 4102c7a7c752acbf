//! The tables of a pattern whose look-arounds are longer than one unit.
//!
//! Each distinct one has an *oracle*, which tells whether its body matches from an offset on, or up to it.

use super::{Alphabet, Bytes, Capture, List, Nfa, Shared};

/// The offsets that a sweep answers for at a time.
pub(crate) const SWEEP_WINDOW: usize = 256;

/// The most checkpoints of a sweep, which serve a text of 4 GiB.
pub(crate) const SWEEP_CHECKPOINTS: usize = 24;

declare! { look_formats:
    /// A DFA with conditions, and the oracles that decide them. It stands wherever an ordinary DFA can.
    struct LookDfa {
        dfa: Shared<ConditionalDfa>,
        oracles: Shared<OracleList>,
    }

    /// The same for a Thompson automaton.
    struct LookNfa {
        nfa: Shared<Nfa>,
        oracles: Shared<OracleList>,
    }

    /// Names the engine of the searches that keep every thread.
    struct LookScanner {
        tables: Shared<LookTables>,
    }

    struct LookTables {
        /// Finds every end. As the pattern's own look-behind, it also tells for each offset whether a match ends there.
        ends: Sweep,
        /// Finds every end from one start.
        anchored: LookAutomaton,
        nfa: Shared<LookNfa>,
    }

    /// The positive look-arounds that have groups. A search leaves in the first group of each where it last passed there.
    struct LookGroups {
        list: List<CapturingLook>,
    }

    struct CapturingLook {
        /// The slots of its groups.
        first_slot: usize,
        slots: usize,
        /// The bytes of a look-behind of one length, and otherwise 0.
        back: usize,
        /// Finds the groups from so far before the look-around.
        body: Capture,
    }

    /// A look-behind of several lengths. Its first branch that matches gives the groups, from the least start.
    struct GroupsBehind {
        branches: List<BranchBehind>,
    }

    struct BranchBehind {
        /// Anchored, and reads backwards.
        starts: LookAutomaton,
        nfa: Shared<LookNfa>,
    }

    struct OracleList {
        /// An oracle's own look-arounds come before it.
        list: List<Oracle>,
    }

    struct Oracle {
        behind: bool,
        nearest: NearestBytes,
        /// Anchored, and reads away from the offset.
        direct: LookAutomaton,
        /// None if the body is so short that `direct` costs a constant.
        sweep: Option<Sweep>,
    }

    /// A test of the eight bytes next to an offset, as a little-endian word, which holds wherever a body matches.
    struct NearestBytes {
        mask: u64,
        value: u64,
        /// Whether the body then matches.
        is_exact: bool,
    }

    /// An automaton that reads from the far edge of the text, and so answers for every offset.
    struct Sweep {
        automaton: LookAutomaton,
        /// How many sweeps come before it, and the cells of their states.
        earlier: usize,
        earlier_cells: usize,
    }

    /// An automaton with conditions: a DFA if that fits its budget.
    enum LookAutomaton {
        Dfa(Shared<ConditionalDfa>),
        Nfa { nfa: Shared<Nfa>, anchored: bool },
    }

    /// A row has a cell for each class, one for the edge of the text, and one for a wide loop or 0.
    /// A cell has four bytes: a place among the cells above a [`Tag`]. Place 0 is the dead state, and holds the start
    /// for each kind behind. A wide loop's place holds the [`LoopRanges`](super::LoopRanges) of the bytes that lead back
    /// to the row with that tag.
    struct ConditionalDfa {
        alphabet: Shared<Alphabet>,
        cells: Bytes,
        classes: usize,
    }
}

/// What the low two bits of a [`ConditionalDfa`]'s cell say of its place.
#[derive(Clone, Copy)]
pub enum Tag {
    /// It is the next row.
    Step,
    /// The same, and pattern 0 has matched before the unit.
    Matched,
    /// It holds an oracle, and the cells for no and for yes.
    Question,
    /// It holds another pattern that has matched, and the next row.
    MatchedOther,
}

impl LookAutomaton {
    /// The cells that hold its state between two stretches of text.
    pub(crate) const fn state_cells(&self) -> usize {
        match self {
            Self::Dfa(_) => 1,
            Self::Nfa { nfa, .. } => nfa.targets.div_ceil(32),
        }
    }
}

/// A sweep's window is one more than its number, or 0, and then a bit for each offset.
pub(crate) const SWEEP_WINDOW_CELLS: usize = 1 + SWEEP_WINDOW / 32;

/// The cells for `sweeps` sweeps, whose states take `state_cells` in all, on the longest text.
pub const fn sweep_cells(sweeps: usize, state_cells: usize) -> usize {
    checkpointed_cells(sweeps, state_cells, SWEEP_CHECKPOINTS)
}

/// A sweep has two windows, the place and the state that it has come to, and a state for each checkpoint.
#[inline(always)]
pub(crate) const fn checkpointed_cells(sweeps: usize, state_cells: usize, checkpoints: usize) -> usize {
    sweeps * (2 * SWEEP_WINDOW_CELLS + 1) + state_cells * (checkpoints + 1)
}
