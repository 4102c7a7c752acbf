//! The tables of the engines. Each engine's own file says how it steps them.

use super::{
    Alphabet, Branches, Bytecode, Bytes, Cells, Dictionary, GroupsBehind, Linked, LookDfa, LookNfa,
    LookScanner, Room, Shared,
};

declare! { automata_formats:
    /// A DFA over classes.
    ///
    /// A state is the byte offset of its row. A cell holds the next state, and in its lowest bit
    /// whether a match ended before the unit. The column after the classes holds the state's
    /// [`Verdict`]. In a set's table, one more column for each kind of unit ahead points at a list of
    /// patterns. Offset 0 is the dead state, and its row holds the start state for each kind behind.
    struct Dfa {
        alphabet: Shared<Alphabet>,
        cells: Cells,
        classes: usize,
        /// For each of a few states that stay as they are on most bytes, the cell of those as a `u32`, and their [`LoopRanges`].
        loops: Bytes,
    }

    /// A [`Dfa`] over bytes with no assertion that looks ahead, in the form that takes the least code to step.
    ///
    /// A cell is twice the number of the next state, plus one if that accepts. State 0 is dead, and has a row too.
    struct PlainDfa {
        /// The classes of the lowest bytes. All others have class 0.
        by_byte: Bytes,
        cells: Bytes,
        classes: usize,
        start: u8,
    }

    /// A DFA whose states are built from a Thompson automaton as the text comes to them.
    struct LazyDfa {
        nfa: Shared<Nfa>,
        start: usize,
        anchored: bool,
        /// Whether a match drops the threads that it is preferred to.
        leftmost_first: bool,
        /// Whether an unanchored one dies as soon as no thread is alive.
        until_idle: bool,
        /// Whether its states tell which members of a set have just matched.
        reports: bool,
        /// Whether it may keep its states in the cache. If not, it steps its live threads one by one.
        cached: bool,
        /// If so, a hash of all its other fields and their tables.
        fingerprint: u64,
    }

    /// A DFA of any kind, to run forwards or, with a reversed pattern's table, backwards.
    enum AnyDfa {
        Full(Shared<Dfa>),
        Look(Shared<LookDfa>),
        Lazy(Shared<LazyDfa>),
    }

    /// A small DFA over bytes that only tells whether there is a match.
    struct ByteDfa {
        /// A longer text is better served by the pattern's other strategies.
        longest: Option<usize>,
        /// The bytes between two tests for a state that settles the answer.
        stride: usize,
        start: u8,
        /// A bitmap of the states that accept at the end of the text.
        accepts: Bytes,
        /// The state after a match. It follows the dead state 0.
        matched: Option<usize>,
        /// The state after a character that the table does not cover. It comes next.
        undecided: Option<usize>,
        rows: ByteRows,
    }

    /// How a [`ByteDfa`] finds its next state. Both go by bytes: going by classes saves 1 to 2 kB, and is a fifth slower.
    enum ByteRows {
        /// A shift DFA: a word for each byte, in which a state is the place of the [`SHIFT_BITS`] that
        /// hold the next state.
        Shifts(Bytes),
        /// A two-byte DFA: a row of cells for each pair of classes, and for each class alone.
        Pairs {
            /// For each byte, two `u16`: what it adds to the offset of a row as the first of a pair or
            /// alone, and as the second.
            offsets: Bytes,
            cells: Bytes,
        },
    }

    /// The tables for `D = T[D] & B[c]`.
    ///
    /// A row is a set of positions in `stride` bytes. Reading its last word runs into the next row,
    /// which is harmless wherever the result meets a set that has no such bits.
    struct BitParallel {
        alphabet: Shared<Alphabet>,
        positions: usize,
        stride: usize,
        /// The positions that the last word holds.
        top: u64,
        /// The bit that each step adds, so that a match may start at every offset. 0 when anchored.
        seed: u64,
        /// The rows of `B`, by class.
        classes: Bytes,
        /// Last, then for each kind behind the positions from which a match can end later.
        marks: Bytes,
        /// The kinds that can be ahead, as bits.
        aheads: u8,
        /// By context, which row of `looks` holds the assertions that are true there.
        contexts: Bytes,
        looks: Bytes,
        /// For a set: the pattern of each position, then the patterns that match the empty string.
        owners: Cells,
        follow: FollowTable,
    }

    /// One way of finding `T[D]`.
    enum FollowTable {
        Glushkov {
            /// The row of the positions that the next position may follow.
            shifted: Bytes,
            slices: Slices,
        },
        Reachable {
            /// A hash table whose buckets are a set and its `T`, each in a row.
            table: Bytes,
            buckets: usize,
        },
        Thompson {
            slices: Slices,
            /// Whether an empty move leads back to an earlier word.
            loops_back: bool,
        },
    }

    /// A function on sets that distributes over union, as a small table for each slice of its argument.
    struct Slices {
        /// Each is a [`SliceRecord`].
        records: Bytes,
        entries: Bytes,
    }

    /// A Thompson automaton. A state is two cells: its argument above its [`Opcode`], and the next state.
    /// State 0 is the match, and the states that a unit leads to come next.
    struct Nfa {
        alphabet: Shared<Alphabet>,
        start: usize,
        /// How many states a unit can lead to.
        targets: usize,
        /// The room that suffices for any text.
        room: Room,
        slots: usize,
        /// The cells of scratch to spend on following more than one slot at a time.
        spare_cells: usize,
        /// Whether to try the bounded backtracker before the Pike VM. No loop may match the empty string.
        backtracks: bool,
        classes: usize,
        /// The kinds that can be ahead, as bits.
        aheads: u8,
        states: Cells,
        /// A bitmap of `classes` bits for each set.
        sets: Bytes,
        /// How many sets there are. The next two numbers stand for [`Pseudo`] sets.
        set_count: usize,
        /// The tables of the switches: a state for each class, or 0, and then any one of those states.
        switches: Cells,
        /// A bitmap of 64 contexts for each assertion.
        looks: Bytes,
    }

    /// A tagged DFA.
    ///
    /// A row has an edge number for each class, then for each kind of unit ahead the place of the
    /// registers that hold the slots of a match ending there, or 0. An edge is a state and the place
    /// of its copies: pairs of a target and a source, up to a target of 0. Row 0 holds the starts.
    struct TaggedDfa {
        alphabet: Shared<Alphabet>,
        behind: Linked<LookBehind>,
        /// Whether every match ends at the end of the text.
        at_end: bool,
        classes: usize,
        stride: usize,
        slots: usize,
        scratch: Linked<Registers>,
        rows: Cells,
        edges: Cells,
        registers: Cells,
    }

    /// How many registers a tagged DFA takes.
    struct Registers {
        count: usize,
    }

    /// How a tagged DFA learns the kind of the unit before its start.
    enum LookBehind {
        /// It only starts at the start of the text.
        Edge,
        Decode,
    }

    /// An automaton that finds where matches end.
    enum Scanner {
        Dfa(Shared<Dfa>),
        BitParallel(Shared<BitParallel>),
        /// Between calls, it keeps a bit for each state that a unit can lead to.
        Lazy(Shared<LazyDfa>),
        /// A lazy DFA for a pattern whose matches are short. Between calls, it keeps the last `len` bytes.
        History { dfa: Shared<LazyDfa>, len: usize },
        /// It needs all of the text, so it cannot be resumed.
        Look(Linked<LookScanner>),
    }

    /// A scanner that stops at the first end.
    struct Earliest {
        scanner: Scanner,
    }

    /// An engine that tries one offset.
    enum Verifier {
        /// Code that the macro writes. It may give up.
        Backtracker(Linked<Code>),
        Automaton(Linked<AnchoredEngine>),
    }

    /// An automaton that tries one offset, and never gives up.
    enum AnchoredEngine {
        /// An anchored leftmost-first DFA.
        Dfa(Shared<Dfa>),
        LazyDfa(Shared<LazyDfa>),
        /// An anchored scanner, where any end will do or there can be only one.
        Earliest(Shared<Linked<Earliest>>),
        TaggedDfa(Shared<TaggedDfa>),
        /// A tagged DFA as code that the macro writes.
        CodedDfa(Linked<DfaCode>),
        Branches(Shared<Branches>),
        Bytecode(Shared<Bytecode>),
        PikeVm(Shared<Nfa>),
        LookDfa(Shared<LookDfa>),
        LookNfa(Shared<LookNfa>),
        GroupsBehind(Shared<GroupsBehind>),
        /// For a set, where any key of a dictionary counts as an empty match.
        Key(Shared<Dictionary>),
    }
}

/// Stands for a compiled backtracker, which is code and no table.
pub enum Code {}

/// The same for a directly coded DFA.
pub enum DfaCode {}

/// Four ranges of bytes, as many as `\w` has in ASCII. Each is its first byte and the distance to its last, which may wrap.
pub type LoopRanges = [[u8; 2]; 4];

/// The bits of a state in a shift DFA: enough for any shift of a word.
pub const SHIFT_BITS: usize = 6;

/// The register of a tagged DFA that holds the current offset.
pub const NOW_REGISTER: usize = 0;

/// What a state knows about the offset that it stands at.
#[derive(Clone, Copy)]
pub struct Verdict(pub u8);

impl Verdict {
    /// A match ends here if the text does.
    pub const AT_END: u8 = 1;
    /// A match ends here whatever follows.
    pub const CERTAIN: u8 = 2;
    /// A match ends here for something that may follow.
    pub const POSSIBLE: u8 = 4;
    /// A match can end at a later offset.
    pub const LATER: u8 = 8;

    /// From the kinds ahead for which a match ends here, and all that there are, both as bits.
    #[inline]
    pub const fn new(accepting: u8, aheads: u8, later: bool) -> Self {
        Self(
            ((accepting & 1) * Self::AT_END)
                | ((accepting == aheads) as u8 * Self::CERTAIN)
                | ((accepting != 0) as u8 * Self::POSSIBLE)
                | (later as u8 * Self::LATER),
        )
    }

    #[inline(always)]
    pub(crate) const fn has(self, flag: u8) -> bool {
        self.0 & flag != 0
    }
}

/// The low two bits of the first cell of an [`Nfa`]'s state.
#[derive(Clone, Copy)]
pub enum Opcode {
    /// Consumes a unit of the set with the argument's number.
    Class,
    /// Tries the argument, then the next state.
    Split,
    /// Passes where the assertion with the argument's number holds. Past the last of those, the argument counts
    /// look-arounds: twice the oracle, plus one if it is negated.
    Look,
    /// Writes the offset to the argument's slot.
    Save,
}

/// A state with [`Opcode::Class`] whose argument is this much past the last set does something else.
#[derive(Clone, Copy)]
pub enum Pseudo {
    /// Goes to the one of many alternatives that takes the unit. Its next state is the place of its table.
    Switch,
    /// Matches. Its next state is the number of its pattern in a set.
    Match,
}

/// A few neighbouring bits of one word of a set, and where their table is.
#[derive(Clone, Copy)]
pub struct SliceRecord {
    pub word: u16,
    pub lowest_bit: u8,
    pub bits: u8,
    /// An entry covers only the words that the slice can reach, from this one on.
    pub first_target: u16,
    /// The bytes of an entry.
    pub stride: u16,
    /// Where the table starts among the entries.
    pub offset: u32,
}

impl SliceRecord {
    pub const BYTES: usize = 12;

    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let [[a, b], [e, f], [g, h]] = [self.word, self.first_target, self.stride].map(u16::to_le_bytes);
        let [i, j, k, l] = self.offset.to_le_bytes();
        [a, b, self.lowest_bit, self.bits, e, f, g, h, i, j, k, l]
    }

    #[inline(always)]
    pub fn from_bytes(&[a, b, lowest_bit, bits, e, f, g, h, i, j, k, l]: &[u8; Self::BYTES]) -> Self {
        Self {
            word: u16::from_le_bytes([a, b]),
            lowest_bit,
            bits,
            first_target: u16::from_le_bytes([e, f]),
            stride: u16::from_le_bytes([g, h]),
            offset: u32::from_le_bytes([i, j, k, l]),
        }
    }
}
