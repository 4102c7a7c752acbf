//! The fast paths of targets with vectors.
#![allow(clippy::needless_range_loop, reason = "a counted loop over probes is sure to unroll")]

mod compact;
mod direct;
mod end_scan;
mod glance;
mod ladder;
mod probes;
mod streams;
mod sweep;
mod trail;
mod transcode;
#[allow(unsafe_code, reason = "the vector layer")]
mod vector;
mod window;

pub(crate) use compact::Compact;
pub(crate) use end_scan::{Detour, EndScan, EndStreams, EndWord};
pub(crate) use glance::Glance;
pub(crate) use ladder::{BriefHunt, Hunt, Ladder, LongHunt};

pub(crate) const ENABLED: bool = true;

/// Keeps code that gives an `Option<&dyn Anchored>` made of straight-line steps.
#[doc(hidden)]
#[macro_export]
macro_rules! if_direct {
    ($($code:tt)*) => {{ $($code)* }};
}

/// What generated code and tests may name.
pub mod exports {
    pub use super::direct::{Bytes, Chars, Cursor};
    pub use super::trail::Trail;
    #[cfg(feature = "std")]
    pub use super::vector::{Backend, backends, force_backend};
}
