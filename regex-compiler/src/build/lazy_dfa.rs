//! The fingerprint by which the cache tells one lazy DFA from another at the same address.

use crate::format::{Format, LazyDfa};

impl LazyDfa {
    /// Sets the fingerprint from all else, if the automaton uses the cache.
    pub(crate) fn with_fingerprint(self) -> Self {
        if !self.cached {
            return self;
        }
        let fingerprint = self.value().fingerprint();
        Self { fingerprint, ..self }
    }
}
