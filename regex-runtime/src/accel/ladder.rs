//! A pattern's vector filters, from the cheapest to the strictest.
//!
//! The compiler cannot know the text: two rare letters filter prose and are useless in DNA. So a
//! search starts on the lowest rung and climbs when false candidates cost more than the next would.

use super::probes::{Probes, Scanner};
use super::streams::Streams;
use super::sweep::{LEAST_TEXT, SWEEPER, Sweep, Sweeper, Swept};
use super::vector::Cpu;
use super::window::{WINDOW_WORDS, Window, low_bits};
use crate::alphabet::{Alphabet, Form};
use crate::budget::{Allowance, Budget};
use crate::engine::{Anchored, Outcome};
use crate::hunt::Hunted;
use crate::reads;
use crate::span::Span;
use crate::table::{Header, bit, byte};
use crate::tables::Tables;
use crate::utf8::{self, is_continuation};

/// With less text than this, an automaton is done before the probes are set up.
const LEAST_PROBED_TEXT: usize = 12;

#[derive(Clone, Copy)]
pub(crate) struct Ladder {
    alphabet: &'static Alphabet,
    rungs: [Option<Rung>; 3],
}

#[derive(Clone, Copy)]
struct Rung {
    /// What false candidates may cost.
    allowance: Allowance,
    /// A bitmap of the bytes that the pattern begins with any number of. If no match starts at one
    /// of them, none starts after it.
    leading: &'static [u8],
    ending: Ending,
    method: Method,
}

/// How the end of a match follows from a candidate.
#[derive(Clone, Copy)]
enum Ending {
    /// The candidate lies inside the match, if anywhere.
    Unknown,
    /// An attempt at the candidate tells.
    Tried,
    /// The candidate is a match of this length.
    Fixed(usize),
    /// The candidate is a match that ends at the first stop from `min` bytes on, or after `max`
    /// units, which with `chars` are characters.
    Run { min: usize, max: Option<usize>, chars: bool },
}

#[derive(Clone, Copy)]
enum Method {
    Probes(Probes, Scanner),
    Streams(Streams, Sweeper),
}

impl Ladder {
    #[inline]
    pub const fn read(tables: &Tables, alphabet: &'static Alphabet) -> Option<Self> {
        let sources = [tables.light_probes, tables.heavy_probes, tables.start_streams];
        let (mut rungs, mut count, mut index) = ([None; 3], 0, 0);
        while index < sources.len() {
            if !sources[index].is_empty() {
                let mut header = Header::new(sources[index]);
                let (allowance, leading) = (Allowance(header.number()), header.bytes());
                let (min, max) = (header.number(), header.optional());
                let method = match index {
                    2 => Method::Streams(Streams::read(&mut header), SWEEPER),
                    _ => {
                        let probes = Probes::read(&mut header);
                        Method::Probes(probes, probes.scanner())
                    }
                };
                let ending = match (&method, max) {
                    (Method::Probes(probes, _), _) if probes.is_inner() => Ending::Unknown,
                    _ if min == 0 => Ending::Tried,
                    (_, Some(max)) if max == min => Ending::Fixed(max),
                    _ => Ending::Run { min, max, chars: matches!(alphabet.form(), Form::Chars) },
                };
                rungs[count] = Some(Rung { allowance, leading, ending, method });
                count += 1;
            }
            index += 1;
        }
        if count == 0 { None } else { Some(Self { alphabet, rungs }) }
    }
}

/// The state of a filtered search, which an iterator keeps from one match to the next.
#[derive(Clone)]
pub(crate) struct Hunt<Words: ?Sized = [u64]> {
    /// Candidates that have been taken from the window: bit `i` stands for `base + i`.
    word: u64,
    base: usize,
    /// That of the rung which filled the window.
    ending: Ending,
    rung: usize,
    budget: Budget,
    window: Window<Words>,
}

/// For one match, which needs little room.
pub(crate) type BriefHunt = Hunt<[u64; 8]>;
pub(crate) type LongHunt = Hunt<[u64; WINDOW_WORDS]>;

impl<const N: usize> Hunt<[u64; N]> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn new(at: usize) -> Self {
        Self {
            word: 0,
            base: at,
            ending: Ending::Unknown,
            rung: 0,
            budget: Budget::since(at),
            window: Window::new(at),
        }
    }

    /// The next match from `at` on, if it is the window's next candidate. This is all that most of
    /// many matches take, and it is small enough to stand in the caller's loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_hand(&mut self, verifier: &dyn Anchored, text: &[u8], at: usize) -> Option<Span> {
        let hunt: &mut Hunt = self;
        if matches!(hunt.ending, Ending::Unknown) {
            return None;
        }
        if hunt.word == 0 {
            hunt.candidate(at)?;
        }
        let (word, base) = (hunt.word, hunt.base);
        let start = base + word.trailing_zeros() as usize;
        let end = match hunt.ending {
            Ending::Fixed(len) => start + len,
            Ending::Run { min, max, chars } => {
                // Within one word, the next match need not wait for this one's offsets.
                let reached = (word | word.wrapping_neg()).unbounded_shl(min.min(64) as u32);
                let stops = hunt.window.stops(base)? & reached;
                if stops != 0 && max.is_none() {
                    hunt.word = word & (stops | stops.wrapping_neg());
                    return Some(Span { start, end: base + stops.trailing_zeros() as usize });
                }
                let stop = hunt.window.next_stop(start + min)?;
                match max.filter(|&max| stop - start > max) {
                    Some(max) if chars => start + utf8::prefix_len(text.get(start..stop)?, max),
                    Some(max) => start + max,
                    None => stop,
                }
            }
            _ if is_continuation(byte(text, start)) => return None,
            _ => verifier.run(text, start, &mut []).end()?,
        };
        self.pass(end);
        Some(Span { start, end })
    }
}

impl<Words: ?Sized> Hunt<Words> {
    /// Drops the taken candidates before `at`, which `at_hand` relies on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, at: usize) {
        self.word &= !low_bits(at.saturating_sub(self.base));
    }
}

impl Hunt {
    /// The window's first candidate from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn candidate(&mut self, at: usize) -> Option<usize> {
        loop {
            self.pass(at);
            if self.word != 0 {
                return Some(self.base + self.word.trailing_zeros() as usize);
            }
            (self.base, self.word) = self.window.take()?;
        }
    }

    /// The first match from `at` on. None if the CPU has no vectors.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(
        &mut self,
        ladder: &Ladder,
        verifier: &dyn Anchored,
        text: &[u8],
        mut at: usize,
    ) -> Option<Hunted> {
        let chars = ladder.alphabet.form() == Form::Chars;
        'rungs: loop {
            let rung = ladder.rungs.get(self.rung)?.as_ref()?;
            let lead = match &rung.method {
                Method::Probes(probes, _) => probes.lead,
                Method::Streams(..) => 0,
            };
            loop {
                let Some(hit) = self.candidate(at + lead) else {
                    match self.refill(ladder, rung, text, at + lead)? {
                        Swept::Marks => continue,
                        Swept::Nothing => return Some(Hunted::Nothing),
                        Swept::GaveUp => return Some(Hunted::GaveUp(ladder.alphabet.align(text, at))),
                    }
                };
                if let Ending::Fixed(len) = rung.ending {
                    return Some(Hunted::Found(Span { start: hit, end: hit + len }));
                }
                // A walk back ends at `at`, which then passes the hit, so no other walk reads these bytes.
                at = match &rung.method {
                    Method::Probes(probes, _) => probes.walk_back(text, at, hit),
                    Method::Streams(..) => hit,
                };
                let mut tried = false;
                while at + lead <= hit || !tried {
                    tried = true;
                    let start = at;
                    let reach = if at + lead > hit {
                        // The walk back ruled this hit out.
                        hit
                    } else if chars && is_continuation(byte(text, start)) {
                        at += 1;
                        continue;
                    } else {
                        at += 1;
                        match verifier.run(text, start, &mut []) {
                            Outcome::Match(end) => return Some(Hunted::Found(Span { start, end })),
                            Outcome::Fail(reach) => {
                                let passed = text.get(start..).unwrap_or_default().iter();
                                at += passed.take_while(|&&byte| bit(rung.leading, byte.into())).count();
                                at = at.min(text.len());
                                reads::count(at.saturating_sub(start));
                                reach
                            }
                            Outcome::GiveUp => return Some(Hunted::GaveUp(start)),
                        }
                    };
                    self.budget.charge_attempt(start, reach);
                    if self.budget.is_spent(start, rung.allowance) {
                        if self.climb(ladder, at) {
                            continue 'rungs;
                        }
                        return Some(Hunted::GaveUp(ladder.alphabet.align(text, at)));
                    }
                }
            }
        }
    }

    /// Starts again at `at`, on the next rung if there is one.
    #[cold]
    fn climb(&mut self, ladder: &Ladder, at: usize) -> bool {
        let higher = matches!(ladder.rungs.get(self.rung + 1), Some(Some(_)));
        self.rung += usize::from(higher);
        (self.word, self.budget) = (0, Budget::since(at));
        self.window.publish(at, 0, at);
        higher
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn refill(&mut self, ladder: &Ladder, rung: &Rung, text: &[u8], at: usize) -> Option<Swept> {
        let from = self.window.end.max(at);
        if from >= text.len() {
            return Some(Swept::Nothing);
        }
        let cpu = Cpu::detect()?;
        let (window, left) = (&mut self.window, text.len() - at);
        self.ending = rung.ending;
        Some(match &rung.method {
            Method::Probes(probes, scan) if left >= LEAST_PROBED_TEXT => {
                if scan(cpu, probes, text, from, window) { Swept::Marks } else { Swept::Nothing }
            }
            Method::Streams(program, sweep) if left >= LEAST_TEXT => {
                window.end = from;
                sweep(Sweep { cpu, program, alphabet: ladder.alphabet, text, window, forward: None })
            }
            _ => Swept::GaveUp,
        })
    }
}
