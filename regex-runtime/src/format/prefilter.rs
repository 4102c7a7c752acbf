//! The tables of the prefilters, and the cascade that orders them.

use super::{
    Alphabet, AnchoredEngine, AsciiSet, Bytes, Cells, Linked, List, Parabix, Shared, Tokenizer, Verifier,
};

declare! { prefilter_formats:
    /// A pattern's prefilters, and the engine that verifies their candidates.
    struct Prefiltered {
        cascade: Shared<Cascade>,
        verifier: Verifier,
        /// For a verifier that stops at the earliest end, how far to let it read.
        horizon: Option<usize>,
        /// A shorter text is left to the automaton, as the prefilters cost more to set up.
        least_text: usize,
    }

    /// Prefilters from the cheapest to the strictest. The compiler cannot know the text: two rare letters
    /// filter prose and are useless in DNA. So a search moves on when false candidates cost too much,
    /// and comes back to the stage that did best.
    struct Cascade {
        alphabet: Shared<Alphabet>,
        stages: List<Stage>,
        /// The bytes that the pattern begins with any number of. If no match starts at one
        /// of them, none starts right after it.
        leading: AsciiSet,
        bounds: MatchBounds,
        /// An unanchored lazy DFA that stops at the first match or when it is idle. One run of it does the work
        /// of many attempts that overlap.
        overlapping: Option<Linked<AnchoredEngine>>,
    }

    /// How far a match can stretch.
    struct MatchBounds {
        max_len: Option<usize>,
        /// The bytes that no match contains.
        barriers: AsciiSet,
    }

    /// One prefilter, and what its candidates mean.
    struct Stage {
        prefilter: Linked<PrefilterTable>,
        /// What its scan costs for each 64 bytes of ASCII.
        cycles: usize,
        /// What false candidates may cost beyond that, before the next stage is tried.
        allowance: usize,
        /// Whether `is_match` first lets its scanner run for as long as the prefilter takes to get going.
        starts_slowly: bool,
        /// Whether it is worth changing to with only a line of text left.
        suits_lines: bool,
        candidate: Candidate,
    }

    /// What a prefilter's candidate tells about a match.
    enum Candidate {
        /// One may start here.
        Start,
        /// The same, but it may be empty. So one may also start at the end of the text, from where no scan begins.
        MaybeEmpty,
        /// One may have the prefilter's literal here.
        Inner {
            /// The least distance from its start.
            lead: usize,
            /// What can lie between, from the literal backwards.
            gaps: List<Gap>,
        },
        /// One may start from `least` to `most` bytes later, as the prefilter looks for what a look-behind needs.
        Behind { least: usize, most: usize },
        /// One of this length starts here.
        Match(usize),
        /// One starts here and ends in a run of one class, as `#[0-9]+` does. The prefilter also marks the
        /// units outside that class, and the match ends at the first of them from `min` bytes on, or after
        /// `max` units. With `chars`, units are characters.
        Run { min: usize, max: Option<usize>, chars: bool },
    }

    /// Up to `most` bytes of a bitmap.
    struct Gap {
        bytes: [u8; 32],
        most: Option<usize>,
        /// The most that are no continuation bytes.
        most_chars: Option<usize>,
        /// Whether there is at least one.
        is_required: bool,
    }

    /// Every prefilter.
    enum PrefilterTable {
        Packed(Shared<Packed>),
        /// A backward program, which marks starts.
        Parabix(Shared<Parabix>),
        Dictionary(Shared<Dictionary>),
        /// Marks the matches of an iteration, for a pattern that matches everywhere.
        Tokens(Shared<Tokenizer>),
        /// Marks every offset, for a pattern that matches at nearly all of them.
        Everywhere,
        Bndm(Shared<Bndm>),
        RabinKarp(Shared<RabinKarp>),
    }

    /// Tests of a few bytes at fixed offsets from a candidate.
    struct Packed {
        kernel: Linked<PackedKernel>,
        /// The bytes that a candidate needs before the end of the text.
        len: usize,
        /// Those that the kernel tests, and then spares that it can change to: `count` in all.
        offsets: [u8; PACKED_TESTS],
        count: usize,
        max_offset: usize,
        /// For each offset, the operands of its [`PackedTest`].
        operands: Bytes,
    }

    /// Which instance of the packed search to link.
    struct PackedKernel {
        test: PackedTest,
        /// How many offsets it tests.
        tests: usize,
        form: PackedForm,
    }

    /// Any number of [`Key`]s, in eight buckets, behind a hashed shift-or filter.
    struct Dictionary {
        /// By the hash of a gram, a `u32`. Its byte `GRAMS - 1 - i` has a bit for each bucket in which no key
        /// has such a gram at offset `i`.
        masks: Bytes,
        /// The bits of four bytes of text that make up a gram.
        gram: u32,
        /// Whether every key is so long that the grams at even offsets suffice.
        strided: bool,
        /// The length of the keys in each bucket.
        lengths: [u8; 8],
        /// By the hash of a key, where its slot starts in `keys`, and at last where the final one ends.
        slots: Cells,
        slot_bits: u32,
        /// A `u64` each.
        keys: Bytes,
    }

    /// Backward nondeterministic DAWG matching over the first `window` bytes of a match.
    struct Bndm {
        window: usize,
        /// The lowest bit of each lane, which stands for the first byte of a match.
        firsts: u32,
        /// By byte, the places in the window where it may stand.
        places: Cells,
    }

    /// Literals of `window` bytes each, in buckets by their rolling hash.
    struct RabinKarp {
        window: usize,
        bucket_bits: u32,
        /// Where each bucket starts in `literals`, and where the last one ends.
        buckets: Cells,
        literals: Bytes,
    }
}

/// The offsets of a packed comparison, those that it can change to included.
pub const PACKED_TESTS: usize = 12;

/// Which loop runs a packed search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PackedForm {
    /// For the first few hundred bytes. It needs no set-up.
    Short,
    Long,
    /// Plain comparisons on integers, for a build that is small or not optimised.
    Words,
}

/// How a packed prefilter tests a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PackedTest {
    /// A packed pair, or more than two: sets some bits and compares. It serves one sequence of plain or
    /// case-folded bytes, and its operands are those bits and the byte to equal.
    Equal,
    /// Teddy on the low nibble alone, which tells nearly as much about a letter at half the cost.
    LowNibble,
    /// Teddy: a table for each nibble tells which of eight buckets allow it.
    Nibbles,
}

impl PackedTest {
    pub const ALL: [Self; 3] = [Self::Equal, Self::LowNibble, Self::Nibbles];

    /// The numbers of offsets that have a kernel.
    pub const fn counts(self) -> &'static [usize] {
        match self {
            Self::Equal => &[1, 2, 3, 4],
            Self::LowNibble => &[3, 4, 6, 8],
            Self::Nibbles => &[1, 2, 3, 4],
        }
    }
}

/// The first bytes of a literal, at most eight and the first lowest, each with [`Key::FOLD`] set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(pub u64);

impl Key {
    /// The bit that tells an ASCII letter's cases apart. With it, no byte of a key is 0.
    pub const FOLD: u8 = 0x20;

    /// How many grams of each key the filter tests.
    pub const GRAMS: usize = 4;

    /// The key of the first `len` of eight bytes of text.
    #[inline(always)]
    pub const fn of(bytes: u64, len: usize) -> Self {
        Self(
            (bytes | u64::from_le_bytes([Self::FOLD; 8]))
                & u64::MAX.wrapping_shr(64u32.wrapping_sub(8 * len as u32)),
        )
    }

    /// Its slot, among `1 << bits`.
    #[inline(always)]
    pub const fn slot(self, bits: u32) -> usize {
        self.0.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_shr(64u32.wrapping_sub(bits)) as usize
    }

    /// The hash, of 16 bits, of the gram in four bytes.
    #[inline(always)]
    pub const fn gram_hash(bytes: u32, gram: u32) -> usize {
        ((bytes & gram).wrapping_mul(0x9E37_79B1) >> 16) as usize
    }
}
