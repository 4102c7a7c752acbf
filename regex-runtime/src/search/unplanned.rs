//! A program without strategies, for a run of rustc that only checks a crate.

use crate::format::{
    Alphabet, AnyDfa, Capture, Cells, CharClasses, ClassId, Dfa, Earliest, Ends, Facts, Find, FindMethod,
    Form, FullMatch, IsMatch, MatchBounds, Nfa, Program, Resumable, Room, Scanner, Shortcut, Streaming,
    Tracking,
};
use crate::text::alphabet::Unit;

/// A program of which only the `facts` may be read. Generating code that refers to it is a compile error.
///
/// This and its constants are generic so that rustc generates no code for them on its own account.
///
/// ```compile_fail,E0080
/// use static_regex::__private::{format::*, regex};
///
/// const CHARS: CharClasses = CharClasses { ranges: b"", width: 0, invalid: [0; 3], words: b"", wide_rows: b"", trie: b"" };
/// const BYTES: Alphabet =
///     Alphabet { by_byte: b"", decoder: Decoder::Byte.link(), runs: b"", kinds: b"", form: Form::Bytes, chars: CHARS };
/// const NONE: ConstIsMatch = ConstIsMatch::Dfa(&Dfa { alphabet: &BYTES, cells: Cells::new(1, b""), classes: 0 });
/// const FACTS: Facts =
///     Facts { pattern: "", names: &[], groups: 0, static_groups: None, table_bytes: 0, engine: Engine::Dfa, can_stream: true, const_is_match: NONE };
/// regex::<15>(&const { unplanned(FACTS, ()) }).is_match("");
/// ```
pub const fn unplanned<T: Copy>(facts: Facts, _: T) -> Program {
    Program { facts, ..*T::PROGRAM }
}

trait StandIn {
    const ALPHABET: &Alphabet = &Alphabet {
        by_byte: &[],
        decoder: refuse::<Self>,
        runs: &[],
        kinds: &[],
        form: Form::Bytes,
        chars: CharClasses { ranges: &[], width: 0, invalid: [0; 3], words: &[], wide_rows: &[], trie: &[] },
    };
    const DFA: &Dfa = &Dfa { alphabet: Self::ALPHABET, cells: Cells::new(1, &[]), classes: 0 };
    const ENDS: &Ends = &Ends {
        alphabet: Self::ALPHABET,
        scanner: Resumable { scanner: Scanner::Dfa(Self::DFA) }.link(),
        words: 0,
        parabix: None,
    };
    const TRACKING: &Tracking = &Tracking {
        nfa: &Nfa {
            alphabet: Self::ALPHABET,
            start: 0,
            room: Room { states: 0, threads: 0, stack: 0 },
            slots: 0,
            spare_cells: 0,
            backtracks: false,
            classes: 0,
            aheads: 0,
            states: Cells::new(1, &[]),
            sets: &[],
            set_count: 0,
            switches: Cells::new(1, &[]),
            looks: &[],
        },
        ordered: true,
        remembers: false,
        context: 0,
        rechecks: false,
        at_start: false,
        first_bytes: &[],
        bounds: MatchBounds { max_len: None, barriers: &[] },
        starts: None,
        all_states: None,
    };
    const PROGRAM: &Program = &Program {
        facts: Facts {
            pattern: "",
            names: &[],
            groups: 0,
            static_groups: None,
            table_bytes: 0,
            engine: crate::Engine::Dfa,
            can_stream: true,
            const_is_match: crate::format::ConstIsMatch::Dfa(Self::DFA),
        },
        is_match: &IsMatch {
            alphabet: Self::ALPHABET,
            screen: None,
            byte_dfa: None,
            shortcut: Shortcut::None,
            scanner: Earliest { scanner: Scanner::Dfa(Self::DFA) }.link(),
        },
        find: &Find {
            alphabet: Self::ALPHABET,
            screen: None,
            prefilter: None,
            method: FindMethod::AtEnd(AnyDfa::Full(Self::DFA).link()).link(),
        },
        captures: &Capture { find: None, screen: None, groups: None },
        overrun: None,
        recapture: None,
        match_ends: Self::ENDS,
        stream: &Streaming { ends: Self::ENDS, stepwise: None }.link(),
        match_stream: Self::TRACKING,
        is_full_match: FullMatch { scanner: Scanner::Dfa(Self::DFA) }.link(),
    };
}

impl<T> StandIn for T {}

/// The assertion names `T`, so that rustc evaluates it only as it generates this function.
fn refuse<T: ?Sized>(_: &Alphabet, _: &[u8], _: usize) -> Unit {
    const { assert!(size_of::<&T>() == 0, "this pattern was expanded for `cargo check`, and cannot be built") };
    Unit { class: ClassId(0), len: 1 }
}
