//! Moves a bit-stream program over a text, a window at a time.

use super::streams::{Carries, Registers, Run, Streams, Units};
use super::transcode::{self, Transcoded};
use super::vector::{Chunk, Cpu};
use super::window::{Publish, WINDOW_WORDS, Window, as_chunks};
use crate::accel_format::MAX_STREAM_REGISTERS;
use crate::alphabet::Alphabet;
use crate::reads;

/// The units at the end of a backward window whose marks are dropped, because they rest too much
/// on what the program assumed about the text after it.
const OVERLAP: usize = 64;

/// With less text than this, an automaton is done before the streams are set up.
pub(super) const LEAST_TEXT: usize = 96;

pub(super) enum Swept {
    Marks,
    Nothing,
    /// A loop did not come to rest in the window that starts at [`Window::end`].
    GaveUp,
}

/// Fills `window` with the first marks from its end on.
pub(super) struct Sweep<'a> {
    pub cpu: Cpu,
    pub program: &'a Streams,
    pub alphabet: &'a Alphabet,
    pub text: &'a [u8],
    pub window: &'a mut Window,
    /// For a forward program, its carries and the offset at which it started.
    pub forward: Option<(&'a mut Carries, usize)>,
}

#[repr(align(64))]
struct Memory<const WORDS: usize>([u64; WORDS]);

/// [`Sweep::run`], by pointer so that a program with no bit streams does not link their kernels.
pub(super) type Sweeper = fn(Sweep<'_>) -> Swept;

pub(super) const SWEEPER: Sweeper = sweep;

fn sweep(sweep: Sweep<'_>) -> Swept {
    sweep.run()
}

impl Sweep<'_> {
    #[inline(always)]
    fn run(mut self) -> Swept {
        let left = self.text.len().saturating_sub(self.window.end);
        let stride = (left / 512 + 1).min(WINDOW_WORDS / 8 / if self.keeps_stops() { 2 } else { 1 });
        // The registers have to be zeroed, so take no more than are needed.
        match self.program.registers * stride * 8 {
            0..=128 => self.within::<128>(stride),
            129..=512 => self.within::<512>(stride),
            513..=1024 => self.within::<1024>(stride),
            1025..=2048 => self.within::<2048>(stride),
            _ => self.within::<{ MAX_STREAM_REGISTERS * WINDOW_WORDS }>(stride),
        }
    }

    /// Stops take half the window, and pay only where many matches are wanted.
    fn keeps_stops(&self) -> bool {
        self.program.stops.is_some() && self.window.words.len() == WINDOW_WORDS
    }

    #[inline(never)]
    fn within<const WORDS: usize>(&mut self, stride: usize) -> Swept {
        let mut memory = Memory([0; WORDS]);
        memory.0[stride * 8..stride * 16].fill(u64::MAX);
        self.sweep(Registers { chunks: as_chunks(&mut memory.0), stride })
    }

    #[inline(never)]
    fn sweep(&mut self, registers: Registers<'_>) -> Swept {
        // A search for one match starts small, in case it is near.
        let mut size = self.window.words.len().min(registers.stride * 8) * 64;
        while self.window.end <= self.text.len() {
            let from = self.alphabet.align(self.text, self.window.end);
            let rest = &self.text[from..];
            let bytes = &rest[..size.min(rest.len())];
            reads::count(bytes.len());
            let ascii = self.program.chars && self.cpu.run(transcode::IsAscii(bytes));
            let units = Units {
                bytes,
                ascii,
                before: transcode::unit_before(self.program.chars, self.alphabet, self.text, from),
                resumed: self.forward.as_ref().is_some_and(|(_, start)| from > *start),
                last: rest.len() < size,
            };
            let swept = if self.program.chars && !ascii {
                self.transcoded(from, units, registers)
            } else {
                self.plain(from, units, registers)
            };
            if !matches!(swept, Swept::Nothing) {
                return swept;
            }
            size = registers.stride * 512;
        }
        Swept::Nothing
    }

    /// Runs the program, and tells how many of its marks are settled.
    fn settle(&mut self, units: Units<'_>, registers: Registers<'_>) -> Option<usize> {
        let count = units.bytes.len();
        let settled = match &self.forward {
            _ if units.last => count + 1,
            Some(_) => count / 64 * 64,
            // Ending at a cache line spares the next window loads that straddle two.
            None if count >= 4 * OVERLAP => count - OVERLAP - (units.bytes.as_ptr().addr() + count) % 64,
            None => count - OVERLAP,
        };
        let carries = self.forward.as_mut().map(|(carries, _)| &mut **carries);
        self.cpu.run(Run { program: self.program, units, registers, carries }).then_some(settled)
    }

    /// The program's marks, and its stops if they are wanted.
    fn results<'r>(&self, registers: Registers<'r>) -> (&'r [Chunk], Option<&'r [Chunk]>) {
        let stream = |register| registers.get(register, registers.stride);
        (stream(self.program.result), self.program.stops.filter(|_| self.keeps_stops()).map(stream))
    }

    fn plain(&mut self, from: usize, units: Units<'_>, registers: Registers<'_>) -> Swept {
        let Some(len) = self.settle(units, registers) else { return Swept::GaveUp };
        self.publish(from, len, self.results(registers))
    }

    #[inline(never)]
    fn transcoded(&mut self, from: usize, units: Units<'_>, registers: Registers<'_>) -> Swept {
        let mut chars = Transcoded::EMPTY;
        chars.fill(self.cpu, self.alphabet, self.text, from..from + units.bytes.len(), units.last);
        let Some(settled) = self.settle(Units { bytes: chars.units(), ..units }, registers) else {
            return Swept::GaveUp;
        };
        let (marks, stops) = self.results(registers);
        let placed: [[Chunk; WINDOW_WORDS / 8]; 2] = Default::default();
        let len = chars.place(self.cpu, marks, settled, &placed[0]);
        if let Some(stops) = stops {
            chars.place(self.cpu, stops, settled, &placed[1]);
        }
        let len = len.unwrap_or(units.bytes.len() + usize::from(units.last));
        self.publish(from, len, (&placed[0], stops.map(|_| &placed[1][..])))
    }

    fn publish(&mut self, from: usize, len: usize, (marks, stops): (&[Chunk], Option<&[Chunk]>)) -> Swept {
        let any = self.cpu.run(Publish { window: self.window, from, len, marks, stops });
        if any { Swept::Marks } else { Swept::Nothing }
    }
}
