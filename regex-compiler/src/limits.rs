//! Every budget of the compiler. Past a limit comes an error; past a budget, another plan.

/// The limit on nesting, as in the `regex` crate. The passes recurse this deep.
pub const NESTING: u32 = 250;

/// How deep `!`, parentheses, `star` and `concat!` may nest. It bounds the recursion in the macro and
/// the compiler, far above what anyone writes.
pub const OPERATOR_NESTING: usize = 128;

/// The limit on a pattern's length in bytes, which bounds the time to parse it.
pub const PATTERN_BYTES: usize = 4 << 20;

/// The limit on the states that writing out counted repeats adds to the Thompson automaton. The `regex`
/// crate stops at about 440,000.
pub const STATES: usize = 1 << 19;

/// The limit on the states of the bit-parallel engines and of the pattern algebra.
pub const DENSE_STATES: usize = 1 << 16;

/// The limit on groups. A `Captures` takes two words for each.
pub const GROUPS: usize = 1 << 16;

/// The limit on a pattern's look-arounds. Each has automata of its own, and a state of the pattern's may consult all.
pub const LOOK_AROUNDS: usize = 1000;

/// A pattern is parsed again up to each backreference and each name that it has already. This limits those bytes, to about a
/// second.
pub const REPARSED_BYTES: usize = 1 << 21;

/// The limit on the strings of a group that a backreference names. The pattern up to the reference is copied for each.
pub const REFERENCED_STRINGS: usize = 256;

/// The limit on the nodes that rewriting atomic groups and backreferences may make or compare, which takes about a second.
pub const REWRITE_STEPS: usize = 2_000_000;

/// The limit on the characters and classes that such a rewrite adds to a pattern.
pub const REWRITE_GROWTH: usize = 50_000;

/// The limit on the depth of its tree, which is about that of a pattern at the limit on nesting.
pub const REWRITE_DEPTH: usize = 2 * NESTING as usize;

/// The limit on the ranges of characters that working out the distinct classes of a pattern or set may handle. A `\w` in
/// brackets counts about 1,600. Reaching it takes up to four seconds.
pub const CLASS_RANGES: usize = 1 << 23;

/// The limit on the classes and dots that a pattern or set is written with. Each takes up to 15 µs and 800 bytes.
pub const WRITTEN_CLASSES: usize = 1_500_000;

/// The limit on the characters and classes of all the members of a set. Each takes up to 1 KiB to plan.
pub const SET_POSITIONS: usize = 2_500_000;

/// The limit on the positions that spelling characters beyond ASCII in bytes gives. Any literal fits.
pub const SPELLED_POSITIONS: usize = PATTERN_BYTES;

/// The steps of about 50 ns that `regex-syntax` may take for classes, before each distinct one is translated only once.
pub const UNSHARED_CLASS_STEPS: usize = 40_000_000;

/// The work that the DFAs of all the look-arounds of a pattern or set may take together, and likewise the DFAs that
/// consult them. About five seconds.
pub const AROUND_WORK: usize = 80_000_000;

/// What each of those DFAs may still take once that is spent: enough for a word or a few classes.
pub const LEAST_AROUND_WORK: usize = 20_000;

/// A state that consults oracles is passed with vectors if this many bytes stay in it.
pub const ACCELERATED_BYTES: usize = 20;

/// A look-around of up to this many units is always decided by reading from its offset.
pub const SHORT_LOOK_AROUND: usize = 16;

/// A compiled backtracker reads a look-around of up to this many units free of charge, and takes no longer look-behind.
pub const COMPILED_LOOK_AROUND: usize = 32;

/// The most bytes of a look-ahead that a prefilter looks for. Each search may read them again.
pub const IMPLIED_BYTES: usize = 32;

/// The states and the cells of the DFA that lets a stream keep up with a pattern's look-behinds.
pub const STREAM_PRODUCT_STATES: usize = 20_000;
pub const STREAM_PRODUCT_CELLS: usize = 1 << 18;

/// The classes of an alphabet of characters, so that one fits a byte. Past that, a search steps over bytes.
pub const CLASSES: usize = 256;

/// The classes of bytes in context: each byte, in each of the contexts that a word boundary tells apart.
pub const WIDE_CLASSES: usize = 640;

/// A pattern with more leaves than this is taken for a list, and only the cheap analyses are run on it.
pub const LIST_LEAVES: usize = 2000;

/// An alternation with more branches than this is a list, whose trie is worth more effort.
pub const LIST_BRANCHES: usize = 64;

/// This many alternatives that begin with different classes are told apart by a table.
pub const SWITCH_WAYS: usize = 8;

/// No full DFA is tried for a Thompson automaton of more states. It would be huge, and take seconds.
pub const FULL_DFA_STATES: usize = 2048;

/// Nor a tagged DFA past these states and groups.
pub const TAGGED_STATES: usize = 20_000;
pub const TAGGED_GROUPS: usize = 1000;

/// Without a cache, stepping more positions than this in parallel costs more than stepping the live ones.
pub const BIT_PARALLEL_POSITIONS: usize = 512;

/// A stream of up to this many words steps them in parallel even with a cache, as a short piece of input is
/// done before a lazy DFA has found its state.
pub const STREAM_WORDS: usize = 2;

/// The keys that the variants of one literal may be spelled out to.
pub const KEY_VARIANTS: usize = 48;

/// The keys of a dictionary, which bounds the product of one list and another.
pub const KEYS: usize = 1 << 21;

/// With more keys than this, half of the grams let too much pass a dictionary's filter.
pub const STRIDED_KEYS: usize = 1000;

/// A shorter key would make a set's dictionary let too much pass.
pub const SHORTEST_KEY: usize = 3;

/// The places in a rule that are weighed for its key.
pub const KEY_CUTS: usize = 48;

/// A keyed rule is first tried without the upper bounds of its gaps, where they are at least this.
pub const UNCOUNTED_GAP: usize = 20;

/// Up to this many keys, a set weighs a packed search against its dictionary.
pub const PACKED_KEYS: usize = SEQUENCES;

/// Up to this many Thompson states, a set's `is_match` is that of its members joined by `|`.
pub const JOINED_STATES: usize = 128;

/// No full DFA is tried for a set whose Thompson automaton has more states.
pub const SET_DFA_STATES: usize = 8192;

/// The passes for a set's explosive rules. With the other passes and [`RULE_REREADS`], a search keeps to the bound
/// on reads that the manual states.
pub const EXPLOSIVE_PASSES: usize = 3;

/// What trying the keyed rules of a set may read, if one DFA of all would be large: so many bytes for each of the
/// text, and for so many more.
pub const RULE_REREADS: usize = 10;
pub const RULE_GRACE: usize = 300;

/// The gaps of the walk back from an inner literal. More are merged into one.
pub const GAPS: usize = 8;

/// A pattern that needs at least this many characters counts them before it searches a short text.
pub const COUNTED_CHARS: usize = 24;

/// The capacity of a plain `RegexSet`, in words of 64 patterns.
pub const DEFAULT_SET_WORDS: usize = 4;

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

/// The four-byte cells of stack that a simulation takes for each eight groups, up to eight times, unless
/// one slot at a time needs more.
pub const SIMULATION_CELLS: usize = 4096;

/// Glushkov's tables are taken unseen up to this size.
pub const GLUSHKOV_TABLE_BYTES: usize = 2 * SLICE_TABLE_BYTES;

/// Larger ones are taken if they are at most this many times Thompson's.
pub const GLUSHKOV_OVER_THOMPSON: usize = 4;

/// Minimising a larger DFA takes seconds. Those come from lists of words, and shrink little.
pub const MINIMIZED_CELLS: usize = 100_000;

/// The instructions of a Parabix program. A longer one is slower than a DFA.
pub const PARABIX_OPS: usize = 400;

/// The ways for a match to begin that Teddy, BNDM and Rabin–Karp are built from. Past this they are cut short.
pub const SEQUENCES: usize = 256;

/// The steps of a compiled backtracker, which is what costs rustc time.
pub const BACKTRACKER_STEPS: usize = 160;

/// Past this many branches on the text, a backtracker mispredicts more than a DFA's one loop
/// (`validate/ipv4` against `validate/modem`).
pub const BACKTRACKER_BRANCHES: usize = 12;

/// The ranges of a byte set in a compiled backtracker, at three vector instructions each.
pub const BACKTRACKER_RANGES: usize = 10;

/// The states of a directly coded DFA and about its bytes, which bound rustc's time.
pub const CODED_STATES: usize = 96;
pub const CODED_BYTES: usize = 4096;

/// The states of a tokenizer that is written as code. Most are those of keywords, which take a comparison each.
pub const CODED_TOKEN_STATES: usize = 4096;

/// How many of them may have several ways in. Each of those is a block around the rest, and rustc recurses on blocks.
pub const CODED_TOKEN_JOINS: usize = 160;

/// A class of this many bytes has more than the letters and digits, so its runs tend to be long.
pub const WIDE_RUN: usize = 96;

/// A directly coded DFA compares a byte with up to this many ranges, and otherwise looks it up in a bitmap.
pub const CODED_RANGES: usize = 2;

/// The cells of a two-byte DFA, which has a row for each pair of classes.
pub const BYTE_DFA_CELLS: usize = 20 << 10;

/// The bytes of such a DFA, or of a shift DFA, that `find` may link as its screen.
pub const SCREENING_DFA_BYTES: usize = 3 << 10;

/// A backtracker tests a longer count of one class as a run, not as a fixed layout.
pub const LAYOUT_BYTES: usize = 32;

/// The ranges of each byte of a fixed layout, at one vector operation each for all of them.
pub const LAYOUT_RANGES: usize = 4;

/// How many items of a concatenation are tried as the start of an inner literal.
pub const CUTS: usize = 8;

/// The last copies of a repeat that may join the literal after it, as a digit joins `-` in `[0-9]+-`.
pub const KEPT_COPIES: usize = 4;

/// Teddy tests several sequences within this many bytes, which bounds the time to choose the offsets.
pub const TEDDY_BYTES: usize = 12;

/// With few buckets, sequences this short stay apart where long ones with many variants would blur.
pub const SHORT_SEQUENCE_BYTES: usize = 4;

/// The window of BNDM and Rabin–Karp. A longer one skips little more, and needs wider cells.
pub const SCALAR_WINDOW: usize = 16;

/// The literals that Rabin–Karp may spell its sequences out to.
pub const RABIN_KARP_LITERALS: usize = 4 * SEQUENCES;

/// The depths to which a pattern is cut, in turn, until its backward Parabix program is short enough.
pub const PARABIX_PREFIXES: [usize; 4] = [usize::MAX, 24, 8, 4];

/// How far into a range of characters a witness looks for a printable one.
pub const WITNESS_CHARS: usize = 256;

/// From this many variants on, a `FromRegex` enum learns its variant from a tokenizer. With fewer, one capture
/// pass over them all has smaller tables, and is short enough to be written as code, which is faster.
pub const TOKENIZED_VARIANTS: usize = 13;

/// The same for an enum whose `parse_iter` tokenizes the whole text, and so needs no search besides.
pub const DENSE_VARIANTS: usize = 8;

/// If this many printable ASCII characters are each a match of some variant, as with `[a-z]+`, then `parse_iter`
/// tokenizes the whole text and uses no prefilter.
pub const DENSE_CHARS: usize = 26;

/// How many lazy repeats of a lexer's rule are tried alone, to find which lets the token run on. Each takes two DFAs.
pub const BLAMED_REPEATS: usize = 8;

/// The cells of the product of those two DFAs that are read, before the rule is let go without a warning.
pub const RUN_ON_CELLS: usize = 1 << 21;

/// What one subset construction may spend.
#[derive(Clone, Copy)]
pub struct DfaBudget {
    pub states: usize,
    /// Elementary steps, each about 50 ns unoptimised.
    pub work: usize,
}

impl DfaBudget {
    /// When the compiler chooses: a table of about 32 KiB, found or given up in tens of
    /// milliseconds. A long pattern gets more, as any of its tables will be large, and a
    /// bit-parallel step over its many words costs twenty times a DFA's (`1000-positions/*`).
    pub fn ordinary(nfa_states: usize, classes: usize) -> Self {
        let work = 300_000 + 600 * nfa_states + 4000 * nfa_states.min(1200).saturating_sub(200);
        Self { states: (16_384 / classes).min(1024).max(2 * nfa_states), work }
    }

    /// For a DFA that consults oracles. No lazy DFA can stand in for it, and a step of its construction does less.
    pub fn conditional(nfa_states: usize, classes: usize) -> Self {
        let ordinary = Self::ordinary(nfa_states, classes);
        Self { states: 2 * ordinary.states, work: 2 * ordinary.work }
    }

    /// For a DFA over bytes, whose states must fit a byte once it is minimal.
    pub const BYTE_DFA: Self = Self { states: 300, work: 60_000 };

    /// For the DFA that guesses the answers of look-aheads. The oracles serve where it gives up.
    pub const GUESSING: Self = Self { states: 2000, work: 600_000 };

    /// For a lexer, which has no other engine: a table of up to 8 MiB, and about a second.
    pub fn lexer(nfa_states: usize, classes: usize) -> Self {
        let Self { states, work } = Self::generous(nfa_states);
        Self { states: states.min((2 << 20) / classes), work }
    }

    /// For the tokenizer of a `FromRegex` enum: a table of up to 512 KiB. Names that overlap keywords put most
    /// classes in every state, which is more work than a search is allowed.
    pub fn variants(nfa_states: usize, classes: usize) -> Self {
        let Self { states, work } = Self::ordinary(nfa_states, classes);
        Self { states: states.min((128 << 10) / classes), work: work + 8 * nfa_states.min(4096) * classes }
    }

    /// When only a DFA will do: about a second.
    pub fn generous(nfa_states: usize) -> Self {
        Self { states: 20_000.max(2 * nfa_states), work: 10_000_000 + 600 * nfa_states }
    }
}

/// How often an iteration's searches may read a byte in vain before a DFA that remembers failures takes over. Its step
/// costs a few of theirs.
pub const REREADS_BEFORE_DFA: usize = 8;

/// The same before a Pike VM that does, whose step costs dozens.
pub const REREADS_BEFORE_NFA: usize = 32;

/// A backtracker that stands in for a DFA may have this many loops. Each takes as long to compile as the rest of a
/// pattern does, and gains little over a DFA that skips its own loops.
pub const BACKTRACKER_LOOPS: usize = 1;

/// The same with look-around, whose assertions count as loops, and whose DFA cannot skip a loop in which it matches.
pub const LOOKING_BACKTRACKER_LOOPS: usize = 4;

/// Bytecode writes counted repeats out, so it takes a pattern of at most this many states.
pub const BYTECODE_STATES: usize = 1024;

/// How many times bytecode may read one byte, by the ways through its choices and the attempts that overlap. This carries
/// the guarantee of linear time, and also bounds the interpreter's recursion.
pub const BYTECODE_READS: usize = 8;

/// The most members of a set, or variants of an enum, that are tried in turn as bytecode.
pub const BYTECODE_MEMBERS: usize = 64;

/// The cells of the DFA of `match_stream`, at two bytes each. Every expansion has that table, so it must be quick to
/// build. At this size it still takes less flash than the tracker and its searches.
pub const STREAM_DFA_CELLS: usize = 6144;

/// The units that this DFA may read past a match. They are read again, so this bounds its steps for each byte.
pub const STREAM_DFA_OVERRUN: usize = 16;
