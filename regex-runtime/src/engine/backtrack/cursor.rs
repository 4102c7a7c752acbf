//! The steps of a compiled backtracker that test the text and move over it.

use crate::budget::{Budget, Linear};
use crate::context::{Search, Wasted};
use crate::format::cells::bit;
use crate::format::{Alphabet, Kind};
use crate::reads;
use crate::simd::Lanes;
use crate::text::utf8;

/// The bytes that a backtracker gives back one by one, before it takes a vector at a time.
const SCALAR_RETREAT: usize = 4;

/// A set of bytes, as pairs of a first and a last byte.
#[derive(Clone, Copy)]
pub enum Ranges<'a> {
    /// The bytes in the ranges.
    In(&'a [u8]),
    /// All others.
    Not(&'a [u8]),
}

impl Ranges<'_> {
    #[cfg_attr(optimized, inline(always))]
    fn contains(self, byte: u8) -> bool {
        let (Self::In(ranges) | Self::Not(ranges)) = self;
        let mut inside = false;
        for [first, last] in ranges.as_chunks().0 {
            inside |= byte.wrapping_sub(*first) <= last.wrapping_sub(*first);
        }
        inside == matches!(self, Self::In(_))
    }

    /// A bit for each lane that is outside the set.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn stops(self, lanes: Lanes) -> u32 {
        let (Self::In(ranges) | Self::Not(ranges)) = self;
        let mut excess = Lanes::splat(0xFF);
        for [first, last] in ranges.as_chunks().0 {
            excess = excess.min(lanes.excess(Lanes::splat(*first), Lanes::splat(last.wrapping_sub(*first))));
        }
        excess.zeros() ^ if matches!(self, Self::In(_)) { 0xFFFF } else { 0 }
    }
}

/// A place in a text. Each step tells whether it matched, and moves past what it did.
pub struct Cursor<'t> {
    pub(super) text: &'t [u8],
    /// The text, or a copy that is padded to one vector.
    padded: &'t [u8],
    pub(super) at: usize,
    /// How far back the last run may be given back.
    pub(super) floor: usize,
    /// Pays for every byte that is given back, as it will be read again.
    pub(super) budget: Budget<Linear>,
    /// Where the attempt began.
    pub(super) start: usize,
    /// A copy of the search's, to which look-aheads are charged.
    pub(super) wasted: Wasted,
}

impl<'t> Cursor<'t> {
    /// A cursor at `at`. A text that is shorter than a vector is copied to `spare`.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn new<'a: 't>(search: &Search<'a>, at: usize, spare: &'t mut [u8; 16]) -> Self {
        let text = search.text;
        let padded = if text.len() >= 16 {
            text
        } else {
            *spare = Lanes::padded(text);
            spare
        };
        Self { text, padded, at, floor: at, budget: Budget::NEW, start: at, wasted: search.wasted }
    }

    /// Another cursor in the same text.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn fork(&self, at: usize) -> Self {
        Self { at, floor: at, budget: Budget::NEW, start: at, ..*self }
    }

    /// The offset `count` characters back.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn chars_back(&self, count: usize) -> Option<usize> {
        (0..count).try_fold(self.at, |at, _| Some(utf8::lead(self.text, at.checked_sub(1)?)))
    }

    #[cfg_attr(optimized, inline(always))]
    fn ahead<const N: usize>(&self, distance: usize) -> Option<&'t [u8; N]> {
        let from = self.at.wrapping_add(distance);
        self.text.get(from..from.wrapping_add(N))?.first_chunk()
    }

    /// Whether `bytes` stand `distance` ahead.
    #[cfg_attr(optimized, inline(always))]
    pub fn literal(&self, distance: usize, bytes: &[u8]) -> bool {
        let from = self.at.wrapping_add(distance);
        self.text.get(from..from.wrapping_add(bytes.len())) == Some(bytes)
    }

    /// Whether a byte of `set` stands `distance` ahead.
    #[cfg_attr(optimized, inline(always))]
    pub fn byte(&self, distance: usize, set: Ranges<'_>) -> bool {
        self.ahead(distance).is_some_and(|&[byte]| set.contains(byte))
    }

    /// Whether each of the `N` bytes from `distance` ahead is in one of its own ranges. `ranges`
    /// holds rows of `N` first bytes and `N` spans.
    #[cfg_attr(optimized, inline(always))]
    pub fn layout<const N: usize>(&self, distance: usize, ranges: &[u8]) -> bool {
        let Some(bytes) = self.ahead::<N>(distance) else { return false };
        let (lanes, mut excess) = (Lanes::first(bytes), Lanes::splat(0xFF));
        for [first, span] in ranges.as_chunks::<N>().0.as_chunks().0 {
            excess = excess.min(lanes.excess(Lanes::first(first), Lanes::first(span)));
        }
        excess.zeros() == 0xFFFF
    }

    /// Moves past bytes that have been tested.
    #[cfg_attr(optimized, inline(always))]
    pub fn skip(&mut self, len: usize) -> bool {
        reads::count(len);
        self.at = self.at.wrapping_add(len);
        true
    }

    /// Whether the next byte is in `set`. At the end of the text, `at_end`.
    #[cfg_attr(optimized, inline(always))]
    pub fn peek(&self, set: Ranges<'_>, at_end: bool) -> bool {
        self.ahead(0).map_or(at_end, |&[byte]| set.contains(byte))
    }

    /// Moves past the bytes of `set`, up to `limit`.
    #[cfg_attr(optimized, inline(always))]
    fn pass(&mut self, set: Ranges<'_>, limit: usize) {
        let mut at = self.at;
        if let Ranges::Not([]) = set {
            self.at = limit;
            return;
        }
        loop {
            // Near the end, load the last vector and drop the lanes that lie behind.
            let from = at.min(self.padded.len().wrapping_sub(16));
            let Some(bytes) = self.padded.get(from..).and_then(<[u8]>::first_chunk::<16>) else { break };
            // The limit counts as a stop, and is worked out while the load is under way.
            let left = limit.wrapping_sub(from).min(17);
            let stops =
                (set.stops(Lanes::first(bytes)) | 1 << left & 0x1_FFFF).wrapping_shr((at - from) as u32);
            if stops != 0 {
                at += stops.trailing_zeros() as usize;
                break;
            }
            at = from + 16;
        }
        reads::count(at.saturating_sub(self.at));
        self.at = at;
    }

    /// Moves past `min` to `max` bytes of `set`, as many as there are.
    #[cfg_attr(optimized, inline(always))]
    pub fn run(&mut self, set: Ranges<'_>, min: usize, max: Option<usize>) -> bool {
        self.floor = self.at.wrapping_add(min);
        self.pass(set, self.limit(max));
        self.at >= self.floor
    }

    #[cfg_attr(optimized, inline(always))]
    fn limit(&self, max: Option<usize>) -> usize {
        max.map_or(self.text.len(), |max| self.text.len().min(self.at.wrapping_add(max)))
    }

    /// Moves past `min` to `max` characters of a set, as many as there are. The set is its `ascii`
    /// members and a bitmap of its `classes`.
    #[cfg_attr(optimized, inline(always))]
    pub fn char_run(
        &mut self,
        ascii: Ranges<'_>,
        classes: &[u8],
        alphabet: &Alphabet,
        min: usize,
        max: Option<usize>,
    ) -> bool {
        let start = self.at;
        self.floor = start.wrapping_add(min);
        if max == Some(1) {
            reads::count(1);
            self.at += usize::from(self.byte(0, ascii));
        } else {
            self.pass(ascii, self.limit(max));
        }
        if self.ahead(0).is_some_and(|[byte]| !byte.is_ascii()) {
            let passed = self.at - start;
            let (at, floor) = wide_run(
                classes,
                alphabet,
                self.text,
                self.at,
                min.saturating_sub(passed),
                max.map_or(usize::MAX, |max| max - passed),
            );
            self.at = at;
            if passed < min {
                self.floor = floor;
            }
        }
        self.at >= self.floor
    }

    /// Gives back the last run, back to the next byte of `set`.
    #[cfg_attr(optimized, inline(always))]
    pub fn retreat(&mut self, set: Ranges<'_>) -> bool {
        let (from, mut found) = (self.at, false);
        // Most retreats are over before a vector would be.
        while self.at > self.floor.max(from.saturating_sub(SCALAR_RETREAT)) && !found {
            self.at -= 1;
            found = self.byte(0, set);
        }
        while self.at > self.floor && !found {
            let base = self.at.saturating_sub(16);
            let Some(bytes) = self.padded.get(base..).and_then(<[u8]>::first_chunk::<16>) else { break };
            // The lanes from the floor up to the cursor.
            let lanes = (1u32 << (self.at - base)) - (1 << self.floor.saturating_sub(base));
            let members = !set.stops(Lanes::first(bytes)) & lanes;
            found = members != 0;
            self.at = members.checked_ilog2().map_or(base.max(self.floor), |lane| base + lane as usize);
        }
        reads::count(from - self.at);
        self.budget.charge(from - self.at);
        found
    }

    /// Whether this is the start of the text.
    #[cfg_attr(optimized, inline(always))]
    pub fn at_start(&self) -> bool {
        self.at == 0
    }

    /// Whether this is the end of the text.
    #[cfg_attr(optimized, inline(always))]
    pub fn at_end(&self) -> bool {
        self.at == self.text.len()
    }

    /// Whether the assertion with the truth table `contexts` holds here.
    #[cfg_attr(optimized, inline(always))]
    pub fn look(&self, alphabet: &Alphabet, contexts: u64) -> bool {
        // Most assertions in their place depend on one side only, and the table is a constant.
        const EACH_ROW: u64 = 0x0101_0101_0101_0101;
        let (any_behind, any_ahead) =
            ((contexts & 0xFF) * EACH_ROW == contexts, (contexts & EACH_ROW) * 0xFF == contexts);
        let behind = if any_behind { Kind::EDGE } else { alphabet.behind(self.text, self.at) };
        let ahead = if any_ahead { Kind::EDGE } else { alphabet.ahead(self.text, self.at) };
        contexts >> behind.context(ahead) & 1 != 0
    }

    /// Writes the offset `distance` ahead to `slot`.
    #[cfg_attr(optimized, inline(always))]
    pub fn save(&self, slots: &mut [usize], slot: usize, distance: usize) -> bool {
        if let Some(slot) = slots.get_mut(slot) {
            *slot = self.at.wrapping_add(distance);
        }
        true
    }
}

/// Passes up to `max` characters. Gives the offset reached, and the one after the first `min`.
#[inline(never)]
fn wide_run(
    classes: &[u8],
    alphabet: &Alphabet,
    text: &[u8],
    mut at: usize,
    min: usize,
    max: usize,
) -> (usize, usize) {
    let (mut count, mut floor) = (0, usize::MAX);
    while count < max
        && let Some(unit) = alphabet.next_in_trie(text, at)
        && bit(classes, usize::from(unit.class.0))
    {
        at += unit.len;
        count += 1;
        if count == min {
            floor = at;
        }
    }
    (at, floor)
}
