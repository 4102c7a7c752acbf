//! The fast paths of targets with vectors.
#![allow(clippy::needless_range_loop, reason = "a counted loop over probes is sure to unroll")]

/// A pointer to a generic kernel. A release build compiles it here, once, and not in each of the user's
/// builds. A debug build leaves it to the programs that use it, which shortens the first build.
macro_rules! instance {
    ($kernel:path: fn($($name:ident: $type:ty),*) -> $result:ty) => {{
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(never))]
        fn instance($($name: $type),*) -> $result {
            $kernel($($name),*)
        }
        instance
    }};
}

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
