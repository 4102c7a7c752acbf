//! Tells the procedural macros what they compile for.
//!
//! They run on the host, and cannot see the target, the features or the profile. This crate is compiled with all three.

/// Defines `__with_target!` with each word whose condition holds. `$d` is a dollar sign.
macro_rules! gather {
    ($d:tt [$($words:ident)*]) => {
        /// Calls the macro in brackets with the words that describe the target, in braces, and then the input.
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __with_target {
            ([$d($d callee:tt)*] $d($d input:tt)*) => { $d($d callee)*! { { $($words)* } $d($d input)* } };
        }
    };
    ($d:tt [$($words:ident)*] $word:ident: $condition:meta, $($rest:tt)*) => {
        #[cfg($condition)]
        gather! { $d [$($words)* $word] $($rest)* }
        #[cfg(not($condition))]
        gather! { $d [$($words)*] $($rest)* }
    };
}

gather! { $ []
    vectors: vectors,
    cache: cache,
    unoptimized: profile = "unoptimized",
    development: profile = "development",
    size: profile = "size",
}
