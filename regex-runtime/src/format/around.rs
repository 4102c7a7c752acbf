//! The tables of a pattern whose look-arounds are longer than one unit.
//!
//! Each distinct one has an *oracle*, which tells whether its body matches from an offset on, or up to it.

use super::{Alphabet, Cells, IsMatch, List, Nfa, SWEEP_CHECKPOINTS, SWEEP_WINDOW, Shared};

declare! { around_formats:
    /// Names the one engine that runs every operation of such a pattern.
    struct AroundEngine {
        tables: Shared<LookAround>,
    }

    struct LookAround {
        /// An oracle's own look-arounds come before it.
        oracles: List<Oracle>,
        /// What the sweeps of all oracles but the last take, as in [`Sweep`].
        sweeps: usize,
        state_cells: usize,
        /// The pattern without its look-arounds, if that has a prefilter to skip text with.
        loose: Option<Shared<IsMatch>>,
        /// Finds the end of the leftmost-first match if it is a DFA, and the earliest end in any case.
        forward: Walker,
        /// Finds the start of that match. None where that is the start of the search.
        reverse: Option<Walker>,
        /// With `loose`, the leftmost-first DFA from one start. Where that matches at a candidate, no reverse pass is needed.
        attempt: Option<Walker>,
        /// Finds every end from one start.
        anchored: Walker,
        /// For the groups, and for a match where `forward` or `reverse` is no DFA.
        nfa: Shared<AskingNfa>,
    }

    /// The last of a pattern's oracles is that of the pattern itself as a look-behind, which tells where matches end.
    struct Oracle {
        behind: bool,
        /// Anchored, and reads away from the offset.
        direct: Walker,
        /// None if the body is so short that `direct` costs a constant.
        sweep: Option<Sweep>,
    }

    /// An unanchored automaton that reads from the far edge of the text, and so answers for every offset.
    struct Sweep {
        walker: Walker,
        /// How many sweeps come before it, and the cells of their states.
        earlier: usize,
        earlier_cells: usize,
    }

    /// An automaton that consults oracles.
    enum Walker {
        Dfa(Shared<AskingDfa>),
        Nfa { nfa: Shared<AskingNfa>, anchored: bool },
    }

    /// A row has a cell for each class, one for the edge of the text, and one that is 1 if no thread is alive. A cell is
    /// a place among the cells above a [`Tag`]. Place 0 is the dead state, and holds the start for each kind behind.
    struct AskingDfa {
        alphabet: Shared<Alphabet>,
        cells: Cells,
        classes: usize,
    }

    /// A Thompson automaton in which a match with a number from `patterns` on stands for a look-around.
    struct AskingNfa {
        nfa: Shared<Nfa>,
        patterns: usize,
        /// Two cells for each: twice the oracle, plus one if it is negated, and the next state.
        asks: Cells,
        /// How many states a unit can lead to.
        targets: usize,
    }

    /// For `const_is_match`: the anchored automaton of a look-around's body, or last that of the pattern.
    struct ConstAround {
        behind: bool,
        nfa: Shared<AskingNfa>,
    }
}

/// What the low two bits of an [`AskingDfa`]'s cell say of its place.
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

impl Walker {
    /// The cells that hold its state between two stretches of text.
    pub const fn state_cells(&self) -> usize {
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

/// A checkpoint is its window's number above how far into that window a unit starts, and then a state.
#[inline(always)]
pub(crate) const fn checkpointed_cells(sweeps: usize, state_cells: usize, checkpoints: usize) -> usize {
    // One more state is that of the sweep as it runs.
    sweeps * (2 * SWEEP_WINDOW_CELLS + checkpoints) + state_cells * (checkpoints + 1)
}
