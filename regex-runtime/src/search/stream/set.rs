//! Every end of every member of a set, in input that arrives in pieces. A whole text is one piece.
//!
//! The scanner of all members runs up to an offset at which matches end, and leaves a bit for each of their members.
//! It learns of them only from the unit after that offset. So at the end of a piece it is asked who would match before
//! each kind of unit, and the members are reported for as long as all answers agree. That keeps them in order.

use core::ops::Range;

use super::state::{Phase, TAIL};
use crate::engine::machine::Saved;
use crate::engine::members::Members;
use crate::format::{Form, Kind, SetEnds, Verdict};
use crate::spill::Spill;
use crate::text::utf8;

/// The least capacity for the scanner's state, which is that of a plain `Stream`.
const STATE_CAPACITY: usize = 15;

/// A scan, with room for 64 × `W` members.
#[derive(Clone)]
pub(crate) struct SetScan<const W: usize> {
    /// None for the set that `empty` makes.
    ends: Option<&'static SetEnds>,
    members: usize,
    progress: Progress,
    state: ScannerState<W>,
    /// The members that are still to be reported at `Progress::end`.
    pending: [u64; W],
    spill: Spill<u64>,
}

/// Room for the larger of two capacities, which the length of an array cannot say.
#[derive(Clone)]
enum ScannerState<const W: usize> {
    Least(Saved<[u64; STATE_CAPACITY]>),
    Written(Saved<[u64; W]>),
}

/// The part of a scan's state that does not depend on its capacity.
#[derive(Clone)]
struct Progress {
    phase: Phase,
    /// The offset that the scanner stands at.
    read: u64,
    /// The offset of the pending members.
    end: u64,
    /// The members below this have been reported where the scanner stands, before it saw the next unit.
    reported: usize,
    /// Whether another member may match there, depending on that unit.
    undecided: bool,
    /// The last bytes, which the class of the next may depend on.
    tail: [u8; TAIL],
    /// How many of `tail` the scanner has yet to read.
    held: usize,
}

/// One piece of input, and how much of it has been taken.
#[derive(Clone)]
pub(crate) struct SetInput<'a> {
    bytes: &'a [u8],
    at: usize,
    /// Whether the input ends with it.
    is_last: bool,
}

impl<'a> SetInput<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8], is_last: bool) -> Self {
        Self { bytes, at: 0, is_last }
    }
}

impl Progress {
    /// 0xFF belongs to no character, like what lies before the input.
    const FRESH: Self = Self {
        phase: Phase::Fresh,
        read: 0,
        end: 0,
        reported: 0,
        undecided: false,
        tail: [0xFF; TAIL],
        held: 0,
    };
}

impl<const W: usize> SetScan<W> {
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn new(ends: Option<&'static SetEnds>, members: usize) -> Self {
        let state = if W > STATE_CAPACITY {
            ScannerState::Written(Saved::EMPTY)
        } else {
            ScannerState::Least(Saved::EMPTY)
        };
        Self { ends, members, progress: Progress::FRESH, state, pending: [0; W], spill: Spill::NONE }
    }

    /// Whether there is room for the state of this scanner. `Saved` has one word besides its capacity.
    #[cfg_attr(optimized_caller, inline(always))]
    pub const fn holds(ends: &SetEnds) -> bool {
        cfg!(feature = "alloc")
            || ends.scanner.words() <= 1 + if W > STATE_CAPACITY { W } else { STATE_CAPACITY }
    }

    /// Keeps whatever is on the heap.
    pub fn reset(&mut self) {
        self.progress = Progress::FRESH;
    }

    /// The next member and offset that `input` settles.
    #[inline]
    pub fn next(&mut self, input: &mut SetInput<'_>) -> Option<(usize, u64)> {
        self.spill.reserve(self.members.div_ceil(64), W, 0);
        let saved: &mut Saved = match &mut self.state {
            ScannerState::Least(saved) => saved,
            ScannerState::Written(saved) => saved,
        };
        let pending = self.spill.or_mut(&mut self.pending);
        Scan { ends: self.ends?, progress: &mut self.progress, saved, pending }.next(input)
    }

    pub fn can_match(&self) -> bool {
        let Some(SetEnds { scanner, .. }) = self.ends else { return false };
        let saved: &Saved = match &self.state {
            ScannerState::Least(saved) => saved,
            ScannerState::Written(saved) => saved,
        };
        match self.progress.phase {
            Phase::Fresh => {
                let mut saved = Saved::<[u64; 0]>::EMPTY;
                scanner.start(&mut saved);
                let verdict = scanner.verdict(&saved);
                verdict.has(Verdict::LATER) || verdict.has(Verdict::POSSIBLE)
            }
            Phase::Running => self.progress.undecided || scanner.verdict(saved).has(Verdict::LATER),
            Phase::Finished => false,
        }
    }
}

/// A [`SetScan`] without its capacity, so that all share this code.
struct Scan<'a> {
    ends: &'static SetEnds,
    progress: &'a mut Progress,
    saved: &'a mut Saved,
    pending: &'a mut [u64],
}

impl Scan<'_> {
    fn next(&mut self, input: &mut SetInput<'_>) -> Option<(usize, u64)> {
        if self.progress.phase == Phase::Fresh {
            // A constant cannot start the scanner, so the first input does.
            self.saved.reserve(self.ends.scanner.words());
            self.ends.scanner.start(self.saved);
            self.pending.fill(0);
            self.progress.phase = Phase::Running;
        }
        loop {
            if let Some(member) = self.take_pending() {
                return Some((member, self.progress.end));
            }
            if self.progress.phase == Phase::Finished {
                return None;
            }
            if !self.read(input) {
                if !input.is_last {
                    return self.next_certain();
                }
                self.ask(Kind::EDGE);
                self.progress.end = self.progress.read;
                self.progress.phase = Phase::Finished;
            }
        }
    }

    /// Does the next part of the work on `input`. False if there is none.
    fn read(&mut self, input: &mut SetInput<'_>) -> bool {
        let (alphabet, bytes, at) = (self.ends.alphabet, input.bytes, input.at);
        let has_context = alphabet.form != Form::Bytes;
        let waits = has_context && alphabet.looks_ahead() && !(input.is_last && at == bytes.len());
        let unfinished = |text: &[u8]| if waits { utf8::unfinished(text) } else { 0 };

        let Progress { tail, held, .. } = *self.progress;
        if held > unfinished(&tail) {
            self.progress.held = TAIL - self.scan(&tail, TAIL - held..TAIL - unfinished(&tail));
            return true;
        }
        let Some(&byte) = bytes.get(at) else { return false };
        let limit = bytes.len() - unfinished(bytes);
        // The class of such a byte depends on another piece, so it is read from the tail.
        if has_context && (held > 0 || at >= limit || at < 3 && utf8::is_continuation(byte)) {
            self.progress.held += 1;
            input.at += 1;
        } else {
            input.at = self.scan(bytes, at..limit);
        }
        if has_context {
            for &byte in bytes.get(at.max(input.at.saturating_sub(4))..input.at).unwrap_or_default() {
                self.progress.tail =
                    (u64::from_be_bytes(self.progress.tail) << 8 | u64::from(byte)).to_be_bytes();
            }
        }
        true
    }

    /// Runs the scanner over `units` of `text`, of which there is at least one, or until members are pending. Gives the
    /// offset in `text` at which it then stands.
    fn scan(&mut self, text: &[u8], units: Range<usize>) -> usize {
        let (from, found) = (units.start, &mut Members::each(usize::MAX, self.pending));
        let stop = self.ends.scanner.next_end(text, units, self.saved, found);
        if let Some(end) = stop.end {
            self.progress.end = self.progress.read + (end - from) as u64;
            if end == from {
                self.drop_reported();
            }
        }
        self.progress.read += (stop.next - from) as u64;
        self.progress.reported = 0;
        stop.next
    }

    /// The next member that matches where the scanner stands whatever follows, unless a lower one is undecided.
    fn next_certain(&mut self) -> Option<(usize, u64)> {
        self.progress.undecided = false;
        if !self.ends.scanner.verdict(self.saved).has(Verdict::POSSIBLE) {
            return None;
        }
        let aheads = self.ends.aheads;
        let mut answers = (0..8).filter(|kind| aheads >> kind & 1 != 0).map(|kind| {
            self.ask(Kind(kind));
            let lowest = self.take_pending();
            self.pending.fill(0);
            lowest
        });
        let first = answers.next()?;
        if answers.any(|answer| answer != first) {
            self.progress.undecided = true;
            return None;
        }
        let member = first?;
        self.progress.reported = member + 1;
        Some((member, self.progress.read))
    }

    /// Makes those members pending that match where the scanner stands, if a unit of that kind follows.
    fn ask(&mut self, ahead: Kind) {
        self.ends.scanner.ending(self.saved, ahead, &mut Members::each(usize::MAX, self.pending));
        self.drop_reported();
    }

    fn drop_reported(&mut self) {
        for (index, word) in self.pending.iter_mut().enumerate() {
            *word &= u64::MAX.unbounded_shl(self.progress.reported.saturating_sub(64 * index) as u32);
        }
    }

    /// Takes the lowest pending member.
    fn take_pending(&mut self) -> Option<usize> {
        let (index, word) = self.pending.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let member = 64 * index + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(member)
    }
}
