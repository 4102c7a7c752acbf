//! The limits that the compiler must keep to, and the thresholds that several modules share. Any other is beside its use.

/// The most words in a bit-parallel set of positions.
pub const MAX_WORDS: usize = 2048;

/// The most registers of a tagged DFA.
pub const MAX_REGISTERS: usize = 4096;

/// The most four-byte cells that a simulation may ask for. It asks only for what the threads
/// that a text keeps alive need.
pub const MAX_SCRATCH_CELLS: usize = 16 << 20;

/// The most registers of a Parabix program. Register 0 holds no bits and register 1 all.
pub const MAX_PARABIX_REGISTERS: usize = 64;

/// The bits that a forward Parabix program may carry from one window to the next.
pub const CARRY_BITS: usize = 512;

/// A backward Parabix program assumes that the text after its window completes any match, so the marks
/// of the window's last units are dropped. A program that looks less far ahead than this is exact.
pub const PARABIX_OVERLAP: usize = 64;

/// A packed prefilter tests bytes at offsets below this.
pub const PACKED_OFFSETS: usize = 32;

/// What a DFA costs, in cycles for 64 bytes. A prefilter that wastes more loses to it.
pub const DFA_CYCLES: usize = 400;

/// The bytes in which a set's `is_match` looks for all members at once. So few keep its DFA small.
pub const SET_HEAD_BYTES: usize = 48;

/// With less text than this, an automaton is done before the registers of Parabix are set up.
pub(crate) const PARABIX_LEAST_TEXT: usize = 96;

/// What Parabix takes to turn wide characters into bytes: once, in bytes of a DFA, and in cycles for each 64 bytes.
pub(crate) const TRANSCODING_SET_UP: usize = 320;
pub(crate) const TRANSCODING_CYCLES: usize = 150;

/// How far a short packed search goes. Past this, aligned blocks and a whole window are faster.
pub(crate) const SHORT_SCAN_BYTES: usize = 512;

/// The same for plain comparisons, in a search that ends with its first match and so has no use for a whole window.
pub(crate) const SINGLE_SCAN_BYTES: usize = 2048;

/// The four-byte cells of the cache that all lazy DFAs share: 32 MiB, or 4 MiB on a 32-bit target.
pub(crate) const CACHE_CELLS: usize = if usize::BITS >= 64 { 1 << 23 } else { 1 << 20 };

/// The last bytes of a stream that fit the default capacity.
pub const HISTORY_BYTES: usize = 128;

/// Of those, the ones that only give context to the first character, or belong to it.
pub const HISTORY_CONTEXT: usize = 8;

/// How far a search keeps to a stricter prefilter before it tries the cheapest again. It grows fourfold each time.
pub(crate) const LEAST_DEMOTION: usize = 32 << 10;

/// How far `is_match` follows one attempt. A scan that stops at the earliest end takes over from there.
pub const ATTEMPT_HORIZON: usize = 512;

/// How far from the end of a chunk a barrier is looked for at first. Most lines are shorter.
pub(crate) const NEAR_BARRIER: usize = 512;

/// The most bytes of a character.
pub const CHAR_BYTES: usize = 4;
