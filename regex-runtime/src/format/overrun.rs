//! What keeps an iteration over all matches linear.

use super::{Dfa, Linked, LookNfa, Nfa, Shared};

/// The four-byte cells in which an iterator remembers failures: so many states of a DFA, or 32 times as many positions.
pub const FAILURE_CELLS: usize = 64;

declare! { overrun_formats:
    /// The strategy of the iterators, for a pattern whose searches can *overrun*: read on without bound past the match
    /// that they then report, as `a*b|a` does in `aaaa…`.
    struct Overrun {
        /// How many bytes the overruns may add up to for each byte of progress. With 0, `pruner` does all searches.
        rereads: usize,
        /// Searches once they add up to more.
        pruner: Linked<Pruner>,
    }

    /// A search that remembers the states that have failed, and drops what comes to one of them.
    enum Pruner {
        Dfa(Shared<DfaPruner>),
        Nfa(Shared<Nfa>),
        LookNfa(Shared<LookNfa>),
    }

    struct DfaPruner {
        /// Leftmost-first. Without `reverse` it is anchored, as a match starts at every offset.
        forward: Shared<Dfa>,
        reverse: Option<Shared<Dfa>>,
        min_len: usize,
    }

    /// The Pike VM, to find the groups of a match whose end is known without reading past it.
    struct Recapture {
        nfa: Shared<Nfa>,
    }
}
