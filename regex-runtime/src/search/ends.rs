//! Every offset at which a match ends.

use core::fmt;
use core::iter::FusedIterator;

use super::memory::Memory;
use crate::context::{Search, Wasted};
use crate::engine::machine::Saved;
use crate::engine::parabix::{EndScan, EndWord};
use crate::format::{Ends, Kind, Verdict};

/// The offsets at which matches end, from `Regex::match_ends`.
///
/// ```
/// use static_regex::regex;
///
/// assert!(regex!("ab+").match_ends("abb ab").eq([2, 3, 6]));
/// ```
#[derive(Clone)]
pub struct MatchEnds<'h, const N: usize = 15> {
    /// Ends still to be given: bit `i` stands for `base + i`.
    word: usize,
    base: usize,
    ends: &'static Ends,
    text: &'h [u8],
    /// Where the automaton stands. Past the text once it is done.
    at: usize,
    /// Parabix has given every end before this offset.
    given: usize,
    saved: Saved<[u64; N]>,
    aid: Aid,
}

/// What a scan has besides its automaton's state.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
enum Aid {
    None,
    /// It gives the ends until it gives up.
    Parabix(EndScan),
    Oracles(Memory, Wasted),
}

impl<'h, const N: usize> MatchEnds<'h, N> {
    #[inline]
    pub(crate) fn new(ends: &'static Ends, text: &'h [u8]) -> Self {
        let mut saved = Saved::EMPTY;
        Saved::reserve(&mut saved, ends.words);
        ends.scanner.start(Kind::EDGE, &mut saved);
        let aid = match &ends.parabix {
            Some(marker) => marker.scan(text, 0).map_or(Aid::None, Aid::Parabix),
            None if ends.scanner.with_looks().is_some() => Aid::Oracles(Memory::EMPTY, Wasted::NOTHING),
            None => Aid::None,
        };
        Self { word: 0, base: 0, ends, text, at: 0, given: 0, saved, aid }
    }

    /// The next word that has an end, with its base.
    #[inline(never)]
    fn refill(&mut self) -> Option<(usize, usize)> {
        if let (Aid::Parabix(scan), Some(marker)) = (&mut self.aid, &self.ends.parabix) {
            match scan.next(marker, self.text) {
                EndWord::Found { base, word } => return Some((base, word)),
                EndWord::Nothing => self.at = usize::MAX,
                EndWord::GaveUp(from) => self.given = from,
            }
            self.aid = Aid::None;
        }
        while self.at <= self.text.len() {
            let base = self.at;
            let mut word = if let (Some(engine), Aid::Oracles(memory, wasted)) =
                (self.ends.scanner.with_looks(), &mut self.aid)
            {
                self.at += usize::BITS as usize;
                let sweeps = memory.sweeps(wasted.sweep_cells);
                Search::carrying(self.text, wasted, sweeps, |search| engine.ends(search, base))
            } else if base == self.text.len() {
                self.at = usize::MAX;
                usize::from(self.ends.scanner.verdict(&self.saved).has(Verdict::AT_END))
            } else {
                let stretch = self.ends.scanner.advance(self.text, base, self.text.len(), &mut self.saved);
                self.at = stretch.next;
                stretch.ends
            };
            let repeated = u32::try_from(self.given.saturating_sub(base)).unwrap_or(u32::MAX);
            word &= usize::MAX.unbounded_shl(repeated);
            if word != 0 {
                return Some((base, word));
            }
        }
        None
    }
}

impl<const N: usize> Iterator for MatchEnds<'_, N> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.word == 0 {
            let ready = if let Aid::Parabix(scan) = &mut self.aid { scan.ready() } else { None };
            (self.base, self.word) = match ready {
                Some(ready) => ready,
                None => self.refill()?,
            };
        }
        let end = self.base + self.word.trailing_zeros() as usize;
        self.word &= self.word.wrapping_sub(1);
        Some(end)
    }

    fn count(mut self) -> usize {
        let mut count = self.word.count_ones() as usize;
        while let Some((_, word)) = self.refill() {
            count += word.count_ones() as usize;
        }
        count
    }
}

impl<const N: usize> FusedIterator for MatchEnds<'_, N> {}

impl<const N: usize> fmt::Debug for MatchEnds<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatchEnds").finish_non_exhaustive()
    }
}
