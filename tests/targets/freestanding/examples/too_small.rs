//! Must not build: without `alloc`, there is no room for what does not fit a written capacity.
#![no_std]

use static_regex::{Regex, regex};

pub static SIXTEEN: Regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)");
pub static SEVENTEEN: Regex<16> = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)");
