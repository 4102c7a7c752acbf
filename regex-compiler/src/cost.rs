//! The cost model, in cycles for 64 bytes of text on a core with AVX2.
//!
//! Each figure names the benchmark row that it was fitted to. The model only has to order the
//! prefilters: a search that meets other text than it assumes moves to the next prefilter by itself.

use crate::format::coded::{self, CodedDfa};
use crate::format::{ByteRows, DFA_CYCLES, PackedTest};

pub type Cycles = f32;

/// A table DFA, at one dependent load for each byte (`engine = dfa` in the engine table).
pub const AUTOMATON: Cycles = DFA_CYCLES as Cycles;

/// A bit-parallel scan with a simulation at each match (`repeat/dfa-blowup`).
pub const SIMULATION: Cycles = 1200.0;

/// One false candidate: a mispredicted branch and a short attempt (`repeat/near`).
pub const CANDIDATE: Cycles = 45.0;

/// Each byte of the walk back from a hit inside the match (`inner/ing`).
pub const WALK: Cycles = 3.0;

/// The attempts for one inner literal. Where there would be more, an automaton soon takes them over.
pub const MOST_ATTEMPTS: f32 = 4.0;

/// The longest walk to expect: most end at a line's start.
pub const LONGEST_WALK: f32 = 60.0;

/// A text that is searched for some bytes holds them at least this often (`extract/unanchored`).
pub const LEAST_HITS: f32 = 1.0 / 1000.0;

/// A candidate that needs no attempt (`literal/frequent`).
pub const PROVEN: Cycles = 8.0;

/// A packed search with `count` tests (`literal/en`, `dna/variant`, `alternation/zh`).
pub fn packed(test: PackedTest, count: usize) -> Cycles {
    let each = match test {
        PackedTest::Equal => 1.3,
        PackedTest::LowNibble => 1.7,
        PackedTest::Nibbles => 3.6,
    };
    2.0 + each * count as Cycles
}

/// A Parabix program's window, and its instructions (`ends/*`).
pub const WINDOW: Cycles = 4.0;
pub const CLASS: Cycles = 3.0;
pub const SHIFT: Cycles = 0.9;
pub const MATCH_STAR: Cycles = 3.0;

/// How often a general star repeats in a window (`ends/seed`).
pub const REPEATS: Cycles = 6.0;

/// The least that a prefilter may waste before the search moves to a stricter one.
pub const LEAST_ALLOWANCE: Cycles = 6.0;

/// A packed search is tried first even if it seems this much dearer than a prefilter that marks exactly the matches.
pub const OPTIMISM: f32 = 2.0;

/// Bytes in real text come in likely company, so several tests let more through than their product.
pub const CORRELATION: f32 = 2.0;

/// The power to raise a chance of hits to in lines of data, which are less like prose, and where a
/// search is over before it could move to another prefilter (`validate/grep-slow`).
pub const LINE_PESSIMISM: f32 = 0.6;

/// A shift DFA, for one byte.
pub const SHIFT_DFA: Cycles = 1.5;

/// A DFA over bytes, for one byte (`validate/email`, `validate/ipv4`).
pub fn byte_dfa(rows: &ByteRows) -> Cycles {
    match rows {
        ByteRows::Shifts(_) => SHIFT_DFA,
        ByteRows::Pairs { .. } => 2.5,
    }
}

/// What the other ways to check a short text cost whatever its length: each decision of
/// a backtracker (`validate/number`), a short packed search, and setting up a window.
pub const DECISION: Cycles = 12.0;
pub const SHORT_SCAN: Cycles = 40.0;
pub const WINDOW_SET_UP: Cycles = 450.0;

/// The least window at which BNDM beats a DFA, if the chance that a byte of text belongs to the
/// window is also below the second figure (`literal/*` on the scalar back end).
pub const BNDM_WINDOW: usize = 4;
pub const BNDM_DENSITY: f32 = 0.65;

/// What BNDM costs where it is taken.
pub const BNDM: Cycles = 200.0;

/// The flash that an engine's code takes on Cortex-M3 beyond a DFA's, in bytes.
pub const BIT_PARALLEL_CODE: usize = 500;
pub const SIMULATION_CODE: usize = 1000;

/// A dictionary's filter (`words/*` of the large suite).
pub const DICTIONARY: Cycles = 90.0;

/// What its table of so many masks adds, by crowding the caches and the program (`set/200-infixes`).
pub fn dictionary_table(masks: usize) -> Cycles {
    (masks as Cycles).sqrt() / 6.0
}

/// The chance that a byte of text is that of a gram.
pub const GRAM_BYTE: f32 = 1.0 / 20.0;

/// What trying every offset may waste: about two failed attempts. More, and a DFA that reads each match
/// twice is faster (`unicode/graphemes`).
pub const EVERYWHERE_ALLOWANCE: usize = 120;

/// It is worth trying if a match can begin with this share of the bytes of prose.
pub const EVERYWHERE_DENSITY: f32 = 0.5;

/// How many times rarer than the start of a match an inner literal must be.
pub const INNER_LITERAL: f32 = 8.0;

/// A literal with a smaller chance is as good as any other.
pub const NEGLIGIBLE: f32 = 1e-8;

/// The greatest chance to give one byte of a literal, whatever its script.
pub const COMMONEST_BYTE: f32 = 0.16;

/// A byte that has been found at one offset is this likely to be at another too, as zeros and spaces are.
pub const REPEATED_BYTE: f32 = 0.5;

/// A comparison that passes less of prose than this is tried first if it is cheaper, as a text may well lack
/// its bytes altogether (`runs/absent-byte`).
pub const MAYBE_ABSENT: f32 = 0.01;

/// The same for a comparison that stands before Teddy, and costs only its trial. It admits the full stop and the comma.
pub const MAYBE_LACKING: f32 = 0.02;

/// A short packed search that passes more of prose than this is no faster than a scanner to the first match.
pub const DENSE_CANDIDATES: f32 = 0.02;

/// An anchored pattern looks for a literal first if that has less than this chance at an offset, and stands
/// behind a gap that takes at least this many kinds of byte and as many bytes (`rules/bounded-prefix`).
pub const REQUIRED_CHANCE: f32 = 1e-3;
pub const LOOSE_BYTES: usize = 32;

/// `is_match` leaves a shorter text to the scanner, rather than set up a window.
pub const WINDOW_LEAST_TEXT: usize = 192;

/// `find` does the same where its only prefilter is a Parabix program.
pub const PARABIX_LEAST_TEXT: usize = 96;

/// An unoptimised DFA has scanned this many bytes before a prefilter has got going.
pub const UNOPTIMIZED_LEAST_TEXT: usize = 256;

/// The share of lines that are taken to have as few letters as DNA, where each test rules out little.
pub const SMALL_ALPHABETS: f32 = 0.1;

/// The most times that one counted gap is taken to double the states of a DFA. Texts reach few of the rest.
pub const GAP_DOUBLINGS: usize = 6;

/// The lazy DFA of one pass over a set stays small up to this many doublings and rules.
pub const PASS_DOUBLINGS: usize = 14;
pub const PASS_RULES: usize = 256;

/// A rule whose keys have more than this chance at an offset is better served by a pass.
pub const COMMONEST_KEY: f32 = 2e-3;

/// The least chance to give a key, as a set is run on texts that hold its literals (`set/browsers`).
pub const RAREST_KEY: f32 = 1e-6;

/// What a key inside a rule costs, against one at its start.
pub const INNER_KEY: f32 = 1.2;

/// The flash that the engine of a tagged DFA's table takes on a Cortex-M3.
pub const TAGGED_CODE: usize = 1000;

/// About the flash that a directly coded DFA takes there: for each state a load with its bounds check, for each
/// way out of it a test and a jump, and a store for each copy.
pub fn code_bytes(dfa: &CodedDfa) -> usize {
    let state = |state: &coded::State| {
        let tests = state.bytes.iter().map(|(set, _)| set.ranges().len().min(8) * 6).sum::<usize>();
        8 + tests + 16 * state.classes.len() + state.ways().map(|way| 3 * way.copies.len()).sum::<usize>()
    };
    dfa.states.iter().map(state).sum()
}
