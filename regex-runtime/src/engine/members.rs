//! The members of a set that a search has found, and whether it needs any more.

/// What the engines report a set's matches to.
pub struct Members<'a> {
    /// A bit for each member, or none if the search does not ask which.
    words: &'a mut [u64],
    /// How many more it could find.
    wanted: usize,
    /// The running engine is done once only so many are wanted.
    others: usize,
    lowest: usize,
}

impl<'a> Members<'a> {
    /// Wants each of `len` members. `words` must be zeros.
    #[inline(always)]
    pub(crate) fn each(len: usize, words: &'a mut [u64]) -> Self {
        Self { words, wanted: len, others: 0, lowest: usize::MAX }
    }

    /// Wants any one.
    #[inline(always)]
    pub(crate) fn any() -> Self {
        Self::each(1, &mut [])
    }

    /// Wants to hear of all, and keeps only the lowest.
    #[inline(always)]
    pub(crate) fn first_in_order() -> Self {
        Self::each(usize::MAX, &mut [])
    }

    /// The engine that runs next can find only `count` of the members.
    #[inline(always)]
    pub(crate) fn expect(&mut self, count: usize) {
        self.others = self.wanted.saturating_sub(count);
    }

    #[inline]
    pub(crate) fn add(&mut self, member: usize) {
        if !self.has(member) {
            (self.wanted, self.lowest) = (self.wanted.saturating_sub(1), self.lowest.min(member));
        }
        if let Some(word) = self.words.get_mut(member / 64) {
            *word |= 1 << (member % 64);
        }
    }

    #[inline]
    pub(crate) fn has(&self, member: usize) -> bool {
        self.words.get(member / 64).is_some_and(|word| word >> (member % 64) & 1 != 0)
    }

    /// Whether the running engine can add nothing that is wanted.
    #[inline(always)]
    pub(crate) fn is_done(&self) -> bool {
        self.wanted <= self.others
    }

    /// Whether the search has its answer.
    #[inline(always)]
    pub(crate) fn is_complete(&self) -> bool {
        self.wanted == 0
    }

    #[inline(always)]
    pub(crate) fn lowest(&self) -> usize {
        self.lowest
    }
}
