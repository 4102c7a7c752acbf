//! The tables of the prefilters, and the cascade that orders them.

use super::{Alphabet, Bytes, Cells, Linked, List, Parabix, Shared, Verifier};

declare! { prefilter_formats:
    /// A pattern's prefilters, and the engine that verifies their candidates.
    struct Prefiltered {
        cascade: Shared<Cascade>,
        verifier: Linked<Verifier>,
    }

    /// Prefilters from the cheapest to the strictest. The compiler cannot know the text: two rare letters
    /// filter prose and are useless in DNA. So a search moves on when false candidates cost too much.
    struct Cascade {
        alphabet: Shared<Alphabet>,
        stages: List<Stage>,
        /// A bitmap of the bytes that the pattern begins with any number of. If no match starts at one
        /// of them, none starts right after it.
        leading: Bytes,
        bounds: MatchBounds,
    }

    /// How far a match can stretch.
    struct MatchBounds {
        max_len: Option<usize>,
        /// A bitmap of the ASCII bytes that no match contains.
        barriers: Bytes,
    }

    /// One prefilter, and what its candidates mean.
    struct Stage {
        prefilter: Linked<PrefilterTable>,
        /// The cycles for each 64 bytes that false candidates may cost.
        allowance: usize,
        candidate: Candidate,
    }

    /// What a prefilter's candidate tells about a match.
    enum Candidate {
        /// One may start here.
        Start,
        /// One may have the prefilter's literal here.
        Inner {
            /// The least distance from its start.
            lead: usize,
            /// What can lie between, from the literal backwards.
            gaps: List<Gap>,
        },
        /// One of this length starts here.
        Match(usize),
        /// One starts here and ends in a run of one class, as `#[0-9]+` does. The prefilter also marks the
        /// units outside that class, and the match ends at the first of them from `min` bytes on, or after
        /// `max` units. With `chars`, units are characters.
        Run { min: usize, max: Option<usize>, chars: bool },
    }

    /// Up to `most` bytes of a bitmap.
    struct Gap {
        bytes: Bytes,
        most: Option<usize>,
    }

    /// Every prefilter.
    enum PrefilterTable {
        Packed(Shared<Packed>),
        /// A backward program, which marks starts.
        Parabix(Shared<Parabix>),
        Bndm(Shared<Bndm>),
        RabinKarp(Shared<RabinKarp>),
    }

    /// Tests of a few bytes at fixed offsets from a candidate.
    struct Packed {
        kernel: Linked<PackedKernel>,
        /// The bytes that a candidate needs before the end of the text.
        len: usize,
        offsets: Bytes,
        max_offset: usize,
        /// For each offset, the operands of its [`PackedTest`].
        operands: Bytes,
    }

    /// Which instance of the packed search to link.
    struct PackedKernel {
        test: PackedTest,
        /// How many offsets it tests.
        tests: usize,
        /// Whether it is the one for the first few hundred bytes, which needs no set-up.
        short: bool,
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
            Self::Equal => &[2, 3, 4],
            Self::LowNibble => &[3, 4, 6, 8],
            Self::Nibbles => &[1, 2, 3, 4],
        }
    }
}
