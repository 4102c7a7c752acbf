//! The engines and types behind `static-regex`.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod api;

pub use api::*;

/// What generated code needs. It is no part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::api::generated::*;
}
