//! The words in braces by which the runtime's `__with_target!` tells what is being built.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use static_regex_compiler::{Profile, Target};

/// The target that `tokens` begin with, and the rest of them. Without one, it is a release build for a host.
pub fn split_target(tokens: TokenStream) -> (Target, TokenStream) {
    let mut rest = tokens.clone().into_iter();
    let words = match rest.next() {
        Some(TokenTree::Group(words)) if words.delimiter() == Delimiter::Brace => words.stream(),
        _ => return (Target::HOST, tokens),
    };
    let mut target = Target::FIRMWARE;
    for word in words {
        match &*word.to_string() {
            "vectors" => target.vectors = true,
            "cache" => target.cache = true,
            "unoptimized" => target.profile = Profile::Unoptimized,
            "development" => target.profile = Profile::Development,
            "size" => target.profile = Profile::Size,
            _ => {}
        }
    }
    (target, rest.collect())
}
