//! A switch for each fast path, by which its worth is measured.
//!
//! Building with `STATIC_REGEX_WITHOUT=parabix,byte_dfa` in the environment turns those two off. No answer changes.

macro_rules! fast_paths {
    ($($variant:ident: $name:literal,)*) => {
        /// A mechanism that only makes searches faster. `docs/architecture.md` says what each does.
        #[derive(Clone, Copy)]
        pub enum FastPath {
            $($variant,)*
        }

        const NAMES: &[&str] = &[$($name,)*];
    };
}

fast_paths! {
    Screen: "screen",
    Edges: "edges",
    Packed: "packed",
    Dictionary: "dictionary",
    Parabix: "parabix",
    TokenBoundaries: "token_boundaries",
    Everywhere: "everywhere",
    Bndm: "bndm",
    ByteDfa: "byte_dfa",
    WideLoops: "wide_loops",
    Backtracker: "backtracker",
    CodedDfa: "coded_dfa",
    CodedTokens: "coded_tokens",
    Branches: "branches",
    Bytecode: "bytecode",
    BoundedBacktracker: "bounded_backtracker",
    Guessing: "guessing",
    FirstMark: "first_mark",
    Batch: "batch",
    HeadStart: "head_start",
    StageTrials: "stage_trials",
    StageRetry: "stage_retry",
    Overlapping: "overlapping",
    LeadingRun: "leading_run",
    RequiredGap: "required_gap",
    SpareTests: "spare_tests",
    OneFailure: "one_failure",
}

/// A bit for each path that is off. An unknown name stops the build.
const OFF: u32 = {
    let (mut off, mut rest) =
        (0, if let Some(names) = option_env!("STATIC_REGEX_WITHOUT") { names.as_bytes() } else { b"" });
    while !rest.is_empty() {
        let mut index = 0;
        while !begins_with_item(rest, NAMES[index].as_bytes()) {
            index += 1;
            assert!(index < NAMES.len(), "STATIC_REGEX_WITHOUT names no fast path of `format/switches.rs`");
        }
        off |= 1 << index;
        rest = if let [_, later @ ..] = rest.split_at(NAMES[index].len()).1 { later } else { b"" };
    }
    off
};

const fn begins_with_item(list: &[u8], item: &[u8]) -> bool {
    match (list, item) {
        ([] | [b',', ..], []) => true,
        ([a, list @ ..], [b, item @ ..]) => *a == *b && begins_with_item(list, item),
        _ => false,
    }
}

impl FastPath {
    #[inline(always)]
    pub const fn is_on(self) -> bool {
        OFF >> self as u32 & 1 == 0
    }
}
