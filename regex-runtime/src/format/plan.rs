//! The plan: a strategy for each operation, with the tables that it needs inside it.

use super::{
    Alphabet, AnchoredEngine, AnyDfa, ByteDfa, Bytecode, Code, Dfa, Earliest, Linked, List, LookGroups,
    LookNfa, MatchBounds, MatchStreaming, Nfa, Overrun, Parabix, PlainDfa, PrefilterTable, Prefiltered,
    Recapture, Scanner, Shared, Str, Verifier,
};

declare! { plan_formats:
    /// A compiled pattern.
    ///
    /// Each method of `Regex` reads one field and inlines. Called on a constant, it leaves no use of
    /// the `Program` itself, so the linker drops the strategies that a program never calls.
    struct Program {
        facts: Facts,
        is_match: Shared<IsMatch>,
        /// Takes its place for `shortest_match`, if it knows only the matches that a leftmost-first search can give.
        shortest_match: Option<Shared<IsMatch>>,
        find: Shared<Find>,
        captures: Shared<Capture>,
        /// For the iterators, unless the pattern bounds how far a search reads past its match.
        overrun: Option<Shared<Overrun>>,
        /// For the iterators with groups, if an assertion can mistake a text that is cut off after a match.
        recapture: Option<Shared<Linked<Recapture>>>,
        match_ends: Shared<Ends>,
        stream: Shared<Linked<Streaming>>,
        match_stream: MatchStreaming,
        is_full_match: Linked<FullMatch>,
    }

    /// All of a program that a constant can read.
    struct Facts {
        pattern: Str,
        /// Ascending by number.
        names: List<GroupName>,
        /// How many groups there are, besides the whole match.
        groups: usize,
        /// How many of them take part in every match, if that never varies.
        static_groups: Option<usize>,
        table_bytes: usize,
        engine: Engine,
        can_stream: bool,
        const_is_match: ConstIsMatch,
    }

    struct GroupName {
        name: Str,
        number: usize,
    }

    /// The strategy of `is_match` and `shortest_match`.
    struct IsMatch {
        alphabet: Shared<Alphabet>,
        screen: Option<Shared<Screen>>,
        /// For short texts.
        byte_dfa: Option<Shared<ByteDfa>>,
        shortcut: Shortcut,
        /// Does what the others leave.
        scanner: Linked<Earliest>,
    }

    /// Quick tests that a text must pass to have a match.
    struct Screen {
        min_len: usize,
        /// For a pattern that must match the whole text.
        max_len: Option<usize>,
        /// The same in characters, where counting them is cheaper than searching.
        min_chars: usize,
        max_chars: Option<usize>,
        /// A bitmap of the bytes that it can begin with, if the pattern is anchored at the start.
        first: Option<[u8; 32]>,
        /// Those that it can end with, if the pattern is anchored at the end.
        last: Option<[u8; 32]>,
        /// A short search for a literal that every match needs, and that no prefilter looks for in a short text.
        required: Option<Linked<PrefilterTable>>,
        /// The pattern's DFA for short texts, where no prefilter of `find` suits those.
        byte_dfa: Option<Shared<ByteDfa>>,
    }

    /// What `is_match` tries before its scanner.
    enum Shortcut {
        None,
        /// The pattern matches the empty string at any offset.
        Always,
        /// The backtracker of a pattern that can only match at the start, or the one DFA of a pattern with look-aheads.
        Direct {
            engine: Verifier,
            /// The longest text to give it, if it may read far past the earliest end, or a prefilter does better.
            longest: Option<usize>,
        },
        Reverse(Shared<AtEnd>),
        Prefilter(Prefiltered),
    }

    /// The strategy of `find` and of the iterators.
    struct Find {
        alphabet: Shared<Alphabet>,
        screen: Option<Shared<Screen>>,
        prefilter: Option<Prefiltered>,
        /// Does what the prefilter leaves.
        method: Linked<FindMethod>,
        /// Whether a search has no use for what earlier ones have learnt of the text.
        is_stateless: bool,
    }

    /// A way to the leftmost-first match that is linear on any text.
    enum FindMethod {
        AtStart(Shared<AtStart>),
        Anywhere(Shared<Anywhere>),
        AtEnd(Shared<AtEnd>),
        FixedLength(Shared<FixedLength>),
        ForwardReverse(Shared<ForwardReverse>),
        Plain(Shared<PlainPair>),
        PikeVm(Shared<ScanThenPikeVm>),
        /// Tries each offset in turn, for a pattern of which only a few attempts can read the same byte.
        Bytecode(Shared<Bytecode>),
        /// The Pike VM, for a pattern with oracles.
        LookNfa(Shared<LookNfa>),
    }

    /// Matches start at the start of the text.
    struct AtStart {
        attempt: Attempt,
    }

    /// A match starts at every offset, as the pattern can match the empty string.
    struct Anywhere {
        attempt: Attempt,
    }

    /// A match that does not start at 0 ends at the end of the text, so the reversed DFA finds its start.
    struct AtEnd {
        /// Tried first, if other branches can only match at the start.
        at_start: Option<Attempt>,
        reverse: Linked<AnyDfa>,
    }

    /// Matches have one length, so the earliest end tells the start.
    struct FixedLength {
        scanner: Linked<Earliest>,
        len: usize,
    }

    /// A leftmost-first DFA finds the end, and the reversed one the start.
    struct ForwardReverse {
        forward: Linked<AnyDfa>,
        reverse: Linked<AnyDfa>,
    }

    /// The same with plain DFAs, which take less flash.
    struct PlainPair {
        forward: PlainDfa,
        reverse: PlainDfa,
    }

    /// The scanner finds the earliest end, and the Pike VM starts as shortly before it as it can.
    struct ScanThenPikeVm {
        scanner: Linked<Earliest>,
        bounds: MatchBounds,
        nfa: Shared<Nfa>,
    }

    /// Tries one offset to the end: an automaton takes over if the backtracker gives up.
    struct Attempt {
        backtracker: Option<Linked<Code>>,
        automaton: Linked<AnchoredEngine>,
    }

    /// The strategy of `captures`.
    struct Capture {
        /// Finds where to capture. A pattern that can only match at the start may do without.
        find: Option<Shared<Find>>,
        /// For a pattern that has no `find` here.
        screen: Option<Shared<Screen>>,
        /// None for a pattern without groups.
        groups: Option<Attempt>,
        look_groups: Option<Linked<LookGroups>>,
    }

    /// The strategy of `match_ends`.
    struct Ends {
        alphabet: Shared<Alphabet>,
        scanner: Linked<Resumable>,
        /// The 64-bit words that the scanner keeps between calls.
        words: usize,
        parabix: Option<Linked<ParabixEnds>>,
    }

    /// The strategy of a `Stream`.
    struct Streaming {
        ends: Shared<Ends>,
        /// Its scanner again, if that can be a plain DFA and no match is empty.
        stepwise: Option<Stepwise>,
    }

    /// A plain DFA, with what turns its states into those of the [`Dfa`] that it was made from.
    struct Stepwise {
        dfa: PlainDfa,
        /// The offset of the row of state 1, and the distance to the next.
        first_row: usize,
        row_bytes: usize,
    }

    /// A scanner that keeps its state between calls.
    struct Resumable {
        scanner: Scanner,
    }

    /// A forward program, which marks ends.
    struct ParabixEnds {
        program: Shared<Parabix>,
        bounds: MatchBounds,
    }

    /// The strategy of `is_full_match`: an anchored scanner runs to the end of the text.
    struct FullMatch {
        scanner: Scanner,
    }

    /// The strategy of `const_is_match`, which can call no function pointer.
    enum ConstIsMatch {
        Dfa(Shared<Dfa>),
        /// The anchored automaton of each look-around's body, by oracle, and last that of the pattern.
        Nfas(List<ConstNfa>),
    }

    struct ConstNfa {
        backwards: bool,
        nfa: Shared<Nfa>,
    }
}

/// The automaton that scans for a pattern, as `Regex::engine` reports it.
///
/// ```
/// use static_regex::{Engine, regex};
///
/// assert_eq!(regex!("a+", engine = glushkov).engine(), Engine::Glushkov);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A full deterministic automaton.
    Dfa,
    /// The bit-parallel Glushkov automaton.
    Glushkov,
    /// The bit-parallel Glushkov automaton, with a table of only the sets that can occur.
    Reachable,
    /// The Thompson automaton: bit-parallel, or for a wide pattern by its live states.
    Thompson,
}
