//! The engines and types behind `static-regex`. Programs depend on that crate, not on this one.
//!
//! Imports point one way. `format` declares the plan and its tables, `text` reads a text and `simd` has
//! the vectors. `engine` steps the tables and `prefilter` skips text for it. `search` runs the plan's
//! strategy for each operation, and `api` holds the types that users see.
#![no_std]
// The error is all that a 16-bit target should see.
#![cfg_attr(target_pointer_width = "16", allow(overflowing_literals))]

#[cfg(target_pointer_width = "16")]
compile_error!("static-regex needs a target whose pointers have at least 32 bits");

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod api;
mod budget;
mod engine;
#[allow(missing_docs, reason = "hidden, and documented where a name does not suffice")]
mod format;
mod prefilter;
mod reads;
mod search;
#[allow(unsafe_code, reason = "the vector layer")]
mod simd;
mod span;
mod spill;
mod text;

pub use api::*;
pub use format::Engine;
pub use search::{Feed, Finish, MatchEnds, Stream};

/// What generated code, the compiler and tests need. It is no part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::api::generated::*;
    pub use crate::api::lexeme::*;
    pub use crate::engine::lazy::{cache_clearings, limit_cache};
    #[cfg(all(feature = "count-reads", debug_assertions))]
    pub use crate::reads::bytes_read;
    pub use crate::search::TokenSpans;
    #[cfg(feature = "std")]
    pub use crate::simd::{Backend, backends, force_backend};

    /// Every name that a printed plan uses, and what the writers of tables share with their readers.
    pub mod format {
        pub use core::option::Option::{None, Some};

        pub use crate::engine::around::sweep_cells;
        pub use crate::engine::backtrack::Flow::{Accept, Fail, Goto};
        pub use crate::engine::backtrack::Ranges::{In, Not};
        pub use crate::engine::backtrack::{Cursor, Flow, Ranges, Stack, backtracker};
        pub use crate::engine::bit_parallel::home_bucket;
        pub use crate::engine::coded::{accelerate, character, coded, in_bitmap, kind_behind, stop};
        pub use crate::engine::lazy::by_cache;
        pub use crate::engine::{Anchored, Outcome};
        pub use crate::format::*;
        pub use crate::prefilter::rabin_karp::literal_bucket;
        pub use crate::search::unplanned::unplanned;
        pub use crate::simd::by_target;
    }
}
