//! The tables of a pattern whose look-arounds are longer than one unit.
//!
//! Each distinct one has an *oracle*, which tells whether its body matches from an offset on, or up to it.

use super::{
    Alphabet, Bytes, Cascade, Cells, IsMatch, Linked, List, MatchBounds, Nfa, SWEEP_CHECKPOINTS,
    SWEEP_WINDOW, Shared, Verifier,
};

declare! { around_formats:
    /// Names the one engine that can run every operation of such a pattern.
    struct AroundEngine {
        tables: Shared<LookAround>,
    }

    struct LookAround {
        /// An oracle's own look-arounds come before it.
        oracles: List<Oracle>,
        /// What the sweeps of all oracles but the last take, as in [`Sweep`].
        sweeps: usize,
        state_cells: usize,
        loose: Option<Loose>,
        /// A compiled backtracker, which decides the look-arounds itself and also writes the groups.
        code: Option<Linked<Verifier>>,
        /// Finds the end of the leftmost-first match if it is a DFA, and the earliest end in any case.
        forward: Walker,
        /// Finds the start of that match. None where that is the start of the search.
        reverse: Option<Walker>,
        /// Anchored attempts at the prefilter's candidates. A match that is found this way needs no reverse pass.
        attempts: Option<AroundAttempts>,
        /// Finds every end from one start.
        anchored: Walker,
        /// For the groups, and for a match where `forward` or `reverse` is no DFA.
        nfa: Shared<AskingNfa>,
        /// How often an iteration may read each byte again, before `nfa` searches and remembers its failures.
        rereads: usize,
    }

    /// A pattern without oracles that each match implies, and whose prefilter skips text for `forward`.
    struct Loose {
        is_match: Shared<IsMatch>,
        /// How far before a match its own can begin.
        lead: MatchBounds,
    }

    struct AroundAttempts {
        /// Its candidates lie `shift` bytes before the starts.
        cascade: Shared<Cascade>,
        shift: usize,
        /// Anchored and leftmost-first. It tries what `code` does not.
        dfa: Option<Shared<AskingDfa>>,
    }

    /// The last of a pattern's oracles is that of the pattern itself as a look-behind, which tells where matches end.
    struct Oracle {
        behind: bool,
        nearest: NearestBytes,
        /// Anchored, and reads away from the offset.
        direct: Walker,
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

    /// A row has a cell for each class, one for the edge of the text, one that is 1 if no thread is alive, and an
    /// accelerator or 0. A cell has four bytes: a place among the cells above a [`Tag`]. Place 0 is the dead state, and holds
    /// the start for each kind behind. An accelerator's place holds [`LOOP_RANGES`] ranges of bytes that lead back to the row
    /// with the accelerator's tag, each as a vector of its first byte and one of the distance to its last.
    struct AskingDfa {
        alphabet: Shared<Alphabet>,
        cells: Bytes,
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

/// As many as `\w` has in ASCII.
pub const LOOP_RANGES: usize = 4;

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
