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

#[allow(missing_docs, reason = "hidden, and documented where a name does not suffice")]
#[cfg_attr(not(feature = "engines"), allow(dead_code, reason = "only the engines read the tables"))]
mod format;

#[cfg(feature = "engines")]
mod api;
#[cfg(feature = "engines")]
mod budget;
#[cfg(feature = "engines")]
mod context;
#[cfg(feature = "engines")]
mod cursor;
#[cfg(feature = "engines")]
mod engine;
#[cfg(feature = "engines")]
mod prefilter;
#[cfg(feature = "engines")]
mod reads;
#[cfg(feature = "engines")]
mod search;
#[cfg(feature = "engines")]
#[allow(unsafe_code, reason = "the vector layer")]
mod simd;
#[cfg(feature = "engines")]
mod span;
#[cfg(feature = "engines")]
mod spill;
#[cfg(feature = "engines")]
mod target;
#[cfg(feature = "engines")]
mod text;

pub use format::Engine;
#[cfg(feature = "engines")]
pub use {
    api::*,
    search::{Feed, Finish, MatchEnds, Stream},
};

/// What generated code, the compiler and tests need. It is no part of the public interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(all(feature = "count-reads", debug_assertions))]
    pub use crate::reads::bytes_read;
    #[cfg(feature = "std")]
    pub use crate::simd::{Backend, backends, force_backend};
    #[cfg(feature = "engines")]
    pub use crate::{
        api::generated::*,
        api::lexeme::*,
        api::lists::*,
        engine::failures::LinearMemory,
        engine::lazy::{cache_clearings, limit_cache},
        search::{CapturePlan, LexerId, RunMemory, TokenMemory, TokenRun, TokenTables},
    };

    /// Every name that a printed plan uses, and what the writers of tables share with their readers.
    pub mod format {
        pub use core::option::Option::{None, Some};

        pub use crate::format::*;
        #[cfg(feature = "engines")]
        pub use crate::{
            context::{Outcome, Search},
            engine::Anchored,
            engine::backtrack::Flow::{Accept, Fail, Goto},
            engine::backtrack::Ranges::{In, Not},
            engine::backtrack::{Cursor, Flow, Placement, Ranges, Stack, backtracker},
            engine::coded::{accelerate, character, coded, in_bitmap, kind_behind, pass_run, stop},
        };
    }
}
