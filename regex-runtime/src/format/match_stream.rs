//! The two ways in which `match_stream` follows its input.

use super::{
    Alphabet, Attempt, Bytes, Capture, Find, Linked, MatchBounds, Nfa, Overrun, PrefilterTable, Recapture,
    Shared,
};

declare! { match_stream_formats:
    /// The strategy of `match_stream`.
    enum MatchStreaming {
        Dfa(Shared<StreamDfa>),
        Tracker(Shared<Tracking>),
    }

    /// An unanchored leftmost-first DFA that knows where its matches start.
    ///
    /// A state stands for an ordered list of threads. Those that started at one offset are a *cohort*, and the stream
    /// keeps the offset of each cohort, in ascending order. State 0 has no threads.
    struct StreamDfa {
        /// By byte, the column of its class. The highest bytes are left out if theirs is 1, and so are those
        /// that `chars` must decode.
        columns: Bytes,
        /// For a pattern whose units are characters. Each class is then in the column after its number.
        chars: Option<Shared<Alphabet>>,
        /// For each state, a row of `stride` pairs of bytes. The first pair is its number of cohorts and its
        /// [`stream_flags`]. Then comes one for each class: the next state, and a mask of the cohorts that survive,
        /// where the bit after the state's own is the cohort that starts with this unit. The mask is 0 if the
        /// offsets can stay as they are, or a first cohort starts, and the next state has nothing to report.
        rows: Bytes,
        stride: usize,
        /// Whether the pattern is one for `str`.
        is_str: bool,
        groups: Option<Attempt>,
        shortcuts: Option<Shared<StreamShortcuts>>,
        code: Linked<StreamDfaCode>,
    }

    /// How much a [`StreamDfa`] needs to know of UTF-8.
    enum StreamDfaCode {
        Bytes,
        /// It steps over bytes, and its matches are `str`.
        Str,
        /// It has `chars`.
        Chars,
    }

    /// Names the code that runs a [`Tracking`].
    enum TrackingCode {
        Tracker,
    }

    /// What spares a [`StreamDfa`] most of its steps on a host.
    struct StreamShortcuts {
        /// The `LoopRanges` of each state that has a wide loop.
        loops: Bytes,
        /// The ordinary search, which takes the text that `bounds` show to be settled.
        find: Shared<Find>,
        overrun: Option<Shared<Overrun>>,
        bounds: MatchBounds,
        /// For a pattern whose `bounds` tell little.
        starts: Option<StartFilter>,
    }

    /// A tracker, which only tells how far the text is settled, and the ordinary searches for matches and groups.
    struct Tracking {
        /// The tracker's automaton. The fields from `at_start` to `starts` describe its threads.
        nfa: Shared<Nfa>,
        /// Whether it is the pattern's own. If not, it has no priorities and need only cover each match, with all
        /// the text that decides it. An offset is then settled once no thread that started at or before it can go on.
        ordered: bool,
        /// Whether some threads stand for look-behinds of no bounded length, whose text must be kept.
        remembers: bool,
        /// The bytes before the undecided text that a search may read.
        context: usize,
        /// Whether the pattern is one for `str`.
        is_str: bool,
        /// Whether the search takes the text to be UTF-8, so that the Pike VM must run `nfa` where it is not.
        rechecks: bool,
        /// Whether threads start only at the start of the input. `context` is then at least 1.
        at_start: bool,
        /// A bitmap of the bytes that a thread can begin with. Empty if one may match without any.
        first_bytes: Bytes,
        bounds: MatchBounds,
        /// For a pattern whose `bounds` tell little.
        starts: Option<StartFilter>,
        find: Shared<Find>,
        captures: Shared<Capture>,
        overrun: Option<Shared<Overrun>>,
        recapture: Option<Shared<Linked<Recapture>>>,
        code: Linked<TrackingCode>,
    }

    /// A prefilter that marks each offset at which a thread starts that lives for `reach` bytes.
    struct StartFilter {
        prefilter: Linked<PrefilterTable>,
        reach: usize,
    }
}

/// The most cohorts in a state of a [`StreamDfa`]: one for each bit of a mask.
pub const STREAM_COHORTS: usize = 8;

/// What a state of a [`StreamDfa`] says of itself.
pub mod stream_flags {
    /// Its last cohort matches here.
    pub const MATCHES: u8 = 1;
    /// There has been a match, here or earlier, that has not been reported.
    pub const PENDING: u8 = 2;
    /// No thread is left that could replace that match.
    pub const FINAL: u8 = 4;
    /// The bits from this one on are 0, or one more than the place of its wide loop.
    pub const LOOP_SHIFT: u32 = 3;
}
