//! The block driver, which moves a Parabix program over a text a window at a time.

use super::interpreter::{Carries, Registers, Run, Units};
use super::transcode::{self, Transcoded};
use crate::format::{Form, LEAST_DEMOTION, MAX_PARABIX_REGISTERS, PARABIX_OVERLAP as OVERLAP, Parabix};
use crate::reads;
use crate::simd::window::{Publish, Scanned, WINDOW_WORDS, Window, as_chunks};
use crate::simd::{Chunk, Cpu};

pub(crate) struct Driver<'a> {
    pub cpu: Cpu,
    pub program: &'a Parabix,
    pub text: &'a [u8],
    pub window: &'a mut Window,
    /// For a forward program, its carries and the offset at which it started.
    pub forward: Option<(&'a mut Carries, usize)>,
}

#[repr(align(64))]
struct Memory<const WORDS: usize>([u64; WORDS]);

impl Driver<'_> {
    /// Fills the window with the first marks from its end on. A forward program is unsuited to a
    /// window in which its loops do not come to rest.
    pub fn run(mut self) -> Scanned {
        let left = self.text.len().saturating_sub(self.window.end);
        // Stops take half the window.
        let stride = (left / 512 + 1)
            .min(self.appetite(self.window.end) / 8)
            .min(WINDOW_WORDS / 8 / if self.program.stops.is_some() { 2 } else { 1 });
        // The registers have to be zeroed, so take no more than are needed.
        match self.program.registers * stride * 8 {
            0..=128 => self.within::<128>(stride),
            129..=512 => self.within::<512>(stride),
            513..=768 => self.within::<768>(stride),
            769..=1024 => self.within::<1024>(stride),
            1025..=1536 => self.within::<1536>(stride),
            1537..=2048 => self.within::<2048>(stride),
            _ => self.within::<{ MAX_PARABIX_REGISTERS * WINDOW_WORDS }>(stride),
        }
    }

    fn appetite(&self, from: usize) -> usize {
        if self.forward.is_some() { WINDOW_WORDS } else { self.window.appetite(from) }
    }

    #[inline(never)]
    fn within<const WORDS: usize>(&mut self, stride: usize) -> Scanned {
        let mut memory = Memory([0; WORDS]);
        memory.0[stride * 8..stride * 16].fill(u64::MAX);
        self.scan(Registers { chunks: as_chunks(&mut memory.0), stride })
    }

    #[inline(never)]
    fn scan(&mut self, registers: Registers<'_>) -> Scanned {
        let alphabet = self.program.alphabet;
        let chars = alphabet.form == Form::Chars;
        let began = self.window.end;
        while self.window.end <= self.text.len() {
            let has_grown = self.appetite(self.window.end) > self.appetite(began);
            if has_grown || self.forward.is_none() && self.window.end - began > LEAST_DEMOTION {
                // No marks. The candidate loop comes back for wider registers, or changes to a cheaper prefilter.
                return Scanned::Marks;
            }
            let from = alphabet.align(self.text, self.window.end);
            let words = self.appetite(from);
            let (rest, size) = (&self.text[from..], words.min(registers.stride * 8) * 64);
            let bytes = &rest[..size.min(rest.len())];
            reads::count(bytes.len());
            let ascii = chars && self.cpu.run(transcode::IsAscii(bytes));
            let units = Units {
                bytes,
                ascii,
                before: transcode::unit_before(alphabet, self.text, from),
                resumed: self.forward.as_ref().is_some_and(|(_, start)| from > *start),
                last: rest.len() < size,
            };
            let scanned = if chars && !ascii {
                self.transcoded(from, units, registers)
            } else {
                self.plain(from, units, registers)
            };
            if !matches!(scanned, Scanned::Nothing) {
                return scanned;
            }
        }
        Scanned::Nothing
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

    /// The program's marks, and its stops if it has any.
    fn results<'r>(&self, registers: Registers<'r>) -> (&'r [Chunk], Option<&'r [Chunk]>) {
        let stream = |register| registers.get(register, registers.stride);
        (stream(self.program.result), self.program.stops.map(stream))
    }

    fn plain(&mut self, from: usize, units: Units<'_>, registers: Registers<'_>) -> Scanned {
        let Some(len) = self.settle(units, registers) else { return Scanned::Unsuited };
        self.publish(from, len, self.results(registers))
    }

    #[inline(never)]
    fn transcoded(&mut self, from: usize, units: Units<'_>, registers: Registers<'_>) -> Scanned {
        let mut chars = Transcoded::EMPTY;
        chars.fill(self.cpu, self.program.alphabet, self.text, from..from + units.bytes.len(), units.last);
        let Some(settled) = self.settle(Units { bytes: chars.units(), ..units }, registers) else {
            return Scanned::Unsuited;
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

    fn publish(&mut self, from: usize, len: usize, (marks, stops): (&[Chunk], Option<&[Chunk]>)) -> Scanned {
        self.cpu.run(Publish { window: self.window, from, len, marks, stops })
    }
}
