//! A compiled pattern: all its searches, behind one reference.
//!
//! Each method reads one field and inlines. Called on a constant, it leaves no use of the
//! `Program` itself, so the linker drops the searches that a program never calls.

use crate::engine::Engine;
use crate::engine::constant::Constant;
use crate::engine::scanner::Scanner;
use crate::facts::Facts;
use crate::parts::Parts;
use crate::search::{CaptureSpans, Capturer, Checker, Ends, Finder, MatchEnds, Spans, Stream};
use crate::span::Span;
use crate::tables::Tables;

/// A compiled pattern.
pub struct Program {
    pattern: &'static str,
    names: &'static [(&'static str, usize)],
    groups: usize,
    static_groups: Option<usize>,
    table_bytes: usize,
    engine: Engine,
    searches: Searches,
    whole: &'static Scanner,
    to_end: fn(&Scanner, &[u8]) -> bool,
    constant: Constant,
}

/// The searches of a [`Program`].
#[derive(Clone, Copy)]
pub struct Searches {
    /// Serves `is_match` and `shortest_match`.
    pub checker: &'static Checker,
    /// Serves `find`.
    pub finder: &'static Finder,
    /// Serves `captures`.
    pub capturer: &'static Capturer,
    /// Serves `match_ends` and streams.
    pub ends: &'static Ends,
}

/// Puts a `&'static Program` together. `$bind!(NAME: Type = value)` must make `NAME` a
/// `&'static Type`: [`constant!`](crate::constant) in generated code, and a leak in tests.
#[doc(hidden)]
#[macro_export]
macro_rules! link {
    ($($bind:ident)::+, $pattern:expr, $names:expr, $tables:expr, $direct:expr, $direct_captures:expr) => {{
        use $crate::__private as rt;
        $($bind)::+!(ALPHABET: rt::Alphabet = rt::Alphabet::read($tables.alphabet, $tables.trie));
        $($bind)::+!(ENDS: rt::Scanner = rt::Scanner::read($tables.ends, ALPHABET, false));
        $($bind)::+!(CHECK: rt::Scanner = rt::Scanner::read(rt::table_or($tables.check, $tables.ends), ALPHABET, false));
        $($bind)::+!(WHOLE: rt::Scanner = rt::Scanner::read(rt::table_or($tables.whole, $tables.ends), ALPHABET, true));
        $($bind)::+!(SHORTEST: rt::Shortest = rt::Shortest::new(WHOLE));
        $($bind)::+!(ANCHORED: rt::AnchoredDfa = rt::AnchoredDfa::read($tables.anchored, ALPHABET));
        $($bind)::+!(TAGGED: rt::Tagged = rt::Tagged::read($tables.tagged, ALPHABET));
        $($bind)::+!(NFA: rt::Nfa = rt::Nfa::read($tables.nfa, ALPHABET));
        $($bind)::+!(PARTS: rt::Parts = rt::Parts {
            alphabet: ALPHABET,
            ends: ENDS,
            check: CHECK,
            whole: WHOLE,
            shortest_here: SHORTEST,
            anchored: ANCHORED,
            tagged: TAGGED,
            nfa: NFA,
            direct: $direct,
            direct_captures: $direct_captures,
        });
        $($bind)::+!(CHECKER: rt::Checker = rt::Checker::new($tables, PARTS));
        $($bind)::+!(FINDER: rt::Finder = rt::Finder::new($tables, PARTS));
        $($bind)::+!(CAPTURER: rt::Capturer = rt::Capturer::new($tables, PARTS, FINDER));
        $($bind)::+!(ALL_ENDS: rt::Ends = rt::Ends::new($tables, PARTS));
        $($bind)::+!(PROGRAM: rt::Program = rt::Program::new($pattern, $names, $tables, PARTS, rt::Searches {
            checker: CHECKER,
            finder: FINDER,
            capturer: CAPTURER,
            ends: ALL_ENDS,
        }));
        PROGRAM
    }};
}

/// Binds a name for [`link!`](crate::link) while the program compiles.
#[doc(hidden)]
#[macro_export]
macro_rules! constant {
    ($name:ident: $type:ty = $value:expr) => {
        const $name: &$type = &$value;
    };
}

impl Program {
    /// The last step of [`link!`](crate::link).
    #[inline]
    pub const fn new(
        pattern: &'static str,
        names: &'static [(&'static str, usize)],
        tables: &Tables,
        parts: &Parts,
        searches: Searches,
    ) -> Self {
        let Facts { groups, static_groups, .. } = Facts::read(tables.facts);
        Self {
            pattern,
            names,
            groups,
            static_groups,
            table_bytes: tables.bytes(),
            engine: parts.ends.engine(),
            searches,
            whole: parts.whole,
            to_end: parts.whole.routines().to_end,
            constant: match parts.check.dfa() {
                Some(dfa) => Constant::Dfa(dfa),
                None => Constant::Nfa(parts.nfa),
            },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn pattern(&self) -> &'static str {
        self.pattern
    }

    /// The named groups and their numbers, ascending.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn names(&self) -> &'static [(&'static str, usize)] {
        self.names
    }

    /// How many groups there are, besides the whole match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn groups(&self) -> usize {
        self.groups
    }

    /// How many of them take part in every match, if that never varies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn static_groups(&self) -> Option<usize> {
        self.static_groups
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn table_bytes(&self) -> usize {
        self.table_bytes
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn engine(&self) -> Engine {
        self.engine
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn const_is_match(&self, text: &[u8]) -> bool {
        self.constant.is_match(text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.searches.checker.is_match(text, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_full_match(&self, text: &[u8]) -> bool {
        (self.to_end)(self.whole, text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn shortest_match(&self, text: &[u8], at: usize) -> Option<usize> {
        self.searches.checker.shortest_match(text, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&self, text: &[u8], at: usize) -> Option<Span> {
        self.searches.finder.find(text, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn spans<'h>(&self, text: &'h [u8]) -> Spans<'h> {
        Spans::new(self.searches.finder, text)
    }

    /// `slots` holds the start and end of each group from 1 on, and must arrive unset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn captures(&self, text: &[u8], at: usize, slots: &mut [usize]) -> Option<Span> {
        self.searches.capturer.captures(text, at, slots)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn capture_spans<'h>(&self, text: &'h [u8]) -> CaptureSpans<'h> {
        CaptureSpans::new(self.searches.capturer, self.spans(text))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn match_ends<'h, const N: usize>(&self, text: &'h [u8]) -> MatchEnds<'h, N> {
        MatchEnds::new(self.searches.ends, text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn stream<const N: usize>(&self) -> Stream<N> {
        Stream::new(self.searches.ends)
    }
}
