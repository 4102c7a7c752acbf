//! The plan of a set.

use super::{
    Alphabet, AnchoredMember, Cells, Dictionary, Earliest, Find, IsMatch, LazyDfa, Linked, List, LookScanner,
    Overrun, Prefiltered, Scanner, Shared, Str,
};

/// The cells of a rule of [`Keyed`].
pub const RULE_CELLS: usize = 7;

declare! { set_formats:
    /// A compiled set of patterns, its *members*. As in a `Program`, only what a method reads is linked.
    struct SetProgram {
        patterns: List<Str>,
        /// `is_match` of the members joined by `|`, for a small set and for one with a named prefilter.
        joined: Option<Shared<IsMatch>>,
        /// Whether that is to reject a text before `matches` looks at it.
        screens: bool,
        /// Each member, in a small set whose members can only match at the start. They are then tried in turn.
        anchored: List<AnchoredMember>,
        /// The strategy of `is_match` and `matches`, unless one scanner of all members serves better.
        parts: Option<Shared<Parts>>,
        alphabet: Shared<Alphabet>,
        is_match: Linked<Earliest>,
        matches: Linked<Collect>,
        /// The members joined by `|`.
        find: Shared<Find>,
        overrun: Option<Shared<Overrun>>,
        owners: Owners,
        ends: Shared<SetEnds>,
        /// The members that need oracles, in order. To all tables above but those of `find` and `owners`, they match nothing.
        apart: List<MemberApart>,
    }

    /// An anchored automaton that tells which members match from where `find` has a match.
    enum Owners {
        Dfa(Shared<LazyDfa>),
        Look(Linked<LookScanner>),
    }

    struct MemberApart {
        member: usize,
        engine: Linked<LookScanner>,
    }

    /// A scanner whose accepting states name their members.
    struct Collect {
        scanner: Scanner,
    }

    /// The strategy of a set's `match_ends` and of its stream.
    struct SetEnds {
        alphabet: Shared<Alphabet>,
        scanner: Linked<ResumableCollect>,
        /// A bit for each kind that can lie ahead of an offset.
        aheads: u8,
    }

    /// A scanner that names the members at each end, and keeps its state between calls.
    struct ResumableCollect {
        scanner: Scanner,
    }

    /// The members, each looked for in the way that suits it.
    struct Parts {
        alphabet: Shared<Alphabet>,
        /// Where the passes are slow, `is_match` first scans the start of the text for all members. It does not
        /// count gaps that are longer than that.
        head: Option<Shared<LazyDfa>>,
        passes: List<Pass>,
        keyed: Option<Shared<Keyed>>,
    }

    /// One scan for some of the members.
    struct Pass {
        dfa: Shared<LazyDfa>,
        /// Whether it is of reversed members, and begins at the end of the text.
        backwards: bool,
        members: usize,
    }

    /// Members that are tried only where a literal of theirs stands.
    struct Keyed {
        dictionary: Shared<Dictionary>,
        /// For so few keys that a packed search skips to them faster than the dictionary.
        prefiltered: Option<Prefiltered>,
        /// By place in the dictionary, where the key's rules start, and at last where the final key's end.
        bounds: Cells,
        /// [`RULE_CELLS`] each: a member, and three cells for each side of the key. Those are a state of `after` or
        /// `before` that matches that side, or 0; one that does so without counting its gaps; and how far that one is
        /// right, or 0 if there is none.
        rules: Cells,
        after: Shared<LazyDfa>,
        before: Shared<LazyDfa>,
        members: usize,
        /// The bytes that trying rules may read for each byte of text, and the bytes to add to a text for that.
        rereads: usize,
        grace: usize,
        /// Scans for all members once that is spent.
        fallback: Shared<LazyDfa>,
    }
}
