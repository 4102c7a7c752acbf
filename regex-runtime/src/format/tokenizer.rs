//! The tables of a derived enum that learns its variant from a DFA's state.
//!
//! Each variant's pattern is a *rule*, and a match of a rule is a *token*. The last rule matches any one
//! character of a `str`, or any one byte of bytes, so a token starts wherever the one before has ended.

use super::{Alphabet, Bytes, Capture, Cells, Linked, LookScanner, Shared};

declare! { tokenizer_formats:
    /// An anchored DFA of all rules. State 0 is the dead one.
    struct Tokenizer {
        alphabet: Shared<Alphabet>,
        /// A column for each class and one for the end of the text, each with a cell for each state. A cell is
        /// two `u16`: the next state, as the offset of its cell in a column, and an [`Action`].
        cells: Bytes,
        /// By byte, the offset of its column as a `u32`. Beyond ASCII it is past the table.
        columns: Bytes,
        /// By the kind behind, the start state as a `u16`.
        starts: Bytes,
        states: usize,
        classes: usize,
        /// The states with lower numbers are those from which a scan can read on for ever and find no further match.
        runaways: usize,
        }

    /// Takes its place, for rules whose look-arounds need oracles.
    struct LookTokenizer {
        engine: Linked<LookScanner>,
    }

    /// A tokenizer's DFA in a quarter of the bytes, for rules without assertions that need at most 256 states.
    struct NarrowTokenizer {
        alphabet: Shared<Alphabet>,
        /// For each state and class, the next state.
        cells: Bytes,
        classes: usize,
        start: u8,
        /// A rule matches in this state and in all later ones.
        first_accepting: u8,
        /// The rule of each of those.
        rules: Bytes,
        /// A bitmap of the states from which a scan can read on for ever and find no further match.
        runaways: Bytes,
    }

    /// An alternation whose branches are rules, each with its groups at fixed distances from the ends of its token.
    struct Branches {
        tokenizer: Tokenizer,
        count: usize,
        /// By branch, the number of its first save, and then that of all.
        firsts: Cells,
        /// Pairs of a slot and twice a distance, plus one if that is from the end.
        saves: Cells,
    }

    /// Finds the groups of one rule, anchored at both ends of its token.
    struct TokenGroups {
        /// For a text that is cut off where the token ends.
        to_end: Option<Shared<Capture>>,
        /// For one that is cut off a character later, or among bytes a byte, if the rule has assertions that may look there.
        to_last_char: Option<Shared<Capture>>,
        /// For the whole text, if it has look-arounds of one character, or a Unicode word boundary among bytes. Longer
        /// look-arounds take the engine of the tokenizer.
        looks: Option<Linked<LookScanner>>,
    }
}

/// The size of a tokenizer's cell.
pub const CELL_BYTES: usize = 4;

/// A rule's place in the order of preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(pub u16);

/// What holds in a state before it steps over a unit: which rule matches up to there, and whether any can go on.
#[derive(Clone, Copy)]
pub struct Action(pub u16);

impl Action {
    /// No rule matches here.
    pub const NONE: Self = Self(0);
    /// How many rules there can be.
    pub const RULES: usize = (1 << 14) - 1;
    const ENDS: u16 = 1 << 15;

    /// `rule` matches, and the scan goes on.
    pub const fn matching(rule: RuleId) -> Self {
        Self(rule.0 + 1)
    }

    /// `rule` matches and no rule can go on. The cell's state is that of the next token, after its first unit.
    pub const fn ending(rule: RuleId) -> Self {
        Self(Self::matching(rule).0 | Self::ENDS)
    }

    #[inline(always)]
    pub(crate) const fn matches(self) -> bool {
        self.0 != Self::NONE.0
    }

    /// The rule, if one matches.
    #[inline(always)]
    pub(crate) const fn rule(self) -> RuleId {
        RuleId((self.0 & !Self::ENDS).wrapping_sub(1))
    }

    #[inline(always)]
    pub(crate) const fn ends(self) -> bool {
        self.0 & Self::ENDS != 0
    }
}
