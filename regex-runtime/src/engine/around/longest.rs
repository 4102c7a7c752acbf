//! The longest match from an offset, which keeps a lexer linear where its scans read far past their tokens.
//!
//! The threads that are alive where a token ends lead to no later match. Once scans have overrun too much, those are
//! carried from token to token and stepped beside each scan, which drops any thread of its own that meets one.

use super::{LexerMemory, Matched, Oracles, Position};
use crate::format::{LookAround, OVERRUN_GRACE, Walker};

/// The bytes that the scans of a text have read.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    /// By oracles, from their offsets.
    pub(crate) spent: usize,
    /// Past their tokens.
    pub(crate) overread: usize,
}

/// What a lexer keeps from token to token.
pub struct Scans<'a> {
    pub(crate) effort: &'a mut Effort,
    /// Three bitmaps of threads, and then what the sweeps take. It may be empty.
    pub(crate) cells: &'a mut [u32],
}

impl<'a> Scans<'a> {
    /// The bytes read past tokens, the bitmaps, and the memory of the oracles.
    #[inline]
    pub(crate) fn split(self, tables: &LookAround) -> (&'a mut usize, &'a mut [u32], LexerMemory<'a>) {
        let Effort { spent, overread } = self.effort;
        let (sets, cells) =
            self.cells.split_at_mut_checked(3 * tables.nfa.targets.div_ceil(32)).unwrap_or_default();
        (overread, sets, LexerMemory { spent, cells })
    }
}

impl LookAround {
    /// The last match from `start`. `sets` is room for three bitmaps of threads, of which the first lasts from token to
    /// token, or it is empty.
    #[inline]
    pub(crate) fn last_match(
        &self,
        start: usize,
        overread: &mut usize,
        sets: &mut [u32],
        oracles: &mut Oracles<'_>,
    ) -> Option<Matched> {
        let (known, spare) = sets.split_at_mut(sets.len() / 3);
        let is_spent = *overread > start.saturating_add(OVERRUN_GRACE).saturating_mul(self.rereads);
        if !known.is_empty() && (is_spent || known.iter().any(|&word| word != 0)) {
            return self.last_match_pruned(start, known, spare, oracles);
        }
        let (mut position, mut last) = (Position::new(start, &mut []), None);
        self.anchored.walk::<false>(&mut position, usize::MAX, oracles, |matched| {
            last = Some(matched);
            false
        });
        *overread =
            overread.saturating_add(position.at.saturating_sub(last.map_or(start, |matched| matched.last)));
        last
    }

    #[cold]
    #[inline]
    fn last_match_pruned(
        &self,
        start: usize,
        known: &mut [u32],
        spare: &mut [u32],
        oracles: &mut Oracles<'_>,
    ) -> Option<Matched> {
        let (ahead, own) = spare.split_at_mut(spare.len() / 2);
        ahead.iter_mut().zip(&*known).for_each(|(to, from)| *to = *from);
        let (mut scan, mut last) = (Position::new(start, own), None);
        while scan.fresh || scan.state.iter().any(|&word| word != 0) {
            self.advance(&mut Position { at: scan.at, fresh: false, state: ahead }, scan.at, oracles);
            let at = scan.at;
            last = self.advance(&mut scan, at, oracles).or(last);
            scan.state.iter_mut().zip(&*ahead).for_each(|(own, failed)| *own &= !failed);
        }
        let before_end = last?.last.checked_sub(1)?;
        self.advance(&mut Position { at: start, fresh: false, state: known }, before_end, oracles);
        self.advance(&mut Position::new(start, own), before_end, oracles);
        // A wrong answer of an oracle must not last.
        let kept = if oracles.has_refused() { 0 } else { u32::MAX };
        known.iter_mut().zip(&*own).for_each(|(known, own)| *known = (*known | own) & kept);
        last
    }

    /// Steps a bitmap of threads past the offset `last`, and gives the last match on the way.
    #[inline]
    fn advance(
        &self,
        position: &mut Position<'_>,
        last: usize,
        oracles: &mut Oracles<'_>,
    ) -> Option<Matched> {
        let mut found = None;
        let goes_on =
            Walker::Nfa { nfa: self.nfa, anchored: true }.walk::<false>(position, last, oracles, |matched| {
                found = Some(matched);
                false
            });
        if !goes_on {
            position.state.fill(0);
        }
        found
    }
}
