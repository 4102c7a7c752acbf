//! The procedural macros behind `static-regex`, which documents them.
//!
//! `input` and `derive` read tokens, the compiler makes a plan, and `emit` writes it out. A bad
//! input becomes one `compile_error!` and nothing else: in place of an expression, rustc lets that
//! stand for a value of any type, so no further error follows whatever capacity was written.
#![forbid(unsafe_code)]

mod derive;
mod diagnostic;
mod emit;
mod expand;
mod input;
#[cfg(test)]
mod snapshots;

use proc_macro::TokenStream;

/// `regex!`, given `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_regex(input: TokenStream) -> TokenStream {
    expand::regex(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// `regex_set!`, given `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_regex_set(input: TokenStream) -> TokenStream {
    expand::regex_set(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The `assert_*!` macros, given the relation, `[$crate]`, `str` or `bytes`, and the user's input.
#[proc_macro]
pub fn expand_assertion(input: TokenStream) -> TokenStream {
    expand::assertion(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[expect(missing_docs, reason = "rustdoc would append them to those of the re-export")]
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    derive::from_regex(input.into()).into()
}
