//! What keeps an iteration over all matches linear.

use super::{Dfa, Linked, Nfa, Shared};

declare! { overrun_formats:
    /// The strategy of the iterators, for a pattern whose searches can *overrun*: read on without bound past the
    /// match that they then report, as `a*b|a` does in `aaaa…`.
    struct Overrun {
        meter: Linked<Meter>,
        /// How many bytes the overruns may add up to for each byte of progress. With 0, `pruner` does all searches.
        rereads: usize,
        /// Searches once they add up to more.
        pruner: Linked<Pruner>,
    }

    /// Names the kind of the pattern's [`FindMethod`](super::FindMethod), to run it and tell how far it overran.
    enum Meter {
        Anywhere,
        ForwardReverse,
        Plain,
        PikeVm,
    }

    /// A search that remembers the states that have failed, and drops what comes to one of them.
    enum Pruner {
        /// A leftmost-first DFA. Without a reversed one it is anchored, as a match starts at every offset.
        Dfa { forward: Shared<Dfa>, reverse: Option<Shared<Dfa>>, min_len: usize },
        /// Only the states below `targets` are led to by a unit.
        Nfa { nfa: Shared<Nfa>, targets: usize },
    }

    /// The Pike VM, to find the groups of a match whose end is known without reading past it.
    struct Recapture {
        nfa: Shared<Nfa>,
    }
}
