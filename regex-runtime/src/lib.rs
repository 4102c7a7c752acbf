//! The engines and types behind `static-regex`. Programs depend on that crate, not on this one.
//!
//! `table` and `alphabet` read what the compiler wrote, `engine` steps it, `accel` and `sieve` skip
//! text for it, `search` puts those together, and `api` holds the types that users see.
#![no_std]
// The error is all that a 16-bit target should see.
#![cfg_attr(target_pointer_width = "16", allow(overflowing_literals))]

#[cfg(target_pointer_width = "16")]
compile_error!("static-regex needs a target whose pointers have at least 32 bits");

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg_attr(
    not(all(
        feature = "vector",
        // Miri does not emulate every vector instruction.
        not(miri),
        target_pointer_width = "64",
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        ),
    )),
    path = "no_accel.rs"
)]
mod accel;
mod accel_format;
mod alphabet;
mod api;
mod budget;
mod engine;
mod facts;
mod hunt;
mod parts;
mod program;
mod reads;
mod scratch;
mod search;
mod set_program;
mod sieve;
mod span;
mod table;
mod tables;
mod utf8;

pub use api::*;
pub use engine::Engine;
pub use search::{Feed, Finish, MatchEnds, Stream};

/// What generated code and the compiler need. It is no part of the public interface.
#[doc(hidden)]
pub mod __private {
    #[allow(unused_imports, reason = "empty on targets without vectors")]
    pub use crate::accel::exports::*;
    pub use crate::alphabet::Alphabet;
    pub use crate::api::generated::*;
    pub use crate::engine::dfa::AnchoredDfa;
    pub use crate::engine::nfa::Nfa;
    pub use crate::engine::scanner::{Scanner, Shortest};
    pub use crate::engine::tagged::Tagged;
    pub use crate::engine::{Anchored, Outcome};
    pub use crate::parts::Parts;
    pub use crate::program::{Program, Searches};
    #[cfg(all(feature = "count-reads", debug_assertions))]
    pub use crate::reads::bytes_read;
    pub use crate::search::{Capturer, Checker, Ends, Finder};
    pub use crate::set_program::SetProgram;
    pub use crate::tables::{Tables, table_or};
    pub use crate::{constant, if_direct, link};

    /// What the writers of the tables share with their readers.
    pub mod format {
        pub use crate::accel_format::*;
        pub use crate::alphabet::{ClassId, Form, Kind, TRIE_INDEX};
        pub use crate::engine::constant::MAX_STATES;
        pub use crate::engine::machine::Verdict;
        pub use crate::engine::nfa::{Opcode, Room};
        pub use crate::engine::reachable::home_bucket;
        pub use crate::engine::slices::SLICE_RECORD;
        pub use crate::engine::tagged::NOW_REGISTER;
        pub use crate::scratch::{MAX_REGISTERS, MAX_SCRATCH_CELLS};
        pub use crate::sieve::rabin_karp::literal_bucket;
    }
}
