//! How much settled text a stream must keep for look-behinds of no bounded length.
//!
//! The tracker runs each such body as threads of its own. A match that starts at some offset can need only the text of
//! the threads that are alive there, or that start later.

/// Offsets count from the start of the text at hand.
#[derive(Clone, Copy)]
pub(crate) struct Past {
    /// No undecided match needs text before this offset.
    pub floor: usize,
    /// An offset, and the earliest start of the threads that were alive there.
    mark: (usize, usize),
    /// A match that starts before this offset may need text that is lost. None while any may.
    pub trusted: Option<usize>,
}

impl Past {
    pub const fn new(at: usize) -> Self {
        Self { floor: at, mark: (at, at), trusted: Some(at) }
    }

    /// The text before `at` is lost, and threads that began in it now count as starting there.
    pub const fn lost(at: usize) -> Self {
        Self { trusted: None, ..Self::new(at) }
    }

    /// Notes that no thread which is alive at `at` started before `earliest`.
    pub fn step(&mut self, at: usize, earliest: usize) {
        if self.trusted.is_none() {
            if earliest > self.floor {
                *self = Self { floor: earliest, mark: (at, earliest), trusted: Some(at) };
            }
        } else if earliest >= self.mark.0 {
            (self.floor, self.mark) = (if earliest == at { at } else { self.mark.1 }, (at, earliest));
        }
    }

    pub fn rebase(&mut self, origin: usize) {
        let moved = |at: usize| at.saturating_sub(origin);
        *self = Self {
            floor: moved(self.floor),
            mark: (moved(self.mark.0), moved(self.mark.1)),
            trusted: self.trusted.map(moved),
        };
    }
}
