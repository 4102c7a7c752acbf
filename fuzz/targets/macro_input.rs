//! Any tokens through each macro: the result is an expansion or one error, and never a panic.
#![no_main]

extern crate proc_macro;

#[path = "../../regex-macro/src/derive/mod.rs"]
mod derive;
#[path = "../../regex-macro/src/diagnostic.rs"]
mod diagnostic;
#[expect(dead_code, reason = "the macro of the common tables takes no input")]
#[path = "../../regex-macro/src/emit/mod.rs"]
mod emit;
#[path = "../../regex-macro/src/expand.rs"]
mod expand;
#[path = "../../regex-macro/src/inline.rs"]
mod inline;
#[path = "../../regex-macro/src/input/mod.rs"]
mod input;
#[path = "../../regex-macro/src/pieces/mod.rs"]
mod pieces;
#[path = "../../regex-macro/src/warning.rs"]
mod warning;

use libfuzzer_sys::{Corpus, fuzz_target};
use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::Text;

fuzz_target!(|source: &str| -> Corpus {
    // What is no token stream, rustc refuses before any macro sees it.
    let Ok(tokens) = source.parse::<TokenStream>() else { return Corpus::Reject };
    let results = [
        expand::regex(quote!([root] str #tokens)),
        expand::regex_set(quote!([root] bytes #tokens)),
        expand::assertion(quote!(equivalent [root] str #tokens)),
        input::inline::sort_captures(quote!([] [root] str #tokens)).and_then(inline::captures),
        input::inline::sort_arms(quote!([] [root] bytes #tokens)).and_then(inline::regex_match),
        pieces::define(quote!([root] #tokens)),
    ];
    for error in results.into_iter().filter_map(Result::err) {
        assert!(!error.to_string().is_empty());
        assert_eq!(error.into_iter().count(), 1);
    }
    for caller in [pieces::Caller::Expression, pieces::Caller::Item] {
        let calls = pieces::request(&tokens, caller, &input::root(&tokens), "entry");
        assert!(calls.is_none_or(|calls| !calls.is_empty()));
    }
    pieces::bundle(tokens.clone());
    assert!(!derive::request_target(tokens.clone(), "entry").is_empty());
    for text in [Text::Str, Text::Bytes] {
        assert!(!derive::lexer(tokens.clone(), text).is_empty());
        assert!(!derive::from_regex(tokens.clone(), text).is_empty());
    }
    Corpus::Keep
});
