//! Every limit and budget of the runtime. The compiler keeps to these, and has its own in its `limits.rs`.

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

/// What reading one byte again costs, in cycles.
pub(crate) const BYTE_CYCLES: usize = 4;

/// What any shortcut may spend before it has made progress, so that a few early misses are forgiven.
pub(crate) const GRACE_CYCLES: usize = 1024;

/// A failed attempt, with its call and its mispredicted branch, takes as long as reading this many bytes.
pub(crate) const ATTEMPT_BYTES: usize = 10;

/// What finding one key of a set counts as, in bytes. The dictionary reads so many again after each.
pub(crate) const KEY_BYTES: usize = 16;

/// The bytes in which a set's `is_match` looks for all members at once. So few keep its DFA small.
pub const SET_HEAD_BYTES: usize = 48;

/// The most choices and overwritten slots that a backtracker remembers.
pub(crate) const BACKTRACK_ENTRIES: usize = 16;

/// What one return to a choice counts as, in bytes.
pub(crate) const RETRY_BYTES: usize = 8;

/// How often the loops of a Parabix window may repeat. Past that an automaton is faster.
pub(crate) const PARABIX_REPEATS: usize = 96;

/// The bytes that a DFA steps over while any prefilter finds a first candidate and has it tried.
pub(crate) const LEAST_SET_UP: usize = 16;

/// With less text than this, an automaton is done before the registers of Parabix are set up.
pub(crate) const PARABIX_LEAST_TEXT: usize = 96;

/// However short the text, each instruction of a Parabix program takes as long as a DFA does for this many bytes.
pub(crate) const INSTRUCTION_BYTES: usize = 5;

/// What Parabix takes to turn wide characters into bytes: once, in bytes of a DFA, and in cycles for each 64 bytes.
pub(crate) const TRANSCODING_SET_UP: usize = 320;
pub(crate) const TRANSCODING_CYCLES: usize = 150;

/// The bytes of a cascade's first pause. Each is twice the last, unless the prefilters have done well since.
pub(crate) const LEAST_PAUSE: usize = 1024;

/// The bytes that a DFA steps over before it calls its loop for stretches without a match.
pub(crate) const PLAIN_STRETCH: usize = 12;

/// How far a short packed search goes. Past this, aligned blocks and a whole window are faster.
pub(crate) const SHORT_SCAN_BYTES: usize = 512;

/// The same for plain comparisons, in a search that ends with its first match and so has no use for a whole window.
pub(crate) const SINGLE_SCAN_BYTES: usize = 2048;

/// The four-byte cells of the cache that all lazy DFAs share: 32 MiB, or 4 MiB on a 32-bit target.
pub(crate) const CACHE_CELLS: usize = if usize::BITS >= 64 { 1 << 23 } else { 1 << 20 };

/// The threads that a lazy DFA first makes room for when it has to build a state.
pub(crate) const LAZY_FIRST_THREADS: usize = 256;

/// The bytes that a lazy DFA walks between two checks that the cache has not been cleared under it.
pub(crate) const LAZY_STRETCH: usize = 16 << 10;

/// A search that has built this many states judges whether they paid.
pub(crate) const THRASH_STATES: usize = 32 << 10;

/// They did not if each served fewer bytes than this. The search then does without the cache for a while.
pub(crate) const THRASH_BYTES_PER_STATE: usize = 3;

/// The last bytes of a stream that fit the default capacity.
pub const HISTORY_BYTES: usize = 128;

/// Of those, the ones that only give context to the first character, or belong to it.
pub const HISTORY_CONTEXT: usize = 8;

/// How far a search keeps to a stricter prefilter before it tries the cheapest again. It grows fourfold each time.
pub(crate) const LEAST_DEMOTION: usize = 32 << 10;

/// A prefilter of this many cycles for 64 bytes is left eight times as soon.
pub(crate) const DEAR_STAGE_CYCLES: usize = TRANSCODING_CYCLES;

/// The bytes of a failed attempt that count against its prefilter. A stricter one would not have spared the rest.
pub(crate) const BLAMED_BYTES: usize = 16;

/// How far `is_match` follows one attempt. A scan that stops at the earliest end takes over from there.
pub const ATTEMPT_HORIZON: usize = 512;

/// The offsets for which the bounded backtracker remembers the states that it has visited.
pub(crate) const VISITED_OFFSETS: usize = 256;

/// The cells of scratch for those states, and for its stack.
pub(crate) const VISITED_CELLS: usize = 3 << 10;
pub(crate) const CHOICE_CELLS: usize = 1 << 10;

/// After a failed attempt that has read this much, the next ones are likely to overlap it.
pub(crate) const LONG_ATTEMPT: usize = 128;

/// The bytes that a backtracker gives back one by one, before it takes a vector at a time.
pub(crate) const SCALAR_RETREAT: usize = 4;

/// An unoptimised build has scanned this many bytes before a prefilter has got going.
pub const UNOPTIMIZED_SCAN: usize = 256;

/// Such a text is first put to a stage of at most this many cycles for 64 bytes. A dictionary costs more.
pub(crate) const SCREENING_CYCLES: usize = 17;

/// The offsets that a look-around's sweep answers for at a time.
pub(crate) const SWEEP_WINDOW: usize = 256;

/// The most checkpoints of a sweep, which serve a text of 4 GiB.
pub(crate) const SWEEP_CHECKPOINTS: usize = 24;

/// The four-byte cells that an iterator has for its sweeps.
pub(crate) const SWEEP_CELLS: usize = if usize::BITS == 64 { 320 } else { 96 };

/// Deciding a look-around from its offset may read this much free of charge.
pub(crate) const FREE_LOOK: usize = 4;

/// A search with look-around reads this much between two chances to skip text.
pub(crate) const AROUND_STRETCH: usize = 128;

/// It walks back this far at most to where a look-behind may have begun, and otherwise does not skip.
pub(crate) const LONGEST_LEAD: usize = 64;

/// An attempt of its compiled backtracker may read this much in vain free of charge.
pub(crate) const FREE_ATTEMPT: usize = 32;

/// That code passes runs with vectors, so this many of its bytes are charged as one of an oracle's.
pub(crate) const CODE_ADVANTAGE: usize = 4;

/// The threads that a stream of matches keeps between chunks, for each unit of its capacity. Each takes 8 bytes.
pub(crate) const KEPT_THREADS: usize = if usize::BITS >= 64 { 16 } else { 4 };

/// A stream of matches has this many bytes of its own, to use in place of a smaller buffer.
pub(crate) const SPARE_BYTES: usize = 64;

/// The most that it searches at once, so that the start of a thread fits 32 bits.
pub(crate) const LONGEST_SLICE: usize = 1 << 30;

/// The bytes of a small chunk that it first appends to the undecided text. Each further step is twice as long.
pub(crate) const FIRST_BRIDGE: usize = 16;

/// With fewer new bytes than this, the tracker steps through them all.
pub(crate) const LEAST_LEAP: usize = 32;

/// How far from the end of a chunk a barrier is looked for at first. Most lines are shorter.
pub(crate) const NEAR_BARRIER: usize = 512;

/// Without one, the tracker may take a step for every so many bytes before other means are tried.
pub(crate) const SCOUTED_SHARE: usize = 512;

/// The most states of a DFA that are run together, to learn that no attempt outlives a chunk.
pub const PROBED_STATES: usize = 256;

/// From this length on, the tail of a chunk is tracked only if it has a match.
pub(crate) const LARGE_CHUNK: usize = 2048;

/// Where matches are less than `DENSE_GAP` bytes apart, this many bytes are checked for UTF-8 at once.
pub(crate) const CHECKED_BYTES: usize = 1024;
pub(crate) const DENSE_GAP: usize = 16;

/// The most matches that an iterator finds ahead. Small targets are short of RAM.
pub(crate) const BATCHED_MATCHES: usize = if usize::BITS >= 64 { 16 } else { 1 };

/// A search may read this many bytes past its match without telling.
pub(crate) const FREE_OVERRUN: usize = 16;

/// The progress that an iteration is credited with at its start, so that a few early overruns are forgiven.
pub(crate) const OVERRUN_GRACE: usize = 64;

/// The four-byte cells in which an iterator remembers failures: so many states of a DFA, or 32 times as many positions.
pub const FAILURE_CELLS: usize = 64;

/// Once a DFA has read this much, a match that goes on is likely to go on for long.
pub(crate) const LONG_MATCH: usize = 32;

/// The most bytes of a character.
pub const CHAR_BYTES: usize = 4;

/// The text that a search for one match is taken to have ahead of it, at first.
pub(crate) const LIKELY_TEXT: usize = 192;

/// The longest walk back that is quicker than scanning afresh.
pub(crate) const NEAR_WALK: usize = 32;

/// The bytes after a match that a capture pass sees at first. An assertion needs only one character of them.
pub(crate) const CAPTURE_MARGIN: usize = 16;

/// What setting up a scan for the boundaries of tokens counts as, in bytes. Where most matches back up, the next stage does better.
pub(crate) const TOKEN_SCAN_BYTES: usize = 24;

/// Passing this many bytes that change no thread costs a stream's tracker about as much as one step.
pub(crate) const BYTES_IN_A_STEP: usize = 32;
