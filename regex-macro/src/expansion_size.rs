//! Limits on the size of ordinary expansions. rustc's time for a pattern grows with their tokens.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::expand;

/// A pattern, and the most tokens that it may take in an unoptimized build and in a release build.
/// Each limit is about 10% above the size at which it was set.
const LIMITS: [(&str, usize, usize); 6] = [
    ("Sherlock Holmes", 840, 1240),
    ("(?i)error|warning|fatal", 660, 1350),
    (r"\b\w+\b", 740, 1170),
    (r"[\w.+-]+@[\w.-]+\.[\w.-]+", 970, 1250),
    (r"^(\d{4})-(\d{2})-(\d{2})$", 830, 1170),
    (r"(\w+)=(\S+)", 1060, 1540),
];

/// A pair of delimiters counts as one token, and so does a table.
fn count(tokens: TokenStream) -> usize {
    let size = |token| match token {
        TokenTree::Group(group) => 1 + count(group.stream()),
        _ => 1,
    };
    tokens.into_iter().map(size).sum()
}

#[test]
fn everyday_patterns_expand_to_few_tokens() {
    let mut excesses = Vec::new();
    for (pattern, unoptimized, release) in LIMITS {
        let builds = [(quote!(vectors cache unoptimized), unoptimized), (quote!(vectors cache), release)];
        for (target, limit) in builds {
            let tokens = count(expand::regex(quote!({ #target } [::static_regex] str #pattern)).unwrap());
            if tokens > limit {
                excesses.push(format!("`{pattern}` for {{{target}}} takes {tokens} tokens, above {limit}"));
            }
        }
    }
    assert!(excesses.is_empty(), "{}", excesses.join("\n"));
}
